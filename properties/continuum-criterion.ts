import { all, claim, generators, truth } from "weiszfeld-check/claim";
import { INCOMPLETE, isSentTo } from "./shared/preimages.js";

const { cases, mixing, reduced, targets } = generators;

export const continuumCriterion = claim({
  id: "continuum-criterion",
  statement:
    "If the affine hull is smaller than the space, T(x) = y has a continuum of solutions off the hull when it has one there, or a simple one in the hull.",
  source: "docs/conjecture.md",
  expected: "holds",
  runs: 50,
  cases: (size) => mixing(targets(size), cases({ ...reduced(size), starts: ["start off the affine hull"] })),
  assuming: ({ rank, dimension }) => rank() > 0 && rank() < dimension,
  needs: ["planted off the hull", "continuum"],

  // A start off the hull is a solution for y = T(start). A start in the hull is y itself.
  check(terms) {
    const { x, weiszfeld, inAffineHull, preimages } = terms;
    const planted = !inAffineHull(x).isTrue();
    const y = planted ? weiszfeld(x) : x;
    const { continuum, offHull, solutions, double } = preimages(y);
    if (continuum === undefined) return INCOMPLETE;
    if (!continuum) {
      return truth(planted || solutions.length > double.length)
        .implies(false)
        .otherwise("missed continuum", "There is a solution off the hull, yet no continuum is reported.");
    }
    const points = offHull.map((point) => isSentTo(terms, point, y).and(() => inAffineHull(point).not()));
    return all([offHull.length > 0, ...points])
      .label(planted ? "planted off the hull" : "continuum")
      .otherwise("false continuum", "The continuum has no point that is off the hull and is sent to y.");
  },
});
