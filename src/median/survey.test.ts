import { expect, test } from "vitest";
import { withBits } from "../numbers/big-interval.js";
import { pointOf } from "../numbers/point.js";
import { rowsOf } from "./given-points.js";
import { pullInIntervals } from "./pull.js";
import { simdLoops } from "./simd.js";
import { survey } from "./survey.js";
import { gaussianPoints } from "./testing/hard-inputs.js";

// These take the planar loop, the general one, and WebAssembly's with and without an odd axis and spare rows.
test.each([
  [150, 2],
  [70, 3],
  [8, 32],
  [67, 33],
  [6, 131],
])("a survey of %i points in %i dimensions is right to within rounding", (count, dimension) => {
  const [x, ...points] = gaussianPoints(count + 1, dimension);
  const weights = points.map((_, row) => (row % 5) / 3);
  const others = rowsOf(points, weights);
  const total = weights.reduce((sum, weight) => sum + weight);
  const { pull, value } = pullInIntervals(others, pointOf(x), withBits(100));
  const distances = points.map((point, row) =>
    weights[row] ? Math.hypot(...point.map((side, axis) => side - x[axis])) : Infinity,
  );

  const found = survey(rowsOf(points.toSpliced(2, 0, x, x), weights.toSpliced(2, 0, 2, 5)), x);
  const miss = Math.hypot(...pull.map((side, axis) => side.toNumber() - found.pull[axis]));
  expect(miss).toBeLessThan(2 ** -50 * total);
  expect(Math.abs(found.value / value.toNumber() - 1)).toBeLessThan(2 ** -49);
  expect(found.totalWeight).toBeCloseTo(total + 7, 12);
  expect(found.stiffness).toBeCloseTo(
    distances.reduce((sum, length, row) => sum + weights[row] / length, 0),
    12,
  );
  expect(found.nearestDistance).toBeCloseTo(Math.min(...distances), 13);
  expect(found).toMatchObject({ rowHere: 2, weightHere: 7 });
});

test("WebAssembly is used where it has the memory", () => {
  expect(simdLoops(33, 37)?.axes).toBe(32);
  expect(simdLoops(2 ** 30, 2 ** 30)).toBeUndefined();
});
