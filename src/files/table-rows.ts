/** Reads a table's rows, once its layout and its columns are known. */
import { InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { RowsRead } from "./cell-table.js";
import { allowsMissing, DROP_ADVICE, type MissingOptions, MissingValue } from "./missing.js";
import { looksNumeric, type Notation } from "./notation.js";
import { holdsPoint } from "./point-cells.js";
import { RecordScanner } from "./records.js";
import { type Columns, describeColumn } from "./table-columns.js";
import { startsComment, type TableLayout } from "./table-layout.js";
import { countLines, lineAt } from "./text.js";
import { RowCollector } from "./written-rows.js";

type RowLayout = Pick<TableLayout, "delimiter" | "header" | "width" | "start">;

const SUMMARY = /^(?:(?:grand )?totals?|sum|mean|average):?$/i;

export function linesWithinLimit(text: string): number {
  const lines = countLines(text, LIMITS.lines + 1);
  if (lines > LIMITS.lines + 1)
    throw new InputError(`there are more lines than the limit of ${LIMITS.lines}`);
  return lines;
}

/** Calls `visit` with the scanner on each row. With `takesEmpty`, a row of empty cells is one too, as pandas writes it. */
export function forEachRow(
  text: string,
  layout: RowLayout,
  takesEmpty: boolean,
  visit: (scanner: RecordScanner) => void,
): void {
  const scanner = new RecordScanner(text, layout.delimiter, layout.start);
  const emptyWidth = takesEmpty && layout.width > 1 ? layout.width : 0;
  let lastRow = layout.start;
  while (scanner.next(emptyWidth)) {
    if (text[scanner.start] === "#" && startsComment(text, scanner.start)) continue;
    // A note below the rows ends them, as the end of the file does.
    if (scanner.filled === 1 && layout.width > 1) refuseSummary(text, layout, lastRow);
    if (scanner.width < layout.width || scanner.filled > layout.width) throw ragged(scanner, layout);
    lastRow = scanner.start;
    visit(scanner);
  }
  refuseSummary(text, layout, lastRow);
}

interface RowOptions extends MissingOptions {
  readonly notation: Notation;
  /** What to advise when a cell cannot be read. */
  readonly wayOut?: string;
  readonly lines?: number;
}

export function readRows(
  text: string,
  layout: RowLayout,
  { coordinates, weight, group }: Pick<Columns, "coordinates" | "weight" | "group">,
  { notation, wayOut, lines = linesWithinLimit(text), ...missing }: RowOptions,
): RowsRead {
  const collector = new RowCollector(text, notation, coordinates.length, lines, missing);
  const used = coordinates.concat(weight ?? []);
  const groups: string[] = [];
  forEachRow(text, layout, allowsMissing(missing), ({ start, starts, ends }) => {
    if (group !== undefined) groups.push(text.slice(starts[group], ends[group]).replaceAll('""', '"'));
    let column = 0;
    try {
      for (column of used) collector.add(starts[column], ends[column], column === weight);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = `${lineAt(text, start)}, ${describeColumn(layout, column)}`;
      const option = column === weight ? "--weight" : "--columns";
      const leave = error instanceof MissingValue ? DROP_ADVICE : "delete the row";
      const advice = wayOut ?? `mend the cell, ${leave}, or choose other columns with ${option}`;
      throw new InputError(`${place}: ${error.message}; ${advice}`);
    }
  });
  return {
    rows: collector.finish(),
    placeOf: (row) => lineAt(text, collector.positionOf(row)),
    groups: group === undefined ? undefined : groups,
  };
}

/** A row named "# 1 depot" cannot be told from one that was commented out. */
export function doubtAboutComments(
  text: string,
  layout: RowLayout,
  columns: readonly number[],
): string | undefined {
  const starts: number[] = [];
  for (let at = text.indexOf("#"); at >= 0; at = text.indexOf("#", at + 1)) {
    if ((at > 0 && !"\r\n".includes(text[at - 1])) || !startsComment(text, at)) continue;
    const scanner = new RecordScanner(text, layout.delimiter, at);
    const cells =
      scanner.next() && scanner.width >= layout.width && scanner.filled <= layout.width
        ? scanner.cells()
        : [];
    if (columns.every((column) => looksNumeric(cells[column] ?? "") || holdsPoint(cells[column])))
      starts.push(at);
  }
  if (starts.length === 0) return undefined;
  const more = starts.length > 1 ? `, and so are ${starts.length - 1} more like it` : "";
  return `${lineAt(text, starts[0])} has the cells of a row, but is skipped as a comment${more}; to use it, put its first cell in quotes`;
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

/** A last row that calls itself a total is refused, whatever its numbers. `summary-row.ts` finds others by theirs. */
function refuseSummary(text: string, { delimiter }: RowLayout, start: number): void {
  const lastRow = new RecordScanner(text, delimiter, start);
  const label = lastRow.next() && lastRow.cells().find((cell) => SUMMARY.test(cell));
  if (label)
    throw lastRow.fault(`the row ${quoted(label)} looks like a summary, not a point; delete it or rename it`);
}
