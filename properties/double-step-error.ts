import { all, claim, generators, real } from "weiszfeld-check/claim";

const [ROUNDING, UNDERFLOW] = [real(2).pow(-53), real(4).pow(-537)];

export const doubleStepErrorBound = claim({
  id: "double-step-error",
  statement:
    "Each coordinate of our step in doubles is within (n + 2m + 10)·2⁻⁵³·max|a_j| + m·2⁻¹⁰⁷⁴ of T(x).",
  source: "docs/mathematics.md",
  expected: "holds",
  runs: 1000,
  cases: generators.doubles,
  needs: [...generators.kinds, "start on an anchor", "start next to an anchor"],

  check: ({ x, anchors, anchors: { length: m }, dimension: n, weiszfeld, routines }) =>
    all(
      routines
        .stepInDoubles(x)
        .sub(weiszfeld(x))
        .coordinates.map((error, axis) => {
          const largest = anchors.reduce((most, a) => most.max(a.coordinates[axis].abs()), real(0));
          const bound = largest
            .mul(n + 2 * m + 10)
            .mul(ROUNDING)
            .add(UNDERFLOW.mul(m));
          return error
            .abs()
            .atMost(bound)
            .otherwise("too far from T", `Coordinate ${axis + 1} is off by more than the bound.`);
        }),
    ),
});
