import { integer, isZero, ONE, type Real, type Vector, ZERO, zoom } from "./real.js";

export const sum = (terms: Vector): Real => terms.reduce((total, term) => total.add(term), ZERO);
const entrywise = (a: Vector, b: Vector): Vector => a.map((entry, i) => entry.mul(b[i]));
export const dot = (a: Vector, b: Vector): Real => sum(entrywise(a, b));
export const square = (a: Vector): Real => dot(a, a);
export const norm = (a: Vector): Real => square(a).sqrt();
/** For a vector so short that its square would fall through the grid. */
export const tinyNorm = (a: Vector): Real => norm(scale(a, zoom())).div(zoom());
export const scale = (a: Vector, factor: Real): Vector => a.map((entry) => entry.mul(factor));
/** The shorter is padded with zeros, so that this adds polynomials too. */
export const plus = (a: Vector, b: Vector): Vector =>
  a.length < b.length ? plus(b, a) : a.map((entry, i) => (i < b.length ? entry.add(b[i]) : entry));
export const minus = (a: Vector, b: Vector): Vector => plus(a, scale(b, integer(-1)));
export const same = (a: Vector, b: Vector): boolean => a.every((entry, i) => isZero(entry.sub(b[i])));
export const transpose = (rows: Vector[]): Vector[] => rows[0].map((_, i) => rows.map((row) => row[i]));
export const combine = (vectors: Vector[], factors: Vector): Vector =>
  vectors.map((vector, j) => scale(vector, factors[j])).reduce(plus, []);
/** The matrix Σ factor_j v_j v_jᵀ. */
export const outerSum = (vectors: Vector[], factors: Vector): Vector[] =>
  transpose(vectors).map((column) => combine(vectors, entrywise(column, factors)));

/** The rank of exact vectors, by Gaussian elimination. */
export function rankOf(vectors: Vector[]): number {
  const basis: Vector[] = [];
  for (let rest of vectors) {
    if (basis.length === rest.length) break;
    for (const row of basis) {
      const pivot = row.findIndex((entry) => !isZero(entry));
      rest = minus(rest, scale(row, rest[pivot].mul(row[pivot]).div(square([row[pivot]]))));
    }
    if (!rest.every(isZero)) basis.push(rest);
  }
  return basis.length;
}

/** A basis that is orthonormal for xᵀMy, by Gram–Schmidt. A division refuses unless M is positive definite. */
export function frameFor(matrix: Vector[]): Vector[] {
  const basis: Vector[] = [];
  for (const [axis, row] of matrix.entries()) {
    const unit = row.map((_, i) => (i === axis ? ONE : ZERO));
    const rest = basis.reduce((left, done) => minus(left, scale(done, dot(done, row))), unit);
    basis.push(scale(rest, ONE.div(dot(rest, row).sqrt())));
  }
  return basis;
}
