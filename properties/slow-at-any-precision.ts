import { all, claim, generators, type Real, real, type Vector } from "weiszfeld-check/claim";
import { BARBELL, goodStart, onGrid, slowTriangles } from "./shared/precision.js";

const whole = (n: Real): number => Number(n.floor().exact()?.numerator);

export const slowAtAnyPrecision = claim({
  id: "slow-at-any-precision",
  statement:
    "With weight N ≥ 500 on (0, 0) and (6, 0), and 5 on (3, ±4), N/24 steps from the step off (0, 0) leave f − f* above 9, exactly or rounded to a grid of any spacing h.",
  source: "Chandrasekaran and Tamir 1989 ask for efficient time; docs/proofs",
  expected: "holds",
  runs: 12,
  needs: ["moves on the grid"],
  cases: generators.builtFrom(
    (draw) => [
      draw.integer(500, 1500),
      real(10)
        .pow(-(draw.oneIn(4) ? draw.integer(-1, 3) : draw.integer(4, 30)))
        .mul(draw.fraction()),
    ],
    ([N, h]) =>
      N.below(500).isTrue() || h.sign() <= 0
        ? undefined
        : { anchors: BARBELL, weights: [N, 5, 5, N], start: [real(36).div(N.add(12)), 0] },
    ["N", "h"],
  ),

  check(terms) {
    const { x, T, f, optimum, orbit } = terms;
    const [N, h] = terms.parameters;
    const steps = whole(N.div(24));
    const rounded: Vector[] = [onGrid(x, h)];
    while (rounded.length <= steps) rounded.push(onGrid(T(rounded[rounded.length - 1]), h));
    const isStill = rounded[0].equals(rounded[steps]).isTrue();
    return all([
      ...[orbit(x).at(steps), ...rounded].map((y) =>
        real(9)
          .below(f(y).sub(f(optimum)))
          .otherwise("too fast", "N/24 steps were enough."),
      ),
      goodStart(terms)
        .start.equals(x)
        .otherwise("another start", "The step off the best anchor is not the start."),
    ]).label(isStill ? "stands still on the grid" : "moves on the grid");
  },
});

export const stepsLinearInLength = claim({
  id: "steps-linear-in-length",
  statement:
    "With weights 6N − 1, 5N, 5N on (0, 0), (3, ±4), a hundred exact steps for each bit of N, from (1/2N, 0), bring f − f* within 1/100N.",
  source: "what a linear rate of convergence might suggest",
  expected: "refuted",
  runs: 20,
  cases: slowTriangles(300),

  check({ x, f, optimum, orbit, parameters: [N] }) {
    const steps = 100 * whole(N).toString(2).length;
    return f(orbit(x).at(steps))
      .sub(f(optimum))
      .atMost(real("1/100").div(N))
      .otherwise("above", `After ${steps} steps, f − f* is still above 1/100N.`);
  },
});
