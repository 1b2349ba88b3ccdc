/**
 * Reads CSV, TSV and columns separated by spaces: first the layout, then the columns, then the rows. If that fails, and
 * a line at the top counts the rows below it, the table is read again without that line.
 */

import { InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { readCells, readColumns } from "./cell-table.js";
import { type DecimalMark, looksNumeric, type Notation, notationOf, PLAIN } from "./notation.js";
import { holdsPoint, pointColumn } from "./point-cells.js";
import type { Delimiter } from "./records.js";
import type { CellTable, ColumnOptions, Columns } from "./table-columns.js";
import { layoutOf, type TableLayout } from "./table-layout.js";
import { type CountLine, possibleCounts, withoutLines, withoutSolomonTitle } from "./table-preamble.js";
import { doubtAboutComments, forEachRow, linesWithinLimit, readRows } from "./table-rows.js";
import { countLines, lineAt } from "./text.js";
import type { ProblemFile } from "./written-rows.js";

export interface TableOptions extends ColumnOptions {
  readonly delimiter?: Delimiter;
  readonly decimal?: DecimalMark;
  /** Lines to pass over at the start. */
  readonly skip?: number;
}

/** Of fewer rows, the first too often begins with their number by chance. */
const FEWEST_COUNTED = 5;

interface Reading {
  readonly file: ProblemFile;
  readonly layout: TableLayout;
}

export function readTable(whole: string, options: TableOptions): ProblemFile {
  const text = withoutSolomonTitle(withoutLines(whole, options.skip ?? 0));
  const lines = linesWithinLimit(text);
  const counts = options.skip === undefined ? possibleCounts(text) : [];
  const reading = attempt(text, options, lines);
  if (!(reading instanceof InputError))
    return warned(reading.file, doubtAboutCount(text, reading, counts[0]));

  // Lines that are no rows are passed over if the last begins with the number of rows below it.
  for (const [index, { line, count }] of counts.entries()) {
    const below = count > 1 && count <= lines - line && attempt(withoutLines(text, line), options, lines);
    if (!below || below instanceof InputError || below.file.rows.count !== count) continue;
    const { header, width } = below.layout;
    if (!header && counts.slice(0, index + 1).some((skipped) => skipped.width === width)) continue;
    const choice = options.columns ? "" : ", and --columns chooses the coordinates";
    return warned(
      below.file,
      `line ${line} is skipped, since it counts the ${count} rows below it; --skip ${line} confirms that${choice}`,
    );
  }
  throw reading;
}

/** A line of counts that is as wide as the rows reads as a point. */
function doubtAboutCount(text: string, { file, layout }: Reading, first?: CountLine): string | undefined {
  if (!first || layout.header || first.count < FEWEST_COUNTED || first.count !== file.rows.count - 1)
    return undefined;
  if (first.line !== countLines(text.slice(0, layout.start))) return undefined;
  return `line ${first.line} is used as a point, but may count the ${first.count} rows below it; give --skip ${first.line} to leave it out, or --skip 0 to keep it`;
}

function warned(file: ProblemFile, warning?: string): ProblemFile {
  return warning ? { ...file, warnings: [warning, ...file.warnings] } : file;
}

/** Reads the table from its first row, or says why that cannot be done. */
function attempt(text: string, options: TableOptions, lines: number): Reading | InputError {
  try {
    const layout = layoutOf(text, options.delimiter);
    const geometry = pointColumn(layout, options);
    if (geometry !== undefined) {
      const file = readCells(cellsOf(text, layout, options), options);
      return { file: warned(file, doubtAboutComments(text, layout, [geometry])), layout };
    }
    let doubt: string | undefined;
    const file = readColumns(layout, options, (columns) => {
      const notation = options.decimal
        ? { mark: options.decimal, grouped: true }
        : guessNotation(layout, columns);
      doubt = doubtAboutComments(text, layout, columns.coordinates);
      return readRows(text, layout, columns, { ...options, notation, lines });
    });
    return { file: warned(file, doubt), layout };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Geometries have decimal points whatever the other columns have, so those are given points too. */
function cellsOf(text: string, layout: TableLayout, { decimal }: TableOptions): CellTable {
  if (text.length > LIMITS.jsonBytes)
    throw new InputError(
      `a table of geometries may have at most ${LIMITS.jsonBytes / 1e6} MB; use columns x and y for more`,
    );
  const usual = layout.delimiter === ";" ? "," : ".";
  const isNumber = (cell: string): boolean => looksNumeric(cell) && !holdsPoint(cell);
  const mark = decimal ?? notationOf(layout.sample.flat().filter(isNumber))?.mark ?? usual;
  const withPoint = (cell: string): string =>
    mark === "," && isNumber(cell) ? cell.replace(/[.,]/g, (found) => (found === "," ? "." : ",")) : cell;
  const [rows, starts]: [string[][], number[]] = [[], []];
  forEachRow(text, layout, false, (scanner) => {
    rows.push(Object.assign(Array(layout.width).fill(""), scanner.cells().map(withPoint)));
    starts.push(scanner.start);
  });
  return { header: layout.header, rows, placeOf: (row) => lineAt(text, starts[row]) };
}

function guessNotation({ sample, delimiter }: TableLayout, { coordinates, weight }: Columns): Notation {
  const used = coordinates.concat(weight ?? []);
  const cells = sample.flatMap((row) => used.map((column) => row[column] ?? "")).filter(looksNumeric);
  const notation = notationOf(cells);
  if (notation) return notation;
  // Semicolons go with decimal commas, and every other delimiter with points.
  const [usual, unusual] = delimiter === ";" ? ([",", "."] as const) : ([".", ","] as const);
  const doubtful = cells.find((cell) => cell.includes(unusual));
  if (doubtful === undefined) return { ...PLAIN, mark: usual };
  throw new InputError(
    `the "${unusual}" in ${quoted(doubtful)} could mark decimals or thousands; give --decimal point or --decimal comma`,
  );
}
