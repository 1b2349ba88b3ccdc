import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { assertClaim, checkClaim } from "../assert/assert-claim.js";
import { shipped } from "../claim/subject.js";
import { fails, holds, skipped } from "../claim/verdict.js";
import { cases } from "../generators/case-arbitrary.js";
import { DEFAULT_SIZE } from "../generators/draw.js";
import { Rational } from "../numbers/rational.js";
import { Batch } from "./batch.js";
import { claimWith } from "./testing/claim-with.js";

const small = { maxAnchors: 6, maxDimension: 3 };

describe("fast-check's global settings change neither a verdict nor a seed's cases", () => {
  // `fc.array` reads the settings too, when it is built.
  const withList = (size) =>
    fc
      .tuple(claimWith({}).cases(size), fc.array(fc.nat(9)))
      .map(([value, list]) => ({ ...value, parameters: list.map((n) => Rational.of(n)) }));
  const claim = claimWith({
    cases: withList,
    check: ({ problem, parameters }) =>
      problem.anchors.length > 3 && parameters.length > 3 ? fails("large", "") : holds(),
  });
  const usual = checkClaim(claim, small);
  const refuse = () => {
    throw new Error("a global hook ran");
  };

  test.each([
    { interruptAfterTimeLimit: 0 },
    { skipAllAfterTimeLimit: 0 },
    { endOnFailure: true },
    { randomType: "mersenne" },
    { unbiased: true },
    { path: "40" },
    { examples: [[null]] },
    { baseSize: "xsmall" },
    { beforeEach: refuse },
    { asyncAfterEach: refuse },
    { asyncReporter: refuse },
    { plugins: [refuse] },
  ])("%o", (settings) => {
    const before = fc.readConfigureGlobal();
    onTestFinished(() => fc.configureGlobal(before));
    fc.configureGlobal(settings);
    expect(checkClaim(claim, small)).toEqual({ ...usual, outcome: "refuted" });
    expect(fc.readConfigureGlobal()).toBe(settings);
  });

  test("a global plugin", () => {
    // It cannot be taken out again, so it is switched off.
    let isOn = true;
    onTestFinished(() => {
      isOn = false;
    });
    fc.installGlobalPlugin(() => (isOn ? { decorateRun: () => () => null } : {}));
    expect(checkClaim(claim, small)).toEqual({ ...usual, outcome: "refuted" });
  });
});

const isEven = ({ problem }) => problem.anchors.length % 2 === 0;
const parity = (value) => holds(isEven(value) ? "even" : "odd");

test.each([
  ["a skipped verdict", { check: (value) => (isEven(value) ? parity(value) : skipped("odd")) }],
  ["fc.pre in a check", { check: (value) => fc.pre(isEven(value)) ?? parity(value) }],
  ["a hypothesis", { assuming: isEven, check: parity }],
  ["fc.pre in a hypothesis", { assuming: (value) => fc.pre(isEven(value)) ?? true, check: parity }],
])("a case that %s rules out is counted apart, and drawn again", (_, fields) => {
  const result = checkClaim(claimWith(fields), { ...small, runs: 60 });
  expect(result).toMatchObject({ outcome: "held", runs: 60, undecided: 0, labels: { even: 60 } });
  expect(result.labels.odd).toBeUndefined();
  expect(result.skipped).toBeGreaterThan(10);
});

test.each(["holds", "refuted"])("a claim that skips every case is not tested: expected %s", (expected) => {
  const claim = claimWith({ expected, runs: 5, check: () => skipped("no evidence") });
  expect(checkClaim(claim, small)).toMatchObject({
    outcome: "undecided",
    runs: 0,
    whySkipped: "no evidence",
  });
  expect(() => assertClaim(claim, small)).toThrow(/not tested[\s\S]*Skipped: .* reason: no evidence/);
});

test("shrinking does not end on a skipped case", () => {
  const check = ({ problem }) => (problem.anchors.length < 3 ? skipped("few") : fails("any", ""));
  expect(checkClaim(claimWith({ check }), small).counterexample.points).toHaveLength(3);
});

test("a size too small for the hypothesis leaves a claim untested", () => {
  const claim = claimWith({ runs: 1, assuming: ({ problem }) => problem.dimension > 2 });
  expect(checkClaim(claim, { ...small, maxDimension: 2 })).toMatchObject({ outcome: "undecided", runs: 0 });
});

test.each([1, 5, 10])("batches of %i cases meet every kind of start that one long batch does", (runs) => {
  const claim = claimWith({ cases });
  const startsIn = (batches, runs) =>
    new Set(
      Array.from({ length: batches }, (_, batch) => {
        const { labels } = new Batch(claim, shipped, { seed: "s", batch, runs, size: DEFAULT_SIZE })
          .run()
          .result();
        return Object.keys(labels).filter((label) => label.startsWith("start "));
      }).flat(),
    );
  expect(startsIn(70 / runs, runs)).toEqual(startsIn(1, 70));
});
