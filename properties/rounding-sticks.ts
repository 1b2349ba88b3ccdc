import { all, claim, generators, real } from "weiszfeld-check/claim";
import { onGrid, TRIANGLE } from "./shared/precision.js";

export const roundingSticks = claim({
  id: "rounding-sticks",
  statement:
    "With equal weights on (0, 0), (3, ±4), and any h ≤ 1/10, the start (h, 0) converges, yet rounded to the grid of spacing h it never moves, with f − f* above 1/20.",
  source: "why a good start is needed; docs/proofs",
  expected: "holds",
  runs: 20,
  cases: generators.builtFrom(
    (draw) => [real(draw.pick([2, 3, 10])).pow(-draw.smallish(4, 300))],
    ([h]) =>
      h.sign() > 0 && h.atMost("1/10").isTrue()
        ? { anchors: TRIANGLE, weights: [1, 1, 1], start: [h, 0] }
        : undefined,
    ["h"],
  ),

  check: ({ x, T, f, optimum, orbit }) =>
    all([
      onGrid(T(x), x.coordinates[0]).equals(x).otherwise("moves", "The rounded step moves."),
      real("1/20").below(f(x).sub(f(optimum))),
      () => orbit(x).converges(),
    ]),
});

export const roundingEscapes = claim({
  id: "rounding-escapes",
  statement:
    "Rounded to a grid of spacing 2⁻²⁰⁰, a step moves the grid point that is next to a non-optimal anchor, along its pull.",
  source: "what Kuhn's repulsion might suggest",
  expected: "refuted",
  kinds: ["small lattice"],
  starts: ["start on an anchor"],
  assuming: ({ x, isAnchor, isOptimal }) => isAnchor(x).and(isOptimal(x).not()),

  check({ x: anchor, T, pull }) {
    const h = real(2).pow(-200);
    const x = onGrid(anchor.add(pull(anchor).unit().scale(h)), h);
    return onGrid(T(x), h)
      .equals(x)
      .not()
      .otherwise("sticks", "One unit along the pull, the rounded step stays put.");
  },
});
