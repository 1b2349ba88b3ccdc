import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS } from "../src/generators/recipes.js";
import { locationOf } from "../src/numbers/location.js";
import { squaredDistance } from "../src/numbers/point.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds, proveBelow } from "../src/suite/verdict.js";
import { startsOffAnchors } from "./shared/hypotheses.js";
import { departureFromPullRatio } from "./shared/near-anchor.js";
import { about, anchorName } from "./shared/wording.js";

export const kuhnRepulsion = defineClaim({
  id: "kuhn-repulsion",
  statement:
    "As x nears a_i, ‖T(x) − a_i‖/‖x − a_i‖ nears ρ = ‖R_i‖/w_i: it is within (1 + ρ)‖x − a_i‖L_i(x)/w_i.",
  source: "Kuhn 1973; the bound is in docs/mathematics.md",
  expected: "holds",
  runs: 400,
  cases: (size) => cases({ ...size, starts: ["start next to an anchor"] }),
  assuming: (value) => startsOffAnchors(value) && value.problem.anchors.length > 1,
  needs: [...PROBLEM_KINDS, "anchor attracts", "anchor repels"],

  check({ problem, start }, { map, isOptimalAnchor }) {
    const squared = problem.anchors.map((anchor) => squaredDistance(anchor, start));
    const nearest = squared.indexOf(squared.reduce((least, next) => least.min(next)));
    const step = [locationOf(start), map.apply(problem, start)];
    return allOf([
      holds(isOptimalAnchor(problem, nearest) ? "anchor attracts" : "anchor repels"),
      proveBelow(
        (arithmetic) => departureFromPullRatio(problem, nearest, step, arithmetic),
        (departure, bound) =>
          fails(
            "wrong ratio",
            `At ${anchorName(problem, nearest)} the ratio is ${about(departure)} from ‖R‖/w, and ${about(bound)} is allowed.`,
          ),
      ),
    ]);
  },
});
