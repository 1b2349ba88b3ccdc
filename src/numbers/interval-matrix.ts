/** Matrices of intervals, as lists of rows: solving, inverting, and bounds on how far they stretch. */
import { type Box, combine, inner, middle, norm, scale, subtract, total } from "./box.js";
import { type Arithmetic, type Interval, widthOf } from "./interval.js";

/**
 * Encloses the solution of A·x = b for each right side b, by Gaussian elimination. An answer also proves that
 * every matrix within A is regular; `undefined` means that this precision could not show it.
 */
export function solveLinear(matrix: readonly Box[], rightSides: readonly Box[]): Box[] | undefined {
  const size = matrix.length;
  const rows = matrix.map((row, index) => [...row, ...rightSides.map((side) => side[index])]);
  for (let column = 0; column < size; column++) {
    const best = bestPivot(rows, column);
    [rows[column], rows[best]] = [rows[best], rows[column]];
    const pivotRow = rows[column];
    if (!pivotRow[column].abs().isPositive()) return undefined;
    for (const row of rows.slice(column + 1)) {
      const factor = row[column].div(pivotRow[column]);
      for (let next = column + 1; next < row.length; next++)
        row[next] = row[next].sub(factor.mul(pivotRow[next]));
    }
  }
  return rightSides.map((_, side) => substituteBack(rows, size + side));
}

function bestPivot(rows: readonly Box[], column: number): number {
  const sizes = rows.slice(column).map((row) => row[column].abs().lowerEnd().log2());
  return column + sizes.indexOf(Math.max(...sizes));
}

function substituteBack(rows: readonly Box[], rightColumn: number): Box {
  const solution = new Array<Interval>(rows.length);
  for (let index = rows.length - 1; index >= 0; index--) {
    const row = rows[index];
    let rest = row[rightColumn];
    for (let known = index + 1; known < rows.length; known++)
      rest = rest.sub(row[known].mul(solution[known]));
    solution[index] = rest.div(row[index]);
  }
  return solution;
}

/**
 * The rows of C⁻¹, where A = C·Cᵀ and C is lower triangular. Row i has i + 1 entries, in A as well.
 * An answer proves that A is positive definite; `undefined` means that this precision could not show it.
 */
export function inverseCholesky(triangle: readonly Box[], one: Interval): Box[] | undefined {
  const factor: Interval[][] = [];
  const inverse: Box[] = [];
  for (const [i, entries] of triangle.entries()) {
    const row: Interval[] = [];
    let pivot = entries[i];
    for (let k = 0; k < i; k++) {
      let rest = entries[k];
      for (let l = 0; l < k; l++) rest = rest.sub(row[l].mul(factor[k][l]));
      row.push(rest.mul(inverse[k][k]));
      pivot = pivot.sub(row[k].square());
    }
    if (!pivot.isPositive()) return undefined;
    const diagonal = one.div(pivot.sqrt());
    factor.push(row);
    inverse.push([...timesTriangle(row, inverse).map((entry) => entry.mul(diagonal).neg()), diagonal]);
  }
  return inverse;
}

/** vectorᵀ·L, for a lower triangular L. */
export function timesTriangle(vector: Box, triangle: readonly Box[]): Box {
  return vector.map((entry, column) => {
    let sum = entry.mul(triangle[column][column]);
    for (let i = column + 1; i < vector.length; i++) sum = sum.add(vector[i].mul(triangle[i][column]));
    return sum;
  });
}

export function identity(size: number, { zero, one }: Arithmetic): Box[] {
  const row = new Array<Interval>(size).fill(zero);
  return row.map((_, axis) => row.with(axis, one));
}

export const transposed = <T>(rows: readonly (readonly T[])[]): T[][] =>
  rows[0].map((_, j) => rows.map((row) => row[j]));

export const multiply = (a: readonly Box[], b: readonly Box[]): Box[] => a.map((row) => combine(b, row));

export const timesVector = (rows: readonly Box[], vector: Box): Box => rows.map((row) => inner(row, vector));

export function inverse(rows: readonly Box[], at: Arithmetic): Box[] | undefined {
  return solveLinear(transposed(rows), identity(rows.length, at));
}

/**
 * The largest size ρ of an eigenvalue. It lies between |trace|/n and any norm, and squaring the matrix squares it,
 * so each squaring halves the doubt about log ρ. No eigenvector is needed, and a complex pair is no special case.
 */
export function spectralRadius(rows: readonly Box[], at: Arithmetic, squarings: number): Interval {
  const entries = rows.flat();
  const size = norm(entries).upperEnd();
  const least = total(rows.map((row, i) => row[i]))
    .abs()
    .div(at.ofDouble(rows.length));
  const isSharp = norm(entries.map(widthOf)).isBelow(size);
  if (squarings === 0 || !isSharp) return least.lowerEnd().hull(size);
  const scaled = rows.map((row) => scale(row, at.one.div(size)));
  const sharper = spectralRadius(multiply(scaled, scaled), at, squarings - 1)
    .sqrt()
    .mul(size);
  return sharper.lowerEnd().max(least.lowerEnd()).hull(sharper.upperEnd().min(size));
}

/** Its upper end bounds the most by which any of these matrices stretches a vector. */
export function stretchBound(rows: readonly Box[], at: Arithmetic): Interval {
  const centre = rows.map(middle);
  const doubt = norm(rows.flatMap((row, i) => subtract(row, centre[i])));
  return spectralRadius(multiply(transposed(centre), centre), at, 14)
    .sqrt()
    .add(doubt)
    .upperEnd();
}
