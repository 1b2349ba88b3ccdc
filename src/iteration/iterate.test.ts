import { expect, test } from "vitest";
import { iterate, leastPeriod } from "./iterate.js";

const isSame = (a, b) => a === b;
const run = (step, maxSteps = 100) => iterate(0, { step, isSame, hasArrived: (x) => x === 1000 }, maxSteps);

test.each([
  ["arrived", (x) => x + 250, 4, 1000],
  ["overflows", (x) => (x < 3 ? x + 1 : "overflows"), 3, 3],
  ["undefined", () => "undefined", 0, 0],
  ["out of steps", (x, count) => x - count - 1, 100, -5050],
  ["repeats", (x) => Math.min(x + 1, 21), 21, 21],
])("an orbit that ends as %s gives its last state and step", (end, step, steps, state) => {
  expect(run(step)).toMatchObject({ end, steps, state });
});

test("the last step allowed may still arrive", () => {
  expect([3, 4].map((most) => run((x) => x + 250, most).end)).toEqual(["out of steps", "arrived"]);
});

test.each([
  [0, 2],
  [1, 3],
  [5, 7],
  [20, 2],
  [3, 30],
])("after a tail of %i steps, a cycle of %i is found within three times as many", (tail, period) => {
  const step = (x) => (x + 1 < tail + period ? x + 1 : tail);
  const ending = run(step, 3 * (tail + period));
  expect(ending).toMatchObject({ end: "repeats", period, next: step(ending.state) });
});

test.each([
  ["a", 1],
  ["aaa", 1],
  ["ababab", 2],
  ["aab", 3],
  ["abaaba", 3],
  ["ababa", 5],
])("the least period of %s is %i", (round, period) => {
  expect(leastPeriod([...round], isSame)).toBe(period);
});
