/**
 * Weiszfeld's step in doubles, safe from overflow and underflow, and its error bound.
 *
 * With u = 2⁻⁵³, m anchors and n coordinates: a distance is off by at most (n/2 + 3)u of itself, and w_j/d_j
 * by one u more. Dividing by their sum gives (n + m + 8)u for each share, and the weighted sum of the anchors
 * adds m·u. Two more u cover terms of second order and shares that underflow. Each product that underflows
 * loses at most 2⁻¹⁰⁷⁵. So each coordinate is within (n + 2m + 10)·u·max_j|a_j| + m·2⁻¹⁰⁷⁴ of the true step's.
 */

import { type Image, imageAt, type StepMap } from "../iteration/step-map.js";
import { maxNorm, type Point, pointOf, toNumbers } from "../numbers/point.js";
import { floorLog2, largestSize, powerOfTwo, square } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";

/** One step from x, in floating point. The points are distinct and the weights positive. */
export type DoubleStep = (points: number[][], weights: number[], x: number[]) => ArrayLike<number>;

/** The bits of a significand, and the exponent of the least positive number. */
export const FLOAT_FORMATS = {
  float64: { bits: 53, leastExponent: -1074 },
  float32: { bits: 24, leastExponent: -149 },
} as const;

export type Precision = keyof typeof FLOAT_FORMATS;

/** What a step's rounding depends on. By default it works in doubles, and sums one row for each anchor. */
interface Granted {
  readonly precision?: Precision;
  readonly rows?: number;
}

/** significand × 2^exponent, for numbers outside the doubles' range. */
type Wide = readonly [significand: number, exponent: number];

function wideDistance(x: readonly number[], point: readonly number[]): Wide {
  const halved = x.some((coordinate, axis) => !Number.isFinite(coordinate - point[axis]));
  const offset = x.map((coordinate, axis) =>
    halved ? coordinate / 2 - point[axis] / 2 : coordinate - point[axis],
  );
  const largest = largestSize(offset);
  if (largest === 0) return [0, 0];
  const exponent = floorLog2(largest);
  const unit = powerOfTwo(exponent);
  const squared = offset.reduce((sum, entry) => sum + square(entry / unit), 0);
  return [Math.sqrt(squared), halved ? exponent + 1 : exponent];
}

export function doubleStep(points: number[][], weights: number[], x: number[]): number[] {
  const lengths = points.map((point) => wideDistance(x, point));
  if (lengths.some(([length]) => length === 0)) return [...x];
  const quotients = weights.map((weight, j): Wide => {
    const exponent = floorLog2(weight);
    return [weight / powerOfTwo(exponent) / lengths[j][0], exponent - lengths[j][1]];
  });
  const top = quotients.reduce((most, [, exponent]) => Math.max(most, exponent), -Infinity);
  const shares = quotients.map(([share, exponent]) => share * powerOfTwo(exponent - top));
  const total = shares.reduce((sum, share) => sum + share);
  return x.map((_, axis) => {
    const mean = points.reduce((sum, point, j) => sum + (shares[j] / total) * point[axis], 0);
    return Math.max(-Number.MAX_VALUE, Math.min(mean, Number.MAX_VALUE));
  });
}

/** What a step returns, exactly. The problem and x must be doubles already. */
export function runStep(step: DoubleStep, problem: Problem, x: Point): Point {
  const result = step(problem.anchors.map(toNumbers), toNumbers(problem.weights), toNumbers(x));
  if (result?.length !== problem.dimension || !Array.from(result).every(Number.isFinite)) {
    throw new Error(
      `the step returned [${String(result)}], which is not a finite point of dimension ${problem.dimension}`,
    );
  }
  return pointOf(result);
}

/**
 * How far rounding may move anyone's step from x. It is the rounding of the step above in every coordinate, for
 * numbers as large as the largest anchor and x together, which also covers the form x − ∇f/S.
 */
export function stepRounding({ anchors, dimension }: Problem, x: Point, granted: Granted = {}): Rational {
  const { bits, leastExponent } = FLOAT_FORMATS[granted.precision ?? "float64"];
  const count = BigInt(granted.rows ?? anchors.length);
  const size = maxNorm(anchors.map(maxNorm)).add(maxNorm(x));
  return Rational.dyadic(BigInt(dimension) + 2n * count + 10n, -bits)
    .mul(size)
    .add(Rational.dyadic(count, leastExponent))
    .mul(Rational.of(dimension));
}

/** Anyone's step in floating point, as a map that is granted its rounding. */
export function mapOfStep(step: DoubleStep, granted?: Granted): StepMap {
  const apply = (problem: Problem, x: Point): Image => {
    const y = runStep(step, problem, x);
    return imageAt(Vector.of(y), () => apply(problem, y), stepRounding(problem, x, granted));
  };
  return { name: "a step in doubles", stretch: Rational.ONE, apply };
}
