import { any, claim, generators } from "weiszfeld-check/claim";
import { INCOMPLETE } from "./shared/preimages.js";

export const everyFlatHasContinuum = claim({
  id: "every-flat-has-continuum",
  statement:
    "If the anchors' affine hull is smaller than the space, some anchor has a continuum of preimages.",
  source: "what the paper's two examples might suggest",
  expected: "refuted",
  cases: (size) => generators.mixing(generators.cases(size), generators.innerAnchors(size)),
  assuming: ({ rank, dimension }) => rank() < dimension,

  check: ({ anchors, preimages }) =>
    any(anchors.map((a) => () => preimages(a).continuum ?? INCOMPLETE))
      .label("continuum")
      .otherwise("no continuum", "The hull is flat, yet it is proved that no anchor has a preimage off it."),
});
