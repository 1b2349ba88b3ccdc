/** The hyperboloid approximation: in Weiszfeld's step, each distance d becomes √(d² + ε). */
import {
  claim,
  map,
  numberIn,
  type Real,
  type RealLike,
  real,
  type StepMap,
  sum,
  type Vector,
} from "weiszfeld-check/claim";
import { pentagon } from "../shared/other-maps.js";

const smoothed = (offset: Vector, ε: RealLike): Real => offset.dot(offset).add(ε).sqrt();

export const hyperboloid = (ε: RealLike): StepMap =>
  map({
    name: `hyperboloid=${real(ε)}`,
    step({ x, anchors, weights }) {
      const shares = anchors.map((a, j) => weights[j].div(smoothed(x.sub(a), ε)));
      return sum(anchors.map((a, j) => a.scale(shares[j]))).scale(real(1).div(sum(shares)));
    },
  });

export default hyperboloid("1/100");

export const hyperboloidDescent = claim({
  id: "hyperboloid-descent",
  statement:
    "The hyperboloid step never raises the smoothed objective Σ w_j √(d_j² + ε), even from an anchor.",
  source: "the step minimises a quadratic that lies above that objective",
  expected: "holds",
  runs: 60,
  given: { ε: numberIn("1e-6", 1) },
  check({ x, ε, anchors, weights, orbit }) {
    const height = (y: Vector): Real => sum(anchors.map((a, j) => smoothed(y.sub(a), ε).mul(weights[j])));
    return height(orbit(x, hyperboloid(ε)).at(1)).atMost(height(x));
  },
});

export const hyperboloidFindsOptimum = claim({
  id: "hyperboloid-finds-optimum",
  statement:
    "With each distance d smoothed to √(d² + 10⁻ⁿ), for n ≥ 6, Weiszfeld's iteration still tends to an optimum of f.",
  source: "what the smoothing gives up",
  expected: "refuted",
  runs: 20,
  cases: pentagon("n", 6, 30),
  check: ({ x, orbit, parameters: [n] }) => orbit(x, hyperboloid(real(10).pow(n.neg()))).converges(),
});
