/** Reading and writing files so that a failure names its cause, and a half-written file never replaces a whole one. */
import fs, { type BigIntStats } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { getSystemErrorMap } from "node:util";
import { threadId } from "node:worker_threads";
import { InputError } from "../input-error.js";

/** Taken now, since a command hides standard output from the code that it loads. */
const { stdout, stderr } = process;

/** The system's words for a failed call, or `undefined` for any other error. */
export function systemCause({ errno, code }: NodeJS.ErrnoException): string | undefined {
  return errno ? (getSystemErrorMap().get(errno)?.[1] ?? code) : undefined;
}

/** The system's refusal as "cannot <verb> <path>: <cause>". Any other error stays as it is. */
export function diskError(verb: string, path: string, error: unknown): unknown {
  const cause = systemCause(error as NodeJS.ErrnoException);
  return cause ? new InputError(`cannot ${verb} ${path}: ${cause}`) : error;
}

/** Runs a file operation, so that a refusal names its cause. */
export function onDisk<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw diskError(verb, path, error);
  }
}

const identity = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** What is at a path, links followed. Nothing, if the path cannot be followed: using it will then say why. */
export function statusOf(path: string): BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Where a file written at this path would be, through every link, also one that points at nothing yet. */
function destinationOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT" || dirname(path) === path) throw error;
  }
  const folder = destinationOf(dirname(path));
  const place = join(folder, basename(path));
  if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
  const link = fs.readlinkSync(place);
  // `join` would cancel a ".." against a folder that is itself a link.
  return destinationOf(isAbsolute(link) ? link : folder + sep + link);
}

/** The same for every name that a file has, or would have once written. */
export function identityOf(path: string): string {
  const status = statusOf(path);
  if (status) return identity(status);
  try {
    return destinationOf(path);
  } catch {
    return path;
  }
}

/** The descriptor of standard output or error, if the file is one of them, as /dev/stdout is. */
export function standardStream(file: BigIntStats): number | undefined {
  return [1, 2].find((descriptor) => identity(fs.fstatSync(descriptor, { bigint: true })) === identity(file));
}

/**
 * Whatever happens, the file holds its old content or all of the new. Drafts are named `.*.tmp`. A link is written
 * through, a pipe or a device is written into, and a file keeps its mode.
 */
export function writeAtomically(path: string, text: string): void {
  onDisk("write", path, () => {
    const old = statusOf(path);
    const stream = old && standardStream(old);
    // Node's own streams wait for a full pipe, and keep the order of what was printed before.
    if (stream) (stream === 1 ? stdout : stderr).write(text);
    else if (old && !old.isFile()) fs.writeFileSync(path, text);
    else replaceFile(destinationOf(path), text, old);
  });
}

function replaceFile(path: string, text: string, old: BigIntStats | undefined): void {
  // Renaming asks only the folder's leave, and would replace a file that was made read-only.
  if (old) fs.accessSync(path, fs.constants.W_OK);
  fs.mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}-${threadId}.tmp`);
  const mode = old && Number(old.mode);
  try {
    fs.writeFileSync(draft, text, { mode, flush: true });
    // The umask may have narrowed it.
    if (mode) fs.chmodSync(draft, mode);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
