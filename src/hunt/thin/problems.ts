/** Thin problems to start from, and their standard form. */

import { pairs, range } from "d3-array";
import type { Draw } from "../../generators/draw.js";
import { dot, lengthOf, moved } from "../../numbers/linear-algebra.js";
import { mapDoubles, perRow } from "../../numbers/packed.js";
import { type CentredProblem, HeightCurve } from "../../weiszfeld/preimages/height-curve.js";
import { balanced, between, lifted, wobble } from "../moves.js";
import type { Shape } from "../search.js";
import { leastNorm } from "./least-norm.js";
import { Limit, type Probe, type ThinProblem } from "./limit.js";

type Place = Pick<Probe, "t" | "u">;

export interface ThinStart {
  readonly centred: ThinProblem;
  readonly zeros: readonly Place[];
}

/** A problem is thin if its last coordinates are below this share of the others. */
const THIN = 1e-3;
/** How often the lift's sign is sampled between two points of the curve. Zeros can be much closer than its bends. */
const SAMPLES = 200;

/** Random anchors, with weights and heights that make a random place a zero of the lift. */
export function plantedCentred(draw: Draw, { m, k }: Shape): ThinStart {
  const point = (size: number): number[] => draw.list(k - 1, () => size * draw.bell());
  const free = draw.list(m - 1, () => point(wobble(draw, 0.5)));
  const shares = [...free.map(() => between(draw, 0.2, 1)), 1];
  const offsets = balanced(free, shares);

  const [u, off] = [point(1), wobble(draw, 0.5)];
  const distances = offsets.map((offset) => lengthOf([off, ...moved(offset, -1, u)]));
  const heights = perRow(offsets, () => draw.bell());
  const mean = dot(heights, shares) / shares.reduce((sum, share) => sum + share);
  const centred = {
    offsets,
    weights: mapDoubles(shares, (share, j) => share * distances[j]),
    heights: mapDoubles(heights, (height) => height - mean),
  };
  return { centred, zeros: [{ t: dot(u, u) + off * off, u }] };
}

export function isThin({ offsets }: CentredProblem): boolean {
  return offsets.every((offset) => Math.abs(offset[offset.length - 1]) < THIN * lengthOf(offset));
}

/** The limit of a problem that is thin along its last axis, with the zeros that sampling finds. */
export function flattened({ offsets, weights }: CentredProblem): ThinStart {
  const centred = {
    offsets: offsets.map((offset) => offset.slice(0, -1)),
    weights,
    heights: perRow(offsets, (offset) => offset[offset.length - 1]),
  };
  const limit = new Limit(centred);
  const points = new HeightCurve(centred).trace(0.1) ?? [];
  const samples = pairs(points).flatMap(([{ t, u }, next]) =>
    range(SAMPLES).flatMap((n) => limit.probe(t + ((next.t - t) * n) / SAMPLES, u) ?? []),
  );
  const zeros = pairs(samples).flatMap(([low, high]) => {
    if (!(low.lift * high.lift < 0)) return [];
    for (let halvings = 0; halvings < 30; halvings++) {
      const middle = limit.probe((low.t + high.t) / 2, low.u) ?? low;
      [low, high] = middle.lift * low.lift > 0 ? [middle, high] : [low, middle];
    }
    return low.h < 0 ? [low] : [];
  });
  return { centred, zeros };
}

/** One more anchor and the same lift: an anchor is split in two, one above the other, for later steps to part. */
export function withTwin(draw: Draw, { centred, zeros }: ThinStart): ThinStart {
  const { offsets, weights, heights } = centred;
  const j = draw.integer(0, offsets.length - 1);
  const share = between(draw, 0.01, 0.5);
  const apart = heights[j] * draw.bell();
  const twinned = {
    offsets: [...offsets, offsets[j]],
    weights: [...weights.with(j, (1 - share) * weights[j]), share * weights[j]],
    heights: [...heights.with(j, heights[j] - share * apart), heights[j] + (1 - share) * apart],
  };
  return { centred: twinned, zeros };
}

/** One more anchor and one more dimension: an anchor is split into mirror images, which moves the zeros a little. */
export function withMirror(draw: Draw, { centred, zeros }: ThinStart): ThinStart {
  const j = draw.integer(0, centred.offsets.length - 1);
  return {
    centred: { ...lifted(draw, centred, j), heights: [...centred.heights, centred.heights[j]] },
    zeros: zeros.map(({ t, u }) => ({ t, u: [...u, 0] })),
  };
}

/** Tilting the hull, or scaling the heights, moves no zero. This takes the least tilt, which has the least noise. */
export function levelled(centred: ThinProblem): ThinProblem {
  const scales = centred.offsets.map((offset, j) => centred.weights[j] / lengthOf(offset));
  const axes = Array.from(centred.offsets[0], (_, i) =>
    perRow(centred.offsets, (offset, j) => offset[i] * scales[j]),
  );
  const heights = mapDoubles(centred.heights, (height, j) => height * scales[j]);
  const level = leastNorm([...axes.map((row) => ({ row, value: 0 })), { row: heights, value: 1 }]);
  const size = lengthOf(level);
  return { ...centred, heights: mapDoubles(level, (height, j) => height / (size * scales[j])) };
}
