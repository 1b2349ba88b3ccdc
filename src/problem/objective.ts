/**
 * The objective f(x) = Σ w_j‖x − a_j‖, and other sums over the same distances. On a box they are enclosed in
 * intervals. At a rational point they are sums of square roots, which radicals.ts can prove to be zero.
 */
import { add, type Box, distance, enclosePoint, inner, subtract } from "../numbers/box.js";
import type { Arithmetic, Interval } from "../numbers/interval.js";
import { maxNorm, minus, type Point, squaredDistance, times } from "../numbers/point.js";
import { refineUntilAnswered } from "../numbers/precision.js";
import { type Radical, radicalsCancel } from "../numbers/radicals.js";
import { Rational } from "../numbers/rational.js";
import { weightedMedians } from "../numbers/selection.js";
import type { Problem } from "./problem.js";

export function distances(problem: Problem, x: Box, arithmetic: Arithmetic): Box {
  return problem.enclosed(arithmetic).anchors.map((anchor) => distance(x, anchor));
}

export function objective(problem: Problem, x: Box, arithmetic: Arithmetic): Interval {
  return inner(problem.enclosed(arithmetic).weights, distances(problem, x, arithmetic));
}

/** f(to) − f(from), as differences of squares, so that a far anchor's large distance does not cancel. */
export function objectiveChange(problem: Problem, from: Box, to: Box, arithmetic: Arithmetic): Interval {
  const { anchors, weights } = problem.enclosed(arithmetic);
  const step = subtract(to, from);
  const before = distances(problem, from, arithmetic);
  const after = distances(problem, to, arithmetic);
  const changes = anchors.map((anchor, j) => {
    const lengths = before[j].add(after[j]);
    if (!lengths.isPositive()) return after[j].sub(before[j]);
    return inner(step, add(subtract(to, anchor), subtract(from, anchor))).div(lengths);
  });
  return inner(weights, changes);
}

/** Σ w_j term(a_j)/‖a_j − x‖ over the anchors other than x, as an exact sum of square roots. */
export function overDistances(
  { anchors, weights }: Problem,
  x: Point,
  term: (anchor: Point) => Point,
): Radical[] {
  return anchors.flatMap((anchor, j) => {
    const squared = squaredDistance(anchor, x);
    return squared.isZero()
      ? []
      : { coefficient: times(term(anchor), weights[j]), radicand: squared.inverse() };
  });
}

/** Σ w_j (a_j − x)/‖a_j − x‖ over the anchors other than x: −∇f(x), or at an anchor its pull R. */
export function exactPull(problem: Problem, x: Point): Radical[] {
  return overDistances(problem, x, (anchor) => minus(anchor, x));
}

export function hasZeroPull(problem: Problem, x: Point): boolean {
  return radicalsCancel(exactPull(problem, x));
}

/** About the anchors' diameter, and never zero. `beside` gives a size to a problem with one anchor. */
export function sizeOf(problem: Problem, beside = problem.anchors[0]): Rational {
  const { anchors } = problem;
  if (anchors.length > 1)
    return problem.remember(sizeOf, () => maxNorm(anchors.flatMap((anchor) => minus(anchor, anchors[0]))));
  const reach = maxNorm(minus(beside, anchors[0]));
  return reach.isZero() ? Rational.ONE : reach;
}

/** The anchors at the least and the greatest weighted median of one coordinate. */
export function mediansAlong({ anchors, weights }: Problem, axis: number): number[] {
  return weightedMedians(
    [...anchors.keys()],
    (j) => weights[j],
    (i, j) => anchors[i][axis].compare(anchors[j][axis]),
  );
}

/**
 * A close lower bound on the weighted median of the non-zero distances from x to the anchors. It is the
 * problem's scale, and an outlier cannot inflate it. Zero when x is the only anchor.
 */
export function typicalDistance(problem: Problem, x: Point): Rational {
  const own = problem.indexOf(x);
  const others = [...problem.anchors.keys()].filter((j) => j !== own);
  if (others.length === 0) return Rational.ZERO;
  return refineUntilAnswered((arithmetic) => {
    const lengths = distances(problem, enclosePoint(x, arithmetic), arithmetic);
    const slack = arithmetic.ofDouble(1 + 1 / (1 << 30));
    if (!others.every((j) => lengths[j].isBelow(lengths[j].lowerEnd().mul(slack)))) return undefined;
    const bounds = lengths.map((length) => length.lower());
    const [median] = weightedMedians(
      others,
      (j) => problem.weights[j],
      (i, j) => bounds[i].compare(bounds[j]),
    );
    return bounds[median];
  });
}
