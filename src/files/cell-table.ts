/** Formats that are taken apart into cells, whose columns are then chosen as a table's are. */
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Rows } from "../median/rows.js";
import { doubtsAbout } from "./column-doubts.js";
import { PLAIN } from "./notation.js";
import {
  type ColumnOptions,
  chooseColumns,
  columnsUsed,
  describeColumn,
  type Heading,
} from "./table-columns.js";
import { type ProblemFile, RowCollector } from "./written-rows.js";

export interface CellTable extends Pick<Heading, "header" | "positions"> {
  /** A row may lack cells that the header names. */
  readonly rows: readonly (readonly string[])[];
  /** What the format calls a row, such as "record 3". */
  placeOf(row: number): string;
}

const SAMPLE_ROWS = 200;

export function readCells(table: CellTable, options: ColumnOptions): ProblemFile {
  const { header, positions, rows: cells, placeOf } = table;
  if (cells.length === 0) throw new InputError("there are no points");
  if (!header) checkDimensions(cells);
  const width = (header ?? cells[0]).length;
  if (width > LIMITS.dimension)
    throw new InputError(`there are more columns than the limit of ${LIMITS.dimension}`);
  const heading = { header, positions, width, sample: cells.slice(0, SAMPLE_ROWS) };
  const columns = chooseColumns(heading, options);
  const { coordinates, weight } = columns;
  const used = weight === undefined ? coordinates : [...coordinates, weight];
  const rows = collectRows(
    { count: cells.length, dimension: coordinates.length, isWeighted: weight !== undefined },
    (row, index) => {
      const cell = cells[row][used[index]];
      if (!cell) throw new InputError("the value is missing");
      return cell;
    },
    (row, index) => `${placeOf(row)}, ${describeColumn(heading, used[index])}`,
  );
  return {
    rows,
    columns: columnsUsed(heading, columns),
    warnings: [...columns.warnings, ...doubtsAbout(heading, columns, rows, options)],
  };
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
): Rows {
  const width = dimension + Number(isWeighted);
  const forEachCell = (action: (row: number, index: number) => void): void => {
    let [row, index] = [0, 0];
    try {
      for (; row < count; row++) for (index = 0; index < width; index++) action(row, index);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${placeOf(row, index)}: ${error.message}`) : error;
    }
  };
  const cells: string[] = [];
  forEachCell((row, index) => cells.push(cellAt(row, index).trim()));
  const collector = new RowCollector(cells.join(" "), PLAIN, dimension, count);
  let position = 0;
  forEachCell((row, index) => {
    const end = position + cells[row * width + index].length;
    if (index < dimension) collector.addCoordinate(position, end);
    else collector.addWeight(position, end);
    position = end + 1;
  });
  return collector.finish();
}
