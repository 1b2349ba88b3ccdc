import fc from "fast-check";
import { expect, test } from "vitest";
import { clearedValue, commonDivisor, derivative, mixture, product, quotient } from "./polynomial.js";
import { positiveRoots } from "./positive-roots.js";
import { precisionOf } from "./precision.js";
import { Rational } from "./rational.js";

const vanishingAt = (roots) => roots.map((x) => [-x.numerator, x.denominator]).reduce(product, [1n]);
const fraction = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 8 }), fc.constantFrom(0, 0, 0, -70, 200))
  .map(([top, bottom, exponent]) => Rational.of(top, bottom).mul(Rational.dyadic(1n, exponent)));
const upToSign = (p) => (p.at(-1) < 0n ? p.map((entry) => -entry) : p);

test("polynomials add, multiply, divide and differentiate", () => {
  expect(mixture([[1n, 2n, 3n], [1n], [0n, 1n, 1n]], [2n, 5n, -6n])).toEqual([7n, -2n]);
  expect(product([1n, 2n], [-3n, 0n, 4n])).toEqual([-3n, -6n, 4n, 8n]);
  expect(quotient([-3n, -6n, 4n, 8n], [1n, 2n])).toEqual([-3n, 0n, 4n]);
  expect(derivative([-3n, -6n, 4n, 8n])).toEqual([-6n, 8n, 24n]);
  expect(clearedValue([-3n, 1n, 4n], Rational.of(2, 3))).toBe(-5n);
});

test("the common divisor has the roots that are shared", () => {
  const distinct = fc.uniqueArray(fraction, { selector: String, maxLength: 9 });
  fc.assert(
    fc.property(distinct, fc.nat(4), fc.nat(4), (roots, shared, own) => {
      const common = vanishingAt(roots.slice(0, shared));
      const a = product([6n], vanishingAt(roots.slice(0, shared + own)));
      const b = product(product([4n, 0n, 0n, 0n, 2n], common), vanishingAt(roots.slice(shared + own)));
      expect(upToSign(commonDivisor(a, b))).toEqual(common);
    }),
  );
});

test("a common divisor that vanishes modulo the prime of the quick test is still found", () => {
  const factor = [1n, 2n ** 61n - 1n];
  expect(upToSign(commonDivisor(product(factor, [1n, 1n]), product(factor, [2n, 1n])))).toEqual(factor);
});

test("every positive root is found once, with its multiplicity, and enclosed to the precision", () => {
  fc.assert(
    fc.property(fc.array(fraction, { maxLength: 6 }), fc.nat(3), (some, repeats) => {
      const roots = [...some, ...some.slice(0, repeats), ...some.slice(0, repeats >> 1)];
      const expected = [...new Map(roots.map((x) => [`${x}`, x])).values()]
        .filter((x) => x.sign() > 0)
        .sort((a, b) => a.compare(b));
      const found = positiveRoots(product(vanishingAt(roots), [-5n, 4n, -1n]));
      expect(found.map((root) => root.multiplicity)).toEqual(
        expected.map((x) => roots.filter((other) => other.equals(x)).length),
      );
      for (const [i, x] of expected.entries()) {
        const side = found[i].enclose(precisionOf(128));
        expect([side.lower().compare(x) <= 0, side.upper().compare(x) >= 0]).toEqual([true, true]);
        expect(side.upper().sub(side.lower()).div(x).roughLog2()).toBeLessThan(-120);
      }
    }),
  );
});

test("roots 2^-300 apart are told apart", () => {
  const third = Rational.of(1, 3);
  expect(positiveRoots(vanishingAt([third, third.add(Rational.dyadic(1n, -300))]))).toHaveLength(2);
});

test("the sign of another polynomial at a root is exact", () => {
  const [rootOfTwo] = positiveRoots(product([-2n, 0n, 1n], [-3n, 1n]));
  const large = 10n ** 80n;
  const others = [
    [-4n, 0n, 0n, 0n, 1n],
    [-2n * large - 1n, 0n, large],
    [1n - 2n * large, 0n, large],
    [-3n, 1n],
    [],
  ];
  expect(others.map((p) => rootOfTwo.signOf(p))).toEqual([0, -1, 1, -1, 0]);
});
