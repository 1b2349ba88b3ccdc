import { expect, test } from "vitest";
import { guessBalance } from "./balance.js";

test("it names the forces that must grow to cancel the first", () => {
  const forces = [
    [1, 1],
    [1, 0],
    [0, -1],
    [-1, 0],
  ];
  expect(guessBalance(forces, [1])).toEqual([3, 2]);
  expect(guessBalance(forces.slice(0, 3), [1])).toBeUndefined();
});

test("an equation that is met already, or is another again, needs no force", () => {
  expect(
    guessBalance(
      [
        [2, 0, 2],
        [-1, 0, -1],
      ],
      [1],
    ),
  ).toEqual([1, -1, -1]);
});

test("what is not a number gives no balance", () => {
  expect(guessBalance([[Number.NaN], [-1]], [1])).toBeUndefined();
});
