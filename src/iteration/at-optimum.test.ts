/** The optimum of these five anchors has no exact form, so only ∇f = 0 can show that a step rests there. */
import { expect, test } from "vitest";
import { distance, real, sum, vector } from "../claim/index.js";
import { sharedOptima } from "../problem/terms.js";
import { problemOf } from "../testing/cases.js";
import { restsAt } from "./at-optimum.js";
import { written } from "./testing/maps.js";

// biome-ignore format: a problem reads best on one line.
const FIVE = problemOf([[0, 0], [7, 1], [9, 6], [1, 4], [4, -3]], [2, 3, 2, 3, 1]);
const rests = (map, isWanted = () => true) => restsAt(FIVE, map.iteration, sharedOptima(FIVE)[0], isWanted);

const descending = (lengthOf) =>
  written(({ x, anchors, weights }) =>
    x.sub(sum(anchors.map((a, j) => x.sub(a).scale(weights[j].div(lengthOf(x, a)))))),
  );
const squared = (x, a) => x.sub(a).dot(x.sub(a));

test.each([
  ["from the point", true, (x, a) => distance(x, a)],
  ["from the anchor", true, (x, a) => distance(a, x)],
  ["as a square root", true, (x, a) => squared(x, a).sqrt()],
  ["with 1e-40 under the root", false, (x, a) => squared(x, a).add("1e-40").sqrt()],
  ["with 1e-40 in another dimension", false, (x, a) => vector([...x.sub(a).coordinates, "1e-40"]).norm()],
  ["to a point 1e-40 from the anchor", false, (x, a) => distance(x, a.add(vector([0, "1e-40"])))],
])("a step against the gradient, with distances %s, rests there: %s", (_, expected, lengthOf) => {
  expect(rests(descending(lengthOf))).toBe(expected);
});

test.each([
  ["Weiszfeld's", ({ x, T }) => T(x)],
  ["two of Weiszfeld's", ({ x, T }) => T(T(x))],
  ["Newton's", ({ x, gradient, hessian }) => x.sub(hessian(x).solve(gradient(x)))],
])("%s step rests there, but not if it is moved by 1e-40", (_, step) => {
  const moved = (terms) => step(terms).add(vector(["1e-40", 0]));
  expect([step, moved].map((rule) => rests(written(rule)))).toEqual([true, false]);
});

test("a memory is given a few steps to come to rest, and must then be the one that is wanted", () => {
  const countingDown = (from) =>
    written(
      ({ x, T, state }) => ({ x: T(x), state: { m: state.m.sub(1).max(0) } }),
      () => ({ m: real(from) }),
    );
  expect([0, 2, 50].map((from) => rests(countingDown(from)))).toEqual([true, true, false]);
  expect(rests(countingDown(2), (state) => state.coordinates[2].sign() > 0)).toBe(false);
});
