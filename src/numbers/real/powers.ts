/** Whole powers and roots of intervals. */
import type { Arithmetic, Interval } from "../interval.js";
import { exp2 } from "../portable.js";
import { Rational } from "../rational.js";

/** By repeated squaring, for an exponent of at least 1. */
export function wholePower<T>(base: T, exponent: number, multiply: (a: T, b: T) => T): T {
  if (exponent === 1) return base;
  const half = wholePower(base, exponent >> 1, multiply);
  const even = multiply(half, half);
  return exponent % 2 === 0 ? even : multiply(even, base);
}

export function enclosePower(base: Interval, exponent: number): Interval {
  return wholePower(base, exponent, (a, b) => (a === b ? a.square() : a.mul(b)));
}

/** The root of a number that is not negative. For any guess g > 0 it lies between g and value/g^(degree − 1). */
export function encloseRoot(value: Interval, degree: number, arithmetic: Arithmetic): Interval {
  if (degree === 2) return value.sqrt();
  if (!value.isPositive() || !value.isBounded()) return arithmetic.one.div(arithmetic.zero);
  const size = value.log2() / degree;
  const first = Rational.fromDouble(exp2(size - Math.floor(size))).mul(Rational.dyadic(1n, Math.floor(size)));
  const partner = (guess: Interval): Interval => value.div(enclosePower(guess, degree - 1));
  let guess = arithmetic.of(first).middle();
  // Each of Newton's steps doubles the bits that are right.
  for (let bits = 8; bits < arithmetic.bits; bits *= 2)
    guess = guess.add(partner(guess).sub(guess).div(arithmetic.ofDouble(degree))).middle();
  return guess.isPositive() ? guess.hull(partner(guess)) : arithmetic.one.div(arithmetic.zero);
}
