/** What only BigInt ends can do. interval.test.ts has the laws that every arithmetic shares. */
import { expect, test } from "vitest";
import { withBits } from "./big-interval.js";
import { Rational } from "./rational.js";
import { between, endsOf, expectAtMost, expectEncloses } from "./testing/assertions.js";

const { dyadic } = Rational;

test("a result that fits is exact, and one that does not is rounded outward by one unit", () => {
  const { ofDouble } = withBits(4);
  const [three, five, nine] = [3, 5, 9].map(ofDouble);
  const exact = [three.mul(five), nine.div(three), nine.sqrt(), nine.add(five), ofDouble(-48)];
  expect(exact.map(endsOf)).toEqual(["15 15", "3 3", "3 3", "14 14", "-48 -48"]);
  const rounded = [five.square(), five.neg().mul(five), five.div(three), five.sqrt(), ofDouble(17)];
  expect(rounded.map(endsOf)).toEqual(["24 26", "-26 -24", "13/8 7/4", "2 9/4", "16 18"]);
});

test("every quotient and root of short numbers is sound", () => {
  const { of } = withBits(3);
  for (let top = 1; top < 40; top++) {
    for (const bottom of [-7, 1, 3, 64]) {
      const value = Rational.of(top, bottom);
      expectEncloses(of(Rational.of(top)).div(of(Rational.of(bottom))), value, 0, value.abs());
      const root = of(value.abs()).sqrt();
      expectAtMost(root.lower().pow(2), value.abs());
      expectAtMost(value.abs(), root.upper().pow(2));
    }
  }
});

test("nothing overflows or underflows at an exponent of 2⁴⁰", () => {
  const { of, one } = withBits(64);
  let tiny = of(Rational.of(1, 2));
  for (let squarings = 0; squarings < 40; squarings++) tiny = tiny.square();
  expect([tiny.isPositive(), tiny.log2(), one.div(tiny).log2()]).toEqual([true, -(2 ** 40), 2 ** 40]);
  // Adding these exactly would take more memory than there is.
  const [step, wide] = [dyadic(1n, -63), tiny.hull(tiny)];
  expect(endsOf(one.add(wide))).toBe(`1 ${Rational.ONE.add(step)}`);
  expect(endsOf(wide.sub(one))).toBe(`-1 ${step.sub(Rational.ONE)}`);
  expectEncloses(one.add(tiny), Rational.ONE, 62);
});

test("beyond the range of exponents, a tiny number may be zero and a vast one is unbounded", () => {
  const { ofDouble } = withBits(64);
  let [tiny, vast] = [0.25, 4].map(ofDouble);
  for (let squarings = 1; squarings <= 60; squarings++) {
    [tiny, vast] = [tiny.square(), vast.square()];
    if (squarings < 49)
      expect([tiny.isBelow(tiny.add(tiny)), vast.isBelow(vast.add(vast))]).toEqual([true, true]);
    if (squarings > 50)
      expect([tiny.isPositive(), tiny.upperEnd().isPositive(), vast.isBounded()]).toEqual([
        false,
        true,
        false,
      ]);
    expect([tiny.toNumber() >= 0, tiny.mul(ofDouble(3)).isBelow(tiny)]).toEqual([true, false]);
  }
});

test("a tiny number keeps its digits beside zero, and in a minimum with a huge one", () => {
  const { of, zero } = withBits(64);
  const [tiny, huge] = [of(dyadic(5n, -3000).div(Rational.of(3))), of(dyadic(1n, 3000))];
  const cancelled = huge.sub(huge);
  for (const x of [tiny.add(zero), zero.add(tiny), tiny.add(cancelled), tiny.min(huge), huge.min(tiny)]) {
    expect(endsOf(x)).toBe(endsOf(tiny));
  }
});

test("a precision beyond the doubles' range of exponents is kept", () => {
  const arithmetic = withBits(4096);
  const two = Rational.of(2);
  expectEncloses(arithmetic.of(two).sqrt().square(), two, 4090);
  expect(arithmetic.of(two).sqrt().log2()).toBeCloseTo(0.5, 10);
  expect(between(arithmetic, 2, 4).sqrt().toNumber()).toBeCloseTo(1 + Math.SQRT1_2, 14);
});

test("a product of long ends is exact if it fits, whatever their signs and however far apart they are", () => {
  const { of } = withBits(4096);
  const [a, b] = [3n ** 600n, 7n ** 400n];
  const spans = [
    [a, a + 5n],
    [a, b],
    [-b - 2n, -b],
    [-b, -a],
    [-a, b],
  ];
  const enclosed = ([low, high]) => of(Rational.of(low)).hull(of(Rational.of(high)));
  for (const left of spans)
    for (const right of spans) {
      const corners = left.flatMap((x) => right.map((y) => x * y)).sort((x, y) => (x < y ? -1 : 1));
      expect(endsOf(enclosed(left).mul(enclosed(right)))).toBe(`${corners[0]} ${corners[3]}`);
    }
});

test("the middle of short ends lies strictly between them", () => {
  const ends = [
    [0, 1],
    [-3, -2],
    [5, 5],
  ];
  expect(ends.map((pair) => endsOf(between(withBits(64), ...pair).middle()))).toEqual([
    "1/2 1/2",
    "-5/2 -5/2",
    "5 5",
  ]);
  expect(endsOf(between(withBits(4), 14, 15).middle())).toBe("14 14");
});

test("a fraction gets every bit", () => {
  const { of } = withBits(4);
  expect([Rational.of(1, 3), Rational.of(4, 7)].map((x) => endsOf(of(x)))).toEqual([
    "5/16 11/32",
    "9/16 5/8",
  ]);
});
