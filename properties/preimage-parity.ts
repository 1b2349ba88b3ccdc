import { targetCases } from "../src/generators/inner-anchors.js";
import { locationOf } from "../src/numbers/location.js";
import { samePoint, weightedMean } from "../src/numbers/point.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds } from "../src/suite/verdict.js";
import { affineHull } from "../src/weber/affine-hull.js";
import { convexHull } from "../src/weber/convex-hull.js";
import { hasZeroPull } from "../src/weber/objective.js";
import { countLabel, INCOMPLETE } from "./shared/counts.js";

export const preimageParity = defineClaim({
  id: "preimage-parity",
  statement:
    "For y inside the hull, h has an even number of zeros unless y is the centroid, and at most two in a simplex.",
  source: "docs/conjecture.md",
  expected: "holds",
  runs: 100,
  cases: targetCases,
  assuming: ({ problem, start }) =>
    problem.anchors.length > 1 && convexHull(problem).locate(start) === "interior",
  needs: ["even", "odd", "simplex", "zero pull on the target"],

  check({ problem, start: y }, { preimages }) {
    const list = preimages(problem, locationOf(y));
    if (!list.complete) return INCOMPLETE;
    // y itself is a zero of h when the pull on it vanishes, and is never listed.
    const atRest = hasZeroPull(problem, y);
    const zeros = list.solutions.reduce((sum, { multiplicity }) => sum + multiplicity, atRest ? 1 : 0);
    const isCentroid = samePoint(y, weightedMean(problem.anchors, problem.weights));
    if ((zeros % 2 === 1) !== isCentroid)
      return fails(
        "wrong parity",
        `With the start as y, which is ${isCentroid ? "" : "not "}the centroid, h has ${zeros} zeros.`,
      );

    const isSimplex =
      problem.anchors.filter((anchor) => !samePoint(anchor, y)).length === affineHull(problem).dimension + 1;
    if (isSimplex && zeros > 2)
      return fails("too many in a simplex", `With the start as y, h has ${zeros} zeros.`);
    return holds(
      countLabel(list),
      isCentroid ? "odd" : "even",
      ...(isSimplex ? ["simplex"] : []),
      ...(atRest ? ["zero pull on the target"] : []),
    );
  },
});
