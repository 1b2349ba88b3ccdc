/** What every stored file shares: it is JSON, and it names its format and that format's version. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { onDisk, writeAtomically } from "../files/disk.js";
import { isJsonObject, type JsonObject, parseExactJson } from "../files/exact-json.js";
import { decodeText } from "../files/text.js";
import { type CaseSize, compareSizes } from "../generators/case-size.js";
import { at, InputError } from "../input-error.js";

/** Far above any file that we write. */
const MOST_MEGABYTES = 64;

export interface Format {
  readonly format: string;
  readonly version: number;
}

export interface StoredFile {
  readonly path: string;
  /** Missing in a file that is not ours, such as a plain problem. */
  readonly format: string | undefined;
  /** With every digit of its numbers, for `problemFromJson`. */
  readonly exact: JsonObject;
  /** As `JSON.parse` reads it, for `parseStored`. */
  readonly plain: unknown;
}

export function readStored(path: string): StoredFile {
  const bytes = onDisk("read", path, () => {
    if (statSync(path).size <= MOST_MEGABYTES << 20) return readFileSync(path);
    throw new InputError(`${path}: a stored file may have at most ${MOST_MEGABYTES} MB`);
  });
  const text = at(path, () => decodeText(bytes));
  return storedFrom(path, text);
}

export function storedFrom(path: string, text: string): StoredFile {
  return at(path, () => {
    const json = parseExactJson(text);
    const exact = isJsonObject(json) ? json : {};
    const format = typeof exact.format === "string" ? exact.format : undefined;
    return { path, format, exact, plain: plainJson(text) };
  });
}

function plainJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError("not valid JSON");
  }
}

export function refuseNewer(found: unknown, { version }: Format): void {
  if (typeof found === "number" && found > version) {
    throw new InputError(
      `it has format version ${found}, but this release reads up to ${version}; upgrade weiszfeld-check`,
    );
  }
}

/** Checks a file's format, version and fields. One schema reads all versions up to the format's. Every complaint names the file. */
export function parseStored<T>(file: StoredFile, expected: Format, schema: z.ZodType<T>): T {
  return at(file.path, () => {
    if (file.format !== expected.format) throw new InputError(`its "format" is not "${expected.format}"`);
    const { version } = Object(file.plain);
    refuseNewer(version, expected);
    if (!Number.isInteger(version) || version < 1)
      throw new InputError('its "version" is missing or damaged');
    const parsed = schema.safeParse(file.plain);
    if (parsed.success) return parsed.data;
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`"${path.join(".")}" is damaged: ${message}`);
  });
}

/** The files named, and the `.json` files in or below the folders named, in order. Hidden entries are passed over. */
export function findJsonFiles(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    if (!onDisk("read", path, () => statSync(path)).isDirectory()) return [path];
    const inside = onDisk("read", path, () => readdirSync(path, { withFileTypes: true }))
      .filter((entry) => !entry.name.startsWith(".") && (entry.isDirectory() || /\.json$/i.test(entry.name)))
      .map((entry) => join(path, entry.name));
    return findJsonFiles(inside.sort());
  });
}

/** For a name or a checksum. */
export const digestOf = (text: string): string =>
  createHash("sha256").update(text).digest("hex").slice(0, 12);

/** Indented JSON with each list of plain values on one line, so that a point reads as a point. */
export function readableJson(document: unknown): string {
  const text = JSON.stringify(document, null, 2);
  // Strings hold no raw line break, so these matches are structure.
  return `${text.replace(/\[\n\s*((?:[^\n[\]{}]*\n)+?)\s*\]/g, (_, items: string) => `[${items.trim().replace(/\n\s*/g, " ")}]`)}\n`;
}

/** The files in or below a folder of a store, which need not exist. A damaged one is an error. */
export function storedIn(folder: string): StoredFile[] {
  return findJsonFiles(existsSync(folder) ? [folder] : []).map(readStored);
}

/**
 * The rule for keeping a fixture: it is stored unless one of its `rivals`, the stored fixtures of its kind, is no
 * larger and still fails. These are the ones to judge again, smallest first. Sizes should be coarse, so that another
 * seed's slightly smaller case is not worth a file.
 */
export function noLargerThan<Rival>(
  size: CaseSize,
  rivals: readonly Rival[],
  sizeOf: (rival: Rival) => CaseSize,
): Rival[] {
  return rivals
    .filter((rival) => compareSizes(sizeOf(rival), size) <= 0)
    .sort((a, b) => compareSizes(sizeOf(a), sizeOf(b)));
}

/** Nothing in a store is removed or replaced. Returns the file. */
export function storeOnce(file: string, text: string): string {
  if (!existsSync(file)) writeAtomically(file, text);
  return file;
}
