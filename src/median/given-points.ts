/** Checks what a caller hands to `geometricMedian`. */

import { InputError } from "../input-error.js";
import { pointOf } from "../numbers/point.js";
import { powerOfTwo } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { rowOf } from "./cloud.js";
import type { Points } from "./geometric-median.js";
import type { Rows } from "./rows.js";

/** Coordinates are not yet known to be finite: the first pass over them shows that for nothing. */
export function rowsOf(points: Points, weights?: ArrayLike<number>): Rows {
  const { coordinates, dimension } = flattened(points);
  const count = coordinates.length / dimension;
  const checked = weights && checkedWeights(weights, count);
  return {
    count,
    dimension,
    coordinates,
    weights: checked,
    exactPoint: (row) => pointOf(rowOf({ coordinates, dimension }, row)),
    exactWeight: (row) => (checked ? Rational.fromDouble(checked[row]) : Rational.ONE),
    spelling: (row) => rowOf({ coordinates, dimension }, row).join(),
  };
}

export function checkFinite({ coordinates, dimension }: Rows): void {
  const index = coordinates.findIndex((coordinate) => !Number.isFinite(coordinate));
  if (index >= 0) throw notFinite(Math.floor(index / dimension), index % dimension);
}

function notFinite(row: number, axis: number): InputError {
  return new InputError(`point ${row + 1}, coordinate ${axis + 1} is not a finite number`);
}

function flattened(points: Points): Pick<Rows, "coordinates" | "dimension"> {
  if (Array.isArray(points)) return concatenated(points);
  const { coordinates, dimension } = (points ?? {}) as Partial<Pick<Rows, "coordinates" | "dimension">>;
  if (!(coordinates instanceof Float64Array) || dimension === undefined) {
    throw new InputError(
      "give a list of points, or { coordinates, dimension } with a Float64Array of coordinates",
    );
  }
  if (!(Number.isInteger(dimension) && dimension > 0 && coordinates.length % dimension === 0)) {
    throw new InputError(`${coordinates.length} coordinates do not make points of dimension ${dimension}`);
  }
  if (coordinates.length === 0) throw new InputError("there are no points");
  if (coordinates.length > powerOfTwo(30)) throw new InputError("there are more than 2^30 coordinates");
  return { coordinates, dimension };
}

function concatenated(points: readonly ArrayLike<number>[]): Pick<Rows, "coordinates" | "dimension"> {
  if (points.length === 0) throw new InputError("there are no points");
  const dimension = points[0]?.length;
  if (!(dimension > 0)) throw new InputError("point 1 is not a list of coordinates");
  const coordinates = new Float64Array(points.length * dimension);
  for (let row = 0, at = 0; row < points.length; row++) {
    const point = points[row];
    if (point?.length !== dimension) {
      throw new InputError(
        `point ${row + 1} has ${point?.length ?? "no"} coordinates, but point 1 has ${dimension}`,
      );
    }
    for (let axis = 0; axis < dimension; axis++) {
      const coordinate = point[axis];
      if (typeof coordinate !== "number") throw notFinite(row, axis);
      coordinates[at++] = coordinate;
    }
  }
  return { coordinates, dimension };
}

function checkedWeights(weights: ArrayLike<number>, count: number): Float64Array {
  if (weights.length !== count)
    throw new InputError(`there are ${count} points but ${weights.length} weights`);
  let heaviest = 0;
  for (let row = 0; row < count; row++) {
    if (!Number.isFinite(weights[row])) throw new InputError(`weight ${row + 1} is not a finite number`);
    if (weights[row] < 0) throw new InputError(`weight ${row + 1} is negative; use 0 to leave a point out`);
    heaviest = Math.max(heaviest, weights[row]);
  }
  if (heaviest === 0) throw new InputError("every weight is zero; at least one must be positive");
  return weights instanceof Float64Array ? weights : new Float64Array(weights);
}
