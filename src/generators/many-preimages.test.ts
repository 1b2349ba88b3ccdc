import fc from "fast-check";
import { expect, test } from "vitest";
import { locationOf } from "../numbers/location.js";
import { point, problemOf, referenceCases } from "../testing/cases.js";
import { preimagesOf } from "../weiszfeld/preimages/preimages.js";
import { DEFAULT_SIZE } from "./draw.js";
import { isBuiltForManyPreimages, manyPreimageCases, manyPreimages } from "./many-preimages.js";

test.each([
  [["1/2", 2], 4, 2, 2],
  [["11/12", 8], 10, 2, 14],
  [["1/3", 3, 4], 9, 3, 12],
  [["1/12", 3, 2, 3], 10, 4, 8],
])("the parameters %j give %d anchors in R^%d, and exactly %d solutions", (parameters, m, k, count) => {
  const { problem, start } = manyPreimages(point(...parameters));
  const { solutions, complete } = preimagesOf(problem, locationOf(start));
  expect([problem.anchors.length, problem.dimension, solutions.length, complete]).toEqual([
    m,
    k,
    count,
    true,
  ]);
});

// The soak counts the two large ones.
test.each(referenceCases("many-preimages").filter(({ count }) => count < 20))(
  "the reference problem with $name has $count solutions",
  ({ points, weights, target, count }) => {
    const { solutions, complete } = preimagesOf(problemOf(points, weights), locationOf(point(...target)));
    expect([solutions.length, complete]).toEqual([count, true]);
  },
);

test("the cases keep to the size and fill it, and a size that holds none is refused", () => {
  const size = { minDimension: 3, maxDimension: 3, maxAnchors: 8 };
  const drawn = fc.sample(manyPreimageCases(size), { numRuns: 20, seed: 1 });
  expect(new Set(drawn.map(({ problem }) => problem.dimension))).toEqual(new Set([3]));
  expect(Math.max(...drawn.map(({ problem }) => problem.anchors.length))).toBe(8);
  for (const limit of [{ maxAnchors: 3 }, { maxDimension: 1 }, { minDimension: 5 }])
    expect(() => manyPreimageCases({ ...DEFAULT_SIZE, ...limit })).toThrow("from 2 to 4 dimensions");
});

test("shrinking stays in the family, and ends at the least groups that fail", () => {
  const cases = manyPreimageCases({ minDimension: 4, maxDimension: 4, maxAnchors: 14 });
  const { counterexample } = fc.check(
    fc.property(cases, ({ problem }) => problem.anchors.length < 5),
    { seed: 1 },
  );
  const [value] = counterexample;
  expect([isBuiltForManyPreimages(value), value.problem.anchors.length <= 6]).toEqual([true, true]);
});

test("a case from elsewhere is not taken for one of these", () => {
  const value = manyPreimages(point("1/2", 3));
  const wrong = [[], ["1/2"], ["1/3", 3], [1, 3], [0, 3], ["1/2", "7/2"], ["1/2", 1], ["1/2", 1e9]];
  const others = [
    ...wrong.map((parameters) => ({ ...value, parameters: point(...parameters) })),
    { ...value, start: point(0, 1) },
  ];
  expect([value, ...others].filter(isBuiltForManyPreimages)).toEqual([value]);
});
