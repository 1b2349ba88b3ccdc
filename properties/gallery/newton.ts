/**
 * Newton's method, guarded. It first tests whether the nearest anchor is the optimum. Otherwise it takes Newton's step
 * where f is smooth enough for it, and falls back on Weiszfeld's.
 */
import { argmin, claim, distance, generators, map } from "weiszfeld-check/claim";

const plainNewton = map({
  name: "plain-newton",
  step: ({ x, gradient, hessian }) => x.sub(hessian(x).solve(gradient(x))),
});

const newton = map({
  name: "newton",
  step({ x, anchors, rank, gradient, hessian, isAnchor, isOptimal, routines: { repairedStep } }) {
    const nearest = argmin(anchors, (a) => distance(x, a));
    if (isOptimal(nearest).isTrue()) return nearest;
    if (rank() < 2 || isAnchor(x).isTrue()) return repairedStep(x);
    const change = hessian(x).solve(gradient(x));
    return change.norm().mul(4).below(distance(x, nearest)).isTrue() ? x.sub(change) : repairedStep(x);
  },
});

export default newton;

export const newtonIsSuperlinear = claim({
  id: "newton-superlinear",
  statement:
    "Guarded Newton converges: to an anchor in finitely many steps, or else at a linear rate below 1e-9.",
  source: "Newton's method converges quadratically where f is smooth",
  expected: "holds",
  runs: 12,
  cases: generators.plain,
  undecided: "1/3",
  check({ x, orbit, optimum, isAnchor }) {
    const path = orbit(x, newton);
    return path.converges().and(() => isAnchor(optimum).or(() => path.rate?.below("1e-9") ?? false));
  },
});

export const plainNewtonDescends = claim({
  id: "plain-newton-descends",
  statement: "Newton's step with no guard never raises f, from a start in the convex hull.",
  source: "why the step needs a guard",
  expected: "refuted",
  cases: generators.plain,
  assuming: ({ x, rank, inConvexHull }) => inConvexHull(x).and(rank() > 1),
  check: ({ x, f, orbit }) => f(orbit(x, plainNewton).at(1)).atMost(f(x)),
});
