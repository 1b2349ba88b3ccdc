import { claim, generators } from "weiszfeld-check/claim";
import { countIsAtMost } from "./shared/counts.js";

const binomial = (n: number, k: number): number => (k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);

const ceiling = (m: number, k: number): number =>
  Number(1n << BigInt(Math.max(m - k, 0))) * binomial(m - 1, k);

/** A point between two anchors has two preimages unless it is their weighted mean, and that reaches the bound. */
const pairs = generators.builtFrom(
  (draw) => [draw.integer(1, 99), draw.integer(1, 99)],
  ([a, w]) => (a.min(w).sign() > 0 ? { anchors: [[-1], [a]], weights: [1, w], start: [0] } : undefined),
  ["a", "w"],
);

export const preimageCountCeiling = claim({
  id: "preimage-count-ceiling",
  statement:
    "T(x) = y has at most 2^(m − k)·C(m − 1, k) solutions in the affine hull, of dimension k, of m anchors other than y.",
  source: "Bézout's theorem; docs/conjecture.md",
  expected: "holds",
  runs: 18,
  // The bound grows so fast that only problems with k + 1 or k + 2 anchors come near it.
  cases: (size) =>
    generators.mixing(
      generators.fewAnchors(size),
      generators.thinHulls(generators.reduced(size)),
      pairs(size),
    ),
  needs: ["at the bound"],
  check: (terms) => countIsAtMost(terms, "2^(m − k)·C(m − 1, k)", ceiling),
});
