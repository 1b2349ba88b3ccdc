/** Exact similarities. They keep a trap a trap, and an optimum an optimum. */
import { powerOfTen } from "../numbers/decimal.js";
import { dot, maxNorm, minus, origin, type Point, plus, squaredNorm, times } from "../numbers/point.js";
import { LOG2_OF_TEN } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { integers, moved, type RawCase } from "./case.js";
import type { Draw } from "./draw.js";

/** Householder's reflection in the hyperplane through the origin with this non-zero normal. */
export function reflection(normal: Point): (point: Point) => Point {
  const factor = Rational.of(2).div(squaredNorm(normal));
  return (point) => minus(point, times(normal, dot(point, normal).mul(factor)));
}

/** Pads with zeros up to `dimension`, and often turns the result so that it no longer follows the axes. */
export function embed(draw: Draw, raw: RawCase, dimension: number): RawCase {
  const order = draw.shuffle(draw.list(dimension, (axis) => axis));
  const padded = moved(raw, (point) => order.map((axis) => point[axis] ?? Rational.ZERO));
  if (draw.oneIn(2)) return padded;
  const normal = integers(draw.nonZeroVector(dimension, 2));
  // The reflection times ‖normal‖², which keeps integers whole.
  const [stretch, twice] = [squaredNorm(normal), times(normal, Rational.of(2))];
  return moved(padded, (point) => minus(times(point, stretch), times(normal, dot(point, twice))));
}

export function translate(draw: Draw, raw: RawCase, unit: Rational = Rational.ONE): RawCase {
  const shift = times(integers(draw.nonZeroVector(raw.start.length, 9)), unit);
  return moved(raw, (point) => plus(point, shift));
}

/** Moves far from the origin, so that differences lose from 3 to 30 digits. */
export function offsetFar(draw: Draw, raw: RawCase): RawCase {
  return translate(draw, raw, spreadOf(raw.points).mul(powerOfTen(draw.smallish(3, 30))));
}

/** Scales so far that squares may overflow or underflow in doubles, and sometimes down to the subnormals. */
export function scaleFar(draw: Draw, raw: RawCase): RawCase {
  const size = maxNorm([...raw.points, raw.start].map(maxNorm))
    .max(Rational.ONE)
    .roughLog2();
  const exponent = (draw.oneIn(2) ? draw.integer(100, 1020) : -draw.integer(100, 1060)) - size;
  const factor = draw.oneIn(2)
    ? Rational.dyadic(1n, exponent)
    : powerOfTen(Math.floor(exponent / LOG2_OF_TEN));
  return moved(raw, (point) => times(point, factor));
}

/** A power of two near the points' diameter. One for a single point. */
export function spreadOf(points: readonly Point[]): Rational {
  const diameter = maxNorm(points.map((point) => maxNorm(minus(point, points[0]))));
  return diameter.isZero() ? Rational.ONE : Rational.dyadic(1n, diameter.roughLog2());
}

/** A raw case that starts at the origin, until a start is chosen. */
export function rawCaseAt(points: readonly Point[], weights: readonly Rational[]): RawCase {
  return { points, weights, start: origin(points[0].length) };
}
