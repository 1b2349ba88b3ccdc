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
    const used = coordinates.concat(weight ?? []);
    const rows = collectRows(
      cells.map((row) => used.map((column) => row[column] ?? "")),
      coordinates.length,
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

/** The cells of a row are its coordinates, and then its weight if it has one. */
export function collectRows(
  table: readonly string[][],
  dimension: number,
  placeOf: (row: number, index: number) => string,
  missing: MissingOptions,
): Rows {
  // The collector takes numbers by their positions in one text. There a comma follows each cell.
  const collector = new RowCollector(table.join(), PLAIN, dimension, table.length, missing);
  let position = 0;
  table.forEach((cells, row) => {
    cells.forEach((cell, index) => {
      position += cell.length;
      const start = position - cell.trimStart().length;
      try {
        collector.add(start, start + cell.trim().length, index === dimension);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const advice = error instanceof MissingValue ? `; ${DROP_ADVICE}` : "";
        throw new InputError(`${placeOf(row, index)}: ${error.message}${advice}`);
      }
      position++;
    });
  });
  return collector.finish();
}
