import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withBits } from "./big-interval.js";
import { doubles } from "./double-interval.js";
import { encloseExp, encloseLog, enclosePower, encloseRoot } from "./elementary.js";
import { widthOf } from "./interval.js";
import { costOf } from "./meter.js";
import { doublesBetween } from "./testing/arbitraries.js";
import { between, endsOf, wholeLine } from "./testing/assertions.js";
import { holdsWide, Wide, wideEnds, wideOf } from "./testing/formulas.js";

describe.each([doubles, withBits(30), withBits(128)].map((at) => [at.bits, at]))("at %d bits", (bits, at) => {
  /** It holds the image of both ends, and is at most half as wide again as it must be, but for `lost` bits. */
  function expectImage(image, x, oracle, lost, scale = (value) => value.abs()) {
    const [low, high] = [x.lower(), x.upper()].map((end) => oracle(wideOf(end)));
    expect([holdsWide(image, low), holdsWide(image, high)]).toEqual([true, true]);
    const [from, to] = wideEnds(image);
    const allowed = high
      .sub(low)
      .mul(1.5)
      .add(scale(high).mul(2 ** (lost - bits)));
    expect(to.sub(from).lte(allowed)).toBe(true);
  }
  const ranges = (least, most) =>
    fc
      .tuple(doublesBetween(least, most), fc.constantFrom(1, 1, 1 + 2 ** -30, 1.25))
      .map(([end, ratio]) => between(at, end, end * ratio));

  test("exp, log and roots agree with decimal.js", () => {
    fc.assert(
      fc.property(ranges(-60, 7), ranges(-900, 900), fc.integer({ min: 2, max: 9 }), (x, y, degree) => {
        const size = y.abs();
        expectImage(encloseExp(x, at), x, (end) => end.exp(), 22);
        expectImage(
          encloseLog(size, at),
          size,
          (end) => end.ln(),
          16,
          (log) => log.abs().add(1),
        );
        expectImage(encloseRoot(size, degree, at), size, (end) => end.pow(Wide.div(1, degree)), 25);
      }),
      { numRuns: 12 },
    );
  });

  test("what has no bound, or may have no value, is the whole line", () => {
    const results = [
      ...[wholeLine(at), at.ofDouble(2 ** 60)].map((x) => encloseExp(x, at)),
      ...[wholeLine(at), at.zero, at.ofDouble(-1), between(at, 0, 1)].map((x) => encloseLog(x, at)),
    ];
    expect(results.map((result) => result.isBounded())).toEqual(Array(6).fill(false));
  });

  test("exp of a vast negative number is tiny, and is not said to be zero", () => {
    const tiny = encloseExp(at.ofDouble(-(2 ** 60)), at);
    expect([tiny.log2() < -1000, tiny.upperEnd().isPositive(), tiny.isPositive()]).toEqual([
      true,
      true,
      false,
    ]);
  });
});

test("exp and log undo each other to thousands of bits, and at a vast exponent", () => {
  const at = withBits(2048);
  for (const x of [0.75, -(2 ** 46)].map(at.ofDouble)) {
    const gap = encloseLog(encloseExp(x, at), at).sub(x);
    expect([gap.isPositive(), gap.isNegative(), gap.log2() < -1950]).toEqual([false, false, true]);
  }
});

test("an even power is not negative, and a square root may begin at zero", () => {
  const at = withBits(64);
  expect([1, 2, 4].map((exponent) => endsOf(enclosePower(between(at, -1, 2), exponent)))).toEqual([
    "-1 2",
    "0 4",
    "0 16",
  ]);
  expect(endsOf(enclosePower(between(at, -3, -2), 5))).toBe("-243 -32");
  expect(endsOf(encloseRoot(between(at, 0, 9), 2, at))).toBe("0 3");
});

test("a long logarithm is counted as work, and costs under two exponentials", () => {
  const at = withBits(4096);
  const x = at.ofDouble(3).sqrt();
  const [exp, log] = [encloseExp, encloseLog].map((enclose) => costOf(() => enclose(x, at)));
  expect(exp).toBeGreaterThan(1000);
  expect(log).toBeLessThan(2 * exp);
});

test("a logarithm is right where its guess is poor: at a subnormal number, and at a vast exponent", () => {
  for (const x of [1, 3, 40, 2 ** 20].map((units) => units * Number.MIN_VALUE)) {
    const [low, high] = encloseLog(doubles.ofDouble(x), doubles).bounds();
    expect([low < Math.log(x), Math.log(x) < high]).toEqual([true, true]);
  }
  const at = withBits(256);
  const log = encloseLog(enclosePower(at.ofDouble(3), 2 ** 47), at).div(at.ofDouble(2 ** 47));
  expect([holdsWide(log, new Wide(3).ln()), widthOf(log).log2() < -200]).toEqual([true, true]);
});
