import { claim, generators } from "weiszfeld-check/claim";
import { countIsAtMost } from "./shared/counts.js";

export const preimageCountGuess = claim({
  id: "preimage-count-guess",
  statement:
    "T(x) = y has at most 4(m − k) − 2 solutions in the affine hull, of dimension k ≥ 2, of m anchors around y.",
  source: "a guess that fits every record that a climb in doubles has found",
  expected: "refuted",
  rare: true,
  runs: 60,
  cases: generators.thinHulls,
  assuming: ({ x: y, rank, hullPosition }) => rank() >= 2 && hullPosition(y) === "interior",
  check: (terms) => countIsAtMost(terms, "4(m − k) − 2", (m, k) => 4 * (m - k) - 2),
});
