import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS } from "../src/generators/recipes.js";
import { distance } from "../src/numbers/box.js";
import { Rational } from "../src/numbers/rational.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds, proveBelow } from "../src/suite/verdict.js";
import { extremeOptima } from "../src/weber/optimum-location.js";
import { predictRate } from "../src/weiszfeld/rate.js";
import { startsOffAnchors } from "./shared/hypotheses.js";
import { departureFromPullRatio } from "./shared/near-anchor.js";
import { stepsNearOptimum } from "./shared/near-optimum.js";
import { about } from "./shared/wording.js";

export const katzRates = defineClaim({
  id: "katz-rates",
  statement: "Within 2⁻⁴⁰ of the optimum, each step shrinks the error by Katz's ratio, to within 2⁻²⁰.",
  source: "Katz 1974",
  expected: "holds",
  runs: 100,
  cases: (size) => cases({ ...size, starts: ["start in the convex hull", "start outside the convex hull"] }),
  assuming: (value) => startsOffAnchors(value) && value.problem.anchors.length > 1,
  needs: [
    ...PROBLEM_KINDS,
    "linear off the anchors",
    "linear at an anchor",
    "superlinear at an anchor",
    "sublinear at an anchor",
  ],

  check({ problem, start }, { map }) {
    const rate = predictRate(problem);
    if (!rate) return holds("no rate: the optimum is not unique");
    const { regime, anchor, ratio } = rate;
    const [optimum] = extremeOptima(problem);
    const steps = stepsNearOptimum(map, problem, rate, start);
    return allOf([
      holds(`${regime} ${anchor === undefined ? "off the anchors" : "at an anchor"}`),
      ...steps.map((step) =>
        proveBelow(
          (arithmetic) => {
            const [before, after] = step.map((x) =>
              distance(x.enclose(arithmetic), optimum.enclose(arithmetic)),
            );
            return [
              after.div(before).sub(arithmetic.of(ratio.lower)).abs(),
              arithmetic.of(Rational.dyadic(1n, -20)),
            ];
          },
          (miss) =>
            fails(
              "wrong rate",
              `Next to the optimum, the ratio of errors is ${about(miss)} from the ${regime} rate.`,
            ),
        ),
      ),
      // At an anchor the ratio nears its limit as fast as the error falls, so a limit of 0 means quadratic.
      ...(anchor === undefined ? [] : steps).map((step) =>
        proveBelow(
          (arithmetic) => departureFromPullRatio(problem, anchor ?? 0, step, arithmetic),
          () => fails("wrong rate", `The ratio of errors nears the ${regime} rate too slowly.`),
        ),
      ),
    ]);
  },
});
