import { innerAnchorCases } from "../src/generators/inner-anchors.js";
import { locationOf } from "../src/numbers/location.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, holds } from "../src/suite/verdict.js";
import { isSentTo, shown } from "./shared/agreement.js";
import { countLabel, INCOMPLETE } from "./shared/counts.js";
import { anchorName } from "./shared/wording.js";

export const conjecture = defineClaim({
  id: "conjecture",
  statement: "For every anchor a_i, T(x) = a_i has finitely many solutions in the affine hull.",
  source: "Chandrasekaran and Tamir 1989",
  expected: "holds",
  runs: 32,
  cases: innerAnchorCases,
  needs: ["most anchors inside the hull", "0 solutions", "2 solutions", "4 or more solutions"],

  // A list that is proved complete is the proof of finiteness. Each entry is then put back into T.
  check({ problem }, { preimages }) {
    const targets = problem.anchors.map(locationOf);
    const lists = targets.map((target) => preimages(problem, target));
    const inside = lists.filter(({ position }) => position === "interior");
    return allOf([
      holds(`most anchors ${2 * inside.length > lists.length ? "inside" : "on the boundary of"} the hull`),
      holds(...inside.map(countLabel)),
      ...lists.flatMap(({ complete, solutions }, i) => [
        complete ? holds() : INCOMPLETE,
        ...solutions.map((x) =>
          shown(
            isSentTo(problem, x, targets[i]),
            "false solution",
            `A listed point is not sent to ${anchorName(problem, i)}.`,
          ),
        ),
      ]),
    ]);
  },
});
