/** Results go to standard output; warnings and progress to standard error. No control character gets through. */
import { plain, plainJson, plainLines } from "../report/text.js";

export function print(text: string): void {
  process.stdout.write(`${plainLines(text)}\n`);
}

export function printJson(document: unknown): void {
  print(plainJson(document));
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${plainLines(text)}\n`);
}

/** Rewrites one line on a terminal, and does nothing elsewhere. An empty text clears the line. */
export function showProgress(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY) stderr.write(`\r\x1b[K${plain(text).slice(0, (stderr.columns || 80) - 1)}`);
}
