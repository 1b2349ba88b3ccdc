import { ROOT_SUM_KINDS, rootSumCase, rootSumCases, rootSumOf } from "../src/generators/root-sums.js";
import { type Radical, signOfRadicals } from "../src/numbers/radicals.js";
import { Rational } from "../src/numbers/rational.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds } from "../src/suite/verdict.js";
import { sameProblem } from "./shared/hypotheses.js";

export const anchorTestReduction = defineClaim({
  id: "anchor-test-reduction",
  statement:
    "In the problem built from K and some terms c√k, the first anchor is optimal exactly when |Σ c√k| ≤ K.",
  source: "Chandrasekaran and Tamir 1989 ask how hard the test is; docs/mathematics.md",
  expected: "holds",
  runs: 60,
  cases: rootSumCases,
  assuming({ problem, parameters }) {
    const sum = rootSumOf(parameters);
    return sum !== undefined && sameProblem(problem, rootSumCase(sum).problem);
  },
  needs: [...ROOT_SUM_KINDS, "optimal", "not optimal"],

  check({ problem, parameters: [bound, ...rest] }, { isOptimalAnchor }) {
    const sum = rest.flatMap((c, i): Radical[] =>
      i % 2 === 0 ? [{ coefficient: [c], radicand: rest[i + 1] }] : [],
    );
    const compareWith = (value: Rational): number =>
      signOfRadicals([...sum, { coefficient: [value.neg()], radicand: Rational.ONE }]);
    const isWithin = compareWith(bound) <= 0 && compareWith(bound.neg()) >= 0;
    const truth = isWithin ? "optimal" : "not optimal";
    if (isOptimalAnchor(problem, 0) === isWithin) return holds(truth);
    return fails(
      `missed: ${truth}`,
      `The sum of roots shows that anchor 1 is ${truth}, and the anchor test disagrees.`,
    );
  },
});
