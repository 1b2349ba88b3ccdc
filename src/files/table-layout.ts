/** Finds a table's delimiter, its header and its first row, from its opening records. */

import { InputError } from "../input-error.js";
import { roleOfName } from "./column-names.js";
import { isMissingCell } from "./missing.js";
import { looksNumeric } from "./notation.js";
import { holdsPoint } from "./point-cells.js";
import { type Delimiter, RecordScanner } from "./records.js";
import type { Heading } from "./table-columns.js";
import { lineAt } from "./text.js";
import { WKT_OPENING } from "./wkt.js";

export interface TableLayout extends Heading {
  readonly delimiter: Delimiter;
  /** Where the first row begins. */
  readonly start: number;
}

interface Line {
  readonly start: number;
  readonly cells: readonly string[];
  /** How many cells hold numbers, and how many hold anything. */
  readonly numbers: number;
  readonly filled: number;
  readonly isComment: boolean;
  readonly isQuoted: boolean;
}

const SAMPLE_LINES = 200;
const SAMPLE_CELLS = 50_000;
const SAMPLE_LENGTH = 1_000_000;
/** "# note" and "## note", but not "#1", "#N/A" or a column named "#". */
const COMMENT = /#+(?: |[\r\n]|$)/y;

const GEOMETRY_CELL = new RegExp(String.raw`(?:^|([,;\t|]) ?)"?${WKT_OPENING}`, "im");

export function startsComment(text: string, position: number): boolean {
  COMMENT.lastIndex = position;
  return COMMENT.test(text);
}

export function layoutOf(text: string, given?: Delimiter): TableLayout {
  const delimiter = given ?? geometryDelimiter(text) ?? delimiterOf(text);
  const lines = openingLines(text, delimiter);
  const numeric = lines.filter((line) => line.numbers > 0 && !line.isComment);
  if (numeric.length === 0) {
    throw new InputError(
      lines.length === 0
        ? "there are no points"
        : "no row of numbers was found; give one point a line, as in 1.5,2",
    );
  }
  const usualNumbers = commonest(numeric.map((line) => line.numbers));
  const usualWidth = commonest(numeric.map((line) => line.cells.length));
  // A line that might be a damaged row is not a title: it is read, and so reported.
  const isTitle = ({ isComment, numbers, cells }: Line): boolean =>
    isComment || numbers === 0 || (cells.length !== usualWidth && !looksNumeric(cells[0]));
  const firstSure = lines.findIndex(
    (line) =>
      !isTitle(line) &&
      !isNumberedHeader(line) &&
      (line.numbers >= usualNumbers || line.numbers === line.filled),
  );
  const above = lines.slice(0, Math.max(firstSure, 0));
  const headers = above.map((line) => asHeader(line, delimiter, usualWidth));
  const known = headers.findLastIndex((names) => names?.some((name) => name && roleOfName(name)));
  const headerAt = known >= 0 ? known : headers.findLastIndex((names) => names !== undefined);

  const endsLikeRow = ({ isComment, cells }: Line): boolean =>
    !isComment &&
    usualNumbers > 1 &&
    cells.length > usualNumbers &&
    cells.slice(-usualNumbers).every(looksNumeric);
  const first = headerAt >= 0 ? headerAt + 1 : lines.findIndex((line) => !isTitle(line) || endsLikeRow(line));
  const rows = lines.slice(first).filter((line) => !line.isComment);
  if (rows.length === 0) throw new InputError("there are no points");
  const header = headers[headerAt];
  const unexplained = !header && lines.slice(0, first).findLast((line) => !line.isComment);
  return {
    delimiter,
    header,
    width: header?.length ?? usualWidth,
    start: rows[0].start,
    sample: rows.map((line) => line.cells),
    warnings: [
      !header && mayBeHeader(rows)
        ? "the first row is used as a point, but may be a header; if so, give --skip or put a letter in each name"
        : unexplained &&
          `${lineAt(text, unexplained.start)} was skipped as a title, since it does not name ${usualWidth} columns; if it is the header, see --delimiter`,
    ],
  };
}

function openingLines(text: string, delimiter: Delimiter): Line[] {
  const scanner = new RecordScanner(text, delimiter);
  const lines: Line[] = [];
  let [rows, size] = [0, 0];
  const wantsMore = (): boolean =>
    rows < SAMPLE_LINES && ((size < SAMPLE_CELLS && scanner.start < SAMPLE_LENGTH) || lines.length < 5);
  while (wantsMore() && scanner.next()) {
    const cells = scanner.cells();
    const isComment = startsComment(text, scanner.start);
    const filled = cells.filter((cell) => cell !== "").length;
    lines.push({
      start: scanner.start,
      cells,
      numbers: cells.filter((cell) => looksNumeric(cell) || holdsPoint(cell)).length,
      filled,
      isComment,
      isQuoted: text[scanner.start] === '"',
    });
    size += cells.length;
    if (!isComment) rows++;
  }
  return lines;
}

/** The larger wins a tie. */
function commonest(values: readonly number[]): number {
  const votes = (value: number): number => values.filter((other) => other === value).length;
  return [...new Set(values)].sort((a, b) => votes(b) - votes(a) || b - a)[0];
}

/** Well-known text is full of spaces and commas, so only what stands beside it tells. */
function geometryDelimiter(text: string): Delimiter | undefined {
  const [found, before] = GEOMETRY_CELL.exec(text.slice(0, SAMPLE_LENGTH / 10)) ?? [];
  if (!found) return undefined;
  return (before ?? /^.*?([,;\t|])/.exec(text.trimStart())?.[1] ?? ",") as Delimiter;
}

/** Commas also turn up in numbers and names, so any other delimiter that splits most rows comes first. */
function delimiterOf(text: string): Delimiter {
  const rowsBy = (delimiter: Delimiter): Line[] => {
    try {
      return openingLines(text, delimiter).filter(
        (line) => !line.isComment && line.cells.some((cell) => /\d/.test(cell)),
      );
    } catch (error) {
      // The fault may lie in this guess; if it is in the file, reading reports it.
      if (error instanceof InputError) return [];
      throw error;
    }
  };
  const splitsMost = (delimiter: Delimiter, isFair = (_cell: string): boolean => true): boolean => {
    const rows = rowsBy(delimiter);
    const split = rows.filter(({ cells, numbers }) => cells.length > 1 && numbers > 0 && cells.every(isFair));
    return split.length > 0 && 2 * split.length >= rows.length;
  };
  const other = (["\t", ";", "|"] as const).find((delimiter) =>
    splitsMost(delimiter, (cell) => !/(?:^|\d ?)[,;]$/.test(cell)),
  );
  const isEven = (rows: readonly Line[]): boolean =>
    rows.every(({ cells }) => cells.length === rows[0].cells.length);
  // Columns that were lined up by eye mix tabs with spaces.
  if (other === "\t" && !isEven(rowsBy("\t"))) {
    const spaced = rowsBy(" ");
    if (spaced.length > 0 && isEven(spaced) && spaced.every((line) => line.numbers === line.filled))
      return " ";
  }
  if (other) return other;
  const hasCommas = splitsMost(",");
  const hasSpaces = splitsMost(
    " ",
    (cell) => !cell.includes(",") || /^[+-]?[\d.]+,\d+(?:e[+-]?\d+)?$/i.test(cell),
  );
  // In "1,5 2,5" the commas are decimal. In "Gate 7,15" they are not.
  const hasDecimalCommas =
    hasSpaces && rowsBy(" ").some(({ cells }) => cells.filter(looksNumeric).length > 1);
  return hasCommas ? (hasDecimalCommas ? " " : ",") : hasSpaces || splitsMost(" ") ? " " : ",";
}

/** pandas heads unnamed columns ",0,1,2". */
function isNumberedHeader({ cells }: Line): boolean {
  return cells.length > 2 && cells.every((cell, column) => cell === (column === 0 ? "" : `${column - 1}`));
}

/** Without an index pandas heads columns "0,1,2", and "name,2023,2024" is a header too. Either could be a point. */
function mayBeHeader([{ cells }, second]: readonly Line[]): boolean {
  if (/^(?:name|label|id)$/i.test(cells[0])) return true;
  return (
    cells.every((cell, column) => cell === `${column}`) && !!second?.cells.every((cell) => cell.includes("."))
  );
}

function asHeader(line: Line, delimiter: Delimiter, width: number): readonly string[] | undefined {
  if (isNumberedHeader(line)) return line.cells.map((cell) => cell && `column ${cell}`);
  if (line.numbers > 0 || !line.cells.some((cell) => /\p{L}/u.test(cell) && !isMissingCell(cell)))
    return undefined;
  // NumPy and gnuplot write the header as a comment.
  const [first, ...rest] = line.cells;
  const isMarker = first === "#" && delimiter === " " && line.cells.length !== width;
  const names = isMarker ? rest : [first.replace(/^# *(?=.)/, ""), ...rest];
  const hasKnownName = names.some((name) => name && roleOfName(name));
  if (line.isComment && !(hasKnownName && names.length === width)) return undefined;
  if (line.filled === 1 && width > names.length) return undefined;
  // R leaves the column of row names out of the header.
  if (names.length === width - 1 && line.isQuoted) return ["", ...names];
  return names.length === width || (hasKnownName && delimiter !== " ") ? names : undefined;
}
