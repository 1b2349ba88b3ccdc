/** A problem written as JSON. files/problem-json.ts reads it back. */
import { formatExact } from "../numbers/decimal.js";
import type { Point } from "../numbers/point.js";
import type { Problem } from "./problem.js";

/** Numbers are strings, so that no digit is lost. */
export interface ProblemJson {
  readonly points: readonly (readonly string[])[];
  readonly weights: readonly string[];
  readonly start?: readonly string[];
}

export interface ProblemWithStart {
  readonly problem: Problem;
  readonly start?: Point;
}

export function pointToJson(point: Point): string[] {
  return point.map(formatExact);
}

export function problemToJson({ problem, start }: ProblemWithStart): ProblemJson {
  return {
    points: problem.anchors.map(pointToJson),
    weights: pointToJson(problem.weights),
    ...(start && { start: pointToJson(start) }),
  };
}
