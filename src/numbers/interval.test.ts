/** The laws that every arithmetic obeys: each result holds the exact range, and little more. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withBits } from "./big-interval.js";
import { doubles } from "./double-interval.js";
import { provedSign, widen, widthOf } from "./interval.js";
import { Rational } from "./rational.js";
import { adjacent, doublesBetween, finiteDoubles, rationals } from "./testing/arbitraries.js";
import {
  between,
  endsOf,
  expectAtMost,
  expectEncloses,
  expectHolds,
  wholeLine,
} from "./testing/assertions.js";

const { ZERO, dyadic, fromDouble } = Rational;
const least = (values) => values.reduce((a, b) => a.min(b));
const greatest = (values) => values.reduce((a, b) => a.max(b));
const sizeOf = (values) => greatest(values.map((value) => value.abs()));
const hasZero = (x) => x.lower().sign() <= 0 && x.upper().sign() >= 0;
/** Every operation here takes its extremes at the ends, or at zero. */
const extremesOf = (x) => [x.lower(), x.upper(), ...(hasZero(x) ? [ZERO] : [])];

const SIGN_PATTERNS = [
  [-7, -3],
  [-5, 0],
  [-7, 2],
  [-3, 11],
  [0, 0],
  [0, 3],
  [3, 3],
  [3, 13],
];
const ends = fc.oneof(
  fc.tuple(finiteDoubles, finiteDoubles),
  fc.tuple(doublesBetween(-70, 70), doublesBetween(-70, 70)),
  fc.tuple(doublesBetween(-1074, 1022), fc.nat(2)).map(([value, places]) => [value, adjacent(value, places)]),
);

describe.each([
  ["doubles", () => doubles],
  ["6 bits", () => withBits(6)],
  ["128 bits", () => withBits(128)],
])("%s", (name, make) => {
  /** What rounding may add to a result of this size. Only doubles have a smallest step and a largest number. */
  function expectRange(result, values, size = sizeOf(values)) {
    const [low, high] = [least(values), greatest(values)];
    expectHolds(result, low);
    expectHolds(result, high);
    if (name === "doubles" && size.compare(fromDouble(1.79e308)) > 0) return;
    const slack = size.mul(dyadic(1n, 3 - make().bits)).add(name === "doubles" ? dyadic(3n, -1074) : ZERO);
    expectAtMost(low.sub(slack), result.lower());
    expectAtMost(result.upper(), high.add(slack));
  }

  function forAllPairs(check) {
    const arithmetic = make();
    const run = (a, b) => {
      const [x, y] = [between(arithmetic, ...a), between(arithmetic, ...b)];
      check(x, y);
    };
    for (const a of SIGN_PATTERNS) for (const b of SIGN_PATTERNS) run(a, b);
    fc.assert(fc.property(ends, ends, run), { numRuns: 40 });
  }

  function forAll(check) {
    const run = (a) => void check(between(make(), ...a));
    for (const a of SIGN_PATTERNS) run(a);
    fc.assert(fc.property(ends, run), { numRuns: 40 });
  }

  test("a rational is enclosed to the precision, and a small integer exactly", () => {
    const { of, ofDouble, zero, one } = make();
    expect([zero, one, of(Rational.of(-5)), ofDouble(0.75)].map(endsOf)).toEqual([
      "0 0",
      "1 1",
      "-5 -5",
      "3/4 3/4",
    ]);
    fc.assert(fc.property(rationals, (value) => expectRange(of(value), [value])));
    fc.assert(fc.property(finiteDoubles, (value) => expectRange(ofDouble(value), [fromDouble(value)])));
  });

  test.each(["add", "sub", "mul", "div"])("%s is sound and tight", (operation) => {
    forAllPairs((x, y) => {
      const result = x[operation](y);
      if (operation === "div" && hasZero(y)) {
        expect([result.lowerEnd().isBounded(), result.upperEnd().isBounded()]).toEqual([false, false]);
      } else {
        expectRange(
          result,
          extremesOf(x).flatMap((a) => extremesOf(y).map((b) => a[operation](b))),
        );
      }
    });
  });

  // BigInt ends share one exponent, so here and for sqrt the rounding is relative to the operands' largest end.
  test("min, max and hull are sound and tight", () => {
    forAllPairs((x, y) => {
      const all = [x.lower(), x.upper(), y.lower(), y.upper()];
      expectRange(x.hull(y), all);
      for (const pick of ["min", "max"]) {
        expectRange(x[pick](y), [x.lower()[pick](y.lower()), x.upper()[pick](y.upper())], sizeOf(all));
      }
    });
  });

  test("neg, abs and square are sound and tight, and the last two never negative", () => {
    forAll((x) => {
      expectRange(
        x.neg(),
        extremesOf(x).map((a) => a.neg()),
      );
      expectRange(
        x.abs(),
        extremesOf(x).map((a) => a.abs()),
      );
      expectRange(
        x.square(),
        extremesOf(x).map((a) => a.mul(a)),
      );
      expectAtMost(ZERO, x.abs().lower().min(x.square().lower()));
    });
  });

  test("sqrt is sound and tight on the non-negative part, and says nothing without one", () => {
    forAll((x) => {
      const root = x.sqrt();
      expect(root.isBounded()).toBe(x.upper().sign() >= 0);
      if (!root.isBounded()) return;
      const [low, high] = [x.lower().max(ZERO), x.upper()];
      const slack = x
        .abs()
        .sqrt()
        .upper()
        .mul(dyadic(1n, 3 - make().bits));
      expectAtMost(ZERO, root.lower());
      expectAtMost(root.lower().pow(2), low);
      expectAtMost(high, root.upper().pow(2));
      expectAtMost(low, root.lower().add(slack).pow(2));
      expectAtMost(root.upper().sub(slack).max(ZERO).pow(2), high);
    });
  });

  test("a sign or an order is claimed only when every member has it", () => {
    forAllPairs((x, y) => {
      const [positive, negative] = [x.lower().sign() > 0, x.upper().sign() < 0];
      expect([x.isPositive(), x.isNegative()]).toEqual([positive, negative]);
      expect(provedSign(x)).toBe(positive ? 1 : negative ? -1 : undefined);
      const room = y.lower().sub(x.upper());
      const size = sizeOf([...extremesOf(x), ...extremesOf(y)]);
      if (room.sign() <= 0) expect(x.isBelow(y)).toBe(false);
      else if (room.compare(size.mul(dyadic(1n, 3 - make().bits))) > 0) expect(x.isBelow(y)).toBe(true);
    });
  });

  test("the ends and the middle are members, of no width", () => {
    forAll((x) => {
      expect(endsOf(x.lowerEnd())).toBe(`${x.lower()} ${x.lower()}`);
      expect(endsOf(x.upperEnd())).toBe(`${x.upper()} ${x.upper()}`);
      expect(x.middle().lower()).toEqual(x.middle().upper());
      expectHolds(x, x.middle().lower());
    });
  });

  test("toNumber is the middle, and log2 measures the larger end", () => {
    const arithmetic = make();
    expect(between(arithmetic, -16, 4).toNumber()).toBe(-6);
    expect([between(arithmetic, -16, 4), between(arithmetic, -0.125, 0.25)].map((x) => x.log2())).toEqual([
      4, -2,
    ]);
    expect(arithmetic.of(Rational.of(1, 3)).log2()).toBeCloseTo(-Math.log2(3), 1);
    expect(arithmetic.zero.log2()).toBe(-Infinity);
  });

  test("widen adds the radius on both sides, and widthOf measures it", () => {
    const arithmetic = make();
    const wide = widen(between(arithmetic, 4, 5), between(arithmetic, -2, 1));
    expectRange(wide, [Rational.of(2), Rational.of(7)]);
    expectEncloses(widthOf(between(arithmetic, -2, 5)), Rational.of(7), arithmetic.bits - 4);
  });

  test("the whole line proves nothing, and nothing computed from it does", () => {
    const arithmetic = make();
    const [whole, x] = [wholeLine(arithmetic), between(arithmetic, 2, 3)];
    const results = [
      ...["add", "sub", "mul", "div", "hull"].flatMap((op) => [whole[op](x), x[op](whole), whole[op](whole)]),
      ...["neg", "abs", "square", "sqrt", "middle", "lowerEnd", "upperEnd"].map((op) => whole[op]()),
      ...[
        whole.min(x),
        x.min(whole),
        whole.max(x.neg()),
        whole.add(arithmetic.zero),
        arithmetic.zero.add(whole),
      ],
    ];
    for (const result of [whole, ...results]) {
      expect([result.isBounded(), provedSign(result), x.isBelow(result)]).toEqual([false, undefined, false]);
    }
    expect([whole.isBelow(x), whole.toNumber(), whole.log2()]).toEqual([false, Number.NaN, Infinity]);
    expect(() => whole.lower()).toThrow(RangeError);
    expect(() => whole.upper()).toThrow(RangeError);
  });

  test("zero stays exact, so that a flat problem stays flat", () => {
    const { zero, one, of } = make();
    const third = of(Rational.of(1, 3));
    const zeros = [
      one.sub(one),
      zero.mul(third),
      third.mul(zero),
      zero.div(third),
      zero.square(),
      zero.sqrt(),
    ];
    expect(zeros.map(endsOf)).toEqual(zeros.map(() => "0 0"));
  });
});
