import type { Rational } from "./rational.js";

/**
 * A closed set of reals that holds the true value. Every operation rounds outward, so its result holds every
 * value that the operands allow. What cannot be bounded, such as a quotient by an interval around zero, is the
 * whole line: it satisfies no test, and so proves nothing. Operands must come from one `Arithmetic`.
 */
export interface Interval {
  add(other: Interval): Interval;
  sub(other: Interval): Interval;
  mul(other: Interval): Interval;
  div(other: Interval): Interval;
  neg(): Interval;
  abs(): Interval;
  square(): Interval;
  /** The roots of the non-negative part. The caller must know that the true value is not negative. */
  sqrt(): Interval;
  min(other: Interval): Interval;
  max(other: Interval): Interval;
  /** The least interval that holds both. */
  hull(other: Interval): Interval;
  /**
   * A quicker `widen`, where there is one.
   * @internal
   */
  widened?(radius: Interval): Interval | undefined;

  /** Proved > 0. */
  isPositive(): boolean;
  /** Proved < 0. */
  isNegative(): boolean;
  /** Proved < other. */
  isBelow(other: Interval): boolean;
  isBounded(): boolean;

  /** One number near the middle, as an interval of no width. It encloses nothing: use it to search. */
  middle(): Interval;
  /** The lower end, as an interval of no width. */
  lowerEnd(): Interval;
  /** The upper end, as an interval of no width. */
  upperEnd(): Interval;
  /** The exact lower end of a bounded interval. */
  lower(): Rational;
  /** The exact upper end of a bounded interval. */
  upper(): Rational;
  /** Doubles below and above it, which may be infinite. */
  bounds(): readonly [number, number];
  /** About the middle, for display and heuristics. */
  toNumber(): number;
  /** About log₂ of the largest size in it, at any exponent. For heuristics. */
  log2(): number;
}

/** Makes intervals of one precision. An algorithm takes this as a parameter, and so is written once. */
export interface Arithmetic {
  readonly bits: number;
  readonly zero: Interval;
  readonly one: Interval;
  of(value: Rational): Interval;
  /** Encloses the exact value of a finite double. */
  ofDouble(value: number): Interval;
}

/** The sign that an interval proves, if it proves one. */
export function provedSign(value: Interval): -1 | 1 | undefined {
  return value.isPositive() ? 1 : value.isNegative() ? -1 : undefined;
}

export function isExactZero(value: Interval): boolean {
  return value.isBounded() && value.log2() === -Infinity;
}

export function widthOf(value: Interval): Interval {
  return value.upperEnd().sub(value.lowerEnd());
}

/** Every number within |radius| of the value. */
export function widen(value: Interval, radius: Interval): Interval {
  return value.widened?.(radius) ?? value.add(radius.hull(radius.neg()));
}
