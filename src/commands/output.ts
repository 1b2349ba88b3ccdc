/**
 * Results go to standard output; warnings and progress to standard error. No control character gets through, and
 * a stream that breaks never stops the work: what was found is still stored, and the exit status still tells.
 */
import { Console } from "node:console";
import { fstatSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { systemCause } from "../files/disk.js";
import { type Lines, linesOf, plain, plainJson, plainLines } from "../text.js";
import { EXIT } from "./exit.js";

const { stdout } = process;

/** Why some output was lost. */
let loss: string | undefined;

function noteLoss(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may leave early.
  if (error.code !== "EPIPE") loss ??= systemCause(error) ?? error.message;
}

export function guardOutput(): void {
  stdout.on("error", noteLoss);
  process.stderr.on("error", () => {});
  process.on("exit", () => {
    if (loss !== undefined) reportError(`cannot write standard output: ${loss}`);
  });
}

/** From now on only `print` reaches standard output, so what loaded code prints cannot end up inside a document. */
export function reserveOutput(): void {
  Object.defineProperty(process, "stdout", { value: process.stderr, configurable: true });
  syncBuiltinESMExports();
  globalThis.console = new Console(process.stderr);
}

export async function outputFlushed(): Promise<void> {
  for (const stream of [stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resume) => stream.write("", resume));
  }
  // A stream reports a failed write only afterwards.
  await new Promise(setImmediate);
}

export function print(...lines: Lines[]): void {
  showProgress("");
  const text = `${plainLines(linesOf(lines).join("\n"))}\n`;
  try {
    // Node's stream for a file takes a short write, which a full disk gives, for a whole one.
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else stdout.write(text);
  } catch (error) {
    noteLoss(error as NodeJS.ErrnoException);
  }
}

export const isOnTerminal = (): boolean => stdout.isTTY;

export function printJson(document: unknown): void {
  print(plainJson(document));
}

/** A line on standard error that is no warning. */
export function remark(text: string): void {
  showProgress("");
  process.stderr.write(`${plainLines(text)}\n`);
}

export function warn(text: string): void {
  remark(`warning: ${text}`);
}

/** Also sets the exit status. */
export function reportError(text: string): void {
  remark(`error: ${plain(text)}`);
  process.exitCode = EXIT.badInput;
}

let shownProgress = "";

/** Rewrites one line on a terminal, and does nothing elsewhere. An empty text clears it, as does any other output. */
export function showProgress(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY && text !== shownProgress)
    stderr.write(`\r\x1b[K${plain(text).slice(0, (stderr.columns || 80) - 1)}`);
  shownProgress = text;
}

/** As `showProgress`, but a log gets a plain line too, after each silence of this length. */
export function loggedProgress(milliseconds: number): typeof showProgress {
  let logged = performance.now();
  return (text) => {
    showProgress(text);
    if (process.stderr.isTTY || performance.now() < logged + milliseconds) return;
    remark(text);
    logged = performance.now();
  };
}
