import { argmin, claim, distance, generators } from "weiszfeld-check/claim";
import { departureFromPullRatio } from "./shared/near-anchor.js";

export const kuhnRepulsion = claim({
  id: "kuhn-repulsion",
  statement:
    "With R the pull of the other anchors on a_i and L = Σ w_j/‖x − a_j‖ over them, ‖T(x) − a_i‖/‖x − a_i‖ is within (1 + ρ)‖x − a_i‖L/w_i of ρ = ‖R‖/w_i.",
  source: "Kuhn 1973; the bound is in docs/mathematics.md",
  expected: "holds",
  runs: 400,
  starts: ["start next to an anchor"],
  assuming: ({ x, anchors, isAnchor }) => anchors.length > 1 && isAnchor(x).not(),
  needs: [...generators.kinds, "anchor attracts", "anchor repels"],

  check(terms) {
    const { x, T, anchors, indexOf, isOptimal, nameOf } = terms;
    const a = argmin(anchors, (anchor) => distance(x, anchor));
    const { departure, bound } = departureFromPullRatio(terms, indexOf(a), [x, T(x)]);
    return departure
      .atMost(bound)
      .label(isOptimal(a).isTrue() ? "anchor attracts" : "anchor repels")
      .otherwise("wrong ratio", () => `At ${nameOf(a)} the ratio is farther from ‖R‖/w than is allowed.`);
  },
});
