import { cases } from "../src/generators/case-arbitrary.js";
import { reduced } from "../src/generators/draw.js";
import { PROBLEM_KINDS } from "../src/generators/recipes.js";
import { locationOf } from "../src/numbers/location.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, holds } from "../src/suite/verdict.js";
import { hasZeroPull } from "../src/weber/objective.js";
import { weiszfeldMap } from "../src/weiszfeld/weiszfeld-map.js";
import { isAmong, shown } from "./shared/agreement.js";
import { countLabel, INCOMPLETE } from "./shared/counts.js";
import { STARTS_IN_HULL, startsInHull, startsOffAnchors } from "./shared/hypotheses.js";

const starts = STARTS_IN_HULL.filter(
  (start) => start !== "start on an anchor" && start !== "start at the optimum",
);

export const plantedPreimage = defineClaim({
  id: "planted-preimage",
  statement: "For x in the affine hull and y = T(x) ≠ x, the list of y's preimages has x in it, to 30 bits.",
  source: "docs/conjecture.md",
  expected: "holds",
  runs: 40,
  cases: (size) => cases({ ...reduced(size), starts }),
  assuming: (value) =>
    startsInHull(value) && startsOffAnchors(value) && !hasZeroPull(value.problem, value.start),
  needs: ["rational target", "irrational target", ...PROBLEM_KINDS.filter((kind) => !kind.includes("pull"))],

  check({ problem, start }, { preimages }) {
    const target = weiszfeldMap.apply(problem, start);
    const list = preimages(problem, target);
    if (!list.complete) return INCOMPLETE;
    return allOf([
      holds(countLabel(list), target.exact() ? "rational target" : "irrational target"),
      shown(
        isAmong(problem, locationOf(start), list.solutions),
        "missed solution",
        "The start is not among the preimages of its own image.",
      ),
    ]);
  },
});
