/** Reads a table's rows, once its layout and its columns are known. */
import { InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Rows } from "../median/rows.js";
import type { Notation } from "./notation.js";
import { RecordScanner } from "./records.js";
import { type Columns, describeColumn } from "./table-columns.js";
import { type Layout, startsComment } from "./table-layout.js";
import { countLines, lineAt } from "./text.js";
import { RowCollector } from "./written-rows.js";

type RowLayout = Pick<Layout, "delimiter" | "header" | "width" | "start">;

const [HASH, BACKTICK] = [35, 96];
const SUMMARY = /^(?:(?:grand )?totals?|sum|mean|average):?$/i;

export function linesWithinLimit(text: string): number {
  const lines = countLines(text, LIMITS.lines + 1);
  if (lines > LIMITS.lines + 1)
    throw new InputError(`there are more lines than the limit of ${LIMITS.lines}`);
  return lines;
}

export function readRows(
  text: string,
  layout: RowLayout,
  { coordinates, weight }: Pick<Columns, "coordinates" | "weight">,
  notation: Notation,
  wayOut?: string,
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
      const option = column === weight ? "--weight" : "--columns";
      const advice = wayOut ?? `mend the cell, delete the row, or choose other columns with ${option}`;
      throw new InputError(`${place}: ${error.message}; ${advice}`);
    }
  }
  refuseSummary(new RecordScanner(text, layout.delimiter, lastRow));
  return collector.finish();
}

function ragged(scanner: RecordScanner, layout: RowLayout): InputError {
  const { width, header } = layout;
  const isShort = scanner.width < width;
  const cause = isShort
    ? `${describeColumn(layout, scanner.width)} is missing`
    : `column ${width + 1} is one too many`;
  const wayOut = isShort
    ? "complete the row or delete it"
    : "remove the extra cells, or put quotes around a cell that holds the delimiter";
  const mayBeTitle = !header && scanner.start === layout.start;
  const skip = mayBeTitle
    ? `, or give --skip ${countLines(scanner.text.slice(0, scanner.start))} if it is no point`
    : "";
  return scanner.fault(
    `${cause}, since ${header ? "the header has" : "most rows have"} ${width}; ${wayOut}${skip}`,
  );
}

/** A row of totals under a column of names would pass for a point. */
function refuseSummary(lastRow: RecordScanner): void {
  const label = lastRow.next() && lastRow.cells().find((cell) => SUMMARY.test(cell));
  if (label)
    throw lastRow.fault(`the row ${quoted(label)} looks like a summary, not a point; delete it or rename it`);
}
