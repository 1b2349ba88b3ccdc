/** A JSON problem file, read without making a rational of every number. */
import { at, InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { isJsonObject, type JsonObject, listOf, numberText, parseExactJson } from "./exact-json.js";
import { PLAIN } from "./notation.js";
import { startFromJson } from "./problem-json.js";
import { type ProblemFile, RowCollector } from "./written-rows.js";

const FIELDS = ["points", "weights", "start"];
const FIRST_POINT = /^\s*(?:\{\s*"points"\s*:\s*)?\[\s*\[([^\]]*)/;
const FORM = 'write {"points": [[1, 2], [3, 4]], "weights": [1, 1]}';

/** A comment or a Markdown fence before it is not JSON, but deserves to be told so. */
export function isJson(text: string): boolean {
  return /^\s*(?:(?:\/\/|```).*\s+)?(?:\{|\[(?![a-z]))/i.test(text.slice(0, 1_000));
}

export function readJson(text: string): ProblemFile {
  if (text.length > LIMITS.jsonBytes) {
    throw new InputError(`a JSON file may have at most ${LIMITS.jsonBytes / 1e6} MB; use CSV for more`);
  }
  // Parsing megabytes takes seconds, which a point that is plainly too long should not wait for.
  const firstPoint = FIRST_POINT.exec(text)?.[1] ?? "";
  if (firstPoint.split(",", LIMITS.dimension + 1).length > LIMITS.dimension)
    throw new InputError(`point 1 has more coordinates than the limit of ${LIMITS.dimension}`);
  const json = parseExactJson(text);
  const fields = isJsonObject(json) ? knownFields(json) : { points: json };
  if (fields.points === undefined) throw new InputError(`there is no "points" field; ${FORM}`);
  const points = at('"points"', () => listOf(fields.points)).map((point, row): readonly unknown[] => {
    if (Array.isArray(point)) return point;
    throw new InputError(`point ${row + 1} is not a list of coordinates; ${FORM}`);
  });
  const weights = fields.weights == null ? undefined : at('"weights"', () => listOf(fields.weights));
  checkShape(points, weights);

  const dimension = points[0].length;
  const values = [...points.flat(), ...(weights ?? [])];
  const coordinates = points.length * dimension;
  const placeOf = (index: number): string =>
    index < coordinates
      ? `point ${Math.floor(index / dimension) + 1}, coordinate ${(index % dimension) + 1}`
      : `weight ${index - coordinates + 1}`;
  let index = 0;
  const placed = (action: () => void): void => {
    try {
      for (index = 0; index < values.length; index++) action();
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${placeOf(index)}: ${error.message}`) : error;
    }
  };
  const cells: string[] = [];
  placed(() => cells.push(numberText(values[index]).trim()));
  const collector = new RowCollector(cells.join(" "), PLAIN, dimension, points.length);
  let position = 0;
  placed(() => {
    const end = position + cells[index].length;
    if (index < coordinates) collector.addCoordinate(position, end);
    else collector.addWeight(position, end);
    position = end + 1;
  });
  return { rows: collector.finish(), start: startFromJson(fields.start, dimension), warnings: [] };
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

function checkShape(points: readonly (readonly unknown[])[], weights?: readonly unknown[]): void {
  if (points.length === 0) throw new InputError("there are no points");
  const { length: dimension } = points[0];
  if (dimension === 0) throw new InputError("point 1 has no coordinates");
  const row = points.findIndex(({ length }) => length !== dimension);
  if (row >= 0)
    throw new InputError(
      `point ${row + 1} has ${points[row].length} coordinates, but point 1 has ${dimension}`,
    );
  if (weights && weights.length !== points.length)
    throw new InputError(`there are ${points.length} points but ${weights.length} weights`);
}
