import { all, claim, generators, truth } from "weiszfeld-check/claim";
import { bitsAt } from "./shared/preimages.js";
import { hasSimilarity, similarityOf, withSimilarity } from "./shared/similarity.js";

export const invariance = claim({
  id: "invariance",
  statement:
    "Rigid motions, scaling and reordering keep which anchors are optimal, and move T(x) with them, to 100 bits.",
  source: "the definitions",
  expected: "holds",
  cases: withSimilarity(generators.cases),
  assuming: (terms) => hasSimilarity(terms) && terms.anchors.length > 1,
  needs: [...generators.kinds, ...generators.starts],

  check(terms) {
    const { x, T, anchors, routines, nameOf } = terms;
    const { move, moved } = similarityOf(terms);
    const tests = anchors.map((a, j) =>
      truth(routines.anchorTest(j) === moved.routines.anchorTest(anchors.length - 1 - j)).otherwise(
        "optimum left behind",
        () => `Moving the problem changes the test of ${nameOf(a)}.`,
      ),
    );
    const after = moved.T(move(x));
    const step = after.agreesWith(move(T(x)), bitsAt(moved, after, 100));
    return all([
      ...tests,
      step.otherwise("step left behind", "The step of the moved problem is not the moved step."),
    ]);
  },
});
