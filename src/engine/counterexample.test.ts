import fc from "fast-check";
import { expect, test } from "vitest";
import { anyPoint, claim, numberIn, real, sum } from "weiszfeld-check/claim";
import { assertClaim, checkClaim, checkOn } from "../assert/assert-claim.js";
import { shipped } from "../claim/subject.js";
import { fails, holds } from "../claim/verdict.js";
import { caseOf, integers } from "../generators/case.js";
import { addWork } from "../numbers/meter.js";
import { scratchFolder } from "../testing/cli.js";
import { storedFixtures } from "./fixture.js";
import { claimWith } from "./testing/claim-with.js";

const at = (n) => caseOf({ points: [integers([0])], weights: integers([1]), start: integers([n]) });
const from =
  (least) =>
  ({ start }) =>
    start[0].toNumber() < least ? holds() : fails("far", "");

test("an arbitrary of the user's own shrinks to its least failure", () => {
  const cases = () => fc.integer({ min: 0, max: 1e6 }).map(at);
  expect(checkClaim(claimWith({ cases, check: from(777) }))).toMatchObject({
    counterexample: { start: ["777"] },
    shrinkingCutShort: false,
  });
});

test("shrinking that would not end is cut short, at the same case each time, and says so", () => {
  const oneLess = (value) => [at(value.start[0].toNumber() - 1)];
  const cases = (size) =>
    claimWith({})
      .cases(size)
      .adapted(() => at(1e9))
      .shrunkBy(() => [oneLess]);
  const crawling = claimWith({ cases, check: (value) => addWork(100_000) ?? from(0)(value) });
  const result = checkClaim(crawling);
  expect(result).toMatchObject({ outcome: "refuted", shrinkingCutShort: true });
  expect(checkClaim(crawling)).toEqual(result);
  expect(() => assertClaim(crawling)).toThrow(/Shrinking was cut short/);
});

const countingDown = (size) =>
  claimWith({})
    .cases(size)
    .adapted(() => at(9))
    .shrunkBy(() => [({ start }) => [at(0), at(start[0].toNumber() - 1)]]);
const rootOfTwo = () => real(2).sqrt();
const justAbove = (bits) => rootOfTwo().add(real(2).pow(-bits));

test("a smaller case that ties is passed over, and does not spend the budget", () => {
  const tie = () => {
    const logs = Array.from({ length: 100 }, (_, k) => real(`${k + 2}/${k + 1}`).log());
    return sum(logs).atMost(real(101).log());
  };
  const check = ({ x }) => (x.coordinates[0].sign() === 0 ? tie() : x.coordinates[0].below(3));
  const result = checkClaim(
    claim({ id: "ties", statement: "x < 3.", expected: "refuted", cases: countingDown, check }),
  );
  expect(result).toMatchObject({ counterexample: { start: ["3"] }, shrinkingCutShort: false });
});

test("a failure that needs many bits still shrinks, and none is made by giving up early", () => {
  const shrunk = (check) =>
    checkClaim(claim({ id: "near", statement: "Near.", expected: "refuted", cases: countingDown, check }))
      .counterexample.start;
  expect(shrunk(({ x }) => x.coordinates[0].below(3).or(justAbove(6000).below(rootOfTwo())))).toEqual(["3"]);
  const isDecided = () => rootOfTwo().below(justAbove(6000)).status === "holds";
  expect(shrunk(({ x }) => x.coordinates[0].below(3).isTrue() && isDecided())).toEqual(["3"]);
});

test("a point far away is brought near, and not shifted an anchor at a time", () => {
  const concave = claim({
    id: "convex",
    statement: "f lies above its chords.",
    expected: "refuted",
    given: { y: anyPoint(), t: numberIn(0, 1) },
    assuming: ({ rank }) => rank() > 1,
    check: ({ x, y, t, f }) =>
      f(x)
        .add(f(y).sub(f(x)).mul(t))
        .atMost(f(x.add(y.sub(x).scale(t)))),
  });
  const { counterexample, shrinkingCutShort } = checkClaim(concave, { seed: "demo" });
  expect([shrinkingCutShort, counterexample.parameters]).toEqual([false, ["0", "0", "0.5"]]);
});

test.each([
  ["once", (call) => call === 7],
  ["twice running", (call) => call % 8 > 5],
  ["at first", (call) => call < 25],
])("a check that fails only %s is refused, and nothing is stored", (_, failsOn) => {
  const store = scratchFolder();
  let calls = 0;
  const check = () => (failsOn(calls++) ? fails("flaky", "") : holds());
  expect(() => checkOn(shipped, claimWith({ check }), { store, maxAnchors: 6 })).toThrow(/not deterministic/);
  expect(storedFixtures(store, "trial")).toEqual([]);
});

test("beside a number that must stay huge, the others still become small", () => {
  const huge = claim({
    id: "huge",
    statement: "f < 1e20.",
    expected: "refuted",
    check: ({ x, f }) => f(x).below("1e20"),
  });
  const weights = ["q0", "q3", "q5", "q11"].flatMap(
    (seed) => checkClaim(huge, { seed }).counterexample.weights,
  );
  expect(weights).toEqual(["1", "1", "1", "1"]);
});

test("a smaller case that is offered again is not judged again", () => {
  const judged = [];
  const check = (value) => judged.push(value.start[0].toNumber()) && from(3)(value);
  expect(checkClaim(claimWith({ cases: countingDown, check })).counterexample.start).toEqual(["3"]);
  expect(judged.filter((start) => start === 0)).toEqual([0]);
});
