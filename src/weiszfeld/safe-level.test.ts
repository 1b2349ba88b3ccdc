import { expect, test } from "vitest";
import { enclosePoint } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { expectEncloses } from "../numbers/testing/assertions.js";
import { testAnchor } from "../problem/anchor-test.js";
import { objective } from "../problem/objective.js";
import { point, problemOf, q } from "../testing/cases.js";
import { landingLevel } from "./safe-level.js";
import { landingAnchor } from "./step.js";

test("the level is f at the anchor, plus δw²/(2W)", () => {
  const { value, level } = landingLevel(
    problemOf(
      [
        [13, 0],
        [0, 0],
        [3, 4],
        [0, -7],
      ],
      [1, 3, 2, 4],
    ),
    1,
    doubles,
  );
  expectEncloses(value, q(51), 45);
  expectEncloses(level, q(51).add(q("45/20")), 45);
});

test("Kuhn's trap lies above the level of the anchor that it lands on", () => {
  const problem = problemOf(
    [
      [59, 0],
      [20, 0],
      [-20, 48],
      [-20, -48],
    ],
    [5, 5, 13, 13],
  );
  const trap = point(44, 0);
  expect([landingAnchor(problem, trap), testAnchor(problem, 1).optimal]).toEqual([1, false]);
  const { level } = landingLevel(problem, 1, doubles);
  expect(level.isBelow(objective(problem, enclosePoint(trap, doubles), doubles))).toBe(true);
});
