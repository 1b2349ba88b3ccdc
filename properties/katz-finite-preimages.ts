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
    const lands = !inAffineHull(x).isTrue() && weiszfeld(x).equals(optimum).isTrue();
    const { complete, offHull } = lands ? { complete: false, offHull: [x] } : preimages(optimum);
    if (offHull.length === 0) return complete || INCOMPLETE;
    return truth(false).otherwise(
      lands ? "continuum of preimages" : "continuum of preimages elsewhere",
      `One step sends ${lands ? "the start" : offHull[0]} exactly to ${nameOf(optimum)}, which is optimal. It is off the anchors' affine hull, so that anchor has a whole continuum of preimages.`,
    );
  },
});
