import fc from "fast-check";
import { expect, test } from "vitest";
import { gcd } from "./integers.js";
import { Rational } from "./rational.js";
import { adjacent, EDGE_DOUBLES, finiteDoubles, integers, nonZeroIntegers } from "./testing/arbitraries.js";

const { of, dyadic, fromDouble } = Rational;
const fractions = fc.oneof(
  fc.tuple(integers, nonZeroIntegers),
  fc.tuple(fc.bigInt(-12n, 12n), fc.bigInt(1n, 12n)),
);

function expectReduced({ numerator, denominator }, top, bottom) {
  expect(numerator * bottom).toBe(top * denominator);
  expect(denominator > 0n && gcd(numerator, denominator) === 1n).toBe(true);
}

test("arithmetic follows the school formulas, and ends in lowest terms", () => {
  fc.assert(
    fc.property(fractions, fractions, ([a, b], [c, d]) => {
      const [x, y] = [of(a, b), of(c, d)];
      expectReduced(x, a, b);
      expectReduced(x.neg(), -a, b);
      expectReduced(x.add(y), a * d + c * b, b * d);
      expectReduced(x.add(x), 2n * a, b);
      expectReduced(x.sub(y), a * d - c * b, b * d);
      expectReduced(x.mul(y), a * c, b * d);
      expectReduced(x.pow(3), a ** 3n, b ** 3n);
      expectReduced(Rational.sum([x, y, x]), 2n * a * d + c * b, b * d);
      if (c === 0n) return;
      expectReduced(x.div(y), a * d, b * c);
      expectReduced(y.pow(-2), d * d, c * c);
    }),
  );
  expect(of(0).pow(0)).toEqual(Rational.ONE);
});

test("dividing by zero throws", () => {
  for (const divide of [() => of(1, 0), () => of(1).div(Rational.ZERO), () => of(0).pow(-1)]) {
    expect(divide).toThrow(new RangeError("division by zero"));
  }
});

test("order, sign and rounding agree with doubles on small fractions", () => {
  const grid = [-5, -3, -2, -1, 0, 1, 2, 3, 5].flatMap((top) => [1, 2, 3].map((bottom) => [top, bottom]));
  for (const [a, b] of grid) {
    const [x, value] = [of(a, b), a / b];
    const nearest = Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
    expect([x.floor(), x.ceil(), x.round()]).toEqual(
      [Math.floor(value), Math.ceil(value), nearest].map(BigInt),
    );
    expect([x.sign(), x.isZero(), x.isInteger()]).toEqual([Math.sign(a), a === 0, a % b === 0]);
    expect(x.abs().toNumber()).toBe(Math.abs(value));
    const answers = grid
      .map(([c, d]) => of(c, d))
      .map((y) => [x.compare(y), x.equals(y), x.min(y).toNumber(), x.max(y).toNumber()]);
    const expected = grid
      .map(([c, d]) => c / d)
      .map((y) => [Math.sign(value - y), value === y, Math.min(value, y), Math.max(value, y)]);
    expect(answers.join(" ")).toBe(expected.join(" "));
  }
});

test("a double is read exactly", () => {
  expect(fromDouble(0.1)).toEqual(of(3602879701896397n, 2n ** 55n));
  expect(fromDouble(-1.5e-323)).toEqual(of(-3n, 2n ** 1074n));
  expect(fromDouble(Number.MAX_VALUE)).toEqual(of((2n ** 53n - 1n) << 971n));
  expect(fromDouble(-0)).toEqual(Rational.ZERO);
  for (const value of [Number.NaN, Infinity])
    expect(() => fromDouble(value)).toThrow(`${value} is not a finite`);
});

// The language leaves the accuracy of ** to the engine, and conversions here rest on it.
test("every power of two in the doubles' range converts exactly, both ways", () => {
  const exponents = Array.from({ length: 2098 }, (_, index) => index - 1074);
  const isExact = (k) => fromDouble(2 ** k).equals(dyadic(1n, k)) && dyadic(1n, k).toNumber() === 2 ** k;
  expect(exponents.filter((k) => !isExact(k))).toEqual([]);
});

test("toNumber rounds to nearest, with ties to even, among subnormals too", () => {
  const examples = EDGE_DOUBLES.map((value) => [value]);
  fc.assert(
    fc.property(finiteDoubles, (value) => {
      const next = adjacent(value, 1);
      if (!Number.isFinite(next)) return;
      const gap = fromDouble(next).sub(fromDouble(value));
      const at = (share) => fromDouble(value).add(gap.mul(share)).toNumber();
      const isEven = fromDouble(value).div(gap).numerator % 2n === 0n;
      const shares = [of(0), of(499_999, 1_000_001), of(1, 2), of(500_001, 1_000_001)];
      expect(shares.map(at)).toEqual([value, value, isEven ? value : next, next]);
    }),
    { examples },
  );
});

test("toNumber rounds once, where dividing two rounded parts would round thrice", () => {
  expect(of(2n ** 53n + 1n, 7n).toNumber()).toBe(1286742750677284 + 0.75);
  expect(of(1n, 2n ** 53n + 1n).toNumber()).toBe(2 ** -53 - 2 ** -106);
});

test("toNumber overflows to infinity and underflows to zero", () => {
  const huge = of(10n ** 400n, 3n);
  expect([huge, huge.neg(), huge.inverse()].map((x) => x.toNumber())).toEqual([Infinity, -Infinity, 0]);
});

test("rounding to 24 bits is single precision, at any exponent", () => {
  expect(of(0).roundToBits(24)).toEqual(Rational.ZERO);
  const positives = fc.integer({ min: 1, max: 1e6 });
  fc.assert(
    fc.property(positives, positives, fc.integer({ min: -2000, max: 2000 }), (top, bottom, exponent) => {
      const unit = dyadic(-1n, exponent);
      expect(of(top, bottom).mul(unit).roundToBits(24)).toEqual(
        fromDouble(Math.fround(top / bottom)).mul(unit),
      );
    }),
  );
});

test("the rough logarithm is within 2", () => {
  expect(of(0).roughLog2()).toBe(-Infinity);
  fc.assert(
    fc.property(nonZeroIntegers, nonZeroIntegers, (a, b) => {
      return Math.abs(of(a, b).roughLog2() - Math.log2(Math.abs(Number(a) / Number(b)))) <= 2;
    }),
  );
});

test("text and JSON show the fraction", () => {
  expect(JSON.stringify([of(6, -4), of(8, 2)])).toBe('["-3/2","4"]');
});
