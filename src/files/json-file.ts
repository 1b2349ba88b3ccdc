/**
 * Reads JSON of any shape that holds points: a problem, a bare list, records or GeoJSON. Numbers stay as text until one
 * is needed exactly, since to make a rational of each would be slow.
 */
import { at, InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { checkDimensions, collectRows, readCells } from "./cell-table.js";
import { isJsonObject, type JsonObject, listOf, parseExactJson } from "./exact-json.js";
import { geoJsonTable, isGeoJson } from "./geojson.js";
import { cellOf, recordsOfColumns, recordTable } from "./json-records.js";
import { startFromJson } from "./problem-json.js";
import type { ColumnOptions } from "./table-columns.js";
import { AS_GEOJSON } from "./text.js";
import { isTuples, tupleTable } from "./tuples.js";
import type { ProblemFile } from "./written-rows.js";

const FIELDS = ["points", "weights", "start"];
const FIRST_POINT = /^\s*(?:\{\s*"points"\s*:\s*)?\[\s*\[([^\]]*)/;
const FORM = 'write {"points": [[1, 2], [3, 4]], "weights": [1, 1]}';
/** Python writes these words, which are not JSON. A string is matched so as to be passed over. */
const NOT_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"?|(NaN|-?Infinity)/g;

/** A comment before it is not JSON, but deserves to be told so. */
export function isJson(text: string): boolean {
  return /^\s*(?:\/\/.*\s+)?(?:\{|\[(?![a-z]|\s*\())/i.test(text.slice(0, 1_000));
}

export function readJson(text: string, options: ColumnOptions): ProblemFile {
  // Parsing megabytes takes seconds, which a point that is plainly too long should not wait for.
  const firstPoint = FIRST_POINT.exec(text)?.[1] ?? "";
  if (firstPoint.split(",", LIMITS.dimension + 1).length > LIMITS.dimension)
    throw new InputError(`point 1 has more coordinates than the limit of ${LIMITS.dimension}`);
  let json: unknown;
  try {
    json = parseExactJson(withWordsQuoted(text));
  } catch (error) {
    // NumPy's lists begin as JSON's do.
    if (isTuples(text)) return readCells(tupleTable(text), options);
    throw error;
  }
  // fast-check prints a counterexample as the list of its property's arguments.
  const problems = Array.isArray(json) ? json.filter((item) => Array.isArray(item?.points?.[0])) : [];
  if (problems.length > 1) throw new InputError(`this lists ${problems.length} problems; give one to a file`);
  json = problems[0] ?? json;
  if (isGeoJson(json)) return readCells(geoJsonTable(json, options), options);
  const fields = isJsonObject(json) ? knownFields(json) : { points: json };
  if (fields.points === undefined) {
    const records = recordsOfColumns(json as JsonObject);
    if (records) return readCells(recordTable(records), options);
    if (/"esriGeometry|"attributes"/.test(text) && (json as JsonObject).features)
      throw new InputError(`this is Esri JSON; ${AS_GEOJSON}`);
    throw new InputError(`there is no "points" field; ${FORM}, or a list of records like {"x": 1, "y": 2}`);
  }
  const points = at('"points"', () => listOf(fields.points));
  const weights =
    fields.weights == null ? undefined : at('"weights"', () => listOf(fields.weights).map(cellOf));
  if (weights && weights.length !== points.length)
    throw new InputError(`there are ${points.length} points but ${weights.length} weights`);
  const file = (isJsonObject(points[0]) ? readRecords : readLists)(points, weights, options, points === json);
  const { given, parameters } = json as JsonObject;
  const start = startFromJson(fields.start, file.rows.dimension);
  return { ...file, start, ...((given ?? parameters) !== undefined && { variables: { given, parameters } }) };
}

/** In quotes they parse, and are then refused where they are used, with their place. */
function withWordsQuoted(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(NOT_FINITE, (found, word?: string) => (word ? `"${word}"` : found));
}

type List = readonly unknown[];

function readRecords(records: List, weights: string[] | undefined, options: ColumnOptions): ProblemFile {
  if (isGeoJson(records[0]) && !weights)
    return readCells(geoJsonTable({ type: "FeatureCollection", features: records }, options), options);
  const table = recordTable(records);
  if (!weights) return readCells(table, options);
  const rows = table.rows.map((row, index) => [
    ...table.header.map((_, column) => row[column]),
    weights[index],
  ]);
  return readCells({ ...table, header: [...table.header, "weights"], rows }, options);
}

function readLists(
  lists: List,
  weights: string[] | undefined,
  options: ColumnOptions,
  isBare: boolean,
): ProblemFile {
  const points = lists.map((point, row) => {
    if (Array.isArray(point)) return point.map(cellOf);
    throw new InputError(`point ${row + 1} is not a list of coordinates; ${FORM}`);
  });
  checkDimensions(points);
  const flag = (["columns", "weight", "by"] as const).find((name) => options[name] !== undefined);
  const dimension = points[0].length;
  // A bare list is often a table that was dumped, with its ids or weights. Two columns have none to spare.
  if (isBare && (flag || dimension > 2)) {
    // A column of nulls is missing, where one of empty cells would be passed over.
    const rows = points.map((point) => point.map((cell) => cell || "NaN"));
    return readCells({ rows, placeOf: (row) => `point ${row + 1}`, isProblem: true }, options);
  }
  if (flag)
    throw new InputError(`--${flag} is for tables and records, and this JSON names its points; ${FORM}`);
  const rows = collectRows(
    weights ? points.map((point, row) => [...point, weights[row]]) : points,
    dimension,
    (row, axis) => (axis < dimension ? `point ${row + 1}, coordinate ${axis + 1}` : `weight ${row + 1}`),
    options,
  );
  return { rows, warnings: [] };
}

/** Other fields are ignored, so one that is only spelled differently must not be. */
function knownFields(json: JsonObject): JsonObject {
  const fields: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(json)) {
    const name = key
      .trim()
      .toLowerCase()
      .replace(/^(weight|w)$/, "weights");
    if (!FIELDS.includes(name)) continue;
    if (name in fields) throw new InputError(`${quoted(key)} gives the ${name} a second time; remove one`);
    fields[name] = value;
  }
  return fields;
}
