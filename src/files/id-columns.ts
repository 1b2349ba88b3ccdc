/** Keeps a column of ids from becoming a coordinate unnoticed, when its name does not give it away. */
import { InputError } from "../input-error.js";
import type { Rows } from "../median/rows.js";
import { asOption, describeColumn } from "./table-columns.js";
import type { Layout } from "./table-layout.js";

const ROWS_EXAMINED = 10_000;
const MOST_WARNINGS = 3;

/** Refuses a guessed coordinate that probably numbers the rows, and warns of one that might. */
export function checkForIds(layout: Layout, columns: readonly number[], rows: Rows): string[] {
  const { dimension, coordinates } = rows;
  const count = Math.min(rows.count, ROWS_EXAMINED);
  if (count < 2 || dimension < 2) return [];
  const always = (axis: number, holds: (value: number, row: number) => boolean): boolean => {
    for (let row = 0; row < count; row++) if (!holds(coordinates[row * dimension + axis], row)) return false;
    return true;
  };
  const hasFractions = columns.some((_, axis) => !always(axis, Number.isInteger));
  const counts = (axis: number): boolean =>
    always(axis, (value, row) => value === coordinates[axis] + row) && (count > 2 || coordinates[axis] === 1);
  const mayBeIds = (axis: number): boolean => {
    if (!always(axis, (value) => Number.isInteger(value) && value >= 0)) return false;
    if (counts(axis)) return true;
    if (count < 3) return false;
    const seen = new Set<number>();
    const isDistinct = always(axis, (value) => !seen.has(value) && !!seen.add(value));
    // Two whole columns are most likely a plane. Of three or more, one at either end may be extra.
    if (hasFractions) return axis === 0 || isDistinct;
    if (dimension > 2) return isDistinct && (axis === 0 || (axis === dimension - 1 && count > 3));
    return axis === 0 && always(0, (value, row) => row === 0 || value > coordinates[(row - 1) * dimension]);
  };

  const suspects = [...columns.keys()].filter(mayBeIds).slice(0, MOST_WARNINGS);
  return suspects.map((axis) => {
    const name = describeColumn(layout, columns[axis]);
    const choice = `give --columns ${asOption(columns.toSpliced(axis, 1))} to leave it out, or --columns ${asOption(columns)} to keep it`;
    if (axis === 0 && counts(0) && coordinates[0] <= 1 && count > 3 && dimension > 2)
      throw new InputError(`${name} counts the rows, so it may not be a coordinate; ${choice}`);
    return `${name} is used as a coordinate, but may hold ids; ${choice}`;
  });
}
