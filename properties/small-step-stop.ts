import { claim, distance, sum } from "weiszfeld-check/claim";

export const smallStepStop = claim({
  id: "small-step-stop",
  statement:
    "It is safe to stop when the step is small: if it is under 1e-9 of the weighted mean distance to the anchors, then f(x) < 1.001 f*.",
  source: "the usual stopping rule",
  expected: "refuted",
  assuming: ({ x, anchors, isAnchor }) => anchors.length > 1 && isAnchor(x).not(),

  check: ({ x, T, f, weights, optimum }) =>
    distance(T(x), x)
      .below(f(x).div(sum(weights)).mul("1e-9"))
      .implies(() => f(x).div(f(optimum)).below("1.001"))
      .otherwise(
        "stops far from the optimum",
        "The step is under 1e-9 of the mean distance, yet f(x)/f* is not below 1.001.",
      ),
});
