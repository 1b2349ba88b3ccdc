import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS } from "../src/generators/recipes.js";
import { enclosePoint } from "../src/numbers/box.js";
import { plus, samePoint, times } from "../src/numbers/point.js";
import { Rational } from "../src/numbers/rational.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds, proveBelow } from "../src/suite/verdict.js";
import { objectiveChange } from "../src/weber/objective.js";
import { isNonCollinear } from "./shared/hypotheses.js";
import { anchorName } from "./shared/wording.js";

export const strictConvexity = defineClaim({
  id: "strict-convexity",
  statement: "If the anchors are not collinear, f is strictly convex, so at most one anchor is optimal.",
  source: "Chandrasekaran and Tamir 1989, after equation 1",
  expected: "holds",
  runs: 300,
  cases,
  assuming: isNonCollinear,
  needs: [...PROBLEM_KINDS.filter((kind) => kind !== "collinear"), "start on an anchor"],

  // Lines through anchors are where convexity is weakest, because those anchors' terms are linear along them.
  check({ problem, start }, { isOptimalAnchor }) {
    const optimal = problem.anchors.filter((_, j) => isOptimalAnchor(problem, j));
    if (optimal.length > 1) return fails("two optima", `${optimal.length} anchors pass the anchor test.`);
    return allOf(
      problem.anchors.slice(0, 3).map((end, j) => {
        if (samePoint(end, start)) return holds();
        const halfway = times(plus(start, end), Rational.of(1, 2));
        return proveBelow(
          (arithmetic) => {
            const [x, m, y] = [start, halfway, end].map((point) => enclosePoint(point, arithmetic));
            return [objectiveChange(problem, x, m, arithmetic), objectiveChange(problem, m, y, arithmetic)];
          },
          () =>
            fails("not convex", `Halfway from the start to ${anchorName(problem, j)}, f is above the chord.`),
        );
      }),
    );
  },
});
