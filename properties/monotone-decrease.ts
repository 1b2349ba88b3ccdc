import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS, START_KINDS } from "../src/generators/recipes.js";
import { distance, enclosePoint, total } from "../src/numbers/box.js";
import { Rational } from "../src/numbers/rational.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds, proveBelow } from "../src/suite/verdict.js";
import { hasZeroPull, objectiveChange, stiffness } from "../src/weber/objective.js";
import { isAt } from "../src/weiszfeld/step-map.js";
import { about } from "./shared/wording.js";

export const monotoneDecrease = defineClaim({
  id: "monotone-decrease",
  statement: "Unless x is a fixed point, f(T(x)) < f(x) − S(x)‖T(x) − x‖²/2.",
  source: "Kuhn 1973; Beck and Sabach 2015",
  expected: "holds",
  runs: 2000,
  cases,
  needs: [...PROBLEM_KINDS, ...START_KINDS, "fixed point"],

  check({ problem, start }, { map }) {
    const next = map.apply(problem, start);
    const onAnchor = problem.indexOf(start) >= 0;
    if (isAt(next, start)) {
      const mayRest = onAnchor || !next.roundingBound.isZero() || hasZeroPull(problem, start);
      return mayRest ? holds("fixed point") : fails("stalls", "The step does not move, yet ∇f is not zero.");
    }
    // 1/2 for Weiszfeld's step, and (2 − λ)/2λ for one stretched by λ.
    const share = map.stretch.inverse().sub(Rational.of(1, 2)).max(Rational.ZERO);
    return proveBelow(
      (arithmetic) => {
        const [x, y] = [enclosePoint(start, arithmetic), next.enclose(arithmetic)];
        // A step in doubles stands for any point within its rounding bound. For T itself the bound is zero.
        const rounding = arithmetic.of(next.roundingBound);
        const length = distance(x, y).sub(rounding).max(arithmetic.zero);
        const due = onAnchor ? arithmetic.zero : stiffness(problem, x, arithmetic).mul(length).mul(length);
        const excused = total(problem.enclosed(arithmetic).weights).mul(rounding);
        return [due.mul(arithmetic.of(share)), excused.sub(objectiveChange(problem, x, y, arithmetic))];
      },
      (due, fall) =>
        fall.isNegative()
          ? fails("f rises", `The step raises f by at least ${about(fall.neg().lowerEnd())}.`)
          : fails(
              "f falls too little",
              `The step lowers f by about ${about(fall)}, but ${about(due)} is due.`,
            ),
    );
  },
});
