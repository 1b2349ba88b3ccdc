import { all, claim, generators } from "weiszfeld-check/claim";
import { isSafe, levelsOf } from "./shared/levels.js";

export const safeStartIsSafe = claim({
  id: "safe-start",
  statement:
    "A step onto a non-optimal a_i comes from above f(a_i) + δ_i w_i²/2W, where δ_i is the distance to the nearest anchor, and the start that `traps` gives is below all those levels.",
  source: "Chandrasekaran and Tamir 1989, the closing question; docs/mathematics.md",
  expected: "holds",
  needs: [...generators.kinds, ...generators.starts, "trap above its level"],

  check(terms) {
    const { x, f, weiszfeld, indexOf, isAnchor, nameOf, routines } = terms;
    const levels = levelsOf(terms);
    const landings = levels.map(({ anchor, level }) =>
      isAnchor(x)
        .not()
        .and(() => indexOf(weiszfeld(x)) === indexOf(anchor))
        .implies(() => level.below(f(x)).label("trap above its level"))
        .otherwise(
          "trap below its level",
          () => `The start lands on ${nameOf(anchor)} from below its level.`,
        ),
    );
    return all([isSafe(terms, routines.safeStart(), levels), ...landings]);
  },
});
