/** Momentum, or the heavy ball: Weiszfeld's step, and a share β of the step before. */
import {
  all,
  claim,
  generators,
  map,
  numberIn,
  type RealLike,
  real,
  type StepMap,
} from "weiszfeld-check/claim";

export const momentum = (β: RealLike): StepMap =>
  map({
    name: `momentum=${real(β)}`,
    state: ({ x }) => ({ before: x }),
    step: ({ x, T, state }) => ({ x: T(x).add(x.sub(state.before).scale(β)), state: { before: x } }),
  });

export default momentum("1/4");

export const smallMomentumConverges = claim({
  id: "small-momentum-converges",
  statement:
    "With an optimum off the anchors, Weiszfeld's method with momentum β ≤ 1/2 converges from a start in general position.",
  source: "near the optimum, the linearised step contracts; from afar, only tested",
  expected: "holds",
  runs: 10,
  cases: generators.plain,
  given: { β: numberIn(0, "1/2") },
  assuming: ({ optimum, isAnchor }) => isAnchor(optimum).not(),
  undecided: "1/4",
  check: ({ x, β, orbit }) => orbit(x, momentum(β)).converges(),
});

export const momentumDescends = claim({
  id: "momentum-descends",
  statement: "If each of Weiszfeld's steps adds half of the step before, none of the first four raises f.",
  source: "what momentum gives up",
  expected: "refuted",
  cases: generators.plain,
  check({ x, f, orbit }) {
    const path = orbit(x, momentum("1/2"));
    return all([1, 2, 3, 4].map((k) => () => f(path.at(k)).atMost(f(path.at(k - 1)))));
  },
});
