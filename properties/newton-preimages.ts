import { targetCases } from "../src/generators/inner-anchors.js";
import type { Box } from "../src/numbers/box.js";
import { type Location, locationOf } from "../src/numbers/location.js";
import { refine } from "../src/numbers/precision.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, holds } from "../src/suite/verdict.js";
import { shown } from "./shared/agreement.js";
import { countLabel, INCOMPLETE } from "./shared/counts.js";
import { startsInHull } from "./shared/hypotheses.js";
import { solveByNewton } from "./shared/newton.js";

function holdsOneOf(box: Box, solutions: readonly Location[]): boolean | undefined {
  return refine((arithmetic) => {
    const [low, high] = [
      box.map((side) => arithmetic.of(side.lower())),
      box.map((side) => arithmetic.of(side.upper())),
    ];
    const enclosures = solutions.map((solution) => solution.enclose(arithmetic));
    // Along an axis that the hull does not follow, the box may have no width.
    const meets = (x: Box): boolean => x.every((side, i) => !side.isBelow(low[i]) && !high[i].isBelow(side));
    const isWithin = (x: Box): boolean =>
      meets(x) && x.some((side, i) => low[i].isBelow(side) && side.isBelow(high[i]));
    return enclosures.some(isWithin) || (enclosures.some(meets) ? undefined : false);
  }, 4096);
}

export const newtonPreimages = defineClaim({
  id: "newton-preimages",
  statement: "Newton's method on T(x) = y, from many starts, proves no solution that the enumeration missed.",
  source: "docs/conjecture.md",
  expected: "holds",
  runs: 50,
  cases: targetCases,
  assuming: (value) => startsInHull(value) && value.problem.anchors.length > 1,
  needs: ["Newton found them all"],

  check({ problem, start: y }, { preimages }) {
    const list = preimages(problem, locationOf(y));
    if (!list.complete) return INCOMPLETE;
    const found = solveByNewton(problem, y);
    const share = found.length === 0 ? "none" : found.length < list.solutions.length ? "some" : "them all";
    return allOf([
      holds(countLabel(list), `Newton found ${share}`),
      ...found.map((box) =>
        shown(
          holdsOneOf(box, list.solutions),
          "missed solution",
          "With the start as y, Newton's method proves a solution that is not listed.",
        ),
      ),
    ]);
  },
});
