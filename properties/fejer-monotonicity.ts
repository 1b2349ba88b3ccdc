import { all, claim, distance, generators } from "weiszfeld-check/claim";

export const fejerMonotonicity = claim({
  id: "fejer-monotonicity",
  statement: "Unless x is a fixed point, ‖T(x) − x*‖ < ‖x − x*‖ for every optimum x*.",
  source: "Beck and Sabach 2015",
  expected: "holds",
  assuming: ({ x, T }) => T(x).equals(x).not(),
  needs: [
    ...generators.kinds,
    ...generators.starts.filter(
      (start) => start !== "start on an anchor" && start !== "start at the optimum",
    ),
  ],

  // ‖x − x*‖² − ‖T(x) − x*‖² is affine in x*, so the ends of a segment of optima speak for all of it.
  check: ({ x, T, optima }) =>
    all(optima.map((optimum) => distance(T(x), optimum).below(distance(x, optimum)))).otherwise(
      "moves away",
      "The step ends no nearer to an optimum than it began.",
    ),
});
