import fc from "fast-check";
import { expect, test } from "vitest";
import { exp2, floorLog2, hypot, log2, powerOfTwo } from "./portable.js";

const expectClose = (found, wanted) =>
  expect(Math.abs(found - wanted)).toBeLessThanOrEqual(4 * Number.EPSILON * Math.abs(wanted));
const between = (min, max) => fc.noBias(fc.double({ min, max, noNaN: true }));

test("every power of two is exact, and so is the engine's own, which constants rely on", () => {
  for (let exponent = -1074, power = Number.MIN_VALUE; exponent < 1024; exponent++, power *= 2) {
    expect([powerOfTwo(exponent), exp2(exponent), 2 ** exponent]).toEqual([power, power, power]);
    expect([floorLog2(-power), log2(power)]).toEqual([exponent, exponent]);
    if (exponent > -1022) expect(floorLog2(power * (1 - Number.EPSILON / 2))).toBe(exponent - 1);
  }
});

test("the ends of the range", () => {
  expect([-1075, -Infinity, 1024, Infinity].map(powerOfTwo)).toEqual([0, 0, Infinity, Infinity]);
  expect([-1076, -Infinity, 1024, Infinity, NaN].map(exp2)).toEqual([0, 0, Infinity, Infinity, NaN]);
  expect([0, Infinity, NaN].map(log2)).toEqual([-Infinity, Infinity, NaN]);
  expect([[], [0], [1, -Infinity], [NaN]].map(hypot)).toEqual([0, 0, Infinity, NaN]);
});

test("the others are close to the engine's", () => {
  const anySize = between(1e-300, 1e300);
  fc.assert(
    fc.property(anySize, anySize, fc.integer({ min: -1e9, max: 1e9 }), (a, b, millionths) => {
      expectClose(log2(a), Math.log2(a));
      expectClose(hypot([a, -b, a]), Math.hypot(a, b, a));
      expectClose(exp2(millionths / 1e6), 2 ** (millionths / 1e6));
    }),
    { numRuns: 500 },
  );
});
