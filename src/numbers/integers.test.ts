import fc from "fast-check";
import { expect, test } from "vitest";
import {
  absolute,
  bitLength,
  ceilDivide,
  floorDivide,
  floorSqrt,
  gcd,
  lcm,
  roughBitLength,
} from "./integers.js";
import { integers, nonZeroIntegers } from "./testing/arbitraries.js";

const euclid = (a, b) => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b));

test("the bit length counts binary digits, and the rough one at most one more", () => {
  expect([bitLength(0n), roughBitLength(0n)]).toEqual([0, 0]);
  fc.assert(
    fc.property(nonZeroIntegers, fc.constantFrom(0n, 900n, 3000n, 8900n, 20000n), (small, shift) => {
      const n = small << shift;
      const digits = n.toString(2).replace("-", "").length;
      expect(bitLength(n)).toBe(digits);
      expect([digits, digits + 1]).toContain(roughBitLength(n));
    }),
  );
});

test("gcd agrees with Euclid, on powers of two and beyond 2^53 too", () => {
  const edges = [0n, 1n, -6n, 2n ** 53n - 1n, 2n ** 53n + 1n, 2n ** 60n, 3n << 55n, -(5n << 70n), 3n ** 40n];
  for (const a of edges) for (const b of edges) expect(gcd(a, b)).toBe(euclid(a, b));
  fc.assert(
    fc.property(integers, integers, integers, (a, b, common) => {
      expect(gcd(a * common, b * common)).toBe(euclid(a * common, b * common));
    }),
  );
});

test("lcm times gcd is the product", () => {
  const positives = nonZeroIntegers.map(absolute);
  fc.assert(fc.property(positives, positives, (a, b) => lcm(a, b) * euclid(a, b) === a * b));
});

test("division rounds down or up, whatever the sign", () => {
  for (let a = -7; a <= 7; a++) {
    for (const b of [1, 2, 3]) {
      expect(floorDivide(BigInt(a), BigInt(b))).toBe(BigInt(Math.floor(a / b)));
      expect(ceilDivide(BigInt(a), BigInt(b))).toBe(BigInt(Math.ceil(a / b)));
    }
  }
});

test("the integer root steps up exactly at each square", () => {
  expect(floorSqrt(0n)).toBe(0n);
  fc.assert(
    fc.property(nonZeroIntegers, fc.constantFrom(1n, 2n, 9n), (n, power) => {
      const root = absolute(n) ** power;
      const around = [-1n, 0n, 2n * root].map((offset) => floorSqrt(root * root + offset));
      expect(around).toEqual([root - 1n, root, root]);
    }),
  );
});
