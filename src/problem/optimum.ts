/** The certified optimum. It never iterates Weiszfeld's map, so it can be that map's judge. */
import { enclosePoint } from "../numbers/box.js";
import { powerOfTen } from "../numbers/decimal.js";
import { type Arithmetic, type Interval, widthOf } from "../numbers/interval.js";
import { minus, type Point, sumNorm } from "../numbers/point.js";
import { refine, refineUntilAnswered } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import { isCollinear } from "./affine-hull.js";
import { mediansAlong, objective, typicalDistance } from "./objective.js";
import { boundOptimum } from "./optimum-bound.js";
import type { Problem } from "./problem.js";
import { SmoothingPath } from "./smoothing-path.js";

export interface Optimum {
  readonly point: Point;
  /** A proved bound on the distance from `point` to an optimum. */
  readonly radius: Rational;
  /** A proved bound on f(point) − f*. */
  readonly gap: Rational;
  /** Proved bounds on f*. */
  readonly objective: { readonly lower: Rational; readonly upper: Rational };
  /** The indices of all optimal anchors. Two are the ends of a segment of optima; otherwise it is unique. */
  readonly anchors: readonly number[];
  /** False if the precision limit came first. The bounds then hold but are wide, and `anchors` is unknown. */
  readonly reached: boolean;
}

/** Encloses the optimum to 10^−digits times the typical distance, and f* to that many digits. */
export function certifiedOptimum(problem: Problem, digits = 12, maxBits?: number): Optimum {
  const accuracy = powerOfTen(-digits);
  if (isCollinear(problem)) return atAnchors(problem, collinearOptima(problem), accuracy);
  const path = new SmoothingPath(problem);
  const optimum = refine((arithmetic) => {
    const anchor = path.follow(arithmetic);
    return anchor === undefined
      ? offAnchors(problem, path.guess, accuracy, arithmetic)
      : atAnchors(problem, [anchor], accuracy);
  }, maxBits);
  return optimum ?? roughly(problem, path.guess);
}

/** The optimal anchors of a collinear problem: its weighted medians, in linear time. */
export function collinearOptima(problem: Problem): number[] {
  const { anchors } = problem;
  if (anchors.length === 1) return [0];
  const axis = anchors[0].findIndex((coordinate, index) => !coordinate.equals(anchors[1][index]));
  return [...new Set(mediansAlong(problem, axis))].sort((i, j) => i - j);
}

function isAccurate(value: Interval, accuracy: Interval): boolean {
  return widthOf(value).isBelow(value.mul(accuracy));
}

function valueAt(problem: Problem, point: Point, accuracy: Rational): Optimum["objective"] {
  if (problem.anchors.length === 1) return { lower: Rational.ZERO, upper: Rational.ZERO };
  return refineUntilAnswered((arithmetic) => {
    const value = objective(problem, enclosePoint(point, arithmetic), arithmetic);
    return isAccurate(value, arithmetic.of(accuracy))
      ? { lower: value.lower(), upper: value.upper() }
      : undefined;
  });
}

function atAnchors(problem: Problem, anchors: readonly number[], accuracy: Rational): Optimum {
  const point = problem.anchors[anchors[0]];
  const value = valueAt(problem, point, accuracy);
  return { point, radius: Rational.ZERO, gap: Rational.ZERO, objective: value, anchors, reached: true };
}

/** The optimum, if it is proved to be within the accuracy of this point. */
export function offAnchors(
  problem: Problem,
  point: Point,
  accuracy: Rational,
  arithmetic: Arithmetic,
): Optimum | undefined {
  const bound = boundOptimum(problem, point, arithmetic);
  if (!bound) return undefined;
  const value = bound.value.hull(bound.value.sub(bound.gap));
  if (!isAccurate(value, arithmetic.of(accuracy))) return undefined;
  const radius = bound.radius.upper();
  // Seen from the true optimum, the typical distance may be less by the radius.
  if (radius.compare(typicalDistance(problem, point).sub(radius).mul(accuracy)) > 0) return undefined;
  const bounds = { lower: value.lower(), upper: value.upper() };
  return { point, radius, gap: bound.gap.upper(), objective: bounds, anchors: [], reached: true };
}

/** What holds of any point: the optimum is in the anchors' hull, and f* is not negative. */
function roughly(problem: Problem, point: Point): Optimum {
  const radius = problem.anchors.reduce(
    (most, anchor) => most.max(sumNorm(minus(anchor, point))),
    Rational.ZERO,
  );
  const { upper } = valueAt(problem, point, powerOfTen(-6));
  return {
    point,
    radius,
    gap: upper,
    objective: { lower: Rational.ZERO, upper },
    anchors: [],
    reached: false,
  };
}
