/**
 * A wrong step here cannot give a wrong answer, only a slow one. So these tests bound the effort: the precision
 * reached, and the square roots taken for each anchor, which count passes over the data. The budgets are about
 * a fifth above what the search takes.
 */
import { expect, onTestFinished, test } from "vitest";
import { doubles } from "../numbers/double-interval.js";
import { precisionOf } from "../numbers/precision.js";
import { problemOf, referenceCases } from "../testing/cases.js";
import { certifiedOptimum } from "./optimum.js";
import { SmoothingPath } from "./smoothing-path.js";

function allowRoots(budget) {
  let left = budget;
  for (const { one } of [doubles, precisionOf(128)]) {
    const prototype = Object.getPrototypeOf(one);
    const { sqrt } = prototype;
    onTestFinished(() => {
      prototype.sqrt = sqrt;
    });
    prototype.sqrt = function () {
      if (--left < 0) throw new Error(`the search took more than ${budget} square roots`);
      return sqrt.call(this);
    };
  }
}

const PROBLEMS = {
  ...Object.fromEntries(
    referenceCases("optima").map(({ name, points, weights }) => [name, [points, weights]]),
  ),
  "three dimensions": [
    ["0 0 0", "9 1 2", "3 7 -1", "2 2 8", "-4 1 1", "5 -6 3"].map((row) => row.split(" ")),
    [1, 2, 3, 2, 1, 2],
  ],
  "1e-40 off a line": [
    [
      [0, 0],
      [1, 1e-40],
      [3, -1e-40],
      [10, 3e-40],
    ],
  ],
  "1e-12 off a slanted line": [
    [
      [0, 0],
      [1, 1.000000000001],
      [3, 2.999999999999],
      [10, 10],
    ],
  ],
  "1e30 from the origin": [
    [
      [1e30, 0],
      [10n ** 30n + 1n, 0],
      [1e30, 1],
    ],
  ],
  "1e-300 off an anchor": [
    [
      [0, 0],
      [3, 4],
      [-3, 4],
    ],
    [`7.${"9".repeat(300)}`, 5, 5],
  ],
};

test.each([
  ["Example 1", 12, 53, 6],
  ["Example 2", 12, 53, 25],
  ["Example 2", 100, 512, 52],
  ["Kuhn's trap", 30, 128, 40],
  ["one outlier", 12, 53, 29],
  ["three dimensions", 100, 512, 46],
  ["rate 0.999994", 12, 53, 9],
  ["just off an anchor", 12, 128, 41],
  ["1e-20 off an anchor", 12, 256, 27],
  ["1e-300 off an anchor", 12, 2048, 40],
  ["nearly collinear", 12, 128, 50],
  ["1e-40 off a line", 12, 512, 90],
  ["1e-12 off a slanted line", 12, 256, 73],
  ["1e30 from the origin", 12, 256, 54],
  ["tiny", 12, 128, 43],
  ["huge", 12, 128, 47],
])("%s: %i digits take at most %i bits and %i passes", (name, digits, bits, passes) => {
  const problem = problemOf(...PROBLEMS[name]);
  allowRoots(passes * problem.anchors.length);
  expect(certifiedOptimum(problem, digits, bits).reached).toBe(true);
});

test("a long first stage is resumed, so that one which gives up at every precision still ends", () => {
  // The two heavy pulls nearly cancel, and the first smoothed minimiser is some 400 Newton steps away.
  const path = new SmoothingPath(
    problemOf(
      [
        [0, -3e128, 0],
        [0, 3e87, 0],
        [0, 0, 1e207],
      ],
      [2e-140, 1, 1],
    ),
  );
  const heights = [1, 2].map(() => {
    path.follow(precisionOf(128));
    return path.guess[2].toNumber();
  });
  expect(heights[1]).toBeGreaterThan(heights[0]);
});
