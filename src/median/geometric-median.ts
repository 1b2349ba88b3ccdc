/**
 * The solver for doubles: a quick proof, then a careful one, then exact arithmetic. This is `weiszfeld-check/median`.
 * Its exports mention no type from another file, so that one declaration file serves CommonJS too.
 */

import { powerOfTen } from "../numbers/decimal.js";
import { doubles } from "../numbers/double-interval.js";
import { minus, pointOf, sumNorm, toNumbers } from "../numbers/point.js";
import { powerOfTwo, square } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { type Cloud, centroid } from "./cloud.js";
import { settleOnLine } from "./collinear.js";
import { type ErrorBounds, quickBounds, slopeBound } from "./error-bounds.js";
import { checkFinite, rowsOf } from "./given-points.js";
import { solveInDoubles } from "./in-doubles.js";
import { planarStart } from "./planar-start.js";
import { mergeRows, type Rows } from "./rows.js";
import { search } from "./search.js";
import { isWithin, type Solution, solveExactly } from "./solution.js";
import { survey } from "./survey.js";

/** A list of points, or all their coordinates in one array, point after point. A `Float64Array` is not copied. */
export type Points =
  readonly ArrayLike<number>[] | { readonly coordinates: ArrayLike<number>; readonly dimension: number };

export interface GeometricMedian {
  readonly point: number[];
  /** A proved bound on f(point) − f*, where f is the weighted sum of distances. */
  readonly gap: number;
  /** A proved bound on the distance from `point` to an optimum. */
  readonly radius: number;
}

const GAP_DIGITS = 12;
const RELATIVE_GAP = powerOfTen(-GAP_DIGITS).toNumber();
const RADIUS_DIGITS = 9;
const [LIGHTEST, HEAVIEST] = [powerOfTwo(-100), powerOfTwo(100)];
/** Up to this many coordinates, every digit that doubles can give costs too little to stop sooner. */
const SMALL = 1_000;
const [MANY_DIMENSIONS, SAMPLED_PART] = [32, 8];
/** Exact arithmetic takes on this much, counted as (anchors + dimension) × dimension². */
const EXACT_WORK = 50_000;
/** Or this much, if only the radius is left to improve. */
const OPTIONAL_WORK = 4_000;

/**
 * The point that minimises the weighted sum of distances to `points`, with proved bounds on its error. The gap is at
 * most 1e-12 of the minimum, plus what rounding the point to doubles costs.
 *
 * @param weights One for each point, none negative. They default to 1.
 * @throws InputError if the arguments are malformed.
 * @throws RangeError if that gap cannot be proved, which takes a large input that doubles cannot resolve.
 */
export function geometricMedian(points: Points, weights?: ArrayLike<number>): GeometricMedian {
  const rows = rowsOf(points, weights);
  const cloud = asCloud(rows);
  const quick = cloud && solveQuickly(cloud);
  if (quick) return quick;
  checkFinite(rows);
  return inDoubles(rows, cloud, solveCarefully(rows));
}

/** `undefined` if the weights would have to be scaled. */
function asCloud({ count, dimension, coordinates, weights }: Rows): Cloud | undefined {
  for (let row = 0; weights && row < count; row++) {
    if (weights[row] > HEAVIEST || (weights[row] < LIGHTEST && weights[row] > 0)) return undefined;
  }
  return { count, dimension, coordinates, weights, blur: undefined };
}

/** Works on the caller's coordinates as they are. */
function solveQuickly(cloud: Cloud): GeometricMedian | undefined {
  let bounds: ErrorBounds | undefined;
  const here = search(cloud, startFor(cloud), (candidate) => {
    if (cloud.coordinates.length > SMALL) bounds = quickBounds(cloud, candidate, RELATIVE_GAP);
    return bounds !== undefined;
  });
  bounds ??= quickBounds(cloud, here, square(RELATIVE_GAP));
  return (
    bounds && {
      point: [...here.x],
      gap: bounds.gap.bounds()[1],
      radius: bounds.radius.bounds()[1],
    }
  );
}

function startFor(cloud: Cloud): number[] {
  if (cloud.dimension === 2 && cloud.coordinates.length <= SMALL) return planarStart(cloud, centroid(cloud));
  // In many dimensions the distances are much alike, so one step from a rough mean beats a pass for the true mean.
  const isSampled = cloud.dimension >= MANY_DIMENSIONS && !cloud.weights;
  return centroid(isSampled ? { ...cloud, count: Math.ceil(cloud.count / SAMPLED_PART) } : cloud);
}

function solveCarefully(rows: Rows): Solution {
  const rough = solveInDoubles(rows);
  const hasSmallGap = rough && rough.gap.compare(rough.objective.lower.mul(powerOfTen(-GAP_DIGITS))) <= 0;
  if (hasSmallGap && isWithin(rough, powerOfTen(-RADIUS_DIGITS))) return rough;
  const onLine = rough && settleOnLine(rows, rough);
  if (onLine) return onLine;
  // An outlier inflates f, so the gap must be small beside the typical distance too.
  const isGood =
    hasSmallGap &&
    rough.gap.compare(weightBound(rows).mul(rough.typicalDistance).mul(powerOfTen(-GAP_DIGITS))) <= 0;
  const merged = mergeRows(
    rows,
    Math.max((isGood ? OPTIONAL_WORK : EXACT_WORK) / square(rows.dimension) - rows.dimension, 2),
  );
  const exact = merged && solveExactly(merged, 17);
  if (exact?.optimalRows) return exact;
  if (hasSmallGap) return rough;
  throw new RangeError(
    `a relative gap of 1e-${GAP_DIGITS} could not be proved: doubles cannot resolve these points, and they are beyond the limits of exact arithmetic`,
  );
}

/** Rounds the point. By convexity, f rises by at most its slope at the new point times the distance moved. */
function inDoubles(rows: Rows, cloud: Cloud | undefined, solution: Solution): GeometricMedian {
  const point = toNumbers(solution.point);
  const rounding = sumNorm(minus(pointOf(point), solution.point));
  const slope = cloud && !rounding.isZero() ? slopeBound(cloud, survey(cloud, point)) : undefined;
  const steepness = slope?.isBounded() ? slope.upper() : weightBound(rows);
  return {
    point,
    gap: roundedUp(solution.gap.add(steepness.mul(rounding))),
    radius: roundedUp(solution.radius.add(rounding)),
  };
}

/** Slightly more than the total weight. */
function weightBound({ count, weights }: Rows): Rational {
  const heaviest = weights?.reduce((most, weight) => Math.max(most, weight)) ?? 1;
  // In units of the heaviest weight the sum cannot overflow, and its rounding is far below 2^-20.
  const units = weights?.reduce((sum, weight) => sum + weight / heaviest, 0) ?? count;
  return Rational.fromDouble(heaviest).mul(Rational.fromDouble(units * (1 + powerOfTwo(-20))));
}

function roundedUp(bound: Rational): number {
  return doubles.of(bound).bounds()[1];
}
