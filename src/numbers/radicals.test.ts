import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { collectRadicals, radicalsCancel, rationalSqrt } from "./radicals.js";
import { Rational } from "./rational.js";
import { rationals, smallRationals } from "./testing/arbitraries.js";

const { of } = Rational;
const term = (coefficient, radicand) => ({ coefficient: [of(coefficient)], radicand: of(radicand) });

test("a root is rational only if both parts of the fraction are squares", () => {
  fc.assert(fc.property(rationals, (x) => rationalSqrt(x.pow(2)).equals(x.abs())));
  for (const x of [of(2), of(4, 3), of(3, 4), of(10n ** 80n + 1n)]) expect(rationalSqrt(x)).toBeUndefined();
});

test("roots of one class are collected, and zero terms dropped", () => {
  const terms = [term(1, 2), term(5, 0), term(1, 3), term(0, 7), term(2, 18), term(1, 5), term(-1, 5)];
  expect(collectRadicals(terms)).toEqual([term(7, 2), term(1, 3)]);
});

test("a sum cancels exactly when each square-free part does, however its roots are disguised", () => {
  const squareFree = fc.constantFrom(1, 2, 3, 5, 6, 47, 53, 2 * 3 * 5 * 7 * 11);
  const disguise = fc.tuple(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: 100 }));
  const parts = fc.array(fc.tuple(smallRationals, squareFree, disguise, disguise), { maxLength: 5 });
  const disguised = (size, core, [top, bottom]) => ({
    coefficient: [size.div(of(top, bottom))],
    radicand: of(core).mul(of(top, bottom).pow(2)),
  });
  fc.assert(
    fc.property(parts, smallRationals, squareFree, (list, extra, extraCore) => {
      const terms = [
        ...list.map(([size, core, first]) => disguised(size, core, first)),
        disguised(extra.mul(of(1, 10n ** 50n)), extraCore, [9, 7]),
        ...list.map(([size, core, , second]) => disguised(size.neg(), core, second)),
      ];
      expect(radicalsCancel(terms)).toBe(extra.isZero());
    }),
    { numRuns: 60 },
  );
});

test("roots that agree modulo every small prime are still told apart", () => {
  const twin = 1n + 614889782588491410n;
  const terms = [term(1, 1), term(1, twin), term(-1, 1), term(1, 4n * twin)];
  expect(collectRadicals(terms)).toEqual([term(3, twin)]);
});

test("a vector cancels only if every coordinate does", () => {
  const vector = (x, y, radicand) => ({ coefficient: [of(x), of(y)], radicand: of(radicand) });
  expect(radicalsCancel([vector(2, 4, 2), vector(-1, -2, 8)])).toBe(true);
  expect(radicalsCancel([vector(2, 4, 2), vector(-1, 2, 8)])).toBe(false);
});

test("roots of different classes are seldom compared", () => {
  const divide = vi.spyOn(Rational.prototype, "div");
  onTestFinished(() => divide.mockRestore());
  // No two of the numbers n² + 1 in this range differ by a square factor.
  const terms = Array.from({ length: 300 }, (_, index) => term(1, (1000 + index) ** 2 + 1));
  expect(collectRadicals(terms)).toHaveLength(300);
  expect(divide.mock.calls.length).toBeLessThan(30);
});
