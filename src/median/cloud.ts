/** Many anchors in doubles. */

import type { Doubles } from "../numbers/linear-algebra.js";
import { square } from "../numbers/portable.js";

/** Rows may repeat. Weights are 0 or in [2^-400, 2^100], and the largest is at least 2^-100; none means all 1. */
export interface Cloud {
  readonly count: number;
  readonly dimension: number;
  /** Row after row. */
  readonly coordinates: Float64Array;
  readonly weights?: Float64Array;
  /** A stored row c is within `relative`·‖c‖ + `absolute` of the true one. None means that it is exact. */
  readonly blur?: { readonly relative: number; readonly absolute: number };
}

export const UNIT_ROUNDOFF = Number.EPSILON / 2;
/** Sums are plain over this many rows or axes at most, which keeps their error bounds small. */
export const BLOCK = 64;

/** The weighted mean, roughly. It is not finite if any coordinate is not. */
export function centroid({ count, dimension, coordinates, weights }: Cloud): number[] {
  const sums = new Array<number>(dimension).fill(0);
  let totalWeight = 0;
  let row = 0;
  for (; !weights && row + 4 <= count; row += 4, totalWeight += 4) {
    const a = row * dimension;
    const b = a + dimension;
    const c = b + dimension;
    const d = c + dimension;
    for (let axis = 0; axis < dimension; axis++) {
      sums[axis] +=
        coordinates[(a + axis) | 0] +
        coordinates[(b + axis) | 0] +
        (coordinates[(c + axis) | 0] + coordinates[(d + axis) | 0]);
    }
  }
  for (; row < count; row++) {
    const weight = weights ? weights[row] : 1;
    totalWeight += weight;
    for (let axis = 0; axis < dimension; axis++) sums[axis] += weight * coordinates[row * dimension + axis];
  }
  return sums.map((sum) => sum / totalWeight);
}

export function rowOf(
  { coordinates, dimension }: Pick<Cloud, "coordinates" | "dimension">,
  row: number,
): number[] {
  const point: number[] = [];
  for (let axis = 0; axis < dimension; axis++) point.push(coordinates[row * dimension + axis]);
  return point;
}

export function squaredDistanceTo(
  { coordinates, dimension }: Cloud,
  row: number,
  x: ArrayLike<number>,
): number {
  let squared = 0;
  for (let axis = 0; axis < dimension; axis++)
    squared += square(coordinates[row * dimension + axis] - x[axis]);
  return squared;
}

/** Some rows of a table that is stored row after row. */
export function picked(values: Float64Array, width: number, rows: readonly number[]): Float64Array {
  const result = new Float64Array(rows.length * width);
  for (let index = 0; index < result.length; index++)
    result[index] = values[rows[Math.floor(index / width)] * width + (index % width)];
  return result;
}

export function rowsWithin(cloud: Cloud, x: Doubles, distance: number): Cloud {
  const { dimension, coordinates, weights, blur } = cloud;
  const kept: number[] = [];
  for (let row = 0; row < cloud.count; row++) {
    if (squaredDistanceTo(cloud, row, x) <= distance * distance) kept.push(row);
  }
  return {
    count: kept.length,
    dimension,
    coordinates: picked(coordinates, dimension, kept),
    weights: weights && picked(weights, 1, kept),
    blur,
  };
}
