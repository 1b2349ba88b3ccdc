/** Cells that hold no value. They are read as NaN where the user allows them, and their rows are then left out. */
import { InputError } from "../input-error.js";
import { type Rows, someRows } from "../median/rows.js";
import { origin } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";

export interface MissingOptions {
  readonly dropMissing?: boolean;
  /** Values that stand for a missing one. Naming any implies `dropMissing`. */
  readonly nodata?: readonly number[];
}

/** A cell with no value, where none is allowed. */
export class MissingValue extends InputError {}

export const DROP_ADVICE = "give --drop-missing to leave out such rows";

const MISSING = /^(?:[+-]?nan|#?n\/?a|<na>|null|<null>|\\N|none|missing|)$/i;
/** What rasters, NetCDF files and survey data commonly write for no data. */
const USUAL_NODATA = [
  -999, -999.25, -999.9, -9999, -9999.9, -99999, -999999, 9999, 99999, -32767, -32768, 32767, 65535,
  -2147483648, 2147483647, 4294967295, 1e20, 9.96921e36, -3.4028235e38, 3.4028235e38,
];
/** Such a value is doubted if it lies beyond all others by this share of their range. */
const APART = 0.25;
const SAMPLE_ROWS = 5_000;

export const allowsMissing = ({ dropMissing, nodata }: MissingOptions): boolean =>
  dropMissing === true || nodata !== undefined;

export const isMissingCell = (cell: string): boolean => MISSING.test(cell);

/** A value that has been through a float32 raster is no longer quite the one that its user knows. */
export function isNodata(value: number, nodata: readonly number[] = []): boolean {
  return nodata.some((marker) => value === marker || value === Math.fround(marker));
}

/** Gives no weight to the rows that hold a NaN, so that the others keep their numbers. */
export function withoutMissing(rows: Rows): { rows: Rows; dropped: number } {
  const { count, dimension, coordinates } = rows;
  const isDropped = new Uint8Array(count).map((_, row) => Number(Number.isNaN(rows.weights?.[row])));
  for (let index = 0; index < count * dimension; index++)
    if (Number.isNaN(coordinates[index])) isDropped[Math.floor(index / dimension)] = 1;
  const dropped = isDropped.reduce((sum, flag) => sum + flag, 0);
  if (dropped === 0) return { rows, dropped };
  const kept: Rows = {
    ...rows,
    weights: Float64Array.from(isDropped, (flag, row) => (flag ? 0 : (rows.weights?.[row] ?? 1))),
    exactPoint: (row) => (isDropped[row] ? origin(dimension) : rows.exactPoint(row)),
    exactWeight: (row) => (isDropped[row] ? Rational.ZERO : rows.exactWeight(row)),
  };
  return { rows: kept, dropped };
}

/** The least and the greatest value on an axis, over the rows that have weight, but for one value. */
export function rangeOf(rows: Rows, axis: number, but?: number): [least: number, most: number] {
  const { count, dimension, coordinates, weights } = rows;
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < count; row++) {
    const value = coordinates[row * dimension + axis];
    if (value === but || weights?.[row] === 0) continue;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** A warning, if a value that usually means no data is about to be taken for a coordinate. */
export function nodataDoubt(all: Rows): string | undefined {
  // A marker that is too rare to turn up in a sample hardly moves a median.
  const length = Math.min(all.count, SAMPLE_ROWS);
  const rows = someRows(
    all,
    Array.from({ length }, (_, index) => Math.floor((index * all.count) / length)),
  );
  for (let axis = 0; axis < rows.dimension; axis++) {
    for (const value of rangeOf(rows, axis)) {
      if (!USUAL_NODATA.some((usual) => Math.fround(usual) === Math.fround(value))) continue;
      const [least, most] = rangeOf(rows, axis, value);
      if (Math.max(least - value, value - most) > APART * (most - least))
        return `${value} is used as a coordinate, but often stands for no data; give --nodata=${value} to leave out the rows that hold it`;
    }
  }
  return undefined;
}
