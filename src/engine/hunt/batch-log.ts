/** A shard's results: one JSON line for each batch, with a checksum, so that damage costs only the lines it hits. */
import { appendFileSync, closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { onDisk } from "../../files/disk.js";
import type { BatchResult } from "../findings.js";
import { batchResult } from "../result-format.js";
import { digestOf } from "../stored-file.js";
import { type HuntSettings, identityOf } from "./hunt-format.js";

/** It covers the settings too, so that a line from another hunt is never counted. */
function checksum(settings: HuntSettings, result: unknown): string {
  return digestOf(identityOf(settings) + JSON.stringify(result));
}

/** Returns where in the file the line begins and ends. */
export function appendBatch(
  path: string,
  settings: HuntSettings,
  result: BatchResult,
): { from: number; to: number } {
  const line = `${JSON.stringify({ ...result, checksum: checksum(settings, result) })}\n`;
  return onDisk("write", path, () => {
    appendFileSync(path, line, { flush: true });
    const to = statSync(path).size;
    return { from: to - Buffer.byteLength(line), to };
  });
}

export interface LogState {
  /** One that names the lines which could not be read, if there are any. */
  readonly warnings: readonly string[];
  /** There are lines, and none of them could be read. */
  readonly isForeign: boolean;
  /** A last line with no end: where it begins, in bytes, and whether it stops short of its checksum. */
  readonly unended?: { readonly at: number; readonly isTorn: boolean };
}

export function listed(items: readonly (string | number)[]): string {
  return items.slice(0, 20).join(", ") + (items.length > 20 ? ` and ${items.length - 20} more` : "");
}

/** A file's lines, each with its end if it has one. Only a megabyte at a time is in memory. */
function* linesOf(path: string): Generator<Buffer> {
  const descriptor = openSync(path, "r");
  try {
    const chunk = Buffer.alloc(1 << 20);
    let rest = Buffer.alloc(0);
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      rest = Buffer.concat([rest, chunk.subarray(0, size)]);
      for (let end = rest.indexOf("\n") + 1; end > 0; end = rest.indexOf("\n") + 1) {
        yield rest.subarray(0, end);
        rest = rest.subarray(end);
      }
    }
    if (rest.length > 0) yield rest;
  } finally {
    closeSync(descriptor);
  }
}

/** Hands over each sound batch. */
export function readBatches(
  path: string,
  settings: HuntSettings,
  visit: (result: BatchResult) => void,
): LogState {
  const damaged: number[] = [];
  let unended: LogState["unended"];
  let [lines, at] = [0, 0];
  onDisk("read", path, () => {
    for (const bytes of existsSync(path) ? linesOf(path) : []) {
      const text = bytes.toString();
      const result = parseLine(text.trim(), settings);
      lines++;
      if (result) visit(result);
      else if (text.trim()) damaged.push(lines);
      if (!text.endsWith("\n")) unended = { at, isTorn: !/"checksum":\s*"\w+"\s*}/.test(text) };
      at += bytes.length;
    }
  });
  return {
    warnings:
      damaged.length > 0 ? [`${path}: damaged or cut short, and not counted: line ${listed(damaged)}.`] : [],
    isForeign: lines > 0 && damaged.length === lines,
    unended,
  };
}

function parseLine(text: string, settings: HuntSettings): BatchResult | undefined {
  try {
    const { checksum: stored, ...result } = JSON.parse(text);
    return stored === checksum(settings, result) ? batchResult.parse(result) : undefined;
  } catch {
    return undefined;
  }
}
