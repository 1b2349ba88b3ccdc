/** The JSON form of a problem, in which fixtures and every command's output write it too. */

import { at, InputError } from "../input-error.js";
import type { Point } from "../numbers/point.js";
import { Problem } from "../problem/problem.js";
import type { ProblemWithStart } from "../problem/problem-text.js";
import { exactNumbers, isJsonObject, listOf } from "./exact-json.js";

export * from "../problem/problem-text.js";

/** Reads `{points, weights?, start?}` or a bare list of points. Other fields are ignored. */
export function problemFromJson(json: unknown): ProblemWithStart {
  const fields = isJsonObject(json) ? json : { points: json };
  const points = at('"points"', () => listOf(fields.points)).map((row, index) =>
    at(`point ${index + 1}`, () => exactNumbers(row, "coordinate")),
  );
  const weights =
    fields.weights == null ? undefined : at('"weights"', () => exactNumbers(fields.weights, "weight"));
  const problem = Problem.of(points, weights);
  return { problem, start: startFromJson(fields.start, problem.dimension) };
}

export function startFromJson(json: unknown, dimension: number): Point | undefined {
  if (json == null) return undefined;
  const start = at('"start"', () => exactNumbers(json, "coordinate"));
  if (start.length !== dimension) {
    throw new InputError(`"start" has ${start.length} coordinates, but the points have ${dimension}`);
  }
  return start;
}
