import type { Box } from "./box.js";
import type { Interval } from "./interval.js";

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
