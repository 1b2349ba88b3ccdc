/**
 * Finds a total or an average at the foot of a table by its numbers, whatever it is called. A true point can be the
 * mean of the others too, most easily among small whole numbers, so a row is reported only if chance would seldom fit
 * so well. This is done in doubles, since it decides only a warning.
 */
import { rowOf } from "../median/cloud.js";
import { hasWeight, type Rows } from "../median/rows.js";

/** A table may end in several such rows. */
const LAST_ROWS = 4;
const FEWEST_ABOVE = 3;
/** Roughly, the share of ordinary rows that may be reported. */
const RARE = 1 / 200;
const SUMMARIES = ["sum", "mean", "weighted mean"] as const;

type Column = Record<(typeof SUMMARIES)[number] | "count" | "least" | "most", number>;

/** One axis of the rows before `end`, less those with a missing value in it. */
function columnAbove({ coordinates, dimension, weights }: Rows, axis: number, end: number): Column {
  let [count, sum, moment, total, least, most] = [0, 0, 0, 0, Infinity, -Infinity];
  for (let row = 0; row < end; row++) {
    const value = coordinates[row * dimension + axis];
    const weight = weights?.[row] ?? 1;
    if (Number.isNaN(value + weight)) continue;
    count++;
    sum += value;
    moment += weight * value;
    total += weight;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return { count, least, most, sum, mean: sum / count, "weighted mean": moment / total };
}

/** The chance that a value is so near a summary by accident, or NaN if it is not that summary rounded to its digits. */
function chanceOf(value: number, column: Column, summary: keyof Column): number {
  const [digits, exponent] = Math.abs(value).toExponential().replace(".", "").split("e");
  // Beyond twelve digits, the order of adding would matter.
  const unit = Math.min(1, Number(`1e${Number(exponent) + 1 - Math.min(digits.length, 12)}`));
  const roundings = summary === "sum" && unit < 1 ? column.count : 1;
  const miss = 2 * Math.abs(value - column[summary]);
  return miss <= 1.01 * roundings * unit
    ? Math.min(1, Math.max(miss, unit / 3) / (column.most - column.least))
    : Number.NaN;
}

/** A warning about the first such row, if there is one. */
export function doubtAboutSummary(rows: Rows, placeOf: (row: number) => string): string | undefined {
  for (let row = Math.max(rows.count - LAST_ROWS, FEWEST_ABOVE); row < rows.count; row++) {
    const point = rowOf(rows, row);
    const columns: Column[] = [];
    const found = SUMMARIES.find((summary) => {
      let chance = 1;
      // Most rows are cleared by their first axis, and a large file is then spared the others.
      for (let axis = 0; axis < point.length && !Number.isNaN(chance); axis++) {
        columns[axis] ??= columnAbove(rows, axis, row);
        chance *= chanceOf(point[axis], columns[axis], summary);
      }
      // The last corner of a rectangle is the sum of the others, if the first is the origin.
      return (
        chance < RARE &&
        (summary !== "sum" ||
          columns.some(({ least, most }, axis) => point[axis] < least || point[axis] > most))
      );
    });
    if (found && hasWeight(rows, row))
      return `${placeOf(row)} is used as a point, but is the ${found} of the rows above it; if it is a summary, delete it`;
  }
  return undefined;
}
