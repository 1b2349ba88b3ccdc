/** The textbook subgradient method. Minus the pull is a subgradient. */
import {
  all,
  claim,
  distance,
  generators,
  map,
  min,
  type Real,
  real,
  type StepMap,
  sum,
} from "weiszfeld-check/claim";
import { pentagon } from "../shared/other-maps.js";

/** Step k is at most `length(k)` long, since no pull exceeds the total weight. */
const subgradient = (name: string, length: (terms: { k: number }) => Real): StepMap =>
  map({
    name,
    step: (terms) => terms.x.add(terms.pull(terms.x).scale(length(terms).div(sum(terms.weights)))),
  });

const shrinking = ({ k }: { k: number }): Real => real(1000).div(k + 1);
const diminishing = subgradient("subgradient", shrinking);

export default diminishing;

const STEPS = [...Array(20).keys()];

export const subgradientBound = claim({
  id: "subgradient-bound",
  statement:
    "With W the total weight, a subgradient step of length at most t_k lowers ‖x − x*‖² by at least 2t_k(f − f*)/W − t_k², so the best of 20 iterates has f − f* ≤ W(‖x₀ − x*‖² + Σ t_k²)/(2Σ t_k).",
  source: "the classical bound on subgradient steps",
  expected: "holds",
  runs: 10,
  cases: generators.plain,
  check({ x, f, weights, optimum, orbit }) {
    const path = orbit(x, diminishing);
    const lengths = STEPS.map((k) => shrinking({ k }));
    const room = sum([distance(x, optimum), ...lengths].map((length) => length.pow(2)));
    const best = min(STEPS.map((k) => f(path.at(k))));
    const squaredError = (k: number): Real => distance(path.at(k), optimum).pow(2);
    // The bound on the best iterate is so loose that steps uphill meet it too.
    const everyStepGains = lengths.map((t, k) => {
      const gain = t
        .mul(2)
        .mul(f(path.at(k)).sub(f(optimum)))
        .div(sum(weights))
        .sub(t.pow(2));
      return squaredError(k + 1).atMost(squaredError(k).sub(gain));
    });
    return all(everyStepGains).and(
      best.sub(f(optimum)).atMost(sum(weights).mul(room).div(sum(lengths).mul(2))),
    );
  },
});

export const fixedStepConverges = claim({
  id: "fixed-step-converges",
  statement:
    "With W the total weight, the subgradient steps x − t∇f(x)/W converge even for a fixed t of 11 to 14.",
  source: "why the steps must shrink",
  expected: "refuted",
  runs: 20,
  cases: pentagon("t", 11, 14),
  check: ({ x, orbit, parameters: [length] }) =>
    orbit(
      x,
      subgradient("fixed-step", () => length),
    ).converges(),
});
