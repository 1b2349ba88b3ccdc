/** Enclosures of random formulas, against decimal.js. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { doubles } from "../double-interval.js";
import { precisionOf } from "../precision.js";
import { endsOf } from "../testing/assertions.js";
import {
  ALGEBRAIC,
  EVERYWHERE_DEFINED,
  formulas,
  holdsWide,
  terms,
  Wide,
  wideEnds,
} from "../testing/formulas.js";
import { withPrecisionCap } from "./decide.js";
import { apply, given } from "./graph.js";
import { enclose } from "./intervals.js";
import { orNothing } from "./outcomes.js";
import { enclosedReal, Real, real } from "./real.js";
import { vector } from "./vector.js";

test("every enclosure holds the value, and narrows as the precision grows", () => {
  fc.assert(
    fc.property(terms(EVERYWHERE_DEFINED, 4), ([term, value]) => {
      const size = value.abs().add(1);
      for (const [at, width] of [
        [doubles, "1e-6"],
        [precisionOf(128), "1e-28"],
      ]) {
        const [low, high] = wideEnds(term.enclose(at));
        expect(holdsWide(term.enclose(at), value, size.mul("1e-50"))).toBe(true);
        expect(high.sub(low).lt(size.mul(width))).toBe(true);
      }
    }),
    { numRuns: 150 },
  );
});

test("so it does at any exponent, and a sign that is proved is right", () => {
  // Nothing is added to their operands, which would hide the tiny ones.
  const operations = {
    ...ALGEBRAIC,
    div: (a, b) => a.div(b),
    sqrt: (a) => a.abs().sqrt(),
    cubeRoot: (a) => (a instanceof Real ? a.abs().pow("1/3") : a.abs().cbrt()),
    inverse: (a) => a.pow(-7),
    log: (a) => a.abs()[a instanceof Real ? "log" : "ln"](),
    exp: (a) => a.abs().neg().exp(),
  };
  // Around the ends of the doubles' range, and of the range of an interval's exponent, which is 10^(3.4e14).
  const exponents = fc.constantFrom(0, 20, 154, 308, 323, 5000, 1e9, 1e13, 1.6e14, 3.3e14);
  const leaves = fc.tuple(fc.constantFrom(-7, -3, 3, 11), fc.noBias(exponents), fc.constantFrom(1, -1));
  const seen = { signs: 0, extreme: 0, beyond: 0 };
  fc.assert(
    fc.property(formulas(operations, 3, 3), fc.tuple(leaves, leaves, leaves), (formula, numbers) => {
      const reals = () =>
        numbers.map(([digit, size, way]) =>
          real(10)
            .pow(size * way)
            .mul(digit),
        );
      const term = withPrecisionCap(() => orNothing(() => formula(reals())));
      const fine = term?.enclose(precisionOf(128));
      if (!fine?.isBounded()) return void seen.beyond++;
      const value = formula(numbers.map(([digit, size, way]) => new Wide(`${digit}e${size * way}`)));
      const [low, high] = wideEnds(fine);
      // The powers of two in the ends are rounded 50 times on their way to decimals.
      const slack = Wide.max(low.abs(), high.abs()).mul("1e-43");
      expect([term.enclose(doubles), fine].map((at) => holdsWide(at, value, slack))).toEqual([true, true]);
      if (low.mul(high).lte(0)) return;
      expect(term.sign()).toBe(value.s);
      seen.signs++;
      if (Math.abs(value.e) > 1e8) seen.extreme++;
    }),
    { numRuns: 200 },
  );
  expect([seen.signs > 80, seen.extreme > 15, seen.beyond > 0]).toEqual([true, true, true]);
});

const between = (low, high) => enclosedReal((at) => at.ofDouble(low).hull(at.ofDouble(high)));

test("a number times itself is not negative, however little is known of it", () => {
  const x = between(-1, 2);
  const squares = [x.mul(x), x.pow(2), x.mul(between(-1, 2))];
  expect(squares.map((square) => endsOf(square.enclose(precisionOf(128))))).toEqual(["0 4", "0 4", "-2 4"]);
});

test("the slope of |x| is both slopes where x may be zero", () => {
  const slopes = [between(1, 2), between(-2, -1), between(0, 1)].map(({ node }) => apply("sign", node));
  expect(slopes.map((slope) => endsOf(enclose(slope, doubles)))).toEqual(["1 1", "-1 -1", "-1 1"]);
});

test("a length on a line is not rounded", () => {
  expect(endsOf(vector([-3]).norm().enclose(doubles))).toBe("3 3");
});

test("a source is asked once at each precision, however often its numbers are used", () => {
  for (const count of [1, 2]) {
    const asked = [];
    const source = (at) => asked.push(at.bits) && [at.one, at.one];
    const total = given(count, { enclose: source }).reduce(
      (all, node) => apply("sum", all, node, node),
      real(0).node,
    );
    for (const at of [doubles, precisionOf(128), precisionOf(256), precisionOf(128), doubles])
      expect(enclose(apply("neg", total), at).toNumber()).toBeCloseTo(-2 * count);
    expect(asked).toEqual([53, 128, 256]);
  }
});
