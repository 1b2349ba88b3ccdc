/**
 * Where nothing names the coordinates, every column of numbers is taken for one. This looks for signs that the guess is
 * wrong, and says which option would settle it.
 */

import { InputError } from "../input-error.js";
import type { Rows } from "../median/rows.js";
import { roleOfName } from "./column-names.js";
import { asOption, type ColumnOptions, type Columns, describeColumn, type Heading } from "./table-columns.js";
import type { Doubt } from "./written-rows.js";

const ROWS_EXAMINED = 10_000;
const MOST_WARNINGS = 3;
/** What R and pandas call columns that have no names. */
const STAND_IN = /^(?:V|column )\d+$/;
const NUMBERED_AXIS = /^[a-z]_?\d+$/i;

/** Refuses a table that is probably on its side or numbers its rows, and warns of any other doubt. */
export function doubtsAbout(heading: Heading, columns: Columns, rows: Rows, options: ColumnOptions): Doubt[] {
  if (!columns.isGuess) return [];
  const { coordinates } = columns;
  const last = coordinates.length - 1;
  const ids = possibleIds(rows);
  const isWeightOpen = options.weight === undefined;
  const mayEndInWeights = isWeightOpen && endsInUnnamedWeights(heading, columns, rows);
  const weighing = `--weight ${coordinates[last] + 1}`;
  const keeping = `--columns ${asOption(coordinates)} to keep it`;
  const leaving = (axis: number): string =>
    `--columns ${asOption(coordinates.toSpliced(axis, 1))} to leave it out`;
  const nameOf = (axis: number): string => describeColumn(heading, coordinates[axis]);

  const sideways = `the table may be on its side, with a point in each column; transpose it, or give --columns ${asOption(coordinates)} to read a point from each row`;
  if (namesRowsAsAxes(heading)) throw new InputError(`its rows are named as axes, so ${sideways}`);
  if (rows.count > 1 && rows.count <= 3 && last >= 3)
    return [`there are only ${rows.count} points, with ${last + 1} coordinates each, so ${sideways}`];
  if (
    !heading.isProblem &&
    countsRows(rows, 0) &&
    ids[0] === 0 &&
    rows.coordinates[0] <= 1 &&
    rows.count > 3 &&
    last > 1
  ) {
    const weighted =
      mayEndInWeights && last === 3
        ? `; for "id x y weight", give --columns ${asOption(coordinates.slice(1, 3))} ${weighing}`
        : "";
    throw new InputError(
      `${nameOf(0)} counts the rows, so it may not be a coordinate; give ${leaving(0)}, or ${keeping}${weighted}`,
    );
  }
  return [
    mayEndInWeights &&
      `${nameOf(last)} is used as a coordinate, but may hold weights${ids.includes(last) ? " or ids" : ""}; give ${weighing} to weigh the points by it, ${leaving(last)}, or ${keeping}`,
    ...ids
      .filter((axis) => !(mayEndInWeights && axis === last))
      .map(
        (axis) =>
          `${nameOf(axis)} is used as a coordinate, but may hold ids; give ${leaving(axis)}, or ${keeping}`,
      ),
    isWeightOpen && measuredWeight(heading, columns),
  ];
}

/** Whether most rows begin with a name that a column would have, and two of those are axes. */
function namesRowsAsAxes({ sample }: Heading): boolean {
  const roles = sample.map(([name = ""]) => name && (roleOfName(name) ?? roleOfName(name.split(/[ :=]/)[0])));
  const axes = roles.filter((role) => role === "axis" || role === "angle");
  return axes.length > 1 && 2 * roles.filter(Boolean).length > roles.length;
}

function always(rows: Rows, axis: number, holds: (value: number, row: number) => boolean): boolean {
  const count = Math.min(rows.count, ROWS_EXAMINED);
  for (let row = 0; row < count; row++) {
    const value = rows.coordinates[row * rows.dimension + axis];
    if (!Number.isNaN(value) && !holds(value, row)) return false;
  }
  return true;
}

function countsRows(rows: Rows, axis: number): boolean {
  const first = rows.coordinates[axis];
  return always(rows, axis, (value, row) => value === first + row) && (rows.count > 2 || first === 1);
}

/** The axes that may hold ids, though their names do not give that away. */
function possibleIds(rows: Rows): number[] {
  const { count, dimension, coordinates } = rows;
  if (count < 2 || dimension < 2) return [];
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  const hasFractions = axes.some((axis) => !always(rows, axis, Number.isInteger));
  const mayBeIds = (axis: number): boolean => {
    if (!always(rows, axis, (value) => Number.isInteger(value) && value >= 0)) return false;
    if (countsRows(rows, axis)) return true;
    if (count < 3) return false;
    const seen = new Set<number>();
    const isDistinct = always(rows, axis, (value) => !seen.has(value) && !!seen.add(value));
    // Two whole columns are most likely a plane. Of three or more, one at either end may be extra.
    if (hasFractions) return axis === 0 || isDistinct;
    if (dimension > 2) return isDistinct && (axis === 0 || (axis === dimension - 1 && count > 3));
    return (
      axis === 0 && always(rows, 0, (value, row) => row === 0 || value > coordinates[(row - 1) * dimension])
    );
  };
  return axes.filter(mayBeIds).slice(0, MOST_WARNINGS);
}

/** "x y weight" is the usual form of a location problem, in whatever language its columns are named. */
function endsInUnnamedWeights({ header }: Heading, { coordinates, weight }: Columns, rows: Rows): boolean {
  const last = rows.dimension - 1;
  const name = header?.[coordinates[last]];
  const isUnnamed = !name || STAND_IN.test(name);
  // A name such as "z" or "PC3" shows a coordinate, and one such as "demand" has its own warning.
  const mayBeWeights = isUnnamed
    ? last === 2 || last === 3
    : last === 2 && !roleOfName(name) && !/\d$/.test(name);
  return weight === undefined && mayBeWeights && always(rows, last, (value) => value >= 0);
}

/** Beside "height", a column named "weight" is a measurement like it. */
function measuredWeight(heading: Heading, { coordinates, weight }: Columns): string | undefined {
  const { header } = heading;
  if (!header || weight === undefined) return undefined;
  const isAxis = (name: string): boolean => roleOfName(name) === "axis" || NUMBERED_AXIS.test(name);
  if (coordinates.every((column) => isAxis(header[column]))) return undefined;
  if (coordinates.length > 1 && !/weight(?!s)/i.test(header[weight])) return undefined;
  const all = [...coordinates, weight].sort((a, b) => a - b);
  return `${describeColumn(heading, weight)} is used as the weights, but may be a measurement; give --columns ${asOption(all)} to make it a coordinate, or --weight ${weight + 1} to keep it`;
}
