import fc from "fast-check";
import { expect, test } from "vitest";
import { enclosePoint } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { isOrigin, times } from "../numbers/point.js";
import { precisionOf } from "../numbers/precision.js";
import { radicalsCancel } from "../numbers/radicals.js";
import { Vector } from "../numbers/real/vector.js";
import { expectAtMost, expectEncloses } from "../numbers/testing/assertions.js";
import { point, problemOf, q } from "../testing/cases.js";
import { exactPull, hasZeroPull, objective, objectiveChange, typicalDistance } from "./objective.js";
import { seenFrom } from "./seen-from.js";
import { functionTerms } from "./terms.js";
import { balancedStars, stars } from "./testing/stars.js";

const at = (...coordinates) => enclosePoint(point(...coordinates), doubles);
const sumsTo = (terms, vector) =>
  radicalsCancel([...terms, { coefficient: times(vector, q(-1)), radicand: q(1) }]);

test("f, S and the pull have their exact values", () => {
  fc.assert(
    fc.property(fc.oneof(stars, balancedStars), (star) => {
      const { problem, centre } = star;
      for (const arithmetic of [doubles, precisionOf(128)]) {
        const x = enclosePoint(centre, arithmetic);
        expectEncloses(objective(problem, x, arithmetic), star.value, arithmetic.bits - 12);
        const stiffness = seenFrom(problem, Vector.of(centre)).stiffness().enclose(arithmetic);
        expectEncloses(stiffness, star.stiffness, arithmetic.bits - 12);
      }
      expect(seenFrom(problem, Vector.of(centre)).objective().exact()).toEqual(star.value);
      expect(sumsTo(exactPull(problem, centre), star.pull)).toBe(true);
      expect(hasZeroPull(problem, centre)).toBe(isOrigin(star.pull));
    }),
    { numRuns: 20 },
  );
});

test("at an anchor f is finite, S is not, and the pull leaves that anchor out", () => {
  const problem = problemOf(
    [
      [0, 0],
      [3, 4],
    ],
    [7, 10],
  );
  expectEncloses(objective(problem, at(0, 0), doubles), q(50), 45);
  expect(() => functionTerms(problem).S(Vector.of(point(0, 0)))).toThrow("S is not defined on an anchor");
  expect(sumsTo(exactPull(problem, point(0, 0)), point(6, 8))).toBe(true);
  expect(hasZeroPull(problem, point(0, 0))).toBe(false);
});

test("the change in f keeps its digits beside an anchor 1e30 away", () => {
  const problem = problemOf([[0], [1e30]], [3, 1]);
  expectEncloses(objectiveChange(problem, at(2), at(-1), doubles), q(0), 40);
  expectEncloses(objectiveChange(problem, at(0), at(5), doubles), q(10), 40);
});

test("the change in f is enclosed when both ends may be an anchor", () => {
  const problem = problemOf([["1/3"], [2]], [3, 1]);
  expectEncloses(objectiveChange(problem, at("1/3"), at("1/3"), doubles), q(0), 45);
  expectEncloses(objectiveChange(problemOf([[0]]), at(0), at(1e-200), doubles), q(1e-200), 500);
  expectEncloses(objectiveChange(problemOf([[0]]), at(1e-200), at(0), doubles), q(-1e-200), 500);
});

test.each([
  ["is a weighted median", [[1], [-2], [3], [9]], [1, 1, 1, 2], 0, 3],
  ["is the lower of two medians", [[5], [-2]], [1, 1], 0, 2],
  ["ignores an outlier", [[1], [-2], ["1e300"]], [1, 1, 1], 0, 2],
  ["leaves out the anchor at x", [[4], [7], [9]], [100, 2, 1], 4, 3],
  ["sees what doubles cancel", [[1], ["1.0000000000000000000000001"], [3]], [2, 2, 1], 1, 1e-25],
  ["is close when doubles half cancel", [[1], ["1.000000001"]], [1, 1], 1, 1e-9],
  ["is zero at the only anchor", [[4]], [1], 4, 0],
])("the typical distance %s", (_, points, weights, x, expected) => {
  const found = typicalDistance(problemOf(points, weights), point(x));
  expectAtMost(found, q(expected));
  expectAtMost(q(expected), found.mul(q("1.000000001")));
});
