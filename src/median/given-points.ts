/** Checks what a caller hands to `geometricMedian`. */

import { InputError } from "../input-error.js";
import { pointOf } from "../numbers/point.js";
import { powerOfTwo } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { rowOf } from "./cloud.js";
import type { Rows } from "./rows.js";

/** Fresh memory costs more than the copy into it, so the last call's is used again unless it has been collected. */
let spare: WeakRef<Float64Array> | undefined;
/** A getter in one call's arguments can make another call, which must not write over the first one's copy. */
let callsReading = 0;

/**
 * Coordinates are not yet known to be finite: the first pass over them shows that for nothing.
 * The rows are good until the next call.
 */
export function rowsOf(points: unknown, weights?: ArrayLike<number>): Rows {
  callsReading++;
  try {
    const flat = flattened(points);
    const { coordinates, dimension } = flat;
    const count = coordinates.length / dimension;
    const checked = weights && checkedWeights(weights, count);
    return {
      count,
      dimension,
      coordinates,
      weights: checked,
      exactPoint: (row) => pointOf(rowOf(flat, row)),
      exactWeight: (row) => (checked ? Rational.fromDouble(checked[row]) : Rational.ONE),
      spelling: (row) => rowOf(flat, row).join(),
    };
  } finally {
    callsReading--;
  }
}

export function checkFinite({ coordinates, dimension }: Rows): void {
  const index = coordinates.findIndex((coordinate) => !Number.isFinite(coordinate));
  const [row, axis] = [Math.floor(index / dimension), index % dimension];
  if (index >= 0) throw new InputError(`point ${row + 1}, coordinate ${axis + 1} is not a finite number`);
}

function flattened(points: unknown): Pick<Rows, "coordinates" | "dimension"> {
  if (Array.isArray(points)) return concatenated(points);
  const { coordinates, dimension } = (points ?? {}) as { coordinates?: unknown; dimension?: number };
  if (!isFlat(coordinates) || dimension === undefined)
    throw new InputError(
      "give a list of points, or { coordinates, dimension } with a flat array of coordinates",
    );
  if (!(Number.isInteger(dimension) && dimension > 0 && coordinates.length % dimension === 0)) {
    throw new InputError(`${coordinates.length} coordinates do not make points of dimension ${dimension}`);
  }
  if (coordinates.length === 0) throw new InputError("there are no points");
  if (coordinates.length > powerOfTwo(30)) throw new InputError("there are more than 2^30 coordinates");
  if (coordinates instanceof Float64Array) return { coordinates, dimension };
  const copy = roomFor(coordinates.length);
  copyNumbers(coordinates, coordinates.length, copy, 0);
  return { coordinates: copy, dimension };
}

function isFlat(value: unknown): value is ArrayLike<number> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function concatenated(points: readonly ArrayLike<number>[]): Pick<Rows, "coordinates" | "dimension"> {
  if (points.length === 0) throw new InputError("there are no points");
  const dimension = points[0]?.length;
  if (!(dimension > 0))
    throw new InputError(
      "point 1 is not a list of coordinates; for a flat array, give { coordinates, dimension }",
    );
  const coordinates = roomFor(points.length * dimension);
  for (let row = 0; row < points.length; row++) {
    const point = points[row];
    if (point?.length !== dimension) {
      throw new InputError(
        `point ${row + 1} has ${point?.length ?? "no"} coordinates, but point 1 has ${dimension}`,
      );
    }
    copyNumbers(point, dimension, coordinates, row * dimension);
  }
  return { coordinates, dimension };
}

/** What is no number becomes NaN, for `checkFinite` to find. Taking four at a time halves the cost of the checks. */
function copyNumbers(point: ArrayLike<number>, dimension: number, into: Float64Array, start: number): void {
  let axis = 0;
  for (; axis + 4 <= dimension; axis += 4) {
    const a = point[axis];
    const b = point[axis + 1];
    const c = point[axis + 2];
    const d = point[axis + 3];
    if (typeof a !== "number" || typeof b !== "number" || typeof c !== "number" || typeof d !== "number")
      break;
    const at = (start + axis) | 0;
    into[at] = a;
    into[(at + 1) | 0] = b;
    into[(at + 2) | 0] = c;
    into[(at + 3) | 0] = d;
  }
  for (; axis < dimension; axis++) {
    const coordinate = point[axis];
    into[start + axis] = typeof coordinate === "number" ? coordinate : Number.NaN;
  }
}

/** It grows by doubling, because a weak reference keeps every array that it has held until the caller's task ends. */
function roomFor(length: number): Float64Array {
  if (callsReading > 1) return new Float64Array(length);
  let room = spare?.deref();
  if (!room || room.length < length) {
    room = new Float64Array(Math.max(length, 2 * (room?.length ?? 0)));
    spare = new WeakRef(room);
  }
  return room.subarray(0, length);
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
