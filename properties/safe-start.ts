import { all, claim, distance, generators, min, sum } from "weiszfeld-check/claim";

export const safeStartIsSafe = claim({
  id: "safe-start",
  statement:
    "Every step onto a non-optimal a_i comes from above f(a_i) + δ_i w_i²/2W, and the computed start is below all those levels.",
  source: "Chandrasekaran and Tamir 1989, the closing question; docs/mathematics.md",
  expected: "holds",
  needs: [...generators.kinds, ...generators.starts, "trap above its level"],

  check({ x, f, anchors, weights, weiszfeld, indexOf, isAnchor, isOptimal, nameOf, routines }) {
    const safe = routines.safeStart();
    const levels = anchors.flatMap((a, i) => {
      if (isOptimal(a).isTrue()) return [];
      const δ = min(anchors.toSpliced(i, 1).map((other) => distance(a, other)));
      const level = f(a).add(δ.mul(weights[i].pow(2)).div(sum(weights).mul(2)));
      const lands = isAnchor(x)
        .not()
        .and(() => indexOf(weiszfeld(x)) === i);
      return [
        f(safe)
          .below(level)
          .otherwise("unsafe start", () => `The computed start ${safe} is above the level of ${nameOf(a)}.`),
        lands
          .implies(() => level.below(f(x)).label("trap above its level"))
          .otherwise("trap below its level", () => `The start lands on ${nameOf(a)} from below its level.`),
      ];
    });
    return all([
      isAnchor(safe).not().otherwise("unsafe start", "The computed start is an anchor."),
      ...levels,
    ]);
  },
});
