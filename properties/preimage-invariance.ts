import { targetCases } from "../src/generators/inner-anchors.js";
import { locationOf } from "../src/numbers/location.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds } from "../src/suite/verdict.js";
import { agree, shown } from "./shared/agreement.js";
import { countLabel, INCOMPLETE } from "./shared/counts.js";
import { drawSimilarity, hasSimilarity, similarityOf } from "./shared/similarity.js";

export const preimageInvariance = defineClaim({
  id: "preimage-invariance",
  statement: "Rigid motions, scaling and reordering move the solutions of T(x) = y with them, to 30 bits.",
  source: "docs/conjecture.md",
  expected: "holds",
  runs: 50,
  cases: (size) => targetCases(size).withParameters(drawSimilarity),
  assuming: hasSimilarity,
  needs: ["0 solutions", "2 solutions"],

  check(value, { preimages }) {
    const moved = similarityOf(value);
    const before = preimages(value.problem, locationOf(value.start));
    const after = preimages(moved.problem, locationOf(moved.point(value.start)));
    if (!before.complete || !after.complete) return INCOMPLETE;
    if (before.solutions.length !== after.solutions.length || before.continuum !== after.continuum)
      return fails(
        "count changes",
        "With the start as y, the moved problem has another number of solutions.",
      );
    // Both lists are in order of distance from y.
    return allOf([
      holds(countLabel(before)),
      ...before.solutions.map((x, i) =>
        shown(
          agree(moved.problem, after.solutions[i], moved.enclosed(x)),
          "solution left behind",
          `With the start as y, solution ${i + 1} does not move with the problem.`,
        ),
      ),
    ]);
  },
});
