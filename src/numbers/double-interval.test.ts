/** The ends of the doubles' range. interval.test.ts has the laws that every arithmetic shares. */
import { expect, test } from "vitest";
import { doubles } from "./double-interval.js";
import { provedSign } from "./interval.js";
import { Rational } from "./rational.js";
import { EDGE_DOUBLES } from "./testing/arbitraries.js";
import { between, expectEncloses, expectHolds } from "./testing/assertions.js";

const { of, ofDouble, one } = doubles;
const { dyadic, fromDouble } = Rational;

test.each(["add", "sub", "mul", "div"])(
  "%s holds the exact result for every pair of edge values",
  (operation) => {
    for (const a of EDGE_DOUBLES) {
      for (const b of EDGE_DOUBLES.filter((value) => value !== 0)) {
        expectHolds(ofDouble(a)[operation](ofDouble(b)), fromDouble(a)[operation](fromDouble(b)));
      }
    }
  },
);

test("an overflow is unbounded on one side, and keeps its sign", () => {
  const [most, large] = [ofDouble(Number.MAX_VALUE), ofDouble(1e200)];
  for (const x of [
    most.add(most),
    large.mul(large),
    large.square(),
    one.div(ofDouble(5e-324)),
    of(dyadic(1n, 2000)),
  ]) {
    expect([x.isBounded(), x.neg().isBounded(), x.upperEnd().isBounded()]).toEqual([false, false, false]);
    expect([provedSign(x), provedSign(x.neg())]).toEqual([1, -1]);
    expect(x.lower()).toEqual(fromDouble(Number.MAX_VALUE));
  }
});

test("∞ − ∞, ∞ ÷ ∞ and 0 × ∞ are the whole line", () => {
  const huge = of(dyadic(1n, 2000));
  for (const x of [huge.sub(huge), huge.div(huge), between(doubles, 0, 1).mul(huge)]) {
    expect([x.lowerEnd().isBounded(), x.upperEnd().isBounded(), provedSign(x)]).toEqual([
      false,
      false,
      undefined,
    ]);
  }
});

test("an underflow is not taken for zero", () => {
  const [small, exact] = [ofDouble(2 ** -600), dyadic(1n, -1200)];
  for (const x of [small.mul(small), small.square(), small.div(ofDouble(2 ** 600)), of(exact)]) {
    expectEncloses(x, exact, 1072);
    expectEncloses(x.sqrt(), dyadic(1n, -600), 535);
    expect(one.div(x).isBounded()).toBe(false);
  }
});

test("a number that only rounds to an integer is not taken for it", () => {
  for (const value of [Rational.of(2n ** 53n + 1n), Rational.ONE.add(dyadic(1n, -80))]) {
    expectEncloses(of(value), value, 50);
  }
});

test("the middle neither overflows nor underflows out of the interval", () => {
  for (const value of EDGE_DOUBLES) expect(ofDouble(value).toNumber()).toBe(value);
});
