/** NumPy's `.npy`: a header in Python's notation, and then the numbers in binary. Each means exactly what it holds. */
import { InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { Rational } from "../numbers/rational.js";
import { readColumns } from "./cell-table.js";
import { allowsMissing, DROP_ADVICE, isNodata } from "./missing.js";
import { type ColumnOptions, describeColumn } from "./table-columns.js";
import { NEGATIVE_WEIGHT, type ProblemFile } from "./written-rows.js";

const GETTERS = {
  f8: "getFloat64",
  f4: "getFloat32",
  i8: "getBigInt64",
  i4: "getInt32",
  i2: "getInt16",
  i1: "getInt8",
  u8: "getBigUint64",
  u4: "getUint32",
  u2: "getUint16",
  u1: "getUint8",
} as const;

export function isNpy(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 6) === "\x93NUMPY";
}

interface Matrix {
  readonly count: number;
  readonly width: number;
  at(row: number, column: number): number | bigint;
}

function matrixIn(bytes: Buffer): Matrix {
  // The header's length takes two bytes in version 1, and four after that.
  const from = bytes[6] === 1 ? 10 : 12;
  const start = bytes.length < from ? from : from + bytes.readUIntLE(8, from - 8);
  const header = bytes.toString("latin1", from, Math.min(start, from + 10_000));
  const [, order, type] = /'descr': *'([<>|])(\w+)/.exec(header) ?? [];
  const shape = /'shape': *\(([\d, L]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number) ?? [];
  if (!/'descr'.*'shape'|'shape'.*'descr'/.test(header)) throw new InputError("the .npy header is damaged");
  if (!Object.hasOwn(GETTERS, type)) {
    throw new InputError(
      `the array holds ${type ? quoted(type) : "records"}, and only plain integers, float32 and float64 can be read; save array.astype(float)`,
    );
  }
  if (shape.length !== 1 && shape.length !== 2)
    throw new InputError(
      `the array has ${shape.length} axes; save a row for each point, as array.reshape(-1, array.shape[-1])`,
    );
  const [count, width = 1, size = Number(type[1])] = shape;
  if (count * width === 0) throw new InputError("there are no points");
  if (width > LIMITS.dimension || count > LIMITS.lines || count * width > LIMITS.coordinates)
    throw new InputError(
      `the limits are ${LIMITS.lines} rows, ${LIMITS.dimension} columns and ${LIMITS.coordinates} numbers in all`,
    );
  const excess = bytes.length - start - count * width * size;
  if (excess !== 0)
    throw new InputError(
      excess < 0 ? "the array is cut short" : "more follows the first array; save one to a file",
    );
  const view = new DataView(bytes.buffer, bytes.byteOffset + start);
  const get = view[GETTERS[type as keyof typeof GETTERS]].bind(view);
  const [down, across] = /'fortran_order': *True/.test(header) ? [1, count] : [width, 1];
  return { count, width, at: (row, column) => get(size * (row * down + column * across), order === "<") };
}

export function readNpy(bytes: Buffer, options: ColumnOptions): ProblemFile {
  const { count, width, at } = matrixIn(bytes);
  const placeOf = (row: number): string => `row ${row + 1}`;

  /** As doubles, and what those leave out of a long integer. */
  const numbersIn = (chosen: readonly number[], areWeights = false): [Float64Array, Float64Array] => {
    const [highs, lows] = [0, 1].map(() => new Float64Array(count * chosen.length));
    for (let row = 0, index = 0; row < count; row++) {
      for (const column of chosen) {
        const value = at(row, column);
        const high = isNodata(Number(value), options.nodata) ? Number.NaN : Number(value);
        const fault = Number.isNaN(high)
          ? !allowsMissing(options) && `NaN is not a finite number; ${DROP_ADVICE}`
          : !Number.isFinite(high)
            ? `${high} is not a finite number`
            : high < 0 && areWeights && NEGATIVE_WEIGHT;
        if (fault) throw new InputError(`${placeOf(row)}, ${describeColumn({}, column)}: ${fault}`);
        lows[index] = typeof value === "bigint" ? Number(value - BigInt(Number(value))) : 0;
        highs[index++] = high;
      }
    }
    return [highs, lows];
  };
  const exact = (row: number, column: number): Rational => {
    const value = at(row, column);
    return typeof value === "bigint" ? Rational.of(value) : Rational.fromDouble(value);
  };
  // Every column holds numbers, which is all that a sample would show.
  return readColumns(
    { width, sample: [Array(width).fill("0")] },
    options,
    ({ coordinates, weight, group }) => {
      const [highs, lows] = numbersIn(coordinates);
      const [weights, weightRemainders] = weight === undefined ? [] : numbersIn([weight], true);
      return {
        rows: {
          count,
          dimension: coordinates.length,
          coordinates: highs,
          remainders: lows.some((low) => low !== 0) ? lows : undefined,
          weights,
          weightRemainders,
          exactPoint: (row) => coordinates.map((column) => exact(row, column)),
          exactWeight: (row) => (weight === undefined ? Rational.ONE : exact(row, weight)),
          spelling: (row) => coordinates.map((column) => at(row, column)).join(),
        },
        groups:
          group === undefined ? undefined : Array.from({ length: count }, (_, row) => String(at(row, group))),
        placeOf,
      };
    },
  );
}
