import { expect, test } from "vitest";
import { examine, march } from "./march.js";
import { openCurve } from "./opening.js";
import { frameOf, SIX_SOLUTIONS } from "./testing/problems.js";

function marched(budget, test = examine) {
  const { chart, guess } = openCurve(frameOf(SIX_SOLUTIONS)).opening;
  const pieces = [];
  return { ...march(chart, guess, budget, test, (piece) => pieces.push(piece)), pieces };
}

test("the pieces join up from 0 to infinity, where λ is 0", () => {
  const { tries, halt, pieces } = marched(1000);
  expect(halt).toBeUndefined();
  expect(tries).toBeGreaterThanOrEqual(pieces.length);
  expect([...pieces.map(({ from }) => from), Infinity]).toEqual([0, ...pieces.map(({ to }) => to)]);
  const { end, height } = pieces.at(-1);
  expect(1 + end * height.tube.fall).toBeCloseTo(0, 12);
});

test("it halts where the budget ends", () => {
  const { halt, pieces } = marched(5);
  expect(halt.point[1]).toBe(pieces.at(-1).to);
  expect(marched(0, () => expect.unreachable()).pieces).toEqual([]);
});

test("it gives up a crawl long before the budget ends", () => {
  const onlyShort = (height, deviation) =>
    deviation.width * height.tube.speed < 1e-3 ? examine(height, deviation) : undefined;
  const { tries, halt } = marched(5000, onlyShort);
  expect(halt).toBeDefined();
  expect(tries).toBeGreaterThan(120);
  expect(tries).toBeLessThan(130);
});
