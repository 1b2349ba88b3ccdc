/** Linear algebra by definition, with no elimination: slow, but it shares nothing with what it judges. */
import { Rational } from "../rational.js";

export function determinant([first, ...rest]) {
  if (!first) return Rational.ONE;
  return Rational.sum(
    first.map((entry, column) =>
      (column % 2 === 0 ? entry : entry.neg()).mul(determinant(rest.map((row) => row.toSpliced(column, 1)))),
    ),
  );
}

/** Cramer's rule. `undefined` if the matrix is singular. */
export function cramer(matrix, side) {
  const whole = determinant(matrix);
  if (whole.isZero()) return undefined;
  return side.map((_, column) => determinant(matrix.map((row, i) => row.with(column, side[i]))).div(whole));
}

/** Every way to choose this many of the items. */
export function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, index) =>
    subsets(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]),
  );
}
