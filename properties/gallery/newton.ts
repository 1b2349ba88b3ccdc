/**
 * Newton's method, guarded. It first tests whether the nearest anchor is the optimum. Otherwise it takes Newton's step
 * if that lowers f by a share of what the gradient promises, which is Armijo's test, and Weiszfeld's step if not.
 */
import { argmin, claim, distance, generators, map } from "weiszfeld-check/claim";

const plainNewton = map({
  name: "plain-newton",
  step: ({ x, gradient, hessian }) => x.sub(hessian(x).solve(gradient(x))),
});

const newton = map({
  name: "newton",
  step({ x, anchors, rank, f, gradient, hessian, isAnchor, isOptimal, routines: { repairedStep } }) {
    const nearest = argmin(anchors, (a) => distance(x, a));
    if (isOptimal(nearest).isTrue()) return nearest;
    if (rank() < 2 || isAnchor(x).isTrue()) return repairedStep(x);
    const change = hessian(x).solve(gradient(x));
    const enough = f(x).sub(gradient(x).dot(change).mul("1e-4"));
    return f(x.sub(change)).atMost(enough).isTrue() ? x.sub(change) : repairedStep(x);
  },
});

export default newton;

export const newtonIsSuperlinear = claim({
  id: "newton-superlinear",
  statement:
    "Newton's method, guarded by Armijo's test and a test of the nearest anchor, converges: to an anchor in finitely many steps, or else at a linear rate below 1e-9.",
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

export const newtonBeatsWeiszfeld = claim({
  id: "newton-beats-weiszfeld",
  statement:
    "A step of Newton's method that passes Armijo's test lowers f at least as far as Weiszfeld's step would.",
  source: "what the guard does not promise",
  expected: "refuted",
  cases: generators.plain,
  assuming: ({ x, optimum, isAnchor }) => isAnchor(optimum).or(isAnchor(x)).not(),
  check: ({ x, f, weiszfeld, orbit }) => f(orbit(x, newton).at(1)).atMost(f(weiszfeld(x))),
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
