/**
 * Matrices of doubles in which every entry has a proved radius. They do what a matrix of `doubles` intervals does,
 * some ten times faster, because a whole sum is rounded outward once and no entry is an object.
 */
import type { Box } from "./box.js";
import { around } from "./double-interval.js";
import type { Interval } from "./interval.js";
import { zeroRow } from "./packed.js";
import { powerOfTwo } from "./portable.js";

/** Twice the largest relative error of one operation. */
export const ROUNDING = Number.EPSILON;
const SLACK = 1 + powerOfTwo(-32);
/** Far above what underflow can lose, and high enough that its product with a rounding error is not subnormal, and slow. */
const TINY = powerOfTwo(-960);

/** A bound on the true value of a computed sum of up to 2²⁰ products of numbers that are not negative. */
export function above(computed: number): number {
  return computed * SLACK + TINY;
}

export class BallMatrix {
  declare readonly rows: number;
  declare readonly columns: number;
  /** By rows: a middle, its radius, the next middle, and so on. NaN in either stands for any number. */
  declare private readonly cells: number[];

  /** Every entry must then be set. */
  constructor(rows: number, columns: number) {
    this.rows = rows;
    this.columns = columns;
    this.cells = zeroRow(2 * rows * columns);
  }

  /** The exact matrix with these columns. */
  static ofColumns(columns: readonly (readonly number[])[]): BallMatrix {
    const matrix = new BallMatrix(columns[0].length, columns.length);
    for (let j = 0; j < matrix.columns; j++) {
      for (let i = 0; i < matrix.rows; i++) matrix.set(i, j, columns[j][i], 0);
    }
    return matrix;
  }

  static enclosing(rows: readonly Box[]): BallMatrix {
    const matrix = new BallMatrix(rows.length, rows[0].length);
    for (let i = 0; i < matrix.rows; i++) {
      for (let j = 0; j < matrix.columns; j++) {
        const ends = rows[i][j].bounds();
        const middle = (ends[0] + ends[1]) / 2;
        matrix.set(i, j, middle, above(Math.max(ends[1] - middle, middle - ends[0])));
      }
    }
    return matrix;
  }

  middle(row: number, column: number): number {
    return this.cells[2 * (row * this.columns + column)];
  }

  radius(row: number, column: number): number {
    return this.cells[2 * (row * this.columns + column) + 1];
  }

  /** The entry's largest size, but for one rounding, which `above` covers. */
  size(row: number, column: number): number {
    return Math.abs(this.middle(row, column)) + this.radius(row, column);
  }

  interval(row: number, column: number): Interval {
    return around(this.middle(row, column), this.radius(row, column));
  }

  set(row: number, column: number, middle: number, radius: number): void {
    const cell = 2 * (row * this.columns + column);
    this.cells[cell] = middle;
    this.cells[cell + 1] = radius;
  }

  times(other: BallMatrix): BallMatrix {
    const { rows, columns: length, cells: left } = this;
    const { columns, cells: right } = other;
    const result = new BallMatrix(rows, columns);
    // A sum of n products errs by at most n roundings of the sum of their sizes.
    const loss = (length * ROUNDING) / 2;
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        let middle = 0;
        let radius = 0;
        for (let a = 2 * i * length, b = 2 * j; b < right.length; a += 2, b += 2 * columns) {
          const size = Math.abs(right[b]);
          const term = left[a] * right[b];
          middle += term;
          radius +=
            Math.abs(term) * loss + Math.abs(left[a]) * right[b + 1] + left[a + 1] * (size + right[b + 1]);
        }
        result.set(i, j, middle, above(radius));
      }
    }
    return result;
  }

  /** Multiplies each row, or each column, by its entry in one column of `factors`. It works in place. */
  scale(each: "row" | "column", factors: BallMatrix, column: number): this {
    const byRow = each === "row";
    for (let i = 0; i < this.rows; i++) {
      for (let j = 0; j < this.columns; j++) {
        const factor = factors.middle(byRow ? i : j, column);
        const middle = this.middle(i, j) * factor;
        const spread =
          this.size(i, j) * factors.radius(byRow ? i : j, column) + this.radius(i, j) * Math.abs(factor);
        this.set(i, j, middle, above(spread + Math.abs(middle) * ROUNDING));
      }
    }
    return this;
  }

  /** Bounds on the sizes of matrix × x, given those of x. */
  bound(sizes: readonly number[]): number[] {
    const result = zeroRow(this.rows);
    for (let i = 0; i < this.rows; i++) {
      let sum = 0;
      for (let j = 0; j < this.columns; j++) sum += this.size(i, j) * sizes[j];
      result[i] = above(sum);
    }
    return result;
  }
}
