import type fc from "fast-check";
import { type Point, pointOf, samePoint } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { Problem } from "../problem/problem.js";

/** What a claim is judged on. Every number is exact. */
export interface Case {
  readonly problem: Problem;
  readonly start: Point;
  /** Further numbers that a claim asks for, such as a step length. */
  readonly parameters: Point;
  /**
   * What a claim drew from plain arbitraries, by name, each with what fast-check needs to shrink it.
   * @internal
   */
  readonly values?: Readonly<Record<string, fc.Value<unknown>>>;
  /** How it was built. Shrinking clears them. */
  readonly labels: readonly string[];
}

/** A case under construction, whose points may still repeat. */
export interface RawCase {
  readonly points: readonly Point[];
  readonly weights: readonly Rational[];
  readonly start: Point;
}

export function rawCaseOf({ problem, start }: Case): RawCase {
  return { points: problem.anchors, weights: problem.weights, start };
}

export function caseOf(
  { points, weights, start }: RawCase,
  labels: readonly string[] = [],
  parameters: Point = [],
): Case {
  return { problem: Problem.of(points, weights), start, parameters, labels };
}

/** Moves the anchors and the start alike. */
export function moved({ points, weights, start }: RawCase, move: (point: Point) => Point): RawCase {
  return { points: points.map(move), weights, start: move(start) };
}

function nearestDoubles(values: Point, least = -Number.MAX_VALUE): Point {
  return pointOf(values.map((value) => Math.max(least, Math.min(value.toNumber(), Number.MAX_VALUE))));
}

/** The nearest case whose every number is a double. */
export function roundToDoubles(exact: Case): Case {
  const { points, weights, start } = moved(rawCaseOf(exact), (point) => nearestDoubles(point));
  // Points that round to the same double merge, and their weights then need rounding again.
  const merged = Problem.of(points, weights);
  const raw = { points: merged.anchors, weights: nearestDoubles(merged.weights, Number.MIN_VALUE), start };
  return caseOf(raw, exact.labels, exact.parameters);
}

export function isInDoubles({ problem, start }: Case): boolean {
  return [...problem.anchors, problem.weights, start].every((values) =>
    samePoint(values, nearestDoubles(values)),
  );
}

export function integers(values: readonly number[]): Point {
  return values.map((value) => Rational.of(value));
}
