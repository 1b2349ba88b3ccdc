import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import util from "node:util";
import { threadId } from "node:worker_threads";
import { InputError } from "../input-error.js";

/** The system's words for a failed call, or `undefined` for any other error. Bun lacks the table of them. */
export function systemCause({ errno, code }: NodeJS.ErrnoException): string | undefined {
  return errno ? (util.getSystemErrorMap?.().get(errno)?.[1] ?? code) : undefined;
}

/** Runs a file operation, and turns the system's refusal into "cannot <verb> <path>: <cause>". */
export function onDisk<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const cause = systemCause(error as NodeJS.ErrnoException);
    throw cause ? new InputError(`cannot ${verb} ${path}: ${cause}`) : error;
  }
}

/** Whatever happens, the path holds its old content or all of the new. Drafts are named `.*.tmp`. */
export function writeAtomically(path: string, text: string): void {
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}-${threadId}.tmp`);
  onDisk("write", path, () => {
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(draft, "w");
    try {
      try {
        writeFileSync(descriptor, text);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
