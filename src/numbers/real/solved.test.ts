import { expect, test } from "vitest";
import { distance, real, sum, vector } from "../../claim/index.js";
import { orbitFor, written } from "../../iteration/testing/maps.js";
import { withPrecisionUsed } from "../meter.js";
import { derivative, zeroOf } from "./calculus.js";

// biome-ignore format: a problem reads best on one line.
const FIVE = { points: [[0, 0], [7, 1], [9, 6], [1, 4], [4, -3]], weights: [2, 3, 2, 3, 1], start: [2, 2] };

/** The step that minimises the weighted sum of distances to the power 3/2. */
const powerStep = written(({ x, anchors, weights }) => {
  const shares = anchors.map((a, j) => weights[j].div(distance(x, a).sqrt()));
  return sum(anchors.map((a, j) => a.scale(shares[j]))).scale(real(1).div(sum(shares)));
});
const cost = (y) => sum(FIVE.points.map((a, j) => distance(y, vector(a)).pow("3/2").mul(FIVE.weights[j])));
const gradient = (y) => derivative(cost, y).rows[0];

test.each([
  ["a limit", () => orbitFor(FIVE, powerStep).limit],
  ["a zero", () => zeroOf(gradient, vector([4, 2]))],
])("a tie with %s is given up at 4096 bits, and a near tie is still decided", (_, point) => {
  const slope = gradient(point());
  expect(withPrecisionUsed(() => slope.isZero().status)).toEqual({ result: "undecided", bits: 4096 });
  expect(slope.norm().below("1e-900").status).toBe("holds");
});

test("any other number gets every bit", () => {
  const root = real(2).sqrt();
  expect(root.below(root.add(real(2).pow(-10_000))).status).toBe("holds");
});
