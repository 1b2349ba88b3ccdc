/**
 * Weiszfeld's step T(x) = Σ (w_j/d_j) a_j / Σ (w_j/d_j), with d_j = ‖a_j − x‖. On a box it is enclosed in intervals.
 * From a rational point the sums are sums of square roots, so where the step lands is decided exactly, with no limit
 * on the work.
 */
import { type Box, combine, scale, total } from "../numbers/box.js";
import type { Arithmetic } from "../numbers/interval.js";
import { dot, type Hyperplane, type Point, samePoint, times } from "../numbers/point.js";
import { collectRadicals, radicalsCancel } from "../numbers/radicals.js";
import { Rational } from "../numbers/rational.js";
import { distances, overDistances } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";

/** T on a box. The result is unbounded if the box meets an anchor. */
export function encloseStep(problem: Problem, x: Box, arithmetic: Arithmetic): Box {
  const { anchors, weights } = problem.enclosed(arithmetic);
  const shares = distances(problem, x, arithmetic).map((length, j) => weights[j].div(length));
  return combine(anchors, scale(shares, arithmetic.one.div(total(shares))));
}

/** Off the anchors, T(x) lies on a plane exactly when Σ w_j (normal·a_j − offset)/d_j = 0. */
export function stepLiesOn(problem: Problem, x: Point, planes: readonly Hyperplane[]): boolean {
  const heights = (anchor: Point): Point =>
    planes.map(({ normal, offset }) => dot(normal, anchor).sub(offset));
  return radicalsCancel(overDistances(problem, x, heights));
}

/** T(x), if it is rational. Off the anchors, that is exactly when each class of commensurable distances gives the same mean. */
export function rationalStep(problem: Problem, x: Point): Point | undefined {
  if (problem.indexOf(x) >= 0) return x;
  const classes = collectRadicals(overDistances(problem, x, (anchor) => [Rational.ONE, ...anchor]));
  const [mean, ...others] = classes.map(({ coefficient: [mass, ...moment] }) =>
    times(moment, mass.inverse()),
  );
  return others.every((other) => samePoint(other, mean)) ? mean : undefined;
}

/** The index of the anchor that one step from x lands on exactly, or −1. An anchor does not land: it stays. */
export function landingAnchor(problem: Problem, x: Point): number {
  const image = problem.indexOf(x) < 0 && rationalStep(problem, x);
  return image ? problem.indexOf(image) : -1;
}
