/** Aitken's Δ² acceleration, in a form for vectors: two of Weiszfeld's steps, and a leap along the second. */
import { claim, distance, generators, map, min } from "weiszfeld-check/claim";

const aitken = map({
  name: "aitken",
  step({ x, T }) {
    const [first, second] = [T(x).sub(x), T(T(x)).sub(T(x))];
    const bend = second.sub(first);
    return bend.isZero().isTrue() ? T(T(x)) : T(T(x)).sub(second.scale(second.dot(bend).div(bend.dot(bend))));
  },
});

export default aitken;

export const aitkenRemovesSlowError = claim({
  id: "aitken-removes-slow-error",
  statement:
    "Just off an optimum that is no anchor, in its slowest direction, Aitken's step leaves under 1% of the error that two plain steps do.",
  source: "Aitken's method is exact on a geometric sequence",
  expected: "holds",
  runs: 20,
  cases: generators.plain,
  assuming: ({ optimum, isAnchor }) => isAnchor(optimum).not(),
  check({ anchors, optimum, rate, weiszfeld, orbit }) {
    const offset = min(anchors.map((a) => distance(a, optimum))).mul("1e-20");
    const x = optimum.add((rate().slowest ?? optimum).unit().scale(offset)).rounded(offset.mul("1e-20"));
    const plain = distance(weiszfeld(weiszfeld(x)), optimum);
    return distance(orbit(x, aitken).at(1), optimum).below(plain.div(100));
  },
});

export const aitkenDescends = claim({
  id: "aitken-descends",
  statement: "A step of Weiszfeld's method with Aitken's acceleration never raises f.",
  source: "what acceleration gives up",
  expected: "refuted",
  cases: generators.plain,
  check: ({ x, f, orbit }) => f(orbit(x, aitken).at(1)).atMost(f(x)),
});
