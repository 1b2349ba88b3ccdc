import { refine } from "../numbers/precision.js";
import { type Real, real } from "../numbers/real/real.js";

/** The row with the largest entry in its first column, as a precision that shows one not to be zero sees it. */
function pivotRow(rows: readonly (readonly Real[])[]): number {
  const visible = refine((at) => {
    const sizes = rows.map(([first]) =>
      first.enclose(at).abs().isPositive() ? first.enclose(at).log2() : -Infinity,
    );
    const largest = Math.max(...sizes);
    return largest > -Infinity ? sizes.indexOf(largest) : undefined;
  }, 512);
  return visible ?? rows.findIndex(([first]) => first.sign() !== 0);
}

/** The determinant of a square matrix, given by its rows. */
export function determinant(rows: readonly (readonly Real[])[]): Real {
  if (rows.some((row) => row.length !== rows.length))
    throw new TypeError("a determinant needs a square matrix");
  if (rows.length <= 1) return rows[0]?.[0] ?? real(1);
  const chosen = pivotRow(rows);
  if (chosen < 0) return real(0);
  const [pivot, ...tail] = rows[chosen];
  const rest = rows.toSpliced(chosen, 1).map(([first, ...others]) => {
    const share = first.div(pivot);
    return others.map((entry, column) => entry.sub(tail[column].mul(share)));
  });
  return (chosen % 2 === 0 ? pivot : pivot.neg()).mul(determinant(rest));
}
