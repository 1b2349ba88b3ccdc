import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS, START_KINDS } from "../src/generators/recipes.js";
import { enclosePoint } from "../src/numbers/box.js";
import type { Arithmetic, Interval } from "../src/numbers/interval.js";
import { formatPoint, type Point } from "../src/numbers/point.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds, proveBelow, type Verdict } from "../src/suite/verdict.js";
import { objectiveChange } from "../src/weber/objective.js";
import { landingLevel } from "../src/weiszfeld/safe-level.js";
import { nonOptimalAnchors } from "../src/weiszfeld/traps.js";
import { landingAnchor } from "../src/weiszfeld/weiszfeld-map.js";
import { anchorName } from "./shared/wording.js";

export const safeStartIsSafe = defineClaim({
  id: "safe-start",
  statement:
    "Every step onto a non-optimal a_i comes from above f(a_i) + δ_i w_i²/2W, and the computed start is below all those levels.",
  source: "Chandrasekaran and Tamir 1989, the closing question; docs/mathematics.md",
  expected: "holds",
  cases,
  needs: [...PROBLEM_KINDS, ...START_KINDS, "trap above its level"],

  check({ problem, start }, { safeStart }) {
    const hazards = nonOptimalAnchors(problem);
    /** f(x) − f(a_i), and the margin. */
    const heightAndMargin = (x: Point, i: number, arithmetic: Arithmetic): [Interval, Interval] => [
      objectiveChange(
        problem,
        problem.enclosed(arithmetic).anchors[i],
        enclosePoint(x, arithmetic),
        arithmetic,
      ),
      landingLevel(problem, i, arithmetic).margin,
    ];
    const safe = safeStart(problem);
    const unsafe = (why: string): Verdict =>
      fails("unsafe start", `The computed start ${formatPoint(safe)} ${why}.`);
    if (problem.indexOf(safe) >= 0) return unsafe("is an anchor");
    const below = hazards.map((i) =>
      proveBelow(
        (arithmetic) => heightAndMargin(safe, i, arithmetic),
        () => unsafe(`is above the level of ${anchorName(problem, i)}`),
      ),
    );

    const landing = landingAnchor(problem, start);
    if (!hazards.includes(landing)) return allOf(below);
    const above = proveBelow(
      (arithmetic) => {
        const [height, margin] = heightAndMargin(start, landing, arithmetic);
        return [margin, height];
      },
      () =>
        fails(
          "trap below its level",
          `The start lands on ${anchorName(problem, landing)} from below its level.`,
        ),
    );
    return allOf([holds("trap above its level"), above, ...below]);
  },
});
