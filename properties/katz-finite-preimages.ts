import { claim, generators, truth } from "weiszfeld-check/claim";
import { INCOMPLETE } from "./shared/preimages.js";

export const katzFinitePreimages = claim({
  id: "katz-finite-preimages",
  statement:
    "If the anchors are not collinear and a_i is optimal, Weiszfeld's T(x) = a_i has finitely many solutions.",
  source: "Katz 1974, section 5",
  expected: "refuted",
  cases: generators.landingsFirst("start that lands on the optimum off the hull"),
  assuming: ({ rank, anchors, isOptimal }) => rank() > 1 && anchors.some((a) => isOptimal(a).isTrue()),

  // One solution off the affine hull proves a continuum of them (docs/mathematics.md).
  check({ x, optimum, weiszfeld, inAffineHull, preimages, nameOf }) {
    if (
      inAffineHull(x)
        .not()
        .and(() => weiszfeld(x).equals(optimum))
        .isTrue()
    ) {
      return truth(false).otherwise(
        "continuum of preimages",
        `One step sends the start exactly to ${nameOf(optimum)}, which is optimal. ` +
          "The start is off the anchors' affine hull, so that anchor has a whole continuum of preimages.",
      );
    }
    const { complete, offHull } = preimages(optimum);
    return truth(offHull.length === 0)
      .otherwise(
        "continuum of preimages elsewhere",
        () => `The optimal ${nameOf(optimum)} has a continuum of preimages, such as ${offHull[0]}.`,
      )
      .and(complete || INCOMPLETE);
  },
});
