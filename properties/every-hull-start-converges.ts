import { cases } from "../src/generators/case-arbitrary.js";
import { locationOf } from "../src/numbers/location.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds, undecided } from "../src/suite/verdict.js";
import { fateOf } from "../src/weiszfeld/fate.js";
import { STARTS_IN_HULL, startsInHull, startsOffAnchors } from "./shared/hypotheses.js";
import { anchorName } from "./shared/wording.js";

export const everyHullStartConverges = defineClaim({
  id: "every-hull-start-converges",
  statement: "Every start in the affine hull that is not an anchor converges to an optimum.",
  source: "the conjecture without its countable exception",
  expected: "refuted",
  cases: (size) => cases({ ...size, starts: STARTS_IN_HULL }),
  assuming: (value) => startsInHull(value) && startsOffAnchors(value),

  check({ problem, start }) {
    const fate = fateOf(problem, locationOf(start));
    if (fate.verdict === "undecided") return undecided(fate.reason);
    if (fate.verdict === "converges") return holds("converges");
    return fails(
      "trap in the hull",
      `The start is in the affine hull, and step ${fate.steps} lands exactly on ${anchorName(problem, fate.anchor)}, ` +
        "which is not optimal and is never left.",
    );
  },
});
