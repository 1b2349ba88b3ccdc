/** A second way to solve T(x) = y, which knows nothing of the curve: Newton's method in x, from many starts. */

import { add, type Box, combine, enclosePoint, isBounded, middle, norm, subtract } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { widen } from "../numbers/interval.js";
import { solveLinear } from "../numbers/interval-matrix.js";
import { minus, type Point, plus, times } from "../numbers/point.js";
import { powerOfTwo } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { affineHull } from "../problem/affine-hull.js";
import { distances } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";
import { derivativeInHull } from "./isolation.js";
import { encloseStep } from "./step.js";

const STEPS = 12;
const ANCHORS_TRIED = 6;
/** Starts lie on the rays from y through some anchors, just short of and just beyond each, and far out. */
const ALONG_RAYS = [Rational.of(7, 8), Rational.of(9, 8), Rational.of(3)];

/** Boxes that are each proved to hold a solution in the affine hull. Newton's method may well miss some. */
export function solveByNewton(problem: Problem, y: Point): Box[] {
  const target = enclosePoint(y, doubles);
  const found: Box[] = [];
  const starts = problem.anchors
    .slice(-ANCHORS_TRIED)
    .flatMap((anchor) => ALONG_RAYS.map((share) => plus(y, times(minus(anchor, y), share))));
  for (const start of starts) {
    const box = search(problem, start, target);
    if (box && [target, ...found].every((other) => norm(subtract(other, box)).isPositive())) found.push(box);
  }
  return found;
}

function search(problem: Problem, start: Point, y: Box): Box | undefined {
  const { anchors, weights } = problem.enclosed(doubles);
  const hull = affineHull(problem);
  const directions = hull.directions.map((direction) => enclosePoint(direction, doubles));
  const spokes = anchors.map((anchor) => hull.axes.map((axis) => anchor[axis].sub(y[axis])));
  /** Solves with the residual Σ w_j (a_j − y)/d_j on the hull's axes, which is S(x)(T(x) − y). */
  const stepFrom = (x: Box, slope: Box[]): Box | undefined => {
    const shares = distances(problem, x, doubles).map((length, j) => weights[j].div(length));
    return solveLinear(slope, [combine(spokes, shares)])?.[0];
  };
  // Amounts of each direction, so that every point tried is exactly in the hull.
  const at = (amounts: Box): Box => add(enclosePoint(start, doubles), combine(directions, amounts));
  let amounts: Box = directions.map(() => doubles.zero);
  for (let step = 0; step < STEPS; step++) {
    const x = at(amounts);
    const slope = derivativeInHull(problem, x, encloseStep(problem, x, doubles), doubles);
    const change = stepFrom(x, slope.map(middle));
    if (!change || !isBounded(change)) return undefined;
    amounts = middle(subtract(amounts, change));
    if (norm(change).log2() > -24) continue;

    // Interval Newton: a box that is mapped into itself holds a zero.
    const radius = doubles.ofDouble(powerOfTwo(-22));
    const box = at(amounts.map((amount) => widen(amount, radius)));
    const rest = stepFrom(at(amounts), derivativeInHull(problem, box, y, doubles));
    return rest?.every((side) => side.abs().isBelow(radius)) ? box : undefined;
  }
  return undefined;
}
