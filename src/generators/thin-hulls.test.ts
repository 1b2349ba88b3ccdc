import fc from "fast-check";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { testSeed } from "../testing/seeded.js";
import { exactCount } from "../weiszfeld/preimages/exact-count.js";
import { caseOf } from "./case.js";
import { DEFAULT_SIZE, Draw } from "./draw.js";
import { thinHull, thinHullCases } from "./thin-hulls.js";

const countOf = ({ problem, start }) => exactCount(problem, start).solutions.length;

test.each([
  [2, 1],
  [2, 2],
  [2, 3],
  [3, 2],
  [3, 4],
  [4, 5],
])("in R^%d, %d pairs of solutions are there by the exact count", (k, pairs) => {
  const random = seedrandom(`thin hull ${testSeed} ${k} ${pairs};`);
  const draw = new Draw({ nextInt: (least, most) => least + Math.floor(random() * (most - least + 1)) });
  const value = caseOf(thinHull(draw, k, pairs));
  expect([value.problem.anchors.length, value.problem.dimension]).toEqual([k + 2, k]);
  expect(countOf(value)).toBeGreaterThanOrEqual(2 * pairs);
});

test("the cases keep to the size, and a size that holds none is refused", () => {
  for (const limit of [{ maxDimension: 2 }, { maxAnchors: 4 }]) {
    const drawn = fc.sample(thinHullCases({ ...DEFAULT_SIZE, ...limit }), { numRuns: 10, seed: 1 });
    expect(drawn.map(({ problem }) => [problem.anchors.length, problem.dimension])).toEqual(
      drawn.map(() => [4, 2]),
    );
  }
  expect(() => thinHullCases({ ...DEFAULT_SIZE, maxAnchors: 3 })).toThrow("2 dimensions and 4 anchors");
});

test("shrinking drops the digits that six solutions do not need", () => {
  const planar = thinHullCases({ ...DEFAULT_SIZE, maxDimension: 2 });
  const { counterexample } = fc.check(
    fc.property(planar, (value) => countOf(value) < 6),
    { seed: 1 },
  );
  const [{ problem }] = counterexample;
  expect(Math.max(...problem.anchors.flat().map((value) => `${value.abs()}`.length))).toBeLessThan(9);
});
