import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../testing/cli.js";
import { doubleStep } from "../weiszfeld/double-step.js";
import { assertSolver } from "./assert-solver.js";
import { assertStep } from "./assert-step.js";

const QUICK = { runs: 110, maxDimension: 3, maxAnchors: 8 };
const MONOTONE = { ...QUICK, claims: ["monotone-decrease"] };

const distance = (a, b) => Math.sqrt(a.reduce((sum, value, axis) => sum + (value - b[axis]) ** 2, 0));
const stepWith = (shareOf) => (points, weights, x) => {
  const shares = points.map((point, j) => shareOf(weights[j], distance(point, x)));
  const total = shares.reduce((sum, share) => sum + share);
  return x.map((_, axis) => points.reduce((sum, point, j) => sum + shares[j] * point[axis], 0) / total);
};
const textbook = stepWith((weight, length) => weight / length);

test("the textbook step passes both claims, though it is undefined on an anchor", () => {
  const results = assertStep(textbook, QUICK);
  expect(results).toMatchObject([
    { id: "monotone-decrease", outcome: "held", runs: 110, undecided: 0 },
    { id: "hull-containment", outcome: "held", runs: 110, undecided: 0 },
  ]);
  expect(results[0].labels["undefined on an anchor"]).toBeGreaterThan(0);
});

test("a careful step passes with every demand made", () => {
  const [{ labels }] = assertStep(doubleStep, { ...MONOTONE, extremes: true, definedOnAnchors: true });
  expect(labels["extreme scale"]).toBeGreaterThan(0);
});

test("the textbook step fails those demands, and is told why", () => {
  expect(() => assertStep(textbook, { ...MONOTONE, definedOnAnchors: true })).toThrow(
    "step([[0]], [1], [0]) gives no point",
  );
  expect(() => assertStep(textbook, { ...MONOTONE, runs: 2000, extremes: true })).toThrow(
    /suspect\s+overflow\s+or\s+underflow/,
  );
});

describe("a wrong step is caught, and shrunk to two anchors with one-digit numbers", () => {
  test.each([
    ["ignores the weights", stepWith((_, length) => 1 / length)],
    ["forgets the square root", stepWith((weight, length) => weight / length ** 2)],
    ["skips the anchor that it is on", stepWith((weight, length) => (length ? weight / length : 0))],
    ["adds 1e-9 to each distance", stepWith((weight, length) => weight / (length + 1e-9))],
  ])("one that %s", (_, step) => {
    expect(() => assertStep(step, { ...MONOTONE, seed: "s", runs: 2000 })).toThrow(
      /step\(\[(\[-?\d(,-?\d)?\],?){2}\], \[\d,\d\], \S+\) is/,
    );
  });

  test("each claim that fails is reported", () => {
    const doubled = (points, weights, x) => textbook(points, weights, x).map((y, axis) => 2 * y - x[axis]);
    expect(() => assertStep(doubled, QUICK)).toThrow(/FAIL +monotone-decrease.*FAIL +hull-containment/s);
    expect(() => assertStep((_, __, x) => x, QUICK)).toThrow(/^FAIL +hull-containment/);
  });
});

test("no global setting of fast-check changes a verdict or a case", async () => {
  const both = async () => [
    await assertSolver(() => [0], { runs: 5, dim: 1, timeout: 60_000 }).catch(String),
    await Promise.resolve()
      .then(() => assertStep((_, __, x) => x, QUICK))
      .catch(String),
  ];
  const [usual, before] = [await both(), fc.readConfigureGlobal()];
  onTestFinished(() => fc.configureGlobal(before));
  fc.configureGlobal({
    interruptAfterTimeLimit: 0,
    endOnFailure: true,
    randomType: "mersenne",
    numRuns: 1,
    seed: 7,
  });
  expect(usual).toEqual([expect.stringContaining("right answer"), expect.stringContaining("FAIL")]);
  expect(await both()).toEqual(usual);
});

test("a step that never returns is a failure, under fake timers too", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const spinning = () => {
    for (;;);
  };
  expect(() => assertStep(spinning, { ...MONOTONE, timeout: 20 })).toThrow(/step\(.*does\s+not\s+return/s);
});

test("a short run is not blamed for the kinds that it had no room for", () => {
  expect(assertStep(textbook, { runs: 3 })).toMatchObject([{ outcome: "held" }, { outcome: "held" }]);
});

test("a stored failure is a regression test", () => {
  const options = { ...MONOTONE, store: scratchFolder() };
  const broken = () => {
    throw new Error("not written yet");
  };
  expect(() => assertStep(broken, options)).toThrow(/not written yet.*fixture: /s);
  expect(() => assertStep(broken, options)).toThrow(/still refutes monotone-decrease.*fixture: .*\.json/s);
  expect(assertStep(textbook, options)).toMatchObject([{ outcome: "held" }]);
});

test.each([
  [textbook, { claims: ["conjecture"] }, /^claims must/],
  [textbook, { claims: [] }, /^claims must/],
  [textbook, { runs: 0 }, /^"runs" must/],
  [textbook, { timeout: 0.5 }, /^timeout/],
  [undefined, {}, /^the step must be a function/],
])("bad arguments are refused by name (%#)", (step, options, message) => {
  expect(() => assertStep(step, options)).toThrow(message);
});
