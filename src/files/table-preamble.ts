/** Lines above a table that would pass for its rows, as Julia and the benchmark files of location problems have them. */
import { countLines } from "./text.js";

const OPENING_LENGTH = 2_000;
const MOST_COUNT_LINES = 3;
const SOLOMON_HEADER = /^[ \t]*CUST\s*NO\.?\s+XCOORD\.?\s+YCOORD\.?\s+DEMAND\s+READY.*/im;
const SOLOMON_NAMES = "CUST_NO. XCOORD. YCOORD. DEMAND READY_TIME DUE_DATE SERVICE_TIME";

/** The lines are emptied and not removed, so that messages still give the file's line numbers. */
export function withoutLines(text: string, count: number): string {
  const line = /[^\r\n]*(?:\r\n?|\n|$)/y;
  let skipped = 0;
  for (; skipped < count && line.lastIndex < text.length; skipped++) line.test(text);
  return "\r\n".repeat(skipped) + text.slice(line.lastIndex);
}

/** Text without what comes with it when it is pasted: a Markdown fence, or a title such as Julia's "7×2 Matrix{Int64}:". */
export function unpasted(text: string): string {
  // To look for the fence first spares a large file the slower search.
  const unfenced = text.includes("```") ? text.replace(/^```.*/gm, "") : text;
  return unfenced.replace(/^(\s*)\d+(?:×\d+|-element) .*:/, "$1");
}

/** Solomon's files describe the fleet first, and have spaces both between the names of columns and within them. */
export function withoutSolomonTitle(text: string): string {
  const header = SOLOMON_HEADER.exec(text.slice(0, OPENING_LENGTH));
  if (!header) return text;
  const above = countLines(text.slice(0, header.index)) - 1;
  return "\n".repeat(above) + SOLOMON_NAMES + text.slice(header.index + header[0].length);
}

/** A line such as "50 5", for 50 customers and 5 depots. */
export interface CountLine {
  /** From 1. */
  readonly line: number;
  /** Its first number, and how many it has. */
  readonly count: number;
  readonly width: number;
}

/** The first few lines of numbers, if they are short and begin with a whole number. */
export function possibleCounts(text: string): CountLine[] {
  const found: CountLine[] = [];
  const lines = text.slice(0, OPENING_LENGTH).split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    if (!/^\s*[\d.+-]/.test(line)) continue;
    const count = /^\s*(\d+)(?:(?:\s+|\s*[,;|]\s*)\d[\d.]*){0,3}[\s,;|]*$/.exec(line)?.[1];
    if (!count || found.length === MOST_COUNT_LINES) break;
    found.push({ line: index + 1, count: Number(count), width: line.match(/[\d.]+/g)?.length ?? 0 });
  }
  return found;
}
