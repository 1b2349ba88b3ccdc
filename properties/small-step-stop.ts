import { cases } from "../src/generators/case-arbitrary.js";
import { distance, enclosePoint, total } from "../src/numbers/box.js";
import { formatDigits, powerOfTen } from "../src/numbers/decimal.js";
import { Rational } from "../src/numbers/rational.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds, proveBelow } from "../src/suite/verdict.js";
import { objective } from "../src/weber/objective.js";
import { extremeOptima } from "../src/weber/optimum-location.js";
import { startsOffAnchors } from "./shared/hypotheses.js";

export const smallStepStop = defineClaim({
  id: "small-step-stop",
  statement:
    "It is safe to stop when the step is small: if it is under 1e-9 of the mean distance f(x)/W, then f(x) < 1.001 f*.",
  source: "the usual stopping rule",
  expected: "refuted",
  cases,
  assuming: (value) => startsOffAnchors(value) && value.problem.anchors.length > 1,

  check({ problem, start }, { map }) {
    const next = map.apply(problem, start);
    const isLong = proveBelow(
      (arithmetic) => {
        const x = enclosePoint(start, arithmetic);
        const mean = objective(problem, x, arithmetic).div(total(problem.enclosed(arithmetic).weights));
        return [mean.mul(arithmetic.of(powerOfTen(-9))), distance(x, next.enclose(arithmetic))];
      },
      () => fails("short", ""),
    );
    if (isLong.status !== "fails") return isLong.status === "holds" ? holds("long step") : isLong;
    return proveBelow(
      (arithmetic) => {
        const least = objective(problem, extremeOptima(problem)[0].enclose(arithmetic), arithmetic);
        return [
          objective(problem, enclosePoint(start, arithmetic), arithmetic).div(least),
          arithmetic.of(Rational.of(1001, 1000)),
        ];
      },
      (ratio) =>
        fails(
          "stops far from the optimum",
          `The step is under 1e-9 of the mean distance, yet f is at least ${formatDigits(ratio.lower(), 4, "down")} times its minimum.`,
        ),
    );
  },
});
