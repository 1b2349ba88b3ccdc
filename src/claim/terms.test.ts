/** A term is the number that it names, however it is computed, and a question about it ends. */
import { describe, expect, test } from "vitest";
import { claim, numberIn, real, vector } from "weiszfeld-check/claim";
import { checkClaim } from "../assert/assert-claim.js";
import { LIMITS } from "../limits.js";
import { workDone } from "../numbers/meter.js";
import { precisionOf } from "../numbers/precision.js";
import { chain, Wide } from "../numbers/testing/formulas.js";
import { problemOf } from "../testing/cases.js";
import { testSeed as seed } from "../testing/seeded.js";
import { shipped } from "./subject.js";
import { termsOf } from "./terms.js";

const termsAt = (points, weights, start) => termsOf(problemOf(points, weights), vector(start), shipped);
// biome-ignore format: one point to a pair of brackets.
const TRIANGLE = [[0, 0], [3, 1], [1, 2]];

describe("the rate is no rounded bound", () => {
  test("at an optimal anchor it equals the pull over the weight, and is not below it", () => {
    const { x, rate, orbit, pull, anchors, weights } = termsAt(TRIANGLE, [3, 1, 1], [1, 1]);
    const wanted = pull(anchors[0]).norm().div(weights[0]);
    // The unit vectors to the other two anchors are 45° apart.
    const byHand = real(2).sqrt().add(2).sqrt().div(3);
    for (const ratio of [rate().ratio, orbit(x).rate]) {
      const verdicts = [ratio.equals(wanted), ratio.equals(byHand), ratio.below(wanted), wanted.below(ratio)];
      expect(verdicts.map(({ status }) => status)).toEqual(["holds", "holds", "fails", "fails"]);
    }
  });

  test("off the anchors a tie with it is never decided wrongly, and a near one is decided", () => {
    // At the centre of this rhombus, T′ is diagonal with the entries 1 and 1/2, over their sum.
    // biome-ignore format: one point to a pair of brackets.
    const { ratio } = termsAt([[1, 0], [-1, 0], [0, 2], [0, -2]], [1, 1, 1, 1], [1, 1]).rate();
    const tie = real("2/3");
    expect(ratio.equals(tie).status).not.toBe("fails");
    for (const verdict of [ratio.below(tie), tie.below(ratio)]) expect(verdict.status).not.toBe("holds");
    expect([ratio.below(tie.add("1e-40")).status, ratio.atMost(tie.sub("1e-40")).status]).toEqual([
      "holds",
      "fails",
    ]);
  });
});

test("3,000 chained steps of T are those of decimal.js", () => {
  // The first anchor is only just optimal, so the last step still moves.
  // biome-ignore format: one point to a pair of brackets.
  const [points, weights] = [[[0, 0], [1, 0], [0, 1]], [5, 3, 4]];
  const Quick = Wide.clone({ precision: 24 });
  const step = ([x, y]) => {
    const shares = points.map(([a, b], j) => Quick.div(weights[j], Quick.hypot(x.sub(a), y.sub(b))));
    return [shares[1], shares[2]].map((share) => share.div(Quick.sum(...shares)));
  };
  const wanted = chain(3000, [new Quick(1), new Quick(1)], step);
  const { x, T } = termsAt(points, weights, [1, 1]);
  const found = chain(3000, x, (y) => T(y));
  expect(found.agreesWith(vector(wanted.map(String)), "1e-18").status).toBe("holds");
});

test("f(T¹⁰⁰(x)) ≤ f(x) is held in bounded work, with the seed on which it once did not end", () => {
  const longSum = claim({
    id: "hundred-steps",
    statement: "A hundred steps do not raise f.",
    expected: "holds",
    check: ({ x, T, f }) => f(chain(100, x, (y) => T(y))).atMost(f(x)),
  });
  const before = workDone();
  expect(checkClaim(longSum, { seed: "s", runs: 10 })).toMatchObject({ outcome: "held", undecided: 0 });
  expect(workDone() - before).toBeLessThan(2 * LIMITS.exactWork);
});

test("steps toward an optimal anchor lose no more bits than they gain on it", () => {
  // Each step gains five bits on the anchor, which is away from the origin.
  const { x, T, anchors } = termsAt(TRIANGLE, [1, 60, 1], [1, 1]);
  const last = chain(100, x, (y) => T(y));
  const distance = last.sub(anchors[1]).norm().enclose(precisionOf(1024));
  expect([distance.isPositive(), distance.log2() < -400]).toEqual([true, true]);
});

test("pow takes any exponent that numberIn draws, and so do exp and log", () => {
  const between = claim({
    id: "powers-of-two",
    statement: "For p from 1 to 2, 2^p is from 2 to 4, and is below exp(p).",
    expected: "holds",
    given: { p: numberIn(1, 2) },
    check({ p }) {
      const power = real(2).pow(p);
      return real(2).atMost(power).and(power.atMost(4), power.below(p.exp()), power.log().below(p));
    },
  });
  expect(checkClaim(between, { seed, runs: 40, maxAnchors: 3 })).toMatchObject({
    outcome: "held",
    undecided: 0,
    skipped: 0,
  });
});
