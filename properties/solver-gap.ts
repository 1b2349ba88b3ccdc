import { isInDoubles } from "../src/generators/case.js";
import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS } from "../src/generators/recipes.js";
import { distance, enclosePoint } from "../src/numbers/box.js";
import { locationOf } from "../src/numbers/location.js";
import { formatPoint, pointOf, toNumbers } from "../src/numbers/point.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds, proveBelow } from "../src/suite/verdict.js";
import { testAnchor } from "../src/weber/anchor-test.js";
import { hasZeroPull, objectiveChange } from "../src/weber/objective.js";
import { extremeOptima, optimumOf } from "../src/weber/optimum-location.js";
import { nearestOnSegment } from "../src/weber/segment.js";
import { about } from "./shared/wording.js";

export const solverGap = defineClaim({
  id: "solver-gap",
  statement:
    "The point that geometricMedian returns is within its stated gap of f*, and its stated radius of an optimum.",
  source: "docs/solving.md",
  expected: "holds",
  cases: (size) => cases(size).inDoubles(),
  assuming: isInDoubles,
  needs: [...PROBLEM_KINDS, "exactly optimal", "within its bounds"],

  check({ problem }, { solve }) {
    const { point, gap, radius } = solve(problem.anchors.map(toNumbers), toNumbers(problem.weights));
    const x = pointOf(point);
    const own = problem.indexOf(x);
    if (own >= 0 ? testAnchor(problem, own).optimal : hasZeroPull(problem, x))
      return holds("exactly optimal");
    const [from, to] = optimumOf(problem).anchors.map((j) => problem.anchors[j]);
    const optimum = to ? locationOf(nearestOnSegment(from, to, x)) : extremeOptima(problem)[0];
    const bounds = [
      { name: "gap", stated: gap, truth: objectiveChange.bind(null, problem) },
      { name: "radius", stated: radius, truth: distance },
    ];
    return allOf([
      holds("within its bounds"),
      ...bounds.map(({ name, stated, truth }) =>
        stated === Infinity
          ? holds(`${name} beyond the range of doubles`)
          : proveBelow(
              (arithmetic) => [
                truth(optimum.enclose(arithmetic), enclosePoint(x, arithmetic), arithmetic),
                arithmetic.ofDouble(stated),
              ],
              (actual) =>
                fails(
                  `${name} too small`,
                  `The answer ${formatPoint(x)} states a ${name} of ${stated}, but it is about ${about(actual)}.`,
                ),
            ),
      ),
    ]);
  },
});
