/** The random changes that the search tries. */

import type { Draw } from "../generators/draw.js";
import { type Doubles, dot, lengthOf } from "../numbers/linear-algebra.js";
import { mapDoubles, mapRows, perRow, zeroRow } from "../numbers/packed.js";
import { exp2, log2 } from "../numbers/portable.js";
import type { CentredProblem } from "../weiszfeld/preimages/height-curve.js";

// As in linear-algebra.ts, but in the one layout of packed.ts.
const scaled = (vector: Doubles, factor: number): Doubles => mapDoubles(vector, (value) => value * factor);
const moved = (from: Doubles, factor: number, step: Doubles): Doubles =>
  mapDoubles(from, (value, i) => value + factor * step[i]);

/** Even in the logarithm. */
export function between(draw: Draw, least: number, most: number): number {
  return least * exp2(log2(most / least) * draw.uniform());
}

/** A factor around 1, whose natural logarithm has the standard deviation `size`. */
export function wobble(draw: Draw, size: number): number {
  return exp2(size * draw.bell() * Math.LOG2E);
}

/** One more offset opposes a positive mix of these, which puts the origin inside. */
export function balanced(free: readonly Doubles[], shares: Doubles): Doubles[] {
  return [
    ...free,
    free.reduce((last, offset, j) => moved(last, -shares[j], offset), zeroRow(free[0].length)),
  ];
}

export function randomCentred(draw: Draw, m: number, k: number): CentredProblem {
  const free = draw.list(m - 1, () => draw.list(k, () => draw.bell()));
  const shares = free.map(() => between(draw, 0.05, 1));
  const offsets = mapRows(balanced(free, shares), (offset) => scaled(offset, between(draw, 0.2, 1)));
  return { offsets, weights: draw.list(m, () => between(draw, 0.1, 1)) };
}

/** Scales everything across the direction of one offset. Good problems are often nearly collinear. */
function squeezed(draw: Draw, { offsets, weights }: CentredProblem, factor: number): CentredProblem {
  const axis = draw.pick(offsets);
  const squeeze = (offset: Doubles): Doubles =>
    moved(scaled(offset, factor), ((1 - factor) * dot(offset, axis)) / dot(axis, axis), axis);
  return { offsets: mapRows(offsets, squeeze), weights };
}

/** Changes one anchor or several, each by about `size` of its length and of its weight. */
export function nudged(draw: Draw, centred: CentredProblem, size: number): CentredProblem {
  if (draw.oneIn(10)) return squeezed(draw, centred, wobble(draw, size));
  const { offsets, weights } = centred;
  const chosen = draw.integer(0, offsets.length - 1);
  const isAlone = draw.oneIn(2);
  const moves = draw.list(offsets.length, (j) => j === chosen || (!isAlone && draw.oneIn(2)));
  // Steps along the offsets are thin where the problem is, so they do not wreck a nearly collinear one.
  const isFree = draw.oneIn(4);
  const step = (offset: Doubles): Doubles => {
    const reach = size * lengthOf(offset);
    if (isFree) return mapDoubles(offset, (value) => value + reach * draw.bell());
    const direction = draw.pick(offsets);
    return moved(offset, (reach * draw.bell()) / lengthOf(direction), direction);
  };
  return {
    offsets: mapRows(offsets, (offset, j) => (moves[j] ? step(offset) : offset)),
    weights: mapDoubles(weights, (weight, j) => (moves[j] ? weight * wobble(draw, size) : weight)),
  };
}

/** A reflection keeps every distance, and so every solution, but rounds differently. */
export function reflected(draw: Draw, { offsets, weights }: CentredProblem): CentredProblem {
  const normal = mapDoubles(offsets[0], () => draw.bell());
  const mirror = (offset: Doubles): Doubles =>
    moved(offset, (-2 * dot(offset, normal)) / dot(normal, normal), normal);
  return { offsets: mapRows(offsets, mirror), weights };
}

export function withoutAnchor(draw: Draw, { offsets, weights }: CentredProblem): CentredProblem {
  const j = draw.integer(0, offsets.length - 1);
  return { offsets: offsets.toSpliced(j, 1), weights: weights.toSpliced(j, 1) };
}

/**
 * One more anchor and one more dimension: an anchor is split into mirror images across the old hull. By symmetry
 * the curve stays in that hull, and if the two are close the solutions hardly move.
 */
export function lifted(
  draw: Draw,
  { offsets, weights }: CentredProblem,
  j = draw.integer(0, offsets.length - 1),
): CentredProblem {
  const height = between(draw, 0.002, 0.5) * lengthOf(offsets[j]);
  return {
    offsets: [...offsets.map((offset, l) => [...offset, l === j ? height : 0]), [...offsets[j], -height]],
    weights: [...weights.with(j, weights[j] / 2), weights[j] / 2],
  };
}

/**
 * Adds a light anchor b with ‖b‖² = t, so placed that the origin lies between b and T(b). Then the others'
 * Σ w_j b_j/d_j is −λb, which the new term w b/d cancels at the distance d = w/λ, on either side of b: two more
 * solutions. `closeness` is d/‖b‖. Where h(t) > 0, such a b is the point of the sphere at which f is greatest.
 */
export function withLightAnchor(
  draw: Draw,
  centred: CentredProblem,
  t: number,
  closeness: number,
): CentredProblem {
  const radius = Math.sqrt(t);
  const onSphere = (x: Doubles): Doubles => scaled(x, radius / lengthOf(x));
  let here = fieldAt(centred, onSphere(mapDoubles(centred.offsets[0], () => draw.bell())));
  for (let round = 0, stride = 1; round < 60; round++) {
    const next = fieldAt(
      centred,
      onSphere(moved(here.x, (-stride * radius) / lengthOf(here.pull), here.pull)),
    );
    stride *= next.f > here.f ? 1.5 : 0.3;
    if (next.f > here.f) here = next;
  }
  return {
    offsets: [...centred.offsets, here.x],
    weights: [...centred.weights, closeness * lengthOf(here.pull)],
  };
}

/** f(x), and Σ w_j b_j/d_j, which points at T(x). */
function fieldAt({ offsets, weights }: CentredProblem, x: Doubles): { x: Doubles; f: number; pull: Doubles } {
  const distances = perRow(offsets, (offset) => lengthOf(moved(offset, -1, x)));
  const pull = mapDoubles(x, (_, i) =>
    offsets.reduce((sum, b, j) => sum + (weights[j] * b[i]) / distances[j], 0),
  );
  return { x, f: dot(weights, distances), pull };
}
