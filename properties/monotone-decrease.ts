import { all, claim, distance, generators } from "weiszfeld-check/claim";
import { decreaseWhenRounded } from "./shared/rounding.js";

export const monotoneDecrease = claim({
  id: "monotone-decrease",
  statement:
    "f(T(x)) < f(x) − c·S(x)‖T(x) − x‖², with c = 1/2 or what the map's stretch gives, unless x stays put, as only an anchor or an optimum may.",
  source: "Kuhn 1973; Beck and Sabach 2015",
  expected: "holds",
  runs: 2000,
  needs: [...generators.kinds, ...generators.starts, "fixed point"],
  whenRounded: decreaseWhenRounded,

  check({ x, T, f, S, descent, isAnchor, isOptimal }) {
    const mayRest = () => isAnchor(x).or(isOptimal(x)).otherwise("stalls", "x stays put, and is no optimum.");
    if (T(x).equals(x).isTrue()) return mayRest().label("fixed point");
    const length = distance(T(x), x);
    const due = isAnchor(x).isTrue() ? 0 : descent.mul(S(x)).mul(length.pow(2));
    const [before, after] = [f(x), f(T(x))];
    return all([
      after.atMost(before).otherwise("f rises", "The step raises f."),
      after.below(before.sub(due)).otherwise("f falls too little", "The step lowers f by less than is due."),
    ]);
  },
});
