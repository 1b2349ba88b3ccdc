/** What a subject is asked: rows of doubles. Unlike a `Problem`, it keeps repeats and their order. */
import type { Sketch } from "../../generators/case.js";
import { toNumbers } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";

export interface Input {
  readonly points: readonly (readonly number[])[];
  readonly weights: readonly number[];
}

/** The inputs that a subject accepts. */
export interface Scope {
  readonly unweighted: boolean;
  readonly minDimension: number;
  readonly maxDimension: number;
  readonly extremes: boolean;
}

const MOST_REPEATS = 100;

/** The nearest doubles, unless a number is beyond their range. */
export function inputOf(sketch: Sketch): Input | undefined {
  // Adding zero turns −0, which JSON cannot carry, into 0.
  const points = sketch.points.map((point) => point.map((coordinate) => coordinate.toNumber() + 0));
  const input = { points, weights: toNumbers(sketch.weights) };
  return isValid(input) ? input : undefined;
}

export function isValid({ points, weights }: Input): boolean {
  return points.every((point) => point.every(Number.isFinite)) && weights.every((w) => w > 0 && w < Infinity);
}

/** The same problem with each weight written as that many rows, if the weights are small whole numbers. */
export function asRepeats({ points, weights, start }: Sketch): Sketch | undefined {
  if (!weights.every((w) => w.isInteger()) || Rational.sum(weights).toNumber() > MOST_REPEATS)
    return undefined;
  const rows = points.flatMap((point, j) => Array.from({ length: weights[j].toNumber() }, () => point));
  return { points: rows, weights: rows.map(() => Rational.ONE), start };
}

function isUnweighted({ weights }: Input): boolean {
  return weights.every((weight) => weight === 1);
}

export function largestSize(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** The least distance between distinct points, by the coordinate that differs most. Infinite if all coincide. */
export function leastSeparation(points: Input["points"]): number {
  let least = Infinity;
  for (let j = 1; j < points.length; j++) {
    for (let k = 0; k < j; k++) {
      let apart = 0;
      for (let axis = 0; axis < points[j].length && apart < least; axis++)
        apart = Math.max(apart, Math.abs(points[j][axis] - points[k][axis]));
      if (apart > 0 && apart < least) least = apart;
    }
  }
  return least;
}

/**
 * Whether data would seldom look like this: a coordinate above 1e9, a weight outside 1e-6 to 1e9, or two distinct
 * points nearer than 1e-6 or than 1e-9 of the largest coordinate. It sorts cases, and decides no verdict.
 */
export function isExtreme({ points, weights }: Input): boolean {
  const largest = largestSize(points.map(largestSize));
  if (largest > 1e9 || (largest > 0 && largest < 1e-6)) return true;
  if (weights.some((weight) => weight < 1e-6 || weight > 1e9)) return true;
  return leastSeparation(points) < Math.max(1e-6, 1e-9 * largest);
}

export function isInScope(input: Input, scope: Scope): boolean {
  const dimension = input.points[0].length;
  return (
    dimension >= scope.minDimension &&
    dimension <= scope.maxDimension &&
    (!scope.unweighted || isUnweighted(input)) &&
    (scope.extremes || !isExtreme(input))
  );
}

/** How hard a double is to read: its digits, its distance from 1 in decades, and any fraction or sign. */
function readingCost(value: number): number {
  if (value === 0) return 0;
  const size = Math.abs(value);
  const digits = size.toExponential().split("e")[0].replace(".", "").length;
  return digits + 2 * Math.abs(Math.log10(size)) + (Number.isInteger(size) ? 0 : 2) + (value < 0 ? 0.1 : 0);
}

/** Rows, dimension, and the cost of reading the numbers as decimals, for `compareSizes`. Shrinking lowers it. */
export function sizeOfInput({ points, weights }: Input): [rows: number, dimension: number, cost: number] {
  const cost = [...points.flat(), ...weights].reduce((sum, x) => sum + Math.round(100 * readingCost(x)), 0);
  return [points.length, points[0].length, cost];
}
