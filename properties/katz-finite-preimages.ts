import { cases } from "../src/generators/case-arbitrary.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds } from "../src/suite/verdict.js";
import { testAnchor } from "../src/weber/anchor-test.js";
import { landingFromOffHull } from "./shared/continuum.js";
import { isNonCollinear } from "./shared/hypotheses.js";
import { anchorName } from "./shared/wording.js";

export const katzFinitePreimages = defineClaim({
  id: "katz-finite-preimages",
  statement: "If the anchors are not collinear and a_i is optimal, T(x) = a_i has finitely many solutions.",
  source: "Katz 1974, section 5",
  expected: "refuted",
  cases,
  assuming: isNonCollinear,

  check(value, { map }) {
    const anchor = landingFromOffHull(value, map);
    if (anchor < 0 || !testAnchor(value.problem, anchor).optimal)
      return holds("no preimage of the optimum off the hull");
    return fails(
      "continuum of preimages",
      `One step sends the start exactly to ${anchorName(value.problem, anchor)}, which is optimal. ` +
        "The start is off the anchors' affine hull, so that anchor has a whole continuum of preimages.",
    );
  },
});
