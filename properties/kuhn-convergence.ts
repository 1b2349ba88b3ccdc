import { cases } from "../src/generators/case-arbitrary.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds } from "../src/suite/verdict.js";
import { testAnchor } from "../src/weber/anchor-test.js";
import { landingFromOffHull } from "./shared/continuum.js";
import { isNonCollinear } from "./shared/hypotheses.js";
import { anchorName } from "./shared/wording.js";

export const kuhnConvergence = defineClaim({
  id: "kuhn-convergence",
  statement: "If the anchors are not collinear, all but countably many starts converge to the optimum.",
  source: "Kuhn 1973",
  expected: "refuted",
  cases,
  assuming: isNonCollinear,

  check(value, { map }) {
    const anchor = landingFromOffHull(value, map);
    if (anchor < 0 || testAnchor(value.problem, anchor).optimal)
      return holds("no trap one step off the hull");
    return fails(
      "continuum of traps",
      `One step sends the start exactly to ${anchorName(value.problem, anchor)}, which is not optimal and is never left. ` +
        "The start is off the anchors' affine hull, so a whole continuum of starts does the same.",
    );
  },
});
