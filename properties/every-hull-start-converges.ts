import { claim, generators, truth } from "weiszfeld-check/claim";

export const everyHullStartConverges = claim({
  id: "every-hull-start-converges",
  statement: "Every start in the affine hull that is not an anchor converges to an optimum.",
  source: "the conjecture without its countable exception",
  expected: "refuted",
  starts: generators.startsInHull,
  assuming: ({ x, inAffineHull, isAnchor }) => inAffineHull(x).and(isAnchor(x).not()),

  check({ x, fate, nameOf }) {
    const end = fate(x);
    if (end.verdict === "converges") return truth(true).label("converges");
    return truth(false).otherwise(
      "trap in the hull",
      `The start is in the affine hull, and step ${end.steps} lands exactly on ${nameOf(end.anchor)}, which is not optimal and is never left.`,
    );
  },
});
