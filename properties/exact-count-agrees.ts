import { all, claim, generators, truth } from "weiszfeld-check/claim";
import { bitsAt, countLabel, isSentTo } from "./shared/preimages.js";

export const exactCountAgrees = claim({
  id: "exact-count-agrees",
  statement:
    "With at most k + 2 anchors other than y in a hull of dimension k, the list of y's preimages is the one that a polynomial's roots give, to 30 bits.",
  source: "docs/conjecture.md",
  expected: "holds",
  runs: 100,
  cases: generators.fewAnchors,
  assuming: ({ x, anchors, rank, isAnchor }) => anchors.length - Number(isAnchor(x).isTrue()) <= rank() + 2,
  needs: ["0 solutions", "2 solutions", "thin hull", "next to a double solution", "a double solution"],

  // The two methods share nothing above the number layer.
  check(terms) {
    const { x: y } = terms;
    const [list, exact] = [terms.preimages(y), terms.exactPreimages(y)];
    if (!list.complete) return list.isWhole;
    const counts = `With the start as y, the list has ${list.solutions.length} solutions and the exact count ${exact.solutions.length}.`;
    return all([
      truth(list.solutions.length === exact.solutions.length).otherwise("counts differ", counts),
      truth(list.continuum === exact.continuum).otherwise(
        "continuum differs",
        "With the start as y, only one method finds solutions off the hull.",
      ),
      // The enumerator calls on the exact count where the sweep stops, and agreement then shows nothing.
      truth(list.isSwept === (exact.double.length === 0)).otherwise(
        "sweep stops wrongly",
        "With the start as y, the sweep should stop if a solution is double, and only then.",
      ),
      ...exact.solutions.map(
        (x, i) => () =>
          (list.isSwept
            ? x.isIndistinguishableFrom(list.solutions[i], bitsAt(terms, x, 30))
            : isSentTo(terms, x, y)
          ).otherwise("solutions differ", `With the start as y, solution ${i + 1} is not confirmed.`),
      ),
    ]).label(countLabel(list), ...(list.isSwept ? [] : ["a double solution"]));
  },
});
