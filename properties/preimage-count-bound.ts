import { claim, generators } from "weiszfeld-check/claim";
import { countIsAtMost } from "./shared/counts.js";

export const preimageCountBound = claim({
  id: "preimage-count-bound",
  statement:
    "T(x) = y has at most 2(m − k) solutions in the affine hull, of dimension k, of m anchors other than y.",
  source: "a natural guess: it is right for a simplex",
  expected: "refuted",
  rare: true,
  runs: 30,
  cases: generators.thinHulls,
  check: (terms) => countIsAtMost(terms, "2(m − k)", (m, k) => 2 * (m - k)),
});
