/** Thin stars to start from, and their standard form. */

import type { Draw } from "../../generators/draw.js";
import { dot, lengthOf, moveInPlace } from "../../numbers/linear-algebra.js";
import { mapDoubles, perRow, zeroRow } from "../../numbers/packed.js";
import { HeightCurve, type Star } from "../../weiszfeld/preimages/height-curve.js";
import { between, lifted, wobble } from "../moves.js";
import type { Shape } from "../search.js";
import { leastNorm } from "./least-norm.js";
import { Limit, type Probe, type ThinStar } from "./limit.js";

type Place = Pick<Probe, "t" | "u">;

export interface ThinStart {
  readonly star: ThinStar;
  readonly zeros: readonly Place[];
}

/** A star is thin if its last coordinates are below this share of the others. */
const THIN = 1e-3;
/** How often the lift's sign is sampled between two points of the curve. Zeros can be much closer than its bends. */
const SAMPLES = 200;

/** Random anchors, with weights and heights that make a random place a zero of the lift. */
export function plantedStar(draw: Draw, { m, k }: Shape): ThinStart {
  const point = (size: number): number[] => draw.list(k - 1, () => size * draw.bell());
  const free = draw.list(m - 1, () => point(wobble(draw, 0.5)));
  const shares = [...free.map(() => between(draw, 0.2, 1)), 1];
  const last = zeroRow(k - 1);
  for (const [j, spoke] of free.entries()) moveInPlace(last, -shares[j], spoke);
  const spokes = [...free, last];

  const [u, off] = [point(1), wobble(draw, 0.5)];
  const distances = spokes.map((spoke) => lengthOf([off, ...spoke.map((value, i) => value - u[i])]));
  const heights = perRow(spokes, () => draw.bell());
  const mean = dot(heights, shares) / shares.reduce((sum, share) => sum + share);
  const star = {
    spokes,
    weights: mapDoubles(shares, (share, j) => share * distances[j]),
    heights: mapDoubles(heights, (height) => height - mean),
  };
  return { star, zeros: [{ t: dot(u, u) + off * off, u }] };
}

export function isThin({ spokes }: Star): boolean {
  return spokes.every((spoke) => Math.abs(spoke[spoke.length - 1]) < THIN * lengthOf(spoke));
}

/** The limit of a star that is thin along its last axis, with the zeros that sampling finds. */
export function flattened({ spokes, weights }: Star): ThinStart {
  const star = {
    spokes: spokes.map((spoke) => spoke.slice(0, -1)),
    weights,
    heights: perRow(spokes, (spoke) => spoke[spoke.length - 1]),
  };
  const limit = new Limit(star);
  const points = new HeightCurve(star).trace(0.1) ?? [];
  const samples = points.slice(1).flatMap((next, i) => {
    const { t, u } = points[i];
    return Array.from(
      { length: SAMPLES },
      (_, n) => limit.probe(t + ((next.t - t) * n) / SAMPLES, u) ?? [],
    ).flat();
  });
  const zeros = samples.slice(1).flatMap((sample, i) => {
    let [low, high] = [samples[i], sample];
    if (!(low.lift * high.lift < 0)) return [];
    for (let halvings = 0; halvings < 30; halvings++) {
      const middle = limit.probe((low.t + high.t) / 2, low.u) ?? low;
      [low, high] = middle.lift * low.lift > 0 ? [middle, high] : [low, middle];
    }
    return low.h < 0 ? [low] : [];
  });
  return { star, zeros };
}

/** One more anchor and the same lift: an anchor is split in two, one above the other, for later steps to part. */
export function withTwin(draw: Draw, { star, zeros }: ThinStart): ThinStart {
  const { spokes, weights, heights } = star;
  const j = draw.integer(0, spokes.length - 1);
  const share = between(draw, 0.01, 0.5);
  const apart = heights[j] * draw.bell();
  const twinned = {
    spokes: [...spokes, spokes[j]],
    weights: [...weights.with(j, (1 - share) * weights[j]), share * weights[j]],
    heights: [...heights.with(j, heights[j] - share * apart), heights[j] + (1 - share) * apart],
  };
  return { star: twinned, zeros };
}

/** One more anchor and one more dimension: an anchor is split into mirror images, which moves the zeros a little. */
export function withMirror(draw: Draw, { star, zeros }: ThinStart): ThinStart {
  const j = draw.integer(0, star.spokes.length - 1);
  return {
    star: { ...lifted(draw, star, j), heights: [...star.heights, star.heights[j]] },
    zeros: zeros.map(({ t, u }) => ({ t, u: [...u, 0] })),
  };
}

/** Tilting the hull, or scaling the heights, moves no zero. This takes the least tilt, which has the least noise. */
export function levelled(star: ThinStar): ThinStar {
  const scales = star.spokes.map((spoke, j) => star.weights[j] / lengthOf(spoke));
  const axes = Array.from(star.spokes[0], (_, i) => perRow(star.spokes, (spoke, j) => spoke[i] * scales[j]));
  const heights = mapDoubles(star.heights, (height, j) => height * scales[j]);
  const level = leastNorm([...axes.map((row) => ({ row, value: 0 })), { row: heights, value: 1 }]);
  const size = lengthOf(level);
  return { ...star, heights: mapDoubles(level, (height, j) => height / (size * scales[j])) };
}
