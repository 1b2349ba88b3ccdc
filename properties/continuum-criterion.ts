import { CaseArbitrary, cases } from "../src/generators/case-arbitrary.js";
import { reduced } from "../src/generators/draw.js";
import { targetCases } from "../src/generators/inner-anchors.js";
import { enclosePoint, inner } from "../src/numbers/box.js";
import { provedSign } from "../src/numbers/interval.js";
import { type Location, locationOf } from "../src/numbers/location.js";
import { refine } from "../src/numbers/precision.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds } from "../src/suite/verdict.js";
import { affineHull, isFlat } from "../src/weber/affine-hull.js";
import type { Problem } from "../src/weber/problem.js";
import { weiszfeldMap } from "../src/weiszfeld/weiszfeld-map.js";
import { isSentTo, shown } from "./shared/agreement.js";
import { INCOMPLETE } from "./shared/counts.js";
import { startsInHull } from "./shared/hypotheses.js";

const isOffHull = (problem: Problem, x: Location): true | undefined =>
  refine(
    (arithmetic) =>
      affineHull(problem).equations.some(({ normal, offset }) =>
        provedSign(inner(enclosePoint(normal, arithmetic), x.enclose(arithmetic)).sub(arithmetic.of(offset))),
      ) || undefined,
  );

export const continuumCriterion = defineClaim({
  id: "continuum-criterion",
  statement:
    "In a flat problem, T(x) = y has solutions off the hull, a continuum of them, exactly when h is negative somewhere.",
  source: "docs/conjecture.md",
  expected: "holds",
  runs: 50,
  cases: (size) =>
    CaseArbitrary.mixing([
      targetCases(size),
      cases({ ...reduced(size), starts: ["start off the affine hull"] }),
    ]),
  assuming: ({ problem }) => isFlat(problem) && problem.anchors.length > 1,
  needs: ["planted off the hull", "continuum", "no continuum"],

  // A start off the hull is a solution for y = T(start). A start in the hull is y itself.
  check(value, { preimages }) {
    const { problem, start } = value;
    const planted = !startsInHull(value);
    const y = planted ? weiszfeldMap.apply(problem, start) : locationOf(start);
    const { continuum, samples, solutions } = preimages(problem, y);
    if (continuum === undefined) return INCOMPLETE;
    if (!continuum) {
      // h changes sign at a simple zero.
      const isDue = planted || solutions.some(({ multiplicity }) => multiplicity === 1);
      return isDue
        ? fails("missed continuum", "There is a solution off the hull, yet h was never negative.")
        : holds("no continuum");
    }
    if (samples.length === 0) return fails("false continuum", "No point of the continuum is given.");
    return allOf([
      holds(planted ? "planted off the hull" : "continuum"),
      ...samples.map((x) =>
        shown(
          isSentTo(problem, x, y) && isOffHull(problem, x),
          "false continuum",
          "A point of the continuum is not sent to y.",
        ),
      ),
    ]);
  },
});
