import { all, claim, generators, max, real } from "weiszfeld-check/claim";

const [ROUNDING, UNDERFLOW] = [real(2).pow(-53), real(4).pow(-537)];

export const doubleStepErrorBound = claim({
  id: "double-step-error",
  statement:
    "For m anchors in n dimensions, our step in doubles is within (n + 2m + 10)·2⁻⁵³·max|a_j| + m·2⁻¹⁰⁷⁴ of T(x) on each axis.",
  source: "docs/mathematics.md",
  expected: "holds",
  runs: 1000,
  cases: generators.doubles,
  needs: [...generators.kinds, "start on an anchor", "start next to an anchor"],

  check({ x, anchors, dimension: n, weiszfeld, routines }) {
    const m = anchors.length;
    const [relative, absolute] = [ROUNDING.mul(n + 2 * m + 10), UNDERFLOW.mul(m)];
    const largest = (axis: number) => max(anchors.map((a) => a.coordinates[axis].abs()));
    const errors = routines.stepInDoubles(x).sub(weiszfeld(x)).coordinates;
    const within = errors.map((error, axis) => error.abs().atMost(largest(axis).mul(relative).add(absolute)));
    return all(within).otherwise("too far from T", "A coordinate is off by more than the bound.");
  },
});
