import { all, argmin, claim, distance, sum } from "weiszfeld-check/claim";

export const beckSabachBound = claim({
  id: "beck-sabach-bound",
  statement:
    "Let the pull on the best anchor a exceed its weight by g, and L = Σ w_j/‖a − a_j‖ over the others. The step off a to x₀ lowers f by g²/2L, and then f(x_k) − f* ≤ LW²‖x₀ − x*‖²/(g²k) for k ≤ 6, where W is the total weight.",
  source: "Beck and Sabach 2015",
  expected: "holds",
  runs: 50,
  starts: ["start on an anchor"],
  assuming: ({ anchors, isOptimal }) => !anchors.some((anchor) => isOptimal(anchor).isTrue()),
  needs: ["pull just above weight"],

  check({ anchors, weights, f, L, pull, optimum, indexOf, routines: { repairedStep } }) {
    const a = argmin(anchors, f);
    const steepness = pull(a).norm().sub(weights[indexOf(a)]).pow(2).div(L(a));
    const x = [repairedStep(a)];
    while (x.length <= 6) x.push(repairedStep(x[x.length - 1]));
    const bound = sum(weights).mul(distance(x[0], optimum)).pow(2).div(steepness);
    const falls = steepness.div(2).atMost(f(a).sub(f(x[0])));
    const gaps = x.map((point, k) => () => k === 0 || f(point).sub(f(optimum)).atMost(bound.div(k)));
    return falls
      .otherwise("poor start", "The step off the best anchor lowers f by less than g²/2L.")
      .and(() => all(gaps).otherwise("too slow", "At some step f − f* is above the bound."));
  },
});
