import { expect, test } from "vitest";
import { shrinking } from "./shrink.js";

const fails = (n) => n >= 10 && n % 7 === 3;

test("the passes are repeated until none succeeds", () => {
  let smallest = 703;
  for (const n of shrinking([(n) => [n >> 1], (n) => [n - 1, n - 7]], () => smallest))
    if (fails(n)) smallest = n;
  expect(smallest).toBe(10);
});

test("a pass begins again from a candidate that was taken, and the next pass waits until it fails", () => {
  let smallest = 24;
  const asked = [];
  for (const n of shrinking([(n) => [n - 7, n - 1], (n) => [n >> 1]], () => smallest)) {
    asked.push(n);
    if (fails(n)) smallest = n;
  }
  expect(asked).toEqual([17, 10, 3, 9, 5]);
});
