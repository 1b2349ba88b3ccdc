/** What every format of problem file is read into, and the collector that builds its rows from the numbers in a text. */

import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Fraction, Rows } from "../median/rows.js";
import type { Point } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import type { Angles } from "./globe.js";
import { allowsMissing, type MissingOptions } from "./missing.js";
import type { Notation } from "./notation.js";
import { WrittenNumbers } from "./written-numbers.js";

/** Columns by their names in the header, or else by their numbers. */
export interface ColumnsUsed {
  readonly coordinates: readonly string[];
  readonly weight: string | null;
  readonly ignored: readonly string[];
  /** The column that groups the rows. */
  readonly by?: string;
}

export interface ProblemFile {
  readonly rows: Rows;
  readonly start?: Point;
  /** Values for a claim's variables, as a fixture has them. They are not yet checked. */
  readonly variables?: { readonly given?: unknown; readonly parameters?: unknown };
  /** Only a file with a choice of columns has them. */
  readonly columns?: ColumnsUsed;
  /** With `by`, each row's cell in that column. */
  readonly groups?: readonly string[];
  readonly angles?: Angles;
  /** With `dropMissing`, how many rows were left out. */
  readonly dropped?: number;
  readonly warnings: readonly string[];
}

/** A warning, or nothing, so that one can be conditional. */
export type Doubt = string | false | undefined;

export const NEGATIVE_WEIGHT = "the weight is negative (0 leaves a point out)";

/** Gathers rows from positions in a text. */
export class RowCollector {
  private readonly coordinates: WrittenNumbers;
  private readonly weights: WrittenNumbers;

  constructor(
    text: string,
    notation: Notation,
    private readonly dimension: number,
    mostRows: number,
    missing: MissingOptions,
  ) {
    if (dimension > LIMITS.dimension) {
      throw new InputError(
        `the points have ${dimension} coordinates, beyond the limit of ${LIMITS.dimension}`,
      );
    }
    // A cell takes a separator, and a digit too unless it may be empty, so blank lines cannot inflate this.
    const mostCells = allowsMissing(missing) ? text.length : Math.ceil(text.length / 2);
    const capacity = Math.min(mostRows * dimension, mostCells + dimension);
    if (capacity > LIMITS.coordinates + dimension) {
      throw new InputError(
        `${mostRows} lines of ${dimension} coordinates are beyond the limit of ${LIMITS.coordinates} in all`,
      );
    }
    this.coordinates = new WrittenNumbers(text, notation, capacity, missing);
    this.weights = new WrittenNumbers(text, notation, mostRows, missing);
  }

  /** Where in the text a row's first coordinate is. */
  positionOf(row: number): number {
    return this.coordinates.spans[2 * row * this.dimension];
  }

  add(start: number, end: number, isWeight: boolean): void {
    const numbers = isWeight ? this.weights : this.coordinates;
    numbers.push(start, end);
    if (isWeight && numbers.highs[numbers.length - 1] < 0) throw new InputError(NEGATIVE_WEIGHT);
  }

  finish(): Rows {
    const { coordinates, weights, dimension } = this;
    const count = coordinates.length / dimension;
    if (count === 0) throw new InputError("there are no points");
    const rounded = weights.length > 0 ? weights.highs.subarray(0, count) : undefined;
    const axes = Array.from({ length: dimension }, (_, axis) => axis);
    return {
      count,
      dimension,
      coordinates: coordinates.highs.subarray(0, coordinates.length),
      remainders: coordinates.lows.subarray(0, coordinates.length),
      weights: rounded,
      weightRemainders: rounded && weights.lows.subarray(0, count),
      exactPoint: (row) => axes.map((axis) => coordinates.exact(row * dimension + axis)),
      exactWeight: (row): Fraction => (rounded ? weights.exact(row) : Rational.ONE),
      spelling: (row) => axes.map((axis) => coordinates.spelling(row * dimension + axis)).join("\n"),
    };
  }
}
