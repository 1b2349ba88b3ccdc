/** Reads a problem file of any format, which is told by its content and not by its name. */

import { createReadStream, readFileSync, statSync } from "node:fs";
import { at, InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { mergeRows, pointAt, reduced } from "../median/rows.js";
import { Problem } from "../problem/problem.js";
import { plain } from "../text.js";
import { readCells } from "./cell-table.js";
import { diskError } from "./disk.js";
import { onGlobe } from "./globe.js";
import { isJson, readJson } from "./json-file.js";
import { allowsMissing, nodataDoubt, withoutMissing } from "./missing.js";
import { isNpy, readNpy } from "./npy.js";
import type { ProblemWithStart } from "./problem-json.js";
import { readTable, type TableOptions } from "./table.js";
import { unpasted } from "./table-preamble.js";
import { AS_CSV, AS_GEOJSON, decodeText } from "./text.js";
import { isTsplib, readTsplib } from "./tsplib.js";
import { isTuples, tupleTable } from "./tuples.js";
import { isWkt, wktTable } from "./wkt.js";
import type { ProblemFile } from "./written-rows.js";

export interface LoadedProblem
  extends ProblemWithStart,
    Pick<ProblemFile, "rows" | "columns" | "variables" | "warnings"> {}

/** The exact problem in a file, or on standard input for "-". It must be small enough to take apart exactly. */
export async function readProblem(path: string, options: TableOptions = {}): Promise<LoadedProblem> {
  const { rows, ...rest } = await readProblemFile(path, options);
  const refuse = (excess: string): never => {
    throw new InputError(`${nameOf(path)}: ${excess}; only \`weiszfeld solve\` takes more`);
  };
  const { instrumentAnchors, instrumentDimension } = LIMITS;
  if (rows.dimension > instrumentDimension)
    refuse(`the points have ${rows.dimension} coordinates, beyond the limit of ${instrumentDimension}`);
  if (rows.count > instrumentAnchors && !mergeRows(rows, instrumentAnchors))
    refuse(`there are more anchors than the limit of ${instrumentAnchors}`);
  const all = Array.from({ length: rows.count }, (_, row) => row);
  const problem = Problem.of(
    all.map((row) => pointAt(rows, row)),
    all.map((row) => reduced(rows.exactWeight(row))),
  );
  return { problem, rows, ...rest };
}

/** The rows in a file of any size, or on standard input for "-". */
export async function readProblemFile(path: string, options: TableOptions): Promise<ProblemFile> {
  const bytes = await readBytes(path);
  return at(nameOf(path), () => parseProblemFile(bytes, options));
}

type Reader = (text: string, options: TableOptions) => ProblemFile;

/** Each format but TSPLIB is taken apart in memory, at many times its size. Any other text is a table. */
const FORMATS: readonly [name: string, matches: (text: string) => boolean, read: Reader][] = [
  ["JSON", isJson, readJson],
  ["a list of tuples", isTuples, (text, options) => readCells(tupleTable(text), options)],
  ["WKT", isWkt, (text, options) => readCells(wktTable(text), options)],
  ["TSPLIB", isTsplib, readTsplib],
];

/** Text that is not read, by what stands in its opening tags. The first that fits is named. */
const MARKUP: readonly [tag: RegExp, advice: string][] = [
  [/<(?:\w+:)?kml\b/, `KML; ${AS_GEOJSON}`],
  [/<gpx\b/, `GPX; ${AS_GEOJSON}, with the layer after it: waypoints, or track_points for a track`],
  [/office:spreadsheet|opendocument\.spreadsheet/, `a spreadsheet in XML; ${AS_CSV}`],
  [/^<(?:\?xml|!doctype|html|table)\b/i, "XML or HTML; save the points as CSV or GeoJSON"],
];

function refuseOptions(options: TableOptions, name: string): void {
  const flag = [
    "delimiter",
    "decimal",
    "skip",
    ...(name === "TSPLIB" ? ["columns", "by", "nodata"] : []),
  ].find((option) => options[option as keyof TableOptions] !== undefined);
  if (flag) throw new InputError(`--${flag} is for tables, and this is ${name}`);
}

/** The rows as the file has them, with NaN for each value that is allowed to be missing. */
export function parseAsWritten(bytes: Buffer, options: TableOptions): ProblemFile {
  if (isNpy(bytes)) {
    refuseOptions(options, "a NumPy array");
    return readNpy(bytes, options);
  }
  const text = unpasted(decodeText(bytes));
  const opening = text.slice(0, 4096).trimStart();
  const markup = opening.startsWith("<") && MARKUP.find(([tag]) => tag.test(opening));
  if (markup) throw new InputError(`this is ${markup[1]}`);
  const format = FORMATS.find(([, matches]) => matches(text));
  try {
    if (!format) return readTable(text, options);
    const [name, , read] = format;
    refuseOptions(options, name);
    if (read !== readTsplib && text.length > LIMITS.jsonBytes)
      throw new InputError(`${name} may have at most ${LIMITS.jsonBytes / 1e6} MB; use CSV for more`);
    return read(text, options);
  } catch (error) {
    throw error instanceof InputError ? new InputError(plain(error.message)) : error;
  }
}

/** The rows to solve. With `by`, it is for the caller to put each group on the globe. */
export function parseProblemFile(bytes: Buffer, options: TableOptions = {}): ProblemFile {
  const file = parseAsWritten(bytes, options);
  const { rows, dropped } = allowsMissing(options) ? withoutMissing(file.rows) : file;
  if (dropped === rows.count) throw new InputError("every row has a missing value, so no point is left");
  if (rows.weights?.every((weight) => weight === 0))
    throw new InputError("every weight is zero; at least one must be positive");
  const placed = file.angles && !file.groups ? onGlobe(rows, file.angles) : { rows, warnings: [] };
  const left = dropped && `left out ${dropped} of ${rows.count} rows, for a missing value`;
  const doubts = [...file.warnings, left, nodataDoubt(rows), ...placed.warnings];
  return {
    ...file,
    rows: placed.rows,
    dropped,
    warnings: doubts.filter((doubt) => typeof doubt === "string"),
  };
}

export function nameOf(path: string): string {
  return path === "-" ? "standard input" : plain(path);
}

export async function readBytes(path: string, limit: number = LIMITS.fileBytes): Promise<Buffer> {
  const checkSize = (size: number): void => {
    if (size > limit) throw new InputError(`${nameOf(path)} is larger than the limit of ${limit / 1e6} MB`);
  };
  try {
    const status = path === "-" ? undefined : statSync(path);
    if (status?.isFile()) {
      checkSize(status.size);
      return readFileSync(path);
    }
    // A pipe or a device has no size, and may have no end.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of status ? createReadStream(path, { highWaterMark: 1 << 20 }) : process.stdin) {
      size += chunk.length;
      checkSize(size);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw diskError("read", nameOf(path), error);
  }
}
