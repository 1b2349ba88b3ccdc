import { expect, test } from "vitest";
import { checkClaim } from "../assert/assert-claim.js";
import { claim, distance, max, min } from "../claim/index.js";

function shrunk(example, options) {
  const guess = claim({
    id: "guess",
    statement: "A guess.",
    expected: "refuted",
    examples: [example],
    ...options,
  });
  const { counterexample, foundBy } = checkClaim(guess, { runs: 1 });
  expect(foundBy).toBe("example 1");
  return counterexample;
}
const largest = ({ points, weights, start }) =>
  Math.max(...[...points.flat(), ...weights, ...start].map((number) => Math.abs(Number(number))));

test.each([
  [
    [
      [0, 0],
      [0, 1],
      [65969999970304, 0],
    ],
    [5.7e13, 0],
  ],
  [
    [
      [-985162418487296, 985162418486689],
      [0, 0],
      [0, -1],
    ],
    [-985162418487296, 985162418486688],
  ],
])("a thin triangle gets small integers, and stays a triangle: %#", (points, start) => {
  const found = shrunk(
    { points, start },
    {
      assuming: ({ rank }) => rank() > 1,
      check: ({ x, T }) => distance(T(T(x)), T(x)).atMost(distance(T(x), x)),
    },
  );
  expect(found.points).toHaveLength(3);
  expect(largest(found)).toBeLessThan(100);
});

test("a triangle that lies askew in R⁴, and is bent by rounding, moves into the plane", () => {
  const points = [
    [1.0000001, 0, 0, 0.5],
    [0, 1, 0, 0.5000001],
    [0, 0, 1, 0.5],
  ];
  const found = shrunk(
    { points, start: [0.3333333, 0.3333333, 0.3333333, 0.5] },
    {
      assuming: ({ anchors }) => anchors.length === 3,
      check({ anchors }) {
        const sides = anchors.map((a, j) => distance(a, anchors[(j + 1) % 3]));
        return min(sides).mul("1.001").atMost(max(sides));
      },
    },
  );
  expect(found.start).toHaveLength(2);
  expect(largest(found)).toBeLessThan(100);
});
