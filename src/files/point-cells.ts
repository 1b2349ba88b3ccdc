/**
 * A table may hold each point in one cell: as well-known text, or in brackets as in "(120, 90)". Such a column is
 * opened out into a column for each axis. Two other ways to pack a point are known only so as to be refused by name.
 */

import { InputError } from "../input-error.js";
import { roleOfName } from "./column-names.js";
import { isMissingCell } from "./missing.js";
import {
  allColumns,
  type CellTable,
  type ColumnOptions,
  chosenColumns,
  describeColumn,
  describeSome,
  type Heading,
} from "./table-columns.js";
import { Geometries, isWkt } from "./wkt.js";

/** Two or three numbers, as Python, NumPy and R print them. An interval such as "(0, 10]" is no point. */
const BRACKETED =
  /^(?!\(.*\]|\[.*\))c?[([] *([\d.e+-]+(?:(, *)[\d.e+-]+(?:\2[\d.e+-]+)?|(?: +[\d.e+-]+){1,2})) *[)\]]$/i;
/** A byte for the order of bytes, and four for the type, in hexadecimal. Or else a GeoJSON object. */
const UNREAD =
  /^(?:(?:\\x|0x)?(?:01(?:0[1-7]00|E[9C]03)00[028A]0|00[028A]000000[1-7])[\dA-F]{32}|\{.*"coordinates")/i;

/** If a table has columns of several of these kinds, the first kind holds its points. */
const KINDS = [
  isWkt,
  (cell: string): boolean => BRACKETED.test(cell),
  (cell: string): boolean => UNREAD.test(cell),
];

export const holdsPoint = (cell = ""): boolean => KINDS.some((isOfKind) => isOfKind(cell));

/** The column that holds the points, unless the user or the header names other coordinates. */
export function pointColumn(heading: Heading, options: ColumnOptions): number | undefined {
  const holding = (isOfKind: typeof isWkt): number[] =>
    allColumns(heading).filter((column) => heading.sample.some((cells) => isOfKind(cells[column] ?? "")));
  const candidates = holding(holdsPoint);
  if (candidates.length === 0 || heading.positions) return undefined;
  const chosen = chosenColumns(heading, options);
  if (chosen) return chosen.length === 1 && candidates.includes(chosen[0]) ? chosen[0] : undefined;
  const roles = heading.header?.map(roleOfName) ?? [];
  if (["axis", "angle"].some((role) => roles.filter((other) => other === role).length > 1)) return undefined;
  const [best] = KINDS.map(holding).filter(({ length }) => length > 0);
  if (best.length === 1) return best[0];
  throw new InputError(`each of ${describeSome(heading, best)} holds a geometry; choose one with --columns`);
}

/** The table with a row for each point in one of its columns, and the coordinates as further columns. */
export function withPointsOf(column: number, table: CellTable): CellTable {
  const { header, rows, placeOf } = table;
  const geometries = new Geometries();
  const names = header ?? rows[0].map((_, index) => `column ${index + 1}`);
  const points = rows.flatMap(({ [column]: cell = "" }, row) => {
    if (UNREAD.test(cell))
      throw new InputError(
        `${placeOf(row)}, ${describeColumn(table, column)}: this is ${cell.startsWith("{") ? "GeoJSON within a cell" : "hexadecimal WKB"}, which is not read; save it as WKT, with ST_AsText in PostGIS or to_wkt() in GeoPandas, or choose other columns with --columns`,
      );
    const text = cell.replace(BRACKETED, (_, numbers: string) => `POINT (${numbers.replaceAll(",", " ")})`);
    return (isMissingCell(cell) ? [[]] : geometries.pointsIn(text, () => placeOf(row))).map((point) => ({
      point,
      row,
    }));
  });
  const axes = geometries.names;
  // An altitude is in other units than the angles, and a measure is no coordinate.
  const dimension = axes[0] === "x" && axes[2] === "z" ? 3 : 2;
  return {
    header: [...names, ...axes],
    positions: axes.slice(0, dimension).map((_, axis) => names.length + axis),
    rows: points.map(({ point, row }) => [
      ...names.map((_, index) => (index === column ? "" : rows[row][index])),
      ...point,
    ]),
    placeOf: (index) => placeOf(points[index].row),
    ...geometries.facts,
  };
}
