import { all, claim, distance, sum } from "weiszfeld-check/claim";

export const beckSabachBound = claim({
  id: "beck-sabach-bound",
  statement:
    "If the best anchor is not optimal, the step off it lowers f by g²/2L, and f(x_k) − f* ≤ LW²‖x₀ − x*‖²/(g²k) for k ≤ 6.",
  source: "Beck and Sabach 2015",
  expected: "holds",
  runs: 50,
  starts: ["start on an anchor"],
  assuming: ({ anchors, isOptimal }) => !anchors.some((anchor) => isOptimal(anchor).isTrue()),
  needs: ["pull just above weight"],

  check({ anchors, weights, f, L, pull, optimum, indexOf, routines: { repairedStep } }) {
    const a = anchors.reduce((best, next) => (f(next).below(f(best)).isTrue() ? next : best));
    const steepness = pull(a).norm().sub(weights[indexOf(a)]).pow(2).div(L(a));
    const x = [repairedStep(a)];
    for (let k = 1; k <= 6; k++) x.push(repairedStep(x[k - 1]));
    const bound = sum(weights).mul(distance(x[0], optimum)).pow(2).div(steepness);
    const firstFall = steepness.div(2).atMost(f(a).sub(f(x[0])));
    return all([
      firstFall.otherwise("poor start", "The step off the best anchor lowers f by less than g²/2L."),
      ...[1, 2, 3, 4, 5, 6].map(
        (k) => () =>
          f(x[k])
            .sub(f(optimum))
            .atMost(bound.div(k))
            .otherwise("too slow", `After ${k} steps f − f* is above the bound.`),
      ),
    ]).label("best anchor is not optimal");
  },
});
