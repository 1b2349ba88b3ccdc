import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS, START_KINDS } from "../src/generators/recipes.js";
import { Rational } from "../src/numbers/rational.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, holds } from "../src/suite/verdict.js";
import { longerStepDescends } from "./shared/longer-step.js";

const TWO = Rational.of(2);

export const ostreshDescent = defineClaim({
  id: "ostresh-descent",
  statement: "For 0 < λ ≤ 2, the longer step x + λ(T(x) − x) does not raise f.",
  source: "Ostresh 1978",
  expected: "holds",
  runs: 500,
  cases: (size) => cases(size).withParameters((draw) => [draw.oneIn(2) ? TWO : TWO.mul(draw.fraction())]),
  assuming: ({ parameters }) =>
    parameters.length === 1 && parameters[0].sign() > 0 && parameters[0].compare(TWO) <= 0,
  needs: [...PROBLEM_KINDS, ...START_KINDS, "λ = 2", "λ < 2", "f stays level"],

  check: (value, subject) =>
    allOf([holds(value.parameters[0].equals(TWO) ? "λ = 2" : "λ < 2"), longerStepDescends(value, subject)]),
});
