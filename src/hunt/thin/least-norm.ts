import { dot } from "../../weiszfeld/preimages/height-curve.js";

/** row·x = value. */
export interface Equation {
  readonly row: number[];
  readonly value: number;
}

/**
 * The shortest x that solves some independent equations, whose rows it overwrites. They are nearly dependent, and
 * normal equations would square that. Modified Gram–Schmidt does not, if x is then summed from the last row back.
 */
export function leastNorm(equations: readonly Equation[]): number[] {
  const done: Equation[] = [];
  for (let { row, value } of equations) {
    for (const earlier of done) {
      const along = dot(row, earlier.row);
      addMultiple(row, earlier.row, -along);
      value -= along * earlier.value;
    }
    const length = Math.sqrt(dot(row, row));
    for (let i = 0; i < row.length; i++) row[i] /= length;
    done.push({ row, value: value / length });
  }
  const x = done[0].row.slice().fill(0);
  for (const { row, value } of done.reverse()) addMultiple(x, row, value - dot(row, x));
  return x;
}

export function addMultiple(sum: number[], term: readonly number[], factor: number): void {
  for (let i = 0; i < term.length; i++) sum[i] += factor * term[i];
}
