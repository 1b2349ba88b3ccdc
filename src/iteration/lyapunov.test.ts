import { expect, test } from "vitest";
import { doubles } from "../numbers/double-interval.js";
import { inverseCholesky } from "../numbers/interval-matrix.js";
import { conditionsOn, likelyUnknowns } from "./lyapunov.js";

const matrix = ([a, b, c, d]) =>
  [
    [a, b],
    [c, d],
  ].map((row) => row.map((x) => doubles.ofDouble(x)));
const piece = (slope, ...forms) => ({ slope: matrix(slope), forms: forms.map(matrix) });

function isProved(pieces) {
  const unknowns = likelyUnknowns(pieces, doubles)?.map((x) => doubles.ofDouble(x));
  return !!unknowns && conditionsOn(unknowns, pieces).every((rows) => inverseCholesky(rows, doubles.one));
}

const [UP, DOWN] = [
  [1, 0, 0, -1],
  [-1, 0, 0, 1],
];

test.each([
  ["a slow map that shears hard", true, [piece([0.99, 1000, 0, 0.99])]],
  ["a map that turns, and does not shrink", false, [piece([0, 1, -1, 0])]],
  ["two maps that each die out, but grow in turn", false, [piece([0, 2, 0, 0]), piece([0, 0, 2, 0])]],
  ["the same two, if they are weaker", true, [piece([0, 2, 0, 0]), piece([0, 0, 0.4, 0])]],
  [
    "two unstable maps, each used where it helps",
    true,
    [piece([0.1, 0, 0, 1.2], UP), piece([1.2, 0, 0, 0.1], DOWN)],
  ],
  [
    "the same two, each used where it harms",
    false,
    [piece([0.1, 0, 0, 1.2], DOWN), piece([1.2, 0, 0, 0.1], UP)],
  ],
])("%s: %s", (_, expected, pieces) => expect(isProved(pieces)).toBe(expected));

test("the conditions refuse a negative share, which would turn a guard round", () => {
  const pieces = [piece([0.1, 0, 0, 1.2], DOWN)];
  const verdicts = conditionsOn(
    [1, 0, 1, -0.6].map((x) => doubles.ofDouble(x)),
    pieces,
  ).map((rows) => inverseCholesky(rows, doubles.one) !== undefined);
  expect(verdicts).toEqual([true, true, false]);
});
