/**
 * Solves exact rows in doubles, with a proof. The rows are moved so that the one nearest the optimum is the origin,
 * and scaled by a power of two. A large offset, such as map coordinates have, then costs no accuracy.
 *
 * A row a and the origin o are each given as a double and a remainder, to within 2^-96 of their size plus 2^-1074 a
 * coordinate. The stored row c = (a_high − o_high) + (a_low − o_low) takes two roundings of relative size u = 2^-53,
 * and errors of size u²(‖a‖ + ‖o‖). Since ‖a‖ ≤ ‖a − o‖ + ‖o‖, it is within 3u‖c‖ + α of a − o, for
 * α = 2^-94‖o‖₁ + n·2^-1070, whose first term exact doubles do without. Scaling is exact but for underflow, which α
 * covers too. error-bounds.ts takes it from there. Rows that come out within 2α of the origin are compared with it
 * exactly.
 */

import { doubles } from "../numbers/double-interval.js";
import { lengthOf, moved } from "../numbers/linear-algebra.js";
import { type Point, plus, pointOf, times } from "../numbers/point.js";
import { floorLog2, powerOfTwo } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { type Cloud, centroid, rowOf, UNIT_ROUNDOFF } from "./cloud.js";
import { bestBounds, medianDistanceBound } from "./error-bounds.js";
import { hasWeight, pointAt, type Rows, sameAsRow } from "./rows.js";
import { search } from "./search.js";
import type { Solution } from "./solution.js";
import { closestRow, type Survey } from "./survey.js";

const MOST_ORIGINS = 5;

/** A row of the cloud stands for the point `origin` + `lengthUnit` × row. The units are powers of two. */
export interface Placement {
  readonly cloud: Cloud;
  readonly origin: Point;
  readonly lengthUnit: Rational;
  readonly weightUnit: Rational;
}

export interface SolutionInDoubles extends Solution {
  readonly closestRow: number;
  readonly placement: Placement;
}

/** The rows that have weight, and the powers of two that bring them into a cloud's range. */
interface Frame {
  readonly kept: Uint32Array;
  readonly weights?: Float64Array;
  readonly lengthScale: number;
  readonly weightScale: number;
}

/** `undefined` when the numbers span more than doubles can hold, or tell apart. */
export function solveInDoubles(rows: Rows): SolutionInDoubles | undefined {
  const frame = frameOf(rows);
  if (!frame) return undefined;
  const coordinates = new Float64Array(frame.kept.length * rows.dimension);
  let origin = 0;
  let start: number[] | undefined;
  for (let round = 1; ; round++) {
    const { cloud, isResolved } = centredOn(rows, frame, origin, coordinates);
    const here = search(cloud, start ?? centroid(cloud));
    const closest = closestRow(here);
    if (closest < 0) return undefined;
    const isCentred = lengthOf(here.x) <= (here.rowHere < 0 ? 2 * here.nearestDistance : 0);
    if (isCentred || (round >= MOST_ORIGINS && here.rowHere < 0)) {
      return isResolved ? solutionAt(rows, frame, origin, cloud, here) : undefined;
    }
    if (round > MOST_ORIGINS) return undefined;
    start = moved(here.x, -1, rowOf(cloud, closest));
    origin = closest;
  }
}

function frameOf(rows: Rows): Frame | undefined {
  const { count, dimension, coordinates, weights } = rows;
  const all = new Uint32Array(count);
  let [length, largest, lightest, heaviest] = [0, 0, Infinity, 0];
  for (let row = 0; row < count; row++) {
    if (!hasWeight(rows, row)) continue;
    all[length++] = row;
    lightest = Math.min(lightest, weights ? weights[row] : 1);
    heaviest = Math.max(heaviest, weights ? weights[row] : 1);
    for (let axis = 0; axis < dimension; axis++)
      largest = Math.max(largest, Math.abs(coordinates[row * dimension + axis]));
  }
  if (!(largest < Infinity && lightest >= powerOfTwo(-1020) && heaviest / lightest <= powerOfTwo(390)))
    return undefined;
  const kept = all.subarray(0, length);
  // Large lengths leave the most room below them for a cluster that is far smaller than an outlier.
  const lengthScale = powerOfTwo(Math.min(399 - floorLog2(largest), 1000));
  const weightScale = powerOfTwo(-floorLog2(heaviest));
  return {
    kept,
    lengthScale,
    weightScale,
    weights: weights && Float64Array.from(kept).map((row) => weights[row] * weightScale),
  };
}

function centredOn(
  rows: Rows,
  { kept, weights, lengthScale: scale }: Frame,
  origin: number,
  coordinates: Float64Array,
): { cloud: Cloud; isResolved: boolean } {
  const { dimension, coordinates: high, remainders: low } = rows;
  const from = kept[origin] * dimension;
  const size = rowOf(rows, kept[origin]).reduce((sum, coordinate) => sum + Math.abs(coordinate * scale), 0);
  const absolute = (low ? powerOfTwo(-94) * size : 0) + dimension * powerOfTwo(-1070) * Math.max(scale, 1);
  const isOrigin = sameAsRow(rows, kept[origin]);
  let isResolved = true;
  for (let index = 0; index < kept.length; index++) {
    let farthest = 0;
    for (let axis = 0, at = kept[index] * dimension; axis < dimension; axis++, at++) {
      const offset =
        high[at] * scale - high[from + axis] * scale + (low ? (low[at] - low[from + axis]) * scale : 0);
      coordinates[index * dimension + axis] = offset;
      farthest = Math.max(farthest, Math.abs(offset));
    }
    if (farthest > 2 * absolute) continue;
    isResolved &&= isOrigin(kept[index]);
    for (let axis = 0; axis < dimension; axis++) coordinates[index * dimension + axis] = 0;
  }
  const blur = { relative: 3 * UNIT_ROUNDOFF, absolute };
  return { cloud: { count: kept.length, dimension, coordinates, weights, blur }, isResolved };
}

function solutionAt(
  rows: Rows,
  frame: Frame,
  origin: number,
  cloud: Cloud,
  here: Survey,
): SolutionInDoubles | undefined {
  const typical = medianDistanceBound(cloud, here);
  const bounds = bestBounds(cloud, here, typical / 1024);
  if (!bounds) return undefined;
  const { radius, gap, value, place } = bounds;
  if (![radius, gap, value].every((bound) => bound.isBounded())) return undefined;
  const lengthUnit = Rational.fromDouble(frame.lengthScale).inverse();
  const weightUnit = Rational.fromDouble(frame.weightScale).inverse();
  const cost = lengthUnit.mul(weightUnit);
  const placement = { cloud, origin: pointAt(rows, frame.kept[origin]), lengthUnit, weightUnit };
  const row = frame.kept[closestRow(here)];
  return {
    point: plus(placement.origin, times(pointOf(here.x), lengthUnit)),
    radius: radius.upper().mul(lengthUnit),
    gap: gap.upper().mul(cost),
    objective: {
      lower: value.lower().sub(gap.upper()).max(Rational.ZERO).mul(cost),
      upper: value.upper().mul(cost),
    },
    optimalRows: place === "unknown" ? undefined : place === "at x" ? [row] : [],
    anchorBits: place === "at x" ? doubles.bits : undefined,
    typicalDistance: Rational.fromDouble(typical).sub(radius.upper()).max(Rational.ZERO).mul(lengthUnit),
    closestRow: row,
    placement,
  };
}
