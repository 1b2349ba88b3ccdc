/** Anchors and weights of the everyday and the ill-conditioned kinds. */
import { powerOfTen } from "../numbers/decimal.js";
import { moveInPlace } from "../numbers/linear-algebra.js";
import { type Point, plus, times } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { integers, type RawCase } from "./case.js";
import type { Draw } from "./draw.js";
import { rawCaseAt } from "./motions.js";

/** Builds a problem in a space of the given dimension. */
export type Layout = (draw: Draw, dimension: number) => RawCase;

export function weighted(draw: Draw, points: readonly Point[]): RawCase {
  const heaviest = draw.pick([1, 3, 10, 1000]);
  const unit = Rational.of(1, draw.oneIn(4) ? draw.integer(2, 10) : 1);
  return rawCaseAt(
    points,
    points.map(() => Rational.of(draw.integer(1, heaviest)).mul(unit)),
  );
}

function scatter(draw: Draw, count: number, dimension: number, reach: number): Point[] {
  return draw.list(count, () => integers(draw.vector(dimension, reach)));
}

/** Integer combinations of `rank` integer vectors. Such a subspace seldom has a rational orthonormal basis. */
export function subspace(draw: Draw, rank: number, dimension: number): (reach: number) => number[] {
  const basis = draw.list(rank, () => draw.nonZeroVector(dimension, 2));
  return (reach) => {
    const amounts = draw.vector(rank, reach);
    const point = basis[0].map(() => 0);
    for (let i = 0; i < rank; i++) moveInPlace(point, amounts[i], basis[i]);
    return point;
  };
}

function flatOfRank(draw: Draw, rank: number, dimension: number): Point[] {
  const sample = subspace(draw, rank, dimension);
  const base = integers(draw.vector(dimension, 5));
  const reach = draw.pick([3, 50]);
  return draw.list(draw.count(rank + 1), () => plus(base, integers(sample(reach))));
}

export const generalPosition: Layout = (draw, dimension) => {
  const unit = Rational.of(1, draw.pick([1, 1, 64, 1000]));
  const points = scatter(draw, draw.count(dimension + 1), dimension, 10_000);
  return weighted(
    draw,
    points.map((point) => times(point, unit)),
  );
};

export const smallLattice: Layout = (draw, dimension) =>
  weighted(draw, scatter(draw, draw.count(), dimension, draw.integer(1, 3)));

export const flatHull: Layout = (draw, dimension) =>
  weighted(draw, flatOfRank(draw, draw.integer(1, Math.max(dimension - 1, 1)), dimension));

export const collinear: Layout = (draw, dimension) => weighted(draw, flatOfRank(draw, 1, dimension));

export const nearlyCollinear: Layout = (draw, dimension) => {
  const wobble = powerOfTen(-draw.smallish(3, 30));
  const bent = (point: Point): Point => plus(point, times(integers(draw.vector(dimension, 9)), wobble));
  return weighted(draw, flatOfRank(draw, 1, dimension).map(bent));
};

export const clusters: Layout = (draw, dimension) => {
  const centres = scatter(draw, draw.integer(2, 4), dimension, 100);
  const widths = centres.map(() => powerOfTen(-draw.smallish(2, 30)));
  const points = scatter(draw, draw.count(3), dimension, 9).map((offset, index) => {
    const cluster = index < 2 ? index : draw.integer(0, centres.length - 1);
    return plus(centres[cluster], times(offset, widths[cluster]));
  });
  return weighted(draw, points);
};

export const outliers: Layout = (draw, dimension) => {
  const far = draw.list(Math.min(draw.integer(1, 2), draw.size.maxAnchors - 2), () =>
    times(integers(draw.nonZeroVector(dimension, 9)), powerOfTen(draw.smallish(4, 100))),
  );
  return weighted(draw, draw.shuffle([...scatter(draw, draw.count(2, far.length), dimension, 100), ...far]));
};

/** All tiny, all huge, or up to 60 orders of magnitude apart. */
export const extremeWeights: Layout = (draw, dimension) => {
  const raw = generalPosition(draw, dimension);
  const common = draw.oneIn(2) ? draw.integer(-270, 270) : 0;
  const spread = common === 0 ? draw.integer(3, 30) : draw.smallish(0, 30);
  const weights = raw.weights.map((weight) => weight.mul(powerOfTen(common + draw.integer(-spread, spread))));
  return { ...raw, weights };
};
