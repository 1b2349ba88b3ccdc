/** Pieces of terminal output: escaping, quoting for a shell, tables and plurals. The page's script uses some, so no Node API. */
import type { CaseJson } from "./claim/own-case.js";

/**
 * What can drive a terminal or reorder a line: C0 and C1 controls, bidirectional controls, and line separators. Also
 * what XML has no way to write: U+FFFE, U+FFFF and half a surrogate pair.
 */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029\ufffe\uffff\p{Cs}]/gu;

const hex = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).padStart(digits, "0");

/** Text from a file or a user, on one line, with its control characters shown as escapes. */
export function plain(text: string): string {
  return text.replace(CONTROLS, (found) => (found <= "\xff" ? `\\x${hex(found, 2)}` : `\\u${hex(found, 4)}`));
}

/** As `plain`, but line breaks stay. */
export function plainLines(text: string): string {
  return text.split("\n").map(plain).join("\n");
}

/** Indented JSON that is safe on a terminal. `JSON.stringify` escapes only the C0 controls. */
export function plainJson(document: unknown): string {
  return JSON.stringify(document, null, 2).replace(CONTROLS, (found) =>
    found === "\n" ? found : `\\u${hex(found, 4)}`,
  );
}

/** One word of a POSIX shell command. */
export function shellWord(text: string): string {
  if (/^[\w@%+=:,./-]+$/.test(text)) return text;
  if (plain(text) === text) return `'${text.replaceAll("'", "'\\''")}'`;
  const bytes = (character: string): string =>
    encodeURIComponent(character.replace(/\p{Cs}/u, "\ufffd")).replaceAll("%", "\\x");
  return `$'${text.replace(/['\\]/g, "\\$&").replace(CONTROLS, bytes)}'`;
}

/** `--name value`, or `--name=value` where the value could be taken for an option. */
export function shellOption(name: string, value: string): string {
  return `${name}${value.startsWith("-") ? "=" : " "}${shellWord(value)}`;
}

/** What a condition leaves in place of a line or a row that is not wanted. */
export type Absent = false | null | undefined;

/** Lines in order, however they are grouped. An empty string is an empty line. */
export type Lines = string | Absent | readonly Lines[];

export function linesOf(lines: Lines): string[] {
  if (typeof lines === "string") return [lines];
  return lines ? lines.flatMap(linesOf) : [];
}

/** With an empty line between those that have something to say. */
export function paragraphs(...sections: Lines[]): string {
  return sections
    .map((section) => linesOf(section).join("\n"))
    .filter(Boolean)
    .join("\n\n");
}

export type Row = readonly string[] | Absent;

/** Rows of plain text with their columns aligned. Columns listed in `right` are aligned to the right. */
export function table(cells: readonly Row[], right: readonly number[] = []): string[] {
  const rows = cells.flatMap((row) => (row ? [row.map(plain)] : []));
  const widths: number[] = [];
  for (const row of rows)
    for (const [i, cell] of row.entries()) {
      // One long cell that ends its row must not push the other rows' later cells off the screen.
      const mayOverhang = i === row.length - 1 && cell.length > 60;
      widths[i] = Math.max(widths[i] ?? 0, mayOverhang ? 0 : cell.length);
    }
  const pad = (cell: string, i: number): string =>
    right.includes(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

export function indent(...lines: Lines[]): string[] {
  return linesOf(lines).map((line) => line && `  ${line}`);
}

export function wrap(text: string, width = 96): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** A paragraph beside a mark, such as a bullet. */
export const hanging = (mark: string, text: string): string[] =>
  wrap(text, 96 - mark.length).map((line, row) => (row ? "" : mark).padEnd(mark.length) + line);

/** With commas between the thousands. */
export const numeral = (count: number): string => count.toLocaleString("en");

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${numeral(count)} ${count === 1 ? noun : nouns}`;
}

export function tuple(coordinates: readonly string[]): string {
  return `(${coordinates.join(", ")})`;
}

export function problemLines({ points, weights, start, parameters, given }: CaseJson): string[] {
  return table([
    ...points.map((point, j) => [`anchor ${j + 1}`, tuple(point), `weight ${weights[j]}`]),
    start && ["start", tuple(start)],
    ...Object.entries(given ?? {}).map(([name, value]) => [
      name,
      typeof value === "string" ? value : tuple(value),
    ]),
    parameters && !given && ["parameters", parameters.join(", ")],
  ]);
}
