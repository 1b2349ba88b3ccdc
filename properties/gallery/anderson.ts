/**
 * Anderson's acceleration with a memory of one step. Of the mixtures of the last two points, take the one whose mixed
 * residual T(x) − x is shortest, and go to the same mixture of their images.
 */
import { all, claim, generators, map, type Real, truth } from "weiszfeld-check/claim";

const anderson = map({
  name: "anderson",
  state: ({ x }) => ({ before: x }),
  step({ x, T, state: { before } }) {
    const residual = T(x).sub(x);
    const change = residual.sub(T(before).sub(before));
    const share = change.isZero().isTrue() ? 0 : residual.dot(change).div(change.dot(change));
    return { x: T(x).add(T(before).sub(T(x)).scale(share)), state: { before: x } };
  },
});

export default anderson;

export const andersonKeepsRate = claim({
  id: "anderson-keeps-rate",
  statement:
    "Just off an optimum that is no anchor, each of four steps with Anderson's acceleration shrinks ‖T(x) − x‖ by Weiszfeld's rate or better, to within 1e-9.",
  source: "the mixed residual is no longer than the last, and T is nearly linear there",
  expected: "holds",
  runs: 12,
  cases: generators.plain,
  assuming: ({ optimum, isAnchor }) => isAnchor(optimum).not(),
  check({ x, optimum, rate, weiszfeld, orbit }) {
    const path = orbit(optimum.add(x.sub(optimum).scale("1e-20")), anderson);
    const residual = (k: number): Real => weiszfeld(path.at(k)).sub(path.at(k)).norm();
    const factor = rate().ratio.add("1e-9");
    return all([1, 2, 3, 4].map((k) => () => residual(k).atMost(residual(k - 1).mul(factor))));
  },
});

// biome-ignore format: a point a pair of brackets reads better than a point a line.
const TRIANGLE = [[0, 0], [4, 0], [0, 3]];

export const andersonNeverSlower = claim({
  id: "anderson-never-slower",
  statement:
    "Anderson's acceleration needs no more steps than Weiszfeld's method to come within 1/10 of an optimum.",
  source: "what acceleration gives up",
  expected: "refuted",
  runs: 40,
  // On most problems it is much faster. Here one anchor gets heavier, until the plain steps rush to it.
  cases: generators.builtFrom(
    (draw) => [draw.integer(2, 10)],
    ([w]) => (w.sign() > 0 ? { anchors: TRIANGLE, weights: [1, w, 1], start: [1, 1] } : undefined),
    ["w"],
  ),
  check({ x, orbit }) {
    const [accelerated, plain] = [orbit(x, anderson), orbit(x)].map((path) => path.stepsTo("1/10"));
    return truth(accelerated <= plain).otherwise(
      "slower",
      `It needs ${accelerated} steps, and the plain method ${plain}.`,
    );
  },
});
