import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS, START_KINDS } from "../src/generators/recipes.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails } from "../src/suite/verdict.js";
import { agree, shown } from "./shared/agreement.js";
import { drawSimilarity, hasSimilarity, similarityOf } from "./shared/similarity.js";
import { anchorName } from "./shared/wording.js";

export const invariance = defineClaim({
  id: "invariance",
  statement:
    "Rigid motions, scaling and reordering keep which anchors are optimal, and move T(x) with them, to 100 bits.",
  source: "the definitions",
  expected: "holds",
  cases: (size) => cases(size).withParameters(drawSimilarity),
  assuming: (value) => hasSimilarity(value) && value.problem.anchors.length > 1,
  needs: [...PROBLEM_KINDS, ...START_KINDS],

  check(value, { map, isOptimalAnchor }) {
    const { problem, start } = value;
    const moved = similarityOf(value);
    const last = problem.anchors.length - 1;
    const changed = problem.anchors.findIndex(
      (_, j) => isOptimalAnchor(problem, j) !== isOptimalAnchor(moved.problem, last - j),
    );
    if (changed >= 0)
      return fails(
        "optimum left behind",
        `Moving the problem changes the test of ${anchorName(problem, changed)}.`,
      );
    const [before, after] = [map.apply(problem, start), map.apply(moved.problem, moved.point(start))];
    return shown(
      agree(moved.problem, after, moved.enclosed(before), 100),
      "step left behind",
      "The step of the moved problem is not the moved step.",
    );
  },
});
