/** Small shapes on which geometric-median code is known to go wrong, and inputs that are large in one way. */
import { integers, type RawCase } from "../../generators/case.js";
import type { Draw } from "../../generators/draw.js";
import { type Layout, weighted } from "../../generators/layouts.js";
import { embed, rawCaseAt } from "../../generators/motions.js";
import { powerOfTen } from "../../numbers/decimal.js";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { Rational } from "../../numbers/rational.js";

function plain(draw: Draw, points: readonly Doubles[]): RawCase {
  return rawCaseAt(
    draw.shuffle(points).map(integers),
    points.map(() => Rational.ONE),
  );
}

function scatter(draw: Draw, count: number, dimension: number, reach: number): number[][] {
  return draw.list(count, () => draw.vector(dimension, reach));
}

function anyWeights(draw: Draw, points: readonly Doubles[]): RawCase {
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

/** A figure in the plane, in either orientation, set in a space of any dimension. */
const planar =
  (corners: (draw: Draw) => readonly Doubles[]): Layout =>
  (draw, dimension) =>
    embed(draw, plain(draw, corners(draw)), dimension);

/** These need two dimensions or more. */
export const PLANAR_SHAPES: Readonly<Record<string, Layout>> = {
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
};

export const SHAPES: Readonly<Record<string, Layout>> = {
  "one point": (draw, dimension) => anyWeights(draw, scatter(draw, 1, dimension, 9)),
  "two points": (draw, dimension) => anyWeights(draw, scatter(draw, 2, dimension, 9)),
  "a few small points": (draw, dimension) =>
    anyWeights(draw, scatter(draw, draw.integer(3, 5), dimension, draw.integer(1, 4))),
  "every row the same": (draw, dimension) => {
    const point = draw.vector(dimension, 9);
    return anyWeights(
      draw,
      draw.list(draw.integer(2, 6), () => point),
    );
  },
  "a repeated row decides": (draw, dimension) => {
    const [common, ...others] = scatter(draw, draw.integer(3, 6), dimension, 9);
    return plain(draw, [...others, ...draw.list(others.length + draw.integer(0, 2), () => common)]);
  },
  "an anchor with zero pull": (draw, dimension) => plain(draw, cross(draw, dimension)),
  "an anchor that only just passes": (draw, dimension) =>
    plain(draw, [...cross(draw, dimension), draw.nonZeroVector(dimension, 9)]),
  "an even number on a line": (draw, dimension) =>
    embed(draw, plain(draw, scatter(draw, 2 * draw.integer(1, 4), 1, 20)), dimension),
  ...PLANAR_SHAPES,
  "many points": (draw, dimension) => anyWeights(draw, scatter(draw, draw.integer(40, 120), dimension, 1000)),
};

/** Those that the second edition of the cases adds. */
export const LATER_SHAPES: Readonly<Record<string, Layout>> = {
  "a minority far away": (draw, dimension) => {
    const reach = powerOfTen(draw.integer(3, 5)).toNumber();
    const far = draw.nonZeroVector(dimension, 9).map((x) => x * reach);
    return plain(draw, [...scatter(draw, draw.integer(4, 9), dimension, 20), far]);
  },
  // A solver that counts rows where it should add up weights stops at the first point that it tries.
  "one light point decides": (draw, dimension) => {
    const { points, weights, start } = plain(draw, scatter(draw, draw.integer(3, 5), dimension, 9));
    const heavy = weights.with(draw.integer(1, weights.length - 1), Rational.of(draw.integer(5, 10)));
    return { points, weights: heavy.map((weight) => weight.div(Rational.of(100))), start };
  },
};

/** Code works in blocks, so these are at, beside and between powers of two. Those that tell most come first. */
export function largeSizes(most: number): number[] {
  const powers: number[] = [];
  for (let power = 128; power <= most + 1; power *= 2) powers.push(power);
  const beside = [1, -1, 0].flatMap((by) => powers.map((power) => power + by));
  const sizes = [200, most, ...beside, ...powers.map((power) => 1.5 * power + 8)];
  return [...new Set(sizes)].filter((size) => size >= 127 && size <= most);
}

/**
 * Rows that drift along the first axis, as sorted data do, so that any run of them counts. They jump just before the
 * middle, so that without a tenth of the later ones the optimum is on the other side of the jump.
 */
export function manyRows(draw: Draw, count: number, dimension: number): RawCase {
  const drift = (row: number): number => row + (row < 0.47 * count ? 0 : 3 * count);
  const points = scatter(draw, count, dimension, 50).map((point, row) =>
    point.with(0, point[0] + drift(row)),
  );
  const weighings = [
    () => 1,
    () => draw.integer(1, 3),
    // The last row weighs a quarter as much as all the others.
    (row: number) => (row === count - 1 ? count >> 2 : 1),
  ];
  const weights = draw.list(count, draw.pick(weighings));
  return rawCaseAt(points.map(integers), integers(weights));
}
