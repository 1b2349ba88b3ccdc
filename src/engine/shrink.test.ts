import { expect, test } from "vitest";
import { drive, driveAsync, ShrinkBudget, shrinking } from "./shrink.js";

const ample = () => new ShrinkBudget({ work: 1e9, tries: 1e9 });
const moves = { passes: [(n) => [n >> 1], (n) => [n - 1, n - 7]], keyOf: String, admits: (n) => n >= 0 };
const failing = (n) => (n >= 10 && n % 7 === 3 ? n : undefined);

test("the passes are repeated until none succeeds, and no candidate is judged twice", () => {
  const asked = [];
  const shrunk = drive(shrinking(703, moves, ample()), (n) => asked.push(n) && failing(n));
  expect(shrunk).toEqual({ smallest: 10, isCutShort: false });
  expect(new Set(asked).size).toBe(asked.length);
});

test("a subject that answers later gets the same", async () => {
  expect(await driveAsync(shrinking(703, moves, ample()), async (n) => failing(n))).toEqual({
    smallest: 10,
    isCutShort: false,
  });
});

test.each([
  [{ work: 30, tries: 1e9 }, 97],
  [{ work: 1e9, tries: 5 }, 95],
  [{ work: 1e9, tries: 1e9, deadline: 0 }, 100],
])("a budget of %j ends the shrinking, which says so", (most, smallest) => {
  const budget = new ShrinkBudget(most);
  const byOne = { passes: [(n) => [n - 1]], keyOf: String };
  const judge = (n) => budget.spend(10) ?? n;
  expect(drive(shrinking(100, byOne, budget), judge)).toEqual({ smallest, isCutShort: true });
});
