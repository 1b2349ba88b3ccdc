/** Exact vectors. */
import { gcd, lcm } from "./integers.js";
import { Rational } from "./rational.js";

export type Point = readonly Rational[];

/** The points x with normal·x = offset. */
export interface Hyperplane {
  readonly normal: Point;
  readonly offset: Rational;
}

export function origin(dimension: number): Point {
  return new Array<Rational>(dimension).fill(Rational.ZERO);
}

/** The exact point that doubles stand for. */
export function pointOf(coordinates: ArrayLike<number>): Point {
  return Array.from(coordinates, Rational.fromDouble);
}

export function toNumbers(point: Point): number[] {
  return point.map((coordinate) => coordinate.toNumber());
}

export function plus(a: Point, b: Point): Point {
  return a.map((coordinate, axis) => coordinate.add(b[axis]));
}

export function minus(a: Point, b: Point): Point {
  return a.map((coordinate, axis) => coordinate.sub(b[axis]));
}

export function times(point: Point, factor: Rational): Point {
  return point.map((coordinate) => coordinate.mul(factor));
}

export function dot(a: Point, b: Point): Rational {
  return a.reduce((total, coordinate, axis) => total.add(coordinate.mul(b[axis])), Rational.ZERO);
}

export function squaredNorm(point: Point): Rational {
  return point.reduce((total, coordinate) => total.add(coordinate.pow(2)), Rational.ZERO);
}

export function squaredDistance(a: Point, b: Point): Rational {
  return squaredNorm(minus(a, b));
}

/** The largest size of a coordinate. */
export function maxNorm(point: Point): Rational {
  return point.reduce((largest, coordinate) => largest.max(coordinate.abs()), Rational.ZERO);
}

/** The sum of the coordinates' sizes, which bounds the Euclidean norm from above. */
export function sumNorm(point: Point): Rational {
  return Rational.sum(point.map((coordinate) => coordinate.abs()));
}

export function samePoint(a: Point, b: Point): boolean {
  return a.every((coordinate, axis) => coordinate.equals(b[axis]));
}

export function isOrigin(point: Point): boolean {
  return point.every((coordinate) => coordinate.isZero());
}

/** Σ factors_j · points_j. */
export function combination(points: readonly Point[], factors: readonly Rational[]): Point {
  return points.reduce((total, point, j) => plus(total, times(point, factors[j])), origin(points[0].length));
}

export function weightedMean(points: readonly Point[], weights: readonly Rational[]): Point {
  return times(combination(points, weights), Rational.sum(weights).inverse());
}

/** The positive factor that turns these numbers into integers with no common divisor. */
export function integerScale(values: Point): Rational {
  const divisor = values.reduce((common, value) => (common === 1n ? 1n : gcd(common, value.numerator)), 0n);
  const multiple = values.reduce((common, value) => lcm(common, value.denominator), 1n);
  return divisor === 0n ? Rational.ONE : Rational.of(multiple, divisor);
}

/** values × scale, where each product is known to be an integer. */
export function toIntegers(values: Point, scale: Rational = integerScale(values)): bigint[] {
  if (scale.equals(Rational.ONE)) return values.map((value) => value.numerator);
  return values.map((value) => (value.numerator * scale.numerator) / (value.denominator * scale.denominator));
}

export function unitVector(dimension: number, axis: number): Point {
  return origin(dimension).with(axis, Rational.ONE);
}

/** The point nearest to x on the segment between two distinct points, such as a segment of optima. */
export function nearestOnSegment(from: Point, to: Point, x: Point): Point {
  const along = minus(to, from);
  const share = dot(minus(x, from), along).div(squaredNorm(along));
  return plus(from, times(along, share.max(Rational.ZERO).min(Rational.ONE)));
}
