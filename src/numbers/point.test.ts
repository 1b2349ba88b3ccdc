import fc from "fast-check";
import { expect, test } from "vitest";
import { point, q } from "../testing/cases.js";
import { gcd } from "./integers.js";
import * as exact from "./point.js";
import { Rational } from "./rational.js";
import { smallRationals } from "./testing/arbitraries.js";

test("vector arithmetic is exact", () => {
  const [a, b] = [point(1, "-1/3"), point(0.5, 2)];
  expect(exact.plus(a, b)).toEqual(point(1.5, "5/3"));
  expect(exact.minus(a, b)).toEqual(point(0.5, "-7/3"));
  expect(exact.times(a, q(-3))).toEqual(point(-3, 1));
  expect(exact.combination([a, b], point(3, 2))).toEqual(point(4, 3));
  expect(exact.weightedMean([a, b], point(3, 2))).toEqual(point(0.8, 0.6));
  expect([exact.dot(a, b), exact.squaredDistance(a, b)]).toEqual(point("-1/6", "205/36"));
});

test("the three norms", () => {
  const a = point(3, -12, 4);
  expect([exact.squaredNorm(a), exact.maxNorm(a), exact.sumNorm(a)]).toEqual(point(169, 12, 19));
});

test("points are equal only if every coordinate is", () => {
  const points = [point(0, 0), point(0, "1e-400"), point(1, 0)];
  expect(points.map(exact.isOrigin)).toEqual([true, false, false]);
  expect(points.map((x) => exact.samePoint(x, exact.unitVector(2, 0)))).toEqual([false, false, true]);
});

test("points convert to and from doubles, and to text", () => {
  expect(exact.pointOf(Float64Array.of(0.25, -3))).toEqual(point(0.25, -3));
  expect(exact.toNumbers(point(0.1, "1/3"))).toEqual([0.1, 1 / 3]);
});

test("scaling to integers keeps the direction and leaves no common divisor", () => {
  fc.assert(
    fc.property(fc.array(smallRationals, { maxLength: 4 }), (values) => {
      const [scale, integers] = [exact.integerScale(values), exact.toIntegers(values)];
      expect(scale.sign()).toBe(1);
      expect(integers.map((n) => Rational.of(n))).toEqual(exact.times(values, scale));
      expect(integers.reduce(gcd, 0n)).toBe(exact.isOrigin(values) ? 0n : 1n);
    }),
  );
});

test("the nearest point is the foot of the perpendicular, or the end beyond which that falls", () => {
  const nearest = [point(2, 1), point(-9, 0), point(9, 3)].map((x) =>
    exact.nearestOnSegment(point(1, 1), point(4, 5), x),
  );
  expect(nearest).toEqual([point(1.36, 1.48), point(1, 1), point(4, 5)]);
});
