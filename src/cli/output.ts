/** Results go to standard output; warnings and progress to standard error. */

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(document: unknown): void {
  print(JSON.stringify(document, null, 2));
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${text}\n`);
}

/** Rewrites one line on a terminal, and does nothing elsewhere. An empty text clears the line. */
export function showProgress(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY) stderr.write(`\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}`);
}
