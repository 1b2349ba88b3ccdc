import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS, START_KINDS } from "../src/generators/recipes.js";
import { add, enclosePoint, inner, subtract } from "../src/numbers/box.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds, proveBelow } from "../src/suite/verdict.js";
import { extremeOptima } from "../src/weber/optimum-location.js";
import { isAt } from "../src/weiszfeld/step-map.js";

export const fejerMonotonicity = defineClaim({
  id: "fejer-monotonicity",
  statement: "Unless x is a fixed point, ‖T(x) − x*‖ < ‖x − x*‖ for every optimum x*.",
  source: "Beck and Sabach 2015",
  expected: "holds",
  cases,
  needs: [...PROBLEM_KINDS, ...START_KINDS],

  // ‖x − x*‖² − ‖T(x) − x*‖² is affine in x*, so the ends of a segment of optima speak for all of it.
  check({ problem, start }, { map }) {
    const next = map.apply(problem, start);
    if (isAt(next, start)) return holds("fixed point");
    return allOf(
      extremeOptima(problem).map((optimum) =>
        proveBelow(
          (arithmetic) => {
            const [x, y, z] = [
              enclosePoint(start, arithmetic),
              next.enclose(arithmetic),
              optimum.enclose(arithmetic),
            ];
            return [arithmetic.zero, inner(subtract(x, y), add(subtract(x, z), subtract(y, z)))];
          },
          () => fails("moves away", "The step ends farther from an optimum than it began."),
        ),
      ),
    );
  },
});
