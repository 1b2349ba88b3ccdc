import { claim, generators, sum, truth } from "weiszfeld-check/claim";

export const anchorTestReduction = claim({
  id: "anchor-test-reduction",
  statement:
    "For each term c√k, put two anchors of weight |c|k at (±u, sign c), where ‖u‖² = k − 1. An anchor of weight 2K at the origin is then optimal exactly when |Σ c√k| ≤ K.",
  source: "Chandrasekaran and Tamir 1989 ask how hard the test is; docs/mathematics.md",
  expected: "holds",
  runs: 60,
  cases: generators.rootSums,
  needs: ["optimal", "not optimal"],

  check({ parameters: [K, ...pairs], routines }) {
    const roots = sum(pairs.flatMap((c, i) => (i % 2 === 0 ? c.mul(pairs[i + 1].sqrt()) : [])));
    const isWithin = roots.abs().atMost(K).isTrue();
    const shown = isWithin ? "optimal" : "not optimal";
    return truth(routines.anchorTest(0) === isWithin)
      .label(shown)
      .otherwise(
        `missed: ${shown}`,
        () =>
          `With K = ${K} and Σ c√k = ${roots}, the sum shows that anchor 1 is ${shown}, and the anchor test disagrees.`,
      );
  },
});
