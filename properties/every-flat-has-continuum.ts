import { CaseArbitrary, cases } from "../src/generators/case-arbitrary.js";
import { innerAnchorCases } from "../src/generators/inner-anchors.js";
import { locationOf } from "../src/numbers/location.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds } from "../src/suite/verdict.js";
import { isFlat } from "../src/weber/affine-hull.js";
import { INCOMPLETE } from "./shared/counts.js";

export const everyFlatHasContinuum = defineClaim({
  id: "every-flat-has-continuum",
  statement: "Every flat problem has an anchor with a continuum of preimages.",
  source: "what the paper's two examples might suggest",
  expected: "refuted",
  cases: (size) => CaseArbitrary.mixing([cases(size), innerAnchorCases(size)]),
  assuming: ({ problem }) => isFlat(problem),

  check({ problem }, { preimages }) {
    let isProved = true;
    for (const anchor of problem.anchors) {
      const { continuum } = preimages(problem, locationOf(anchor));
      if (continuum) return holds("continuum");
      isProved &&= continuum === false;
    }
    if (!isProved) return INCOMPLETE;
    return fails(
      "no continuum",
      "The hull is flat, yet no anchor has a preimage off it: each is on the hull's boundary, or has an h that is never negative.",
    );
  },
});
