import { expect, test } from "vitest";
import { mapDoubles, mapRows, perRow, zeroRow } from "./packed.js";

test("rows of zeros share nothing, whatever was asked for before", () => {
  zeroRow(5).fill(7);
  expect([zeroRow(0), zeroRow(2), zeroRow(6)]).toEqual([[], [0, 0], [0, 0, 0, 0, 0, 0]]);
});

test("each helper does what map does, and leaves its input alone", () => {
  const rows = Object.freeze([Object.freeze([1, 2.5]), Object.freeze([3, 4])]);
  expect(mapDoubles(rows[0], (value, i) => value + i)).toEqual([1, 3.5]);
  expect(mapRows(rows, (row, i) => [row[i]])).toEqual([[1], [4]]);
  expect(perRow(rows, (row, i) => row[i])).toEqual([1, 4]);
});
