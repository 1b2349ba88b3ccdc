import { expect, test } from "vitest";
import { testSeed } from "../../testing/seeded.js";
import { EVERYTHING } from "../testing/solvers.js";
import { ROLES, STARTS } from "./aimed-starts.js";
import { auditCases } from "./audit-cases.js";
import { isExtreme } from "./input.js";
import { SHAPES } from "./shapes.js";
import { EXTREME_VARIATIONS, ORDINARY_VARIATIONS } from "./variations.js";

const casesOf = (runs, scope = {}, seed = testSeed) => [
  ...auditCases(seed, runs, { ...EVERYTHING, ...scope }),
];

test("the seed fixes the cases", () => {
  expect(casesOf(20, {}, "1")).toEqual(casesOf(20, {}, "1"));
  expect(casesOf(20, {}, "1")).not.toEqual(casesOf(20, {}, "11"));
});

test("a short run has every aim, shape and variation, with the extremes last", () => {
  const cases = casesOf(600);
  expect(cases.flatMap(({ labels }) => labels)).toEqual(
    expect.arrayContaining([
      ...STARTS.flatMap((start) => ROLES.map((role) => `the ${start} is ${role}`)),
      ...Object.keys(SHAPES),
      ...[...ORDINARY_VARIATIONS, ...EXTREME_VARIATIONS].map(({ label }) => label),
      "many dimensions",
      "pull just above weight",
      "pull just below weight",
    ]),
  );
  expect(cases.findIndex(isExtreme)).toBeGreaterThanOrEqual(450);
  expect(cases.filter(isExtreme).length).toBeGreaterThan(120);
  const dimensions = cases.map(({ points }) => points[0].length);
  expect(Math.min(...dimensions)).toBe(1);
  expect(Math.max(...dimensions)).toBeGreaterThan(10);
});

test.each([
  [1, 1, true, false],
  [1, 1, false, true],
  [2, 2, true, true],
  [2, 3, false, false],
  [12, 12, false, false],
])("dimensions %i to %i, unweighted %s, extremes %s", (minDimension, maxDimension, unweighted, extremes) => {
  const cases = casesOf(70, { minDimension, maxDimension, unweighted, extremes });
  expect(cases).toHaveLength(70);
  const dimensions = new Set(cases.flatMap(({ points }) => points.map(({ length }) => length)));
  expect(dimensions).toEqual(new Set([minDimension, maxDimension]));
  expect(cases.every(({ weights }) => weights.every((weight) => weight === 1))).toBe(unweighted);
  expect(cases.some(isExtreme)).toBe(extremes);
});
