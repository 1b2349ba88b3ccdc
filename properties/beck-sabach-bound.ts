import { cases } from "../src/generators/case-arbitrary.js";
import { distance, norm, total } from "../src/numbers/box.js";
import type { Arithmetic, Interval } from "../src/numbers/interval.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds, proveBelow } from "../src/suite/verdict.js";
import { pullOn, testAnchor } from "../src/weber/anchor-test.js";
import { objectiveChange } from "../src/weber/objective.js";
import { extremeOptima } from "../src/weber/optimum-location.js";
import { bestAnchor } from "../src/weiszfeld/repairs.js";

const STEPS = 6;

export const beckSabachBound = defineClaim({
  id: "beck-sabach-bound",
  statement:
    "The step off the best anchor lowers f by g²/2L, and from there f(x_k) − f* ≤ LW²‖x₀ − x*‖²/(g²k).",
  source: "Beck and Sabach 2015",
  expected: "holds",
  runs: 100,
  cases: (size) => cases({ ...size, starts: ["start on an anchor"] }),
  needs: ["best anchor is optimal", "best anchor is not optimal", "pull just above weight"],

  check({ problem }, { repair }) {
    const best = bestAnchor(problem);
    if (testAnchor(problem, best).optimal) return holds("best anchor is optimal");
    /** g²/L, with g = ‖R‖ − w. */
    const steepness = (arithmetic: Arithmetic): Interval => {
      const { force, stiffness } = pullOn(problem, best, arithmetic);
      return norm(force).sub(arithmetic.of(problem.weights[best])).square().div(stiffness);
    };
    const orbit = [repair.apply(problem, problem.anchors[best])];
    while (orbit.length <= STEPS) orbit.push(orbit[orbit.length - 1].next());
    return allOf([
      holds("best anchor is not optimal"),
      ...orbit.map((x, k) =>
        proveBelow(
          (arithmetic) => {
            const { anchors, weights } = problem.enclosed(arithmetic);
            const [first, here] = [orbit[0].enclose(arithmetic), x.enclose(arithmetic)];
            if (k === 0)
              return [
                steepness(arithmetic).mul(arithmetic.ofDouble(0.5)),
                objectiveChange(problem, first, anchors[best], arithmetic),
              ];
            const optimum = extremeOptima(problem)[0].enclose(arithmetic);
            const bound = total(weights).mul(distance(first, optimum)).square().div(steepness(arithmetic));
            return [objectiveChange(problem, optimum, here, arithmetic).mul(arithmetic.ofDouble(k)), bound];
          },
          () =>
            k === 0
              ? fails("poor start", "The step off the best anchor lowers f by less than g²/2L.")
              : fails("too slow", `After ${k} steps f − f* is above the bound.`),
        ),
      ),
    ]);
  },
});
