/** Decides which columns of a table hold coordinates and which holds the weights. */
import { InputError, quoted } from "../input-error.js";
import type { Rows } from "../median/rows.js";
import { type Role, roleOfName } from "./column-names.js";
import { looksNumeric } from "./notation.js";
import type { Layout } from "./table-layout.js";
import { printable } from "./text.js";
import type { ColumnsUsed } from "./written-rows.js";

export interface ColumnOptions {
  /** Names, numbers from 1 or ranges, separated by commas. */
  readonly columns?: string;
  /** A name, a number, or "none". */
  readonly weight?: string;
}

/** Columns counted from 0. */
export interface Columns {
  readonly coordinates: readonly number[];
  readonly weight?: number;
  readonly warnings: readonly string[];
}

export function chooseColumns(layout: Layout, options: ColumnOptions): Columns {
  const all = allColumns(layout);
  const roles = all.map((column) => roleOf(layout, column));
  const chosen = options.columns?.split(",").flatMap((part) => findColumns(layout, "--columns", part));
  const weight = weightColumn(
    layout,
    options.weight,
    all.filter((column) => roles[column] === "weight" && !chosen?.includes(column)),
  );
  const used = [...(chosen ?? []), weight];
  const twice = used.find((column, index) => used.indexOf(column) < index);
  if (twice !== undefined)
    throw new InputError(`${describeColumn(layout, twice)} is chosen twice by --columns and --weight`);

  const free = all.filter(
    (column) => column !== weight && roles[column] !== "weight" && roles[column] !== "label",
  );
  const numeric = free.filter(
    (column) => roles[column] || layout.sample.some((cells) => looksNumeric(cells[column] ?? "")),
  );
  const named = (["axis", "angle"] as const).map((role) =>
    numeric.filter((column) => roles[column] === role),
  );
  // x comes before y wherever the file puts it.
  const initial = (column: number): number => layout.header?.[column].toLowerCase().charCodeAt(0) ?? 0;
  named[0].sort((a, b) => initial(a) - initial(b));
  const coordinates = chosen ?? named.find(({ length }) => length > 1) ?? numeric;
  if (coordinates.length === 0)
    throw new InputError("no column holds coordinates; choose some with --columns");

  const warnings: string[] = [];
  const passedOver = chosen ? [] : numeric.filter((column) => !coordinates.includes(column));
  if (passedOver.length > 0) {
    warnings.push(
      `the numbers in ${passedOver.map((column) => describeColumn(layout, column)).join(", ")} are not used; --columns or --weight takes them in`,
    );
  }
  for (const column of chosen ? [] : free) {
    if (!roles[column] && layout.header && layout.sample.every((cells) => !cells[column])) {
      warnings.push(`${describeColumn(layout, column)} begins with empty cells, and is not used`);
    }
  }
  if (coordinates.some((column) => roles[column] === "angle")) {
    warnings.push(
      "latitude and longitude are taken as planar coordinates, so distances are not those on the globe; project the points first",
    );
  }
  return { coordinates, weight, warnings };
}

/** Refuses a guessed coordinate that probably numbers the rows, and warns of one that might. */
export function checkForRowNumbers(layout: Layout, { coordinates: columns }: Columns, rows: Rows): string[] {
  const { count, dimension, coordinates } = rows;
  if (count < 2 || dimension < 2) return [];
  const always = (holds: (row: number) => boolean): boolean => {
    for (let row = 0; row < count; row++) if (!holds(row)) return false;
    return true;
  };
  return columns.flatMap((column, axis) => {
    if (roleOf(layout, column)) return [];
    const value = (row: number, shift = 0): number => coordinates[row * dimension + axis + shift];
    if (!always((row) => Number.isInteger(value(row)) && value(row) >= 0)) return [];
    const counts = always((row) => value(row) === value(0) + row) && (count > 2 || value(0) === 1);
    const mayBeIds =
      axis === 0 &&
      count > 2 &&
      (always((row) => row === 0 || value(row) > value(row - 1)) ||
        !always((row) => Number.isInteger(value(row, 1))));
    if (!counts && !mayBeIds) return [];
    const list = (listed: readonly number[]): string =>
      listed.length > 8 ? "…" : listed.map((other) => other + 1).join();
    const choice = `give --columns ${list(columns.toSpliced(axis, 1))} to leave it out, or --columns ${list(columns)} to keep it`;
    if (counts && axis === 0 && value(0) <= 1 && count > 3 && dimension > 2) {
      throw new InputError(
        `${describeColumn(layout, column)} counts the rows, so it may not be a coordinate; ${choice}`,
      );
    }
    return [`${describeColumn(layout, column)} is used as a coordinate, but may hold ids; ${choice}`];
  });
}

export function describeColumn({ header }: Layout, column: number): string {
  return `column ${column + 1}${header?.[column] ? ` (${printable(quoted(header[column]))})` : ""}`;
}

export function columnsUsed(layout: Layout, { coordinates, weight }: Columns): ColumnsUsed {
  const nameOf = (column: number): string => layout.header?.[column] || `${column + 1}`;
  const used = new Set([...coordinates, weight]);
  return {
    coordinates: coordinates.map(nameOf),
    weight: weight === undefined ? null : nameOf(weight),
    ignored: allColumns(layout)
      .filter((column) => !used.has(column))
      .map(nameOf),
  };
}

function allColumns({ width }: Layout): number[] {
  return Array.from({ length: width }, (_, column) => column);
}

function roleOf({ header }: Layout, column: number): Role | undefined {
  return header && roleOfName(header[column]);
}

function weightColumn(
  layout: Layout,
  option: string | undefined,
  named: readonly number[],
): number | undefined {
  if (option === "none") return undefined;
  const found = option === undefined ? named : findColumns(layout, "--weight", option);
  if (found.length > 1) {
    const [first, second] = found.map((column) => describeColumn(layout, column));
    throw new InputError(`both ${first} and ${second} could hold the weights; choose one with --weight`);
  }
  return found[0];
}

function findColumns(layout: Layout, flag: string, wanted: string): number[] {
  const { header, width } = layout;
  const folded = (name: string): string => name.trim().normalize().toLowerCase();
  const named = allColumns(layout).filter(
    (column) => header?.[column] && folded(header[column]) === folded(wanted),
  );
  if (named.length > 1)
    throw new InputError(`${flag}: ${named.length} columns are named ${quoted(wanted)}; give a number`);
  if (named.length === 1) return named;
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(wanted.trim()) ?? [];
  if (Number(from) >= 1 && Number(from) <= Number(to) && Number(to) <= width)
    return allColumns(layout).slice(Number(from) - 1, Number(to));
  const names = header ? `, or one of ${header.slice(0, 12).map(quoted).join(", ")}` : "";
  throw new InputError(
    printable(`${flag}: there is no column ${quoted(wanted)}; give a number from 1 to ${width}${names}`),
  );
}
