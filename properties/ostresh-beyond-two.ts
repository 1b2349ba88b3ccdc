import { cases } from "../src/generators/case-arbitrary.js";
import { Rational } from "../src/numbers/rational.js";
import { defineClaim } from "../src/suite/claim.js";
import { longerStepDescends } from "./shared/longer-step.js";

const TWO = Rational.of(2);

export const ostreshBeyondTwo = defineClaim({
  id: "ostresh-beyond-two",
  statement: "For λ > 2 as well, the longer step x + λ(T(x) − x) does not raise f.",
  source: "Ostresh's range, overstepped",
  expected: "refuted",
  cases: (size) => cases(size).withParameters((draw) => [TWO.add(draw.fraction())]),
  assuming: ({ parameters }) => parameters.length === 1 && parameters[0].compare(TWO) > 0,
  check: longerStepDescends,
});
