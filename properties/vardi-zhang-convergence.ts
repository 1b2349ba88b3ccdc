import { cases } from "../src/generators/case-arbitrary.js";
import { START_KINDS } from "../src/generators/recipes.js";
import { enclosePoint } from "../src/numbers/box.js";
import { type Location, locationOf } from "../src/numbers/location.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds, proveBelow, undecided } from "../src/suite/verdict.js";
import { testAnchor } from "../src/weber/anchor-test.js";
import { objectiveChange } from "../src/weber/objective.js";
import { fateOf } from "../src/weiszfeld/fate.js";
import { isAt } from "../src/weiszfeld/step-map.js";
import { anchorName } from "./shared/wording.js";

export const vardiZhangConvergence = defineClaim({
  id: "vardi-zhang-convergence",
  statement: "With Vardi and Zhang's step off a non-optimal anchor, every start converges, traps included.",
  source: "Vardi and Zhang 2000",
  expected: "holds",
  runs: 250,
  // A random anchor is seldom optimal, but the first one often is.
  cases: (size) =>
    cases(size).adapted((value, draw) =>
      value.labels.includes("start on an anchor") && draw.oneIn(2)
        ? { ...value, start: value.problem.anchors[0] }
        : value,
    ),
  needs: [...START_KINDS, "escapes a trap", "rests on the optimum"],

  check({ problem, start }, { repair }) {
    const own = problem.indexOf(start);
    if (own >= 0 && testAnchor(problem, own).optimal) {
      return isAt(repair.apply(problem, start), start)
        ? holds("rests on the optimum")
        : fails("leaves the optimum", "The step leaves an optimal anchor.");
    }
    // Between anchors the orbit is Weiszfeld's. Each escape lowers f, so no anchor comes twice and the loop ends.
    let verdict = holds();
    for (let from: Location = locationOf(start); verdict.status === "holds"; ) {
      const fate = fateOf(problem, from);
      if (fate.verdict !== "trapped") return fate.verdict === "converges" ? verdict : undecided(fate.reason);
      const [anchor, name] = [problem.anchors[fate.anchor], anchorName(problem, fate.anchor)];
      const escaped = repair.apply(problem, anchor);
      if (isAt(escaped, anchor))
        return fails("stays trapped", `The orbit stays on ${name}, which is not optimal.`);
      verdict = allOf([
        holds("escapes a trap"),
        proveBelow(
          (arithmetic) => [
            objectiveChange(
              problem,
              enclosePoint(anchor, arithmetic),
              escaped.enclose(arithmetic),
              arithmetic,
            ),
            arithmetic.zero,
          ],
          () => fails("f rises", `The step off ${name} raises f.`),
        ),
      ]);
      from = escaped;
    }
    return verdict;
  },
});
