import { afterEach, expect, test, vi } from "vitest";
import { examplesOf } from "./examples.js";
import { KindTally } from "./kind-tally.js";

const SCOPE = { unweighted: false, minDimension: 1, maxDimension: 64, extremes: true };

/** The inputs that are tried on a subject which fails on one input alone. */
async function triedFor(rows, dimension, onEach = () => {}) {
  const row = (_, j) => Array.from({ length: dimension }, (_, axis) => 1 + Math.sin(1 + j + rows * axis) / 2);
  const input = { points: Array.from({ length: rows }, row), weights: new Array(rows).fill(1) };
  const failure = { input, kind: "crash", severity: "defect", explanation: "" };
  const tally = new KindTally(failure);
  tally.note(failure, []);
  const tried = [];
  async function examine(asked) {
    if (asked === input) return failure;
    tried.push(JSON.stringify(asked));
    onEach();
    return "right";
  }
  await examplesOf(tally, tally.classes, { examiner: { examine }, scope: SCOPE });
  return tried;
}

afterEach(() => vi.restoreAllMocks());

test("shrinking ends after 600 tries, and none is made twice", async () => {
  const tried = await triedFor(25, 3);
  expect([tried.length, new Set(tried).size]).toEqual([600, 600]);
});

test("a large input gets fewer", async () => {
  expect((await triedFor(200, 5)).length).toBeLessThan(200);
});

test("a slow subject is given up at the deadline", async () => {
  expect(await triedFor(20, 3, () => vi.spyOn(performance, "now").mockReturnValue(Infinity))).toHaveLength(1);
});
