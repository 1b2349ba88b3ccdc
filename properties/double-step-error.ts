import { isInDoubles } from "../src/generators/case.js";
import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS } from "../src/generators/recipes.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, proveBelow } from "../src/suite/verdict.js";
import { doubleStepError, runStep } from "../src/weiszfeld/double-step.js";
import { weiszfeldMap } from "../src/weiszfeld/weiszfeld-map.js";
import { about } from "./shared/wording.js";

export const doubleStepErrorBound = defineClaim({
  id: "double-step-error",
  statement:
    "Each coordinate of our step in doubles is within (n + 2m + 10)·2⁻⁵³·max|a_j| + m·2⁻¹⁰⁷⁴ of T(x).",
  source: "docs/mathematics.md",
  expected: "holds",
  runs: 1000,
  cases: (size) => cases(size).inDoubles(),
  assuming: isInDoubles,
  needs: [...PROBLEM_KINDS, "start on an anchor", "start next to an anchor"],

  check({ problem, start }, { step }) {
    const computed = runStep(step, problem, start);
    const truth = weiszfeldMap.apply(problem, start);
    return allOf(
      doubleStepError(problem).map((bound, axis) =>
        proveBelow(
          (arithmetic) => [
            truth.enclose(arithmetic)[axis].sub(arithmetic.of(computed[axis])).abs(),
            arithmetic.of(bound),
          ],
          (error, most) =>
            fails(
              "too far from T",
              `Coordinate ${axis + 1} is off by about ${about(error)}, and the bound is ${about(most)}.`,
            ),
        ),
      ),
    );
  },
});
