import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS } from "../src/generators/recipes.js";
import { locationOf } from "../src/numbers/location.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, holds, undecided } from "../src/suite/verdict.js";
import { fateOf } from "../src/weiszfeld/fate.js";
import { isIsolatedPreimage } from "../src/weiszfeld/isolation.js";
import { approachesOptimum } from "./shared/approach.js";
import { STARTS_IN_HULL, startsInHull } from "./shared/hypotheses.js";

export const affineStartConvergence = defineClaim({
  id: "affine-start-convergence",
  statement:
    "A start in the affine hull converges to an optimum, or is a trap that is isolated within the hull.",
  source: "Chandrasekaran and Tamir 1989, the conjecture's consequence",
  expected: "holds",
  runs: 250,
  cases: (size) => cases({ ...size, starts: STARTS_IN_HULL }),
  assuming: startsInHull,
  needs: [...PROBLEM_KINDS, ...STARTS_IN_HULL, "converges", "isolated trap"],

  check({ problem, start }, { map }) {
    const fate = fateOf(problem, locationOf(start));
    if (fate.verdict === "undecided") return undecided(fate.reason);
    if (fate.verdict === "converges")
      return allOf([holds("converges"), ...approachesOptimum(map, problem, start)]);
    const { path } = fate;
    if (path.length === 1) return holds("stays on a non-optimal anchor");
    const isolated = path.slice(1).every((y, step) => isIsolatedPreimage(problem, path[step], y));
    return isolated ? holds("isolated trap") : undecided("the start is a trap at which T is singular");
  },
});
