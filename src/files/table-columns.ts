/** Decides which columns of a table hold coordinates and which holds the weights. */

import { InputError, quoted } from "../input-error.js";
import { plain } from "../text.js";
import { axisOfName, type ColumnRole, roleOfName } from "./column-names.js";
import { type Angles, isProjected } from "./globe.js";
import type { MissingOptions } from "./missing.js";
import { looksNumeric } from "./notation.js";
import type { ColumnsUsed, Doubt } from "./written-rows.js";

export interface ColumnOptions extends MissingOptions {
  /** Names, numbers from 1 or ranges, separated by commas. */
  readonly columns?: string;
  /** A name, a number, or "none". */
  readonly weight?: string;
  /** The name or number of a column that groups the rows. */
  readonly by?: string;
}

/** What the choice goes by. */
export interface Heading {
  readonly header?: readonly string[];
  readonly width: number;
  /** The cells of the first rows. */
  readonly sample: readonly (readonly string[])[];
  /** The columns that hold the coordinates, where the format says so. */
  readonly positions?: readonly number[];
  /** Other names by which the first columns may be asked for. */
  readonly aliases?: readonly string[];
  /** For a geographic format: the reference system that the file names, or "" for none. */
  readonly system?: string;
  /** The file is a bare list of points, which is a problem as it stands, so no doubt about it is a refusal. */
  readonly isProblem?: boolean;
  readonly warnings?: readonly Doubt[];
}

/** A format that is taken apart into cells. */
export interface CellTable extends Omit<Heading, "width" | "sample"> {
  /** A row may lack cells that the header names. */
  readonly rows: readonly (readonly string[])[];
  /** What the format calls a row, such as "record 3". */
  placeOf(row: number): string;
}

/** Columns counted from 0. */
export interface Columns {
  readonly coordinates: readonly number[];
  readonly weight?: number;
  readonly group?: number;
  /** Whether the coordinates are simply the columns that hold numbers. */
  readonly isGuess?: boolean;
  readonly warnings: readonly Doubt[];
}

export function chooseColumns(heading: Heading, options: ColumnOptions): Columns {
  const all = allColumns(heading);
  const roles = heading.header?.map(roleOfName) ?? [];
  const chosen = chosenColumns(heading, options);
  const [group, ...moreGroups] = options.by === undefined ? [] : findColumns(heading, "--by", options.by);
  if (moreGroups.length > 0) throw new InputError("--by takes one column");
  const candidates =
    options.weight === undefined
      ? all.filter((column) => roles[column] === "weight" && !chosen?.includes(column) && column !== group)
      : options.weight === "none"
        ? []
        : findColumns(heading, "--weight", options.weight);
  if (candidates.length > 1)
    throw new InputError(
      `both ${describeTwo(heading, candidates)} could hold the weights; choose one with --weight`,
    );
  const weight = candidates.at(0);
  const used = [...(chosen ?? []), weight, group];
  const twice = used.find((column, index) => used.indexOf(column) < index);
  if (twice !== undefined)
    throw new InputError(`${describeColumn(heading, twice)} is chosen twice by --columns, --weight or --by`);

  const free = all.filter(
    (column) =>
      column !== weight && column !== group && roles[column] !== "weight" && roles[column] !== "label",
  );
  const withRole = (role: ColumnRole): number[] => free.filter((column) => roles[column] === role);
  const numeric = free.filter(
    (column) => roles[column] || heading.sample.some((cells) => looksNumeric(cells[column] ?? "")),
  );
  const named =
    chosen ??
    heading.positions ??
    [axesInOrder(heading, withRole("axis")), withRole("angle")].find(({ length }) => length > 1);
  const coordinates = named ?? numeric;
  if (coordinates.length === 0)
    throw new InputError("no column holds coordinates; choose some with --columns");

  const amounts = withRole("amount");
  if (named) {
    const passedOver = chosen ? [] : numeric.filter((column) => !named.includes(column));
    const amount = amounts.find((column) => weight === undefined && passedOver.includes(column));
    const example = amount === undefined ? "" : `, as in --columns ${asOption(named)} --weight ${amount + 1}`;
    const unused =
      passedOver.length > 0 &&
      `the numbers in ${describeSome(heading, passedOver)} are not used; --columns or --weight takes them in${example}`;
    return { coordinates, weight, group, warnings: [unused] };
  }
  const blank = free.filter(
    (column) => heading.header && !roles[column] && heading.sample.every((cells) => !cells[column]),
  );
  const warnings = [
    blank.length > 0 && `nothing is used of ${describeSome(heading, blank)}, where the first cells are empty`,
    ...amounts.map(
      (column) =>
        `${describeColumn(heading, column)} is used as a coordinate; if it holds the weights, give --weight ${column + 1}`,
    ),
  ];
  return { coordinates, weight, group, isGuess: true, warnings };
}

export function chosenColumns(heading: Heading, { columns }: ColumnOptions): number[] | undefined {
  return columns?.split(",").flatMap((part) => findColumns(heading, "--columns", part));
}

/** Columns named as axes, with x before y wherever the file puts it. */
function axesInOrder(heading: Heading, columns: readonly number[]): number[] {
  const axisOf = (column: number): number => axisOfName(heading.header?.[column] ?? "");
  const sorted = columns.toSorted((a, b) => axisOf(a) - axisOf(b));
  const twice = sorted.findIndex(
    (column, index) => index > 0 && axisOf(column) === axisOf(sorted[index - 1]),
  );
  if (twice < 0) return sorted;
  throw new InputError(
    `${describeTwo(heading, sorted.slice(twice - 1))} name the same axis; choose the coordinates with --columns`,
  );
}

/** As `--columns` takes them: "1,3,4" or "2-40". */
export function asOption(columns: readonly number[]): string {
  const runs: number[][] = [];
  for (const column of columns) {
    if (runs.at(-1)?.at(-1) === column) runs[runs.length - 1].push(column + 1);
    else runs.push([column + 1]);
  }
  return runs.map((run) => (run.length > 3 ? `${run[0]}-${run.at(-1)}` : run.join())).join();
}

export function describeColumn({ header }: Pick<Heading, "header">, column: number): string {
  return `column ${column + 1}${header?.[column] ? ` (${plain(quoted(header[column]))})` : ""}`;
}

function describeTwo(heading: Heading, [first, second]: readonly number[]): string {
  return `${describeColumn(heading, first)} and ${describeColumn(heading, second)}`;
}

/** A file may have thousands of sparse tags. */
export function describeSome(heading: Heading, columns: readonly number[]): string {
  const names = columns.slice(0, 8).map((column) => describeColumn(heading, column));
  return `${names.join(", ")}${columns.length > 8 ? ` and ${columns.length - 8} more` : ""}`;
}

export function anglesAmong(heading: Heading, { coordinates }: Columns): Angles | undefined {
  const names = coordinates.map((column) => heading.header?.[column] ?? "");
  const [longitude, latitude] = [/lon|lng/i, /lat/i].map((pattern) =>
    names.findIndex((name) => roleOfName(name) === "angle" && pattern.test(name)),
  );
  if (longitude >= 0 || latitude >= 0) return { longitude, latitude };
  const { system } = heading;
  const isPlane = axisOfName(names[0]) === 0 && axisOfName(names[1] ?? "") === 1;
  return isPlane && system !== undefined && !isProjected(system)
    ? { longitude: 0, latitude: 1, system }
    : undefined;
}

export function columnsUsed(heading: Heading, { coordinates, weight, group }: Columns): ColumnsUsed {
  const nameOf = (column: number): string => heading.header?.[column] || `${column + 1}`;
  const used = new Set([...coordinates, weight, group]);
  return {
    coordinates: coordinates.map(nameOf),
    weight: weight === undefined ? null : nameOf(weight),
    ignored: allColumns(heading)
      .filter((column) => !used.has(column))
      .map(nameOf),
    ...(group !== undefined && { by: nameOf(group) }),
  };
}

export function allColumns({ width }: Heading): number[] {
  return Array.from({ length: width }, (_, column) => column);
}

function findColumns(heading: Heading, flag: string, wanted: string): number[] {
  const { header, aliases, width } = heading;
  const folded = (name: string): string => name.trim().normalize().toLowerCase();
  const named = allColumns(heading).filter((column) =>
    [header?.[column], aliases?.[column]].some((name) => name && folded(name) === folded(wanted)),
  );
  if (named.length > 1)
    throw new InputError(`${flag}: ${named.length} columns are named ${quoted(wanted)}; give a number`);
  if (named.length === 1) return named;
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(wanted.trim()) ?? [];
  if (Number(from) >= 1 && Number(from) <= Number(to) && Number(to) <= width)
    return allColumns(heading).slice(Number(from) - 1, Number(to));
  const names = header ? `, or one of ${header.slice(0, 12).map(quoted).join(", ")}` : "";
  throw new InputError(
    plain(`${flag}: there is no column ${quoted(wanted)}; give a number from 1 to ${width}${names}`),
  );
}
