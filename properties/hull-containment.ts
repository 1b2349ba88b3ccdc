import { claim, generators } from "weiszfeld-check/claim";
import { containmentWhenRounded } from "./shared/rounding.js";

export const hullContainment = claim({
  id: "hull-containment",
  statement: "T(x) lies in the convex hull of the anchors.",
  source: "Chandrasekaran and Tamir 1989, equation 2",
  expected: "holds",
  runs: 1000,
  needs: [...generators.kinds, ...generators.starts],
  whenRounded: containmentWhenRounded,

  check: ({ x, T, inConvexHull, hullPosition }) =>
    inConvexHull(T(x))
      .label(`image in the hull's ${hullPosition(T(x))}`)
      .otherwise("outside the hull", "T(x) ="),
});
