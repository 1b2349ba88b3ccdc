/** Equal weights on the corners of a regular figure, and problems near those. Extremes tend to lie there. */
import { powerOfTen } from "../numbers/decimal.js";
import type { Doubles } from "../numbers/linear-algebra.js";
import { plus, times } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { integers } from "./case.js";
import type { Draw } from "./draw.js";
import type { Layout } from "./layouts.js";
import { embed, rawCaseAt } from "./motions.js";

/** Irrational corners are rounded to whole numbers at this size. */
const RADIUS = 1_000;

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** By the series, since engines round `Math.cos` differently. The angle is within ±π. */
function onCircle(angle: number): Doubles {
  let [cosine, sine] = [1, 1];
  for (let term = 24; term > 0; term -= 2) {
    cosine = 1 - (cosine * angle * angle) / (term * (term - 1));
    sine = 1 - (sine * angle * angle) / (term * (term + 1));
  }
  return [cosine, sine * angle];
}

const polygon = (count: number): Doubles[] =>
  range(count).map((corner) => onCircle(Math.PI * ((2 * corner) / count - 1)));

const unit = (rank: number, axis: number, sign = 1): Doubles =>
  range(rank).map((other) => (other === axis ? sign : 0));

const simplex = (rank: number): Doubles[] => [
  ...range(rank).map((axis) => unit(rank, axis)),
  range(rank).map(() => (1 - Math.sqrt(rank + 1)) / rank),
];

const crossPolytope = (rank: number): Doubles[] =>
  range(rank).flatMap((axis) => [unit(rank, axis), unit(rank, axis, -1)]);

const cube = (rank: number): Doubles[] =>
  range(1 << rank).map((corner) => range(rank).map((axis) => ((corner >> axis) & 1 ? 1 : -1)));

function figure(draw: Draw, space: number): Doubles[] {
  const { maxAnchors } = draw.size;
  if (space > 1 && maxAnchors > 2 && (space === 2 || draw.oneIn(4))) return polygon(draw.count(3));
  const [corners, mostRank] = draw.pick([
    [simplex, maxAnchors - 1],
    [crossPolytope, maxAnchors >> 1],
    [cube, 31 - Math.clz32(maxAnchors)],
  ] as const);
  return corners(Math.min(space, mostRank));
}

export const symmetric: Layout = (draw, dimension) => {
  const points = figure(draw, dimension).map((corner) =>
    integers(corner.map((side) => Math.round(RADIUS * side))),
  );
  const weights = points.map(() => Rational.ONE);
  return embed(draw, rawCaseAt(points, weights), dimension);
};

/** Moves the corners, or changes the weights, or both, by from a tenth to 1e-12. */
export const nearlySymmetric: Layout = (draw, dimension) => {
  const { points, weights } = symmetric(draw, dimension);
  const wobble = powerOfTen(-draw.smallish(2, 13));
  const changes = (count: number, size: number): readonly Rational[] =>
    times(integers(draw.vector(count, 9)), wobble.mul(Rational.of(size)));
  const [move, reweigh] = draw.pick([
    [RADIUS, 0],
    [0, 1],
    [RADIUS, 1],
  ]);
  return rawCaseAt(
    points.map((point) => plus(point, changes(dimension, move))),
    plus(weights, changes(weights.length, reweigh)),
  );
};
