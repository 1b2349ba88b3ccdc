import { claim, generators, truth, undecided } from "weiszfeld-check/claim";

const DEPTH = 3;

export const kuhnConvergence = claim({
  id: "kuhn-convergence",
  statement:
    "If the anchors are not collinear, Weiszfeld's iteration converges from all but countably many starts.",
  source: "Kuhn 1973",
  expected: "refuted",
  cases: generators.landingsFirst("start on a trap off the hull"),
  assuming: ({ rank }) => rank() > 1,

  // One trap off the affine hull proves a continuum of them (docs/mathematics.md).
  check({ x, weiszfeld, inAffineHull, isAnchor, isOptimal, traps, nameOf, rank, dimension }) {
    const y = weiszfeld(x);
    if (!inAffineHull(x).isTrue() && isAnchor(y).isTrue() && !isOptimal(y).isTrue()) {
      return truth(false).otherwise(
        "continuum of traps",
        `One step sends the start exactly to ${nameOf(y)}, which is not optimal and is never left. ` +
          "The start is off the anchors' affine hull, so a whole continuum of starts does the same.",
      );
    }
    // Where the hull fills the space, the sentence is the theorem in docs/proofs, and a case can add nothing.
    return truth(rank() < dimension).implies(() => {
      const { offHull, exhausted } = traps(DEPTH);
      if (offHull.length === 0) return exhausted || undecided(`some trap may take more than ${DEPTH} steps`);
      const [{ point, anchor }] = offHull;
      return truth(false).otherwise(
        "continuum of traps elsewhere",
        `A continuum of starts, such as ${point}, ends on ${nameOf(anchor)}, which is not optimal.`,
      );
    });
  },
});
