/** Exact iterates grow without bound, so where retracing stops is what keeps a verdict quick. */
import { expect, test } from "vitest";
import { Vector, vector } from "../numbers/real/vector.js";
import { problemOf } from "../testing/cases.js";
import { retrace } from "./retrace.js";

// biome-ignore format: a point a pair of brackets reads better than a point a line.
const [LINE, TRIANGLE] = [problemOf([[0, 0], [7, 0], [-5, 0]], [1, 6, 4]), problemOf([[0, 0], [4, 0], [0, 3]])];

function pathAfter(problem, start, steps, bits) {
  const path = [vector(start)];
  expect(retrace(problem, path, steps, bits)).toBeUndefined();
  return path;
}

test("it takes the steps that it is asked for, and no more", () => {
  expect([0, 1, 3].map((steps) => pathAfter(LINE, [1, 0], steps, 512).length)).toEqual([1, 2, 4]);
});

test.each([
  [53, 53],
  [512, 512],
  [16_384, 6_000],
])("at %i bits it stops at the first rational iterate of more than %i", (bits, limit) => {
  const lengths = pathAfter(LINE, [1, 0], 20, bits).map((x) => x.known[0].denominator.toString(2).length);
  expect(lengths.at(-2)).toBeLessThanOrEqual(limit);
  expect(lengths.at(-1)).toBeGreaterThan(limit);
});

test("a long start still gets its first step", () => {
  expect(pathAfter(LINE, ["1e-40", 0], 5, 53)).toHaveLength(2);
});

test("it stops at the first irrational iterate below 512 bits, and after twelve above", () => {
  expect([256, 512].map((bits) => pathAfter(TRIANGLE, [1, 1], 20, bits).length)).toEqual([2, 14]);
});

test("an orbit on an optimal anchor has converged", () => {
  const problem = problemOf([[0], [1]], [3, 1]);
  expect(retrace(problem, [vector([0])], 5, 53)).toEqual({ verdict: "converges", steps: 0 });
});

test("a fault in the start is not taken for an open question", () => {
  const enclose = () => {
    throw new TypeError("broken");
  };
  const path = [Vector.at({ exact: () => undefined, enclose }, 2)];
  expect(() => retrace(TRIANGLE, path, 1, 512)).toThrow("broken");
});
