/**
 * What a survey in doubles proves about the true problem. Write u = 2^-53, W for the total weight, and d_j for
 * the distance from x to row j.
 *
 * Rounding. A stored row c is within r‖c‖ + α of the true one (the cloud's blur), and ‖c‖ ≤ d_j + ‖x‖. With the
 * subtraction's own rounding, each offset a_j − x is therefore off by at most η d_j, where
 *   η = u + r + (r‖x‖ + α)/min d_j.
 * To first order that changes its length by a factor 1 ± η, and its unit vector by η. A square passes through
 * k = min(n, 64) + ⌈n/64⌉ roundings on its way into d_j², so d_j has relative error (k/2 + 1)u. Converting the
 * weight, dividing and multiplying add 3u. A term then meets at most 19 additions in its block of rows, and the
 * compensated sum of up to 2^24 blocks adds 2u. So with
 *   ε = 1.01 (η + (k/2 + 25)u),
 * f, S and the weights' sums have relative error ε, and the pull is off by at most ε times the weight of its rows.
 * The factor 1.01 covers the terms of higher order, because ε < 2^-24 is required. Distances must lie in
 * [2^-450, 2^512]. With the cloud's range of weights nothing then overflows, and what underflows is below 2^-100 of
 * these bounds. Rows at x must be exactly there: for a blurred cloud, the caller sees to that.
 *
 * Geometry. Let g bound ‖pull‖ less the weight at x. If g < 0, x is the only optimum (Kuhn's test). Otherwise, as in
 * problem/optimum-bound.ts, f(x + h) ≥ f(x) − g‖h‖ + μ‖h‖²/2 for ‖h‖ ≤ ρ, with the μ of curvature.ts. If 2g/μ < ρ,
 * convexity puts every optimum within 2g/μ of x, and f(x) − f* ≤ g²/(2μ).
 *
 * With no curvature, as on a line, take any set K of rows. Its part of f is at least W_K‖h‖ − f_K(x) at x + h, and
 * the rest falls by at most ‖h‖ times the length P of its pull. So ‖x − x*‖ ≤ 2f_K(x)/(W_K − P) if that is positive,
 * as it is when K holds every row. In any case f(x) − f* ≤ g‖x − x*‖.
 */

import { doubles } from "../numbers/double-interval.js";
import { type Interval, widen } from "../numbers/interval.js";
import { type Doubles, lengthOf, moved } from "../numbers/linear-algebra.js";
import { floorLog2, powerOfTwo, square } from "../numbers/portable.js";
import { BLOCK, type Cloud, rowsWithin, squaredDistanceTo, UNIT_ROUNDOFF } from "./cloud.js";
import { curvatureByMatrix, curvatureByPairs } from "./curvature.js";
import { type Survey, survey } from "./survey.js";
import { sumError } from "./two-doubles.js";

/** The upper ends of `radius` and `gap` bound ‖x − x*‖, for every optimum, and f(x) − f*. */
export interface ErrorBounds {
  readonly radius: Interval;
  readonly gap: Interval;
  /** f(x). */
  readonly value: Interval;
  /** Where the optimum is proved to be. In the first two cases it is unique. */
  readonly place: "at x" | "off the anchors" | "unknown";
}

/** Multiply-adds that the whole Hessian may take. */
const MATRIX_WORK = 1e9;
const [MOST_ERROR, LEAST_DISTANCE] = [powerOfTwo(-24), powerOfTwo(-450)];
const { ofDouble, zero } = doubles;

interface Enclosures {
  /** ε. */
  readonly error: number;
  readonly value: Interval;
  readonly totalWeight: Interval;
  /** g, an interval of no width. */
  readonly slope: Interval;
}

function around(value: number, relativeError: number): Interval {
  return widen(ofDouble(value), ofDouble(value).mul(ofDouble(relativeError)));
}

/** Squares that underflow are ignored, since every use adds εW. */
function enclosedLength(vector: Doubles): Interval {
  let [squared, lost] = [0, 0];
  for (const side of vector) {
    const sum = squared + side * side;
    lost += sumError(squared, side * side, sum);
    squared = sum;
  }
  // A compensated sum of n terms errs by u + (nu)², and the squares and the root by u each.
  return around(Math.sqrt(squared + lost), (4 + square(vector.length) * UNIT_ROUNDOFF) * UNIT_ROUNDOFF);
}

function enclose({ dimension, blur }: Cloud, here: Survey): Enclosures | undefined {
  const { nearestDistance, pull, x } = here;
  const blurred = blur ? blur.relative + (blur.relative * lengthOf(x) + blur.absolute) / nearestDistance : 0;
  const roundings = Math.min(dimension, BLOCK) + Math.ceil(dimension / BLOCK);
  const error = 1.01 * (blurred + (roundings / 2 + 26) * UNIT_ROUNDOFF);
  // A distance above 2^512 has an infinite square, and then f is not finite.
  if (!(error < MOST_ERROR && nearestDistance >= LEAST_DISTANCE && Number.isFinite(here.value)))
    return undefined;
  const totalWeight = around(here.totalWeight, error);
  const slope = enclosedLength(pull)
    .add(totalWeight.mul(ofDouble(error)))
    .sub(ofDouble(here.weightHere))
    .upperEnd();
  return { error, value: around(here.value, error), totalWeight, slope };
}

function atOptimalAnchor({ value }: Enclosures): ErrorBounds {
  return { radius: zero, gap: zero, value, place: "at x" };
}

function fromCurvature(
  here: Survey,
  { slope, value, error }: Enclosures,
  curvature: number,
  reach: number,
): ErrorBounds | undefined {
  const step = slope.div(ofDouble(curvature));
  const radius = step.add(step);
  if (!radius.isBelow(ofDouble(reach))) return undefined;
  const isClear = here.rowHere < 0 && radius.isBelow(around(here.nearestDistance, error));
  return {
    radius,
    gap: slope.mul(step).mul(ofDouble(0.5)),
    value,
    place: isClear ? "off the anchors" : "unknown",
  };
}

/**
 * Bounds with a gap of at most `relativeGap` × f, and at most 4 `relativeGap` × W × the typical distance,
 * if one comes for less than another pass.
 */
export function quickBounds(cloud: Cloud, here: Survey, relativeGap: number): ErrorBounds | undefined {
  const { totalWeight, weightHere, stiffness } = here;
  // Rows within t of x weigh at most weightHere + S·t, so half the weight is farther than this.
  const typical = (0.499 * totalWeight - weightHere) / stiffness;
  const goal = 0.99 * relativeGap * Math.min(here.value, 4 * totalWeight * typical);
  const curvatureFor = (slope: number): number =>
    Math.max((slope * slope) / (2 * goal), (16 * slope) / typical);
  // Somewhat less than pairs of rows in random directions give. To ask for more is dearer than another step.
  const affordable =
    cloud.count > BLOCK ? (stiffness / 2) * (1 - 1.3 / Math.sqrt(cloud.dimension)) : stiffness;
  if (weightHere === 0 && !(curvatureFor(lengthOf(here.pull)) < affordable)) return undefined;

  const known = enclose(cloud, here);
  if (!known) return undefined;
  if (known.slope.isNegative()) return atOptimalAnchor(known);
  const needed = curvatureFor(known.slope.toNumber());
  if (!(typical > 0 && needed < affordable)) return undefined;
  const reach = (2.01 * known.slope.toNumber()) / needed;
  const curvature = curvatureByPairs(cloud, here.x, reach, known.error, needed);
  return curvature >= needed ? fromCurvature(here, known, curvature, reach) : undefined;
}

/** The best bounds that doubles give. Curvature is looked for within `reach` of x. */
export function bestBounds(cloud: Cloud, here: Survey, reach: number): ErrorBounds | undefined {
  const known = enclose(cloud, here);
  if (!known) return undefined;
  const { slope, value, error } = known;
  if (slope.isNegative()) return atOptimalAnchor(known);
  const curved = fromCurvature(here, known, bestCurvature(cloud, here, reach, error), reach);
  if (curved) return curved;
  const radius = radiusFromNeighbours(cloud, here, known, reach);
  return { radius, gap: slope.mul(radius), value, place: "unknown" };
}

/** Tries ever more of the nearest rows as the set K. */
function radiusFromNeighbours(
  cloud: Cloud,
  here: Survey,
  { error, totalWeight, value }: Enclosures,
  reach: number,
): Interval {
  const crude = value.add(value).div(totalWeight);
  const first = Math.max(4 * here.nearestDistance, reach * powerOfTwo(-40));
  for (let distance = first; distance < 1024 * reach; distance *= 16) {
    const near = survey(rowsWithin(cloud, here.x, distance), here.x);
    const rest = around(1, UNIT_ROUNDOFF * 2).mul(enclosedLength(moved(here.pull, -1, near.pull)));
    const surplus = ofDouble(near.totalWeight)
      .sub(rest)
      .sub(totalWeight.mul(ofDouble(3 * error)));
    if (surplus.isPositive()) return crude.min(around(2 * near.value, error).div(surplus));
  }
  return crude;
}

/** A bound on how fast f can fall from x, in any direction. */
export function slopeBound(cloud: Cloud, here: Survey): Interval | undefined {
  return enclose(cloud, here)?.slope.max(zero);
}

function bestCurvature(cloud: Cloud, { x }: Survey, reach: number, error: number): number {
  const { count, dimension } = cloud;
  const isAffordable = (count / 2 + dimension) * square(dimension) <= MATRIX_WORK;
  // The matrix's error grows with the rows, so pairs can still show a curvature that it cannot.
  return (
    (isAffordable && curvatureByMatrix(cloud, x, reach, error)) || curvatureByPairs(cloud, x, reach, error)
  );
}

/** Lower bounds on μ and on the distance to the nearest row, for any point whose nearest doubles are x. */
export function surroundingsOf(
  cloud: Cloud,
  here: Survey,
  reach: number,
): { curvature: number; clearance: number } | undefined {
  const { relative, absolute } = cloud.blur ?? { relative: 0, absolute: 0 };
  // Moving x by u‖x‖ is the same as moving every row.
  const blur = {
    relative: relative + UNIT_ROUNDOFF,
    absolute: absolute + cloud.dimension * Number.MIN_VALUE,
  };
  const known = enclose({ ...cloud, blur }, here);
  if (!known || here.rowHere >= 0) return undefined;
  const clearance = around(here.nearestDistance, known.error).lowerEnd().toNumber();
  return { curvature: bestCurvature(cloud, here, reach, known.error), clearance };
}

/** Weights by the binary exponent of their squared distance. To allocate these costs more than a small problem does. */
const bins = new Float64Array(2048);

/** A distance from x that more than half the weight is proved to lie beyond, if x has error bounds. */
export function medianDistanceBound(cloud: Cloud, here: Survey): number {
  const { count, weights } = cloud;
  bins.fill(0);
  for (let row = 0; row < count; row++) {
    bins[Math.max(floorLog2(squaredDistanceTo(cloud, row, here.x)) + 1023, 0)] += weights ? weights[row] : 1;
  }
  // The margins of 2^-20 cover ε and the rounding of these sums.
  const half = here.totalWeight * (0.5 - powerOfTwo(-20));
  let bin = 0;
  for (let within = bins[0]; within < half; within += bins[bin]) bin++;
  return bin === 0 ? 0 : Math.sqrt(powerOfTwo(bin - 1023)) * (1 - powerOfTwo(-20));
}
