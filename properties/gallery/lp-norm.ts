/** Weiszfeld's step for distances in the l_p norm. It is undefined level with an anchor. */
import {
  all,
  claim,
  generators,
  map,
  numberIn,
  type Real,
  real,
  type StepMap,
  sum,
  truth,
  type Vector,
  vector,
} from "weiszfeld-check/claim";
import { pentagon } from "../shared/other-maps.js";

const length = (v: Vector, p: Real): Real =>
  sum(v.coordinates.map((side) => side.abs().pow(p))).pow(p.pow(-1));

export const lpStep = (p: Real): StepMap =>
  map({
    name: `lp=${p}`,
    step({ x, anchors, weights }) {
      const pulls = anchors.map((a, j) => weights[j].div(length(x.sub(a), p).pow(p.sub(1))));
      const meanOn = (side: Real, axis: number): Real => {
        const places = anchors.map((a) => a.coordinates[axis]);
        const shares = places.map((place, j) => side.sub(place).abs().pow(p.sub(2)).mul(pulls[j]));
        return sum(places.map((place, j) => place.mul(shares[j]))).div(sum(shares));
      };
      return vector(x.coordinates.map(meanOn));
    },
  });

export default lpStep(real("3/2"));

export const lpDescent = claim({
  id: "lp-descent",
  statement: "For 1.1 ≤ p ≤ 2, the l_p step never raises the weighted sum of l_p distances.",
  source: "for p ≤ 2, the step minimises a quadratic that lies above that sum",
  expected: "holds",
  runs: 20,
  cases: generators.plain,
  given: { p: numberIn("11/10", 2) },
  assuming: ({ x, anchors }) => anchors.every((a) => x.sub(a).coordinates.every((side) => side.sign() !== 0)),
  check({ x, p, anchors, weights, orbit }) {
    const cost = (y: Vector): Real => sum(anchors.map((a, j) => length(y.sub(a), p).mul(weights[j])));
    const path = orbit(x, lpStep(p));
    // From afar, almost any mean of the anchors is a first step down.
    return all([1, 2, 3, 4].map((k) => () => cost(path.at(k)).atMost(cost(path.at(k - 1)))));
  },
});

export const lpNeverCycles = claim({
  id: "lp-never-cycles",
  statement: "For p ≥ 4, Weiszfeld's iteration for distances in the l_p norm never ends in a cycle.",
  source: "the range p ≤ 2, overstepped",
  expected: "refuted",
  runs: 20,
  cases: pentagon("p", 4, 5),
  check({ x, orbit, parameters: [p] }) {
    const { cycle } = orbit(x, lpStep(p));
    return truth(!cycle).otherwise("cycles", () => `The orbit tends to the cycle ${cycle?.join(", ")}.`);
  },
});
