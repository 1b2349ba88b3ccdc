/** Small shapes on which geometric-median code is known to go wrong, and inputs that are large in one way. */
import { integers, type Sketch } from "../../generators/case.js";
import type { Draw } from "../../generators/draw.js";
import { type Layout, weighted } from "../../generators/layouts.js";
import { embed, sketchAt } from "../../generators/motions.js";
import { powerOfTen } from "../../numbers/decimal.js";
import { Rational } from "../../numbers/rational.js";

type Vectors = readonly (readonly number[])[];

export interface Shape {
  readonly layout: Layout;
  readonly leastDimension: number;
}

function plain(draw: Draw, points: Vectors): Sketch {
  return sketchAt(
    draw.shuffle(points).map(integers),
    points.map(() => Rational.ONE),
  );
}

function scatter(draw: Draw, count: number, dimension: number, reach: number): number[][] {
  return draw.list(count, () => draw.vector(dimension, reach));
}

function anyWeights(draw: Draw, points: Vectors): Sketch {
  return weighted(draw, points.map(integers));
}

/** The origin, and pairs on opposite sides of it whose pulls cancel. */
function cross(draw: Draw, dimension: number): number[][] {
  const arms = draw.list(draw.integer(1, 3), () => draw.nonZeroVector(dimension, 3));
  const along = (arm: readonly number[], length: number): number[] => arm.map((x) => x * length);
  return [
    draw.list(dimension, () => 0),
    ...arms.flatMap((arm) => [along(arm, draw.integer(1, 4)), along(arm, -draw.integer(1, 4))]),
  ];
}

const anywhere = (layout: Layout): Shape => ({ layout, leastDimension: 1 });

/** A figure in the plane, in either orientation, set in a space of any dimension. */
const planar = (corners: (draw: Draw) => Vectors): Shape => ({
  layout: (draw, dimension) => embed(draw, plain(draw, corners(draw)), dimension),
  leastDimension: 2,
});

export const SHAPES: Readonly<Record<string, Shape>> = {
  "one point": anywhere((draw, dimension) => anyWeights(draw, scatter(draw, 1, dimension, 9))),
  "two points": anywhere((draw, dimension) => anyWeights(draw, scatter(draw, 2, dimension, 9))),
  "a few small points": anywhere((draw, dimension) =>
    anyWeights(draw, scatter(draw, draw.integer(3, 5), dimension, draw.integer(1, 4))),
  ),
  "every row the same": anywhere((draw, dimension) => {
    const point = draw.vector(dimension, 9);
    return anyWeights(
      draw,
      draw.list(draw.integer(2, 6), () => point),
    );
  }),
  "a repeated row decides": anywhere((draw, dimension) => {
    const [common, ...others] = scatter(draw, draw.integer(3, 6), dimension, 9);
    return plain(draw, [...others, ...draw.list(others.length + draw.integer(0, 2), () => common)]);
  }),
  "an anchor with zero pull": anywhere((draw, dimension) => plain(draw, cross(draw, dimension))),
  "an anchor that only just passes": anywhere((draw, dimension) =>
    plain(draw, [...cross(draw, dimension), draw.nonZeroVector(dimension, 9)]),
  ),
  "an even number on a line": anywhere((draw, dimension) =>
    embed(draw, plain(draw, scatter(draw, 2 * draw.integer(1, 4), 1, 20)), dimension),
  ),
  // At 120° the apex has ‖R‖ = w. On either side of that, Weiszfeld's iteration crawls.
  "a triangle near 120°": planar((draw) => {
    const height = draw.integer(1, 9) * powerOfTen(draw.integer(1, 6)).toNumber();
    const width = Math.floor(Math.sqrt(3) * height) + draw.integer(-1, 2);
    return [
      [0, 0],
      [width, height],
      [-width, height],
    ];
  }),
  "an acute triangle": planar((draw) => {
    const base = draw.integer(2, 9);
    return [
      [0, 0],
      [base, 0],
      [draw.integer(1, base - 1), draw.sign() * draw.integer(base, 12)],
    ];
  }),
  "a convex quadrilateral": planar((draw) =>
    [0, 1, 2, 3].map((corner) => [corner & 1, corner >> 1].map((side) => 9 * side + draw.integer(-2, 2))),
  ),
  "many points": anywhere((draw, dimension) =>
    anyWeights(draw, scatter(draw, draw.integer(40, 120), dimension, 1000)),
  ),
};
