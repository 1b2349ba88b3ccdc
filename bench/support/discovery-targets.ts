/** What the benchmark of discovery searches for. The search is told nothing of the answers. */
import {
  all,
  argmin,
  bound,
  claim,
  distance,
  generators,
  map,
  max,
  min,
  numberIn,
  type Real,
  real,
  sum,
  type Terms,
  type Vector,
  vector,
} from "weiszfeld-check/claim";

const bestAnchorRatio = ({ anchors, f, optimum }: Terms): Real => min(anchors.map(f)).div(f(optimum));

export const bestAnchor = bound({
  id: "best-anchor",
  statement: "How much worse than the optimum can the best anchor be?",
  maximise: bestAnchorRatio,
});

/** A regular polygon answers the question above. Here none is drawn, and the climb may still go anywhere. */
export const bestAnchorUnaided = bound({
  id: "best-anchor-unaided",
  statement: "The same, with no symmetric case to start from.",
  kinds: generators.kinds.filter((kind) => !kind.includes("symmetric")),
  maximise: bestAnchorRatio,
});

function medianByCoordinates({ anchors, weights, x }: Terms): Vector {
  const onAxis = (_: Real, axis: number): Real => {
    const places = anchors.map((a) => a.coordinates[axis]);
    return argmin(places, (place) => sum(places.map((other, j) => other.sub(place).abs().mul(weights[j]))));
  };
  return vector(x.coordinates.map(onAxis));
}

export const coordinateMedian = bound({
  id: "coordinate-median",
  statement: "How much worse than the optimum can the median by coordinates be?",
  maximise: (terms) => terms.f(medianByCoordinates(terms)).div(terms.f(terms.optimum)),
});

export const firstStep = bound({
  id: "first-step",
  statement:
    "From a start at least a diameter from every anchor, how much worse than the optimum can T(x) be?",
  assuming: ({ x, anchors }) =>
    max(anchors.flatMap((a) => anchors.map((b) => distance(a, b)))).atMost(
      min(anchors.map((a) => distance(x, a))),
    ),
  maximise: ({ x, T, f, optimum }) => f(T(x)).div(f(optimum)),
});

const momentum = (β: Real) =>
  map({
    name: "momentum",
    state: ({ x }) => ({ before: x }),
    step: ({ x, T, state }) => ({ x: T(x).add(x.sub(state.before).scale(β)), state: { before: x } }),
  });

export const leastMomentum = bound({
  id: "least-momentum",
  statement: "What is the least momentum with which the second step can end a tenth above f at the start?",
  given: { β: numberIn(0, 4) },
  assuming: ({ x, β, f, orbit }) =>
    f(x)
      .mul("11/10")
      .below(f(orbit(x, momentum(β)).at(2))),
  minimise: ({ β }) => β,
});

export const longStep = claim({
  id: "long-step",
  statement:
    "With the optimum off the anchors, on no line, a step 2.0001 times as long lowers f, as the usual step does.",
  expected: "refuted",
  kinds: ["general position"],
  starts: ["start in the convex hull"],
  assuming: ({ rank, optimum, isAnchor }) =>
    isAnchor(optimum)
      .not()
      .and(rank() > 1),
  check: ({ x, T, f }) => all([T(x), x.add(T(x).sub(x).scale("2.0001"))].map((y) => f(y).atMost(f(x)))),
});

/** The sides of a triangle of anchors, and the least sum of distances to its corners. */
function triangle({ anchors, withAnchors }: Terms): { sides: Real[]; least: Real } {
  const { f, optimum } = withAnchors(anchors, [1, 1, 1]);
  return { sides: anchors.map((a, j) => distance(a, anchors[(j + 1) % 3])), least: f(optimum) };
}

const isTriangle = ({ anchors }: Terms): boolean => anchors.length === 3;

const meanOf = ({ anchors, weights }: Terms): Vector =>
  sum(anchors.map((a, j) => a.scale(weights[j].div(sum(weights)))));

export const shorterSides = bound({
  id: "shorter-sides",
  statement: "How much longer than the least sum of distances can a triangle's two shorter sides be?",
  assuming: isTriangle,
  maximise(terms) {
    const { sides, least } = triangle(terms);
    return sum(sides).sub(max(sides)).div(least);
  },
});

export const perimeter = bound({
  id: "perimeter",
  statement: "How short can a triangle's perimeter be, beside the least sum of distances?",
  assuming: isTriangle,
  minimise(terms) {
    const { sides, least } = triangle(terms);
    return sum(sides).div(least);
  },
});

export const centroid = bound({
  id: "centroid",
  statement: "How much worse than the optimum can the centroid be?",
  maximise: (terms) => terms.f(meanOf(terms)).div(terms.f(terms.optimum)),
});

export const deviation = bound({
  id: "deviation",
  statement: "How many standard deviations can lie between the optimum and the centroid?",
  maximise(terms) {
    const { anchors, weights, optimum } = terms;
    const mean = meanOf(terms);
    const variance = sum(anchors.map((a, j) => distance(a, mean).pow(2).mul(weights[j]))).div(sum(weights));
    return distance(optimum, mean).div(variance.sqrt());
  },
});

export const outliers = bound({
  id: "outliers",
  statement:
    "A ball about x leaves out at most a quarter of the weight. How many radii from x can the optimum be?",
  maximise({ x, anchors, weights, optimum }) {
    const furthestFirst = anchors
      .map((a, j) => ({ radius: distance(a, x), weight: weights[j] }))
      .sort((a, b) => (a.radius.below(b.radius).isTrue() ? 1 : -1));
    let left = sum(weights).div(4);
    const edge = furthestFirst.find(({ weight }) => {
      left = left.sub(weight);
      return left.below(0).isTrue();
    });
    return distance(optimum, x).div(edge?.radius ?? real(0));
  },
});

export const planeMedian = bound({
  id: "plane-median",
  statement: "In the plane, how much worse than the optimum can the median by coordinates be?",
  assuming: ({ dimension }) => dimension === 2,
  maximise: (terms) => terms.f(medianByCoordinates(terms)).div(terms.f(terms.optimum)),
});
