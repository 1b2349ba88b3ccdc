/**
 * The way that every format with columns goes: `readColumns` chooses them, and raises the same doubts about each.
 * `readCells` is for the formats that are first taken apart into cells of text.
 */
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Rows } from "../median/rows.js";
import { doubtsAbout } from "./column-doubts.js";
import { DROP_ADVICE, type MissingOptions, MissingValue } from "./missing.js";
import { PLAIN } from "./notation.js";
import { pointColumn, withPointsOf } from "./point-cells.js";
import { doubtAboutSummary } from "./summary-row.js";
import {
  anglesAmong,
  type CellTable,
  type ColumnOptions,
  type Columns,
  chooseColumns,
  columnsUsed,
  describeColumn,
  type Heading,
} from "./table-columns.js";
import { type ProblemFile, RowCollector } from "./written-rows.js";

const SAMPLE_ROWS = 200;

export type RowsRead = Pick<ProblemFile, "rows" | "groups"> & Pick<CellTable, "placeOf">;

/** Chooses the columns, has them read, and says what is doubtful about them. */
export function readColumns(
  heading: Heading,
  options: ColumnOptions,
  read: (columns: Columns) => RowsRead,
): ProblemFile {
  const columns = chooseColumns(heading, options);
  const { rows, groups, placeOf } = read(columns);
  return {
    rows,
    groups,
    columns: columnsUsed(heading, columns),
    angles: anglesAmong(heading, columns),
    warnings: [
      ...(heading.warnings ?? []),
      ...columns.warnings,
      ...doubtsAbout(heading, columns, rows, options),
      doubtAboutSummary(rows, placeOf),
    ].flatMap((doubt) => doubt || []),
  };
}

export function readCells(table: CellTable, options: ColumnOptions): ProblemFile {
  const { header, rows: cells, placeOf } = table;
  if (cells.length === 0) throw new InputError("there are no points");
  if (!header) checkDimensions(cells);
  const width = (header ?? cells[0]).length;
  if (width > LIMITS.dimension)
    throw new InputError(`there are more columns than the limit of ${LIMITS.dimension}`);
  const heading = { ...table, width, sample: cells.slice(0, SAMPLE_ROWS) };
  const geometry = pointColumn(heading, options);
  if (geometry !== undefined)
    return readCells(withPointsOf(geometry, table), { ...options, columns: undefined });
  return readColumns(heading, options, ({ coordinates, weight, group }) => {
    const used = weight === undefined ? coordinates : [...coordinates, weight];
    const rows = collectRows(
      { count: cells.length, dimension: coordinates.length, isWeighted: weight !== undefined },
      (row, index) => cells[row][used[index]] ?? "",
      (row, index) => `${placeOf(row)}, ${describeColumn(heading, used[index])}`,
      options,
    );
    return { rows, placeOf, groups: group === undefined ? undefined : cells.map((row) => row[group] ?? "") };
  });
}

export function checkDimensions(points: readonly (readonly unknown[])[]): void {
  if (points.length === 0) throw new InputError("there are no points");
  const { length: dimension } = points[0];
  if (dimension === 0) throw new InputError("point 1 has no coordinates");
  const row = points.findIndex(({ length }) => length !== dimension);
  if (row >= 0)
    throw new InputError(
      `point ${row + 1} has ${points[row].length} coordinates, but point 1 has ${dimension}`,
    );
}

type ByCell = (row: number, index: number) => string;

/** The cells of a row are its coordinates, and then its weight if it has one. */
export function collectRows(
  { count, dimension, isWeighted }: { count: number; dimension: number; isWeighted: boolean },
  cellAt: ByCell,
  placeOf: ByCell,
  missing: MissingOptions,
): Rows {
  const width = dimension + Number(isWeighted);
  const forEachCell = (action: (row: number, index: number) => void): void => {
    let [row, index] = [0, 0];
    try {
      for (; row < count; row++) for (index = 0; index < width; index++) action(row, index);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const advice = error instanceof MissingValue ? `; ${DROP_ADVICE}` : "";
      throw new InputError(`${placeOf(row, index)}: ${error.message}${advice}`);
    }
  };
  const cells: string[] = [];
  forEachCell((row, index) => cells.push(cellAt(row, index).trim()));
  const collector = new RowCollector(cells.join(" "), PLAIN, dimension, count, missing);
  let position = 0;
  forEachCell((row, index) => {
    const end = position + cells[row * width + index].length;
    if (index < dimension) collector.addCoordinate(position, end);
    else collector.addWeight(position, end);
    position = end + 1;
  });
  return collector.finish();
}
