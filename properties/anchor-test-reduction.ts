import { claim, generators, sum, truth } from "weiszfeld-check/claim";

export const anchorTestReduction = claim({
  id: "anchor-test-reduction",
  statement:
    "In the problem built from K and some terms c√k, the first anchor is optimal exactly when |Σ c√k| ≤ K.",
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
        `The sum of roots shows that anchor 1 is ${shown}, and the anchor test disagrees.`,
      );
  },
});
