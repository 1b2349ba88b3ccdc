/** Exact elimination on integers. Dividing by the previous pivot (Bareiss) keeps entries short with no gcd. */
import { type Point, toIntegers } from "./point.js";
import { Rational } from "./rational.js";

/** Clears `column` from `row`. The division is exact when `previous` is the pivot of the step before. */
export function eliminate(
  row: readonly bigint[],
  pivotRow: readonly bigint[],
  column: number,
  previous: bigint,
): bigint[] {
  const [pivot, factor] = [pivotRow[column], row[column]];
  // Many entries are zero, and to see that is much quicker than to multiply by it.
  return row.map((entry, index) => {
    if (factor !== 0n && pivotRow[index] !== 0n) return (entry * pivot - factor * pivotRow[index]) / previous;
    return entry === 0n ? 0n : (entry * pivot) / previous;
  });
}

/** The span of the vectors added so far, in reduced echelon form. */
export class Span {
  /** One coordinate for each basis vector. Together they determine a vector of the span. */
  readonly axes: number[] = [];
  private rows: bigint[][] = [];
  private pivot = 1n;

  get rank(): number {
    return this.axes.length;
  }

  /** Adds a vector, and says whether the span grew. */
  add(vector: Point): boolean {
    const entries = toIntegers(vector);
    // On the axes that are taken, the residue is zero by construction.
    const residue = entries.map((entry, column) =>
      this.axes.includes(column)
        ? 0n
        : this.rows.reduce(
            (rest, row, index) => rest - entries[this.axes[index]] * row[column],
            entry * this.pivot,
          ),
    );
    const axis = residue.findIndex((entry) => entry !== 0n);
    if (axis < 0) return false;
    this.rows = [...this.rows.map((row) => eliminate(row, residue, axis, this.pivot)), residue];
    this.axes.push(axis);
    this.pivot = residue[axis];
    return true;
  }

  /** A basis of the vectors orthogonal to the span. */
  normals(dimension: number): Point[] {
    const columns = Array.from({ length: dimension }, (_, column) => column);
    return columns
      .filter((free) => !this.axes.includes(free))
      .map((free) =>
        columns.map((column) => {
          const index = this.axes.indexOf(column);
          return Rational.of(index >= 0 ? -this.rows[index][free] : column === free ? this.pivot : 0n);
        }),
      );
  }

  /** The basis vector that is 1 on `axis` and 0 on the other axes. */
  basisVector(axis: number): Point {
    return this.rows[this.axes.indexOf(axis)].map((entry) => Rational.of(entry, this.pivot));
  }
}

/** The inverse of a regular matrix. Both are lists of rows. */
export function invert(matrix: readonly Point[]): Point[] {
  const span = new Span();
  for (const [index, row] of matrix.entries()) {
    span.add([...row, ...matrix.map((_, column) => (column === index ? Rational.ONE : Rational.ZERO))]);
  }
  if (span.axes.some((axis) => axis >= matrix.length)) throw new RangeError("the matrix is singular");
  return matrix.map((_, axis) => span.basisVector(axis).slice(matrix.length));
}
