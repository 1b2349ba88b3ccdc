/** CSV, TSV and columns separated by spaces. */
import { InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Rows } from "../median/rows.js";
import { checkForIds } from "./id-columns.js";
import { type DecimalMark, looksNumeric, type Notation, notationOf, PLAIN } from "./notation.js";
import { type Delimiter, RecordScanner } from "./records.js";
import {
  type ColumnOptions,
  type Columns,
  chooseColumns,
  columnsUsed,
  describeColumn,
} from "./table-columns.js";
import { type Layout, layoutOf, startsComment } from "./table-layout.js";
import { countLines, lineAt } from "./text.js";
import { type ProblemFile, RowCollector } from "./written-rows.js";

export interface TableOptions extends ColumnOptions {
  readonly delimiter?: Delimiter;
  readonly decimal?: DecimalMark;
}

const [HASH, BACKTICK] = [35, 96];
const SUMMARY = /^(?:(?:grand )?totals?|sum|mean|average):?$/i;

export function readTable(text: string, options: TableOptions): ProblemFile {
  const lines = linesWithinLimit(text);
  const layout = layoutOf(text, options.delimiter);
  const columns = chooseColumns(layout, options);
  const notation = options.decimal
    ? { mark: options.decimal, grouped: true }
    : guessNotation(layout, columns);
  const rows = readRows(text, layout, columns, notation, lines);
  const doubts = columns.isGuess ? checkForIds(layout, columns.coordinates, rows) : [];
  return {
    rows,
    columns: columnsUsed(layout, columns),
    warnings: [...layout.warnings, ...columns.warnings, ...doubts],
  };
}

function guessNotation({ sample, delimiter }: Layout, { coordinates, weight }: Columns): Notation {
  const used = weight === undefined ? coordinates : [...coordinates, weight];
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

function linesWithinLimit(text: string): number {
  const lines = countLines(text, LIMITS.lines + 1);
  if (lines > LIMITS.lines + 1)
    throw new InputError(`there are more lines than the limit of ${LIMITS.lines}`);
  return lines;
}

export function readRows(
  text: string,
  layout: Layout,
  { coordinates, weight }: Columns,
  notation: Notation,
  lines = linesWithinLimit(text),
): Rows {
  const collector = new RowCollector(text, notation, coordinates.length, lines);
  const scanner = new RecordScanner(text, layout.delimiter, layout.start);
  const { starts, ends } = scanner;
  let lastRow = layout.start;
  while (scanner.next()) {
    const opening = text.charCodeAt(scanner.start);
    if ((opening === HASH || opening === BACKTICK) && startsComment(text, scanner.start)) continue;
    if (scanner.width < layout.width || scanner.filled > layout.width) throw ragged(scanner, layout);
    lastRow = scanner.start;
    let column = 0;
    try {
      for (column of coordinates) collector.addCoordinate(starts[column], ends[column]);
      if (weight !== undefined) {
        column = weight;
        collector.addWeight(starts[column], ends[column]);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = `${lineAt(text, scanner.start)}, ${describeColumn(layout, column)}`;
      throw new InputError(
        `${place}: ${error.message}; mend the cell, delete the row, or choose other columns with ${column === weight ? "--weight" : "--columns"}`,
      );
    }
  }
  refuseSummary(new RecordScanner(text, layout.delimiter, lastRow));
  return collector.finish();
}

function ragged(scanner: RecordScanner, layout: Layout): InputError {
  const { width, header } = layout;
  const isShort = scanner.width < width;
  const cause = isShort
    ? `${describeColumn(layout, scanner.width)} is missing`
    : `column ${width + 1} is one too many`;
  const wayOut = isShort
    ? "complete the row or delete it"
    : "remove the extra cells, or put quotes around a cell that holds the delimiter";
  return scanner.fault(`${cause}, since ${header ? "the header has" : "most rows have"} ${width}; ${wayOut}`);
}

/** A row of totals under a column of names would pass for a point. */
function refuseSummary(lastRow: RecordScanner): void {
  const label = lastRow.next() && lastRow.cells().find((cell) => SUMMARY.test(cell));
  if (label)
    throw lastRow.fault(`the row ${quoted(label)} looks like a summary, not a point; delete it or rename it`);
}
