import { all, claim, distance, generators, real } from "weiszfeld-check/claim";
import { decreaseWhenRounded } from "./shared/rounding.js";

export const monotoneDecrease = claim({
  id: "monotone-decrease",
  statement: "f(T(x)) < f(x) − S(x)‖T(x) − x‖²/2, unless x stays put, as only an anchor or an optimum may.",
  source: "Kuhn 1973; Beck and Sabach 2015",
  expected: "holds",
  runs: 2000,
  needs: [...generators.kinds, ...generators.starts, "fixed point"],
  whenRounded: decreaseWhenRounded,

  check({ x, T, f, S, descent, isAnchor, isOptimal }) {
    if (T(x).equals(x).isTrue()) {
      const mayRest = isAnchor(x).or(() => isOptimal(x));
      return mayRest.label("fixed point").otherwise("stalls", "The step does not move, yet ∇f is not zero.");
    }
    const due = isAnchor(x).isTrue()
      ? real(0)
      : S(x)
          .mul(distance(T(x), x).pow(2))
          .mul(descent);
    const [before, after] = [f(x), f(T(x))];
    return all([
      after.atMost(before).otherwise("f rises", "The step raises f."),
      after.below(before.sub(due)).otherwise("f falls too little", "The step lowers f by less than is due."),
    ]);
  },
});
