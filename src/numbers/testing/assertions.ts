import { expect } from "vitest";
import { formatDigits } from "../decimal.js";
import { Rational } from "../rational.js";

export function expectAtMost(small, large) {
  if (small.compare(large) > 0) expect.fail(`${formatDigits(small, 70)} exceeds ${formatDigits(large, 70)}`);
}

/** An infinite end holds everything on its side, so pair this with a test of width. */
export function expectHolds(interval, value) {
  if (interval.lowerEnd().isBounded()) expectAtMost(interval.lower(), value);
  if (interval.upperEnd().isBounded()) expectAtMost(value, interval.upper());
}

/** The interval holds the value, and is no wider than 2^−bits times the scale. */
export function expectEncloses(interval, value, bits, scale = value.abs().max(Rational.ONE)) {
  expectAtMost(interval.lower(), value);
  expectAtMost(value, interval.upper());
  expectAtMost(interval.upper().sub(interval.lower()), scale.mul(Rational.dyadic(1n, -bits)));
}

export function expectEnclosesPoint(box, point, bits) {
  expect(box).toHaveLength(point.length);
  for (const [axis, side] of box.entries()) expectEncloses(side, point[axis], bits);
}

export const endsOf = (interval) => `${interval.lower()} ${interval.upper()}`;

export const between = (arithmetic, low, high) => arithmetic.ofDouble(low).hull(arithmetic.ofDouble(high));

export const wholeLine = ({ one, zero }) => one.div(zero);
