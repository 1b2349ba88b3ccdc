/**
 * The curve at any precision: Newton's method finds it, and then its Taylor series is enclosed. It is the zero of
 * G = Σ w_j b_j/√q_j, the gradient of a strictly convex function of U with the Hessian Σ w_j b_j b_jᵀ q_j^(−3/2).
 */
import {
  add,
  type Box,
  combine,
  enclosePoint,
  inner,
  middle,
  norm,
  scale,
  subtract,
} from "../../numbers/box.js";
import { type Interval, widen, widthOf } from "../../numbers/interval.js";
import { inverseCholesky, timesTriangle, timesVector, transposed } from "../../numbers/interval-matrix.js";
import { combination, type Point } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import type { EnclosedFrame } from "./frame.js";

const MOST_STEPS = 60;

/** The parabola of a tube, as three vectors (λ, T, U). Its λ and T define Δ, and its U is a guess at the curve. */
export type Arc = readonly Point[];

export function pointOn(arc: Arc, delta: Rational): Point {
  return combination(arc, [Rational.ONE, delta, delta.mul(delta)]);
}

/** Taylor coefficients by Δ, the constant first. */
export interface Series {
  /** Its constant alone. */
  readonly lambda: Interval;
  readonly curve: readonly Box[];
  /** Of H = ‖U‖² − λT. */
  readonly height: Box;
}

/** Coordinates in which the Hessian at one point is the identity. */
interface Whitened {
  /** C⁻¹, where the Hessian is C·Cᵀ. */
  readonly whitener: readonly Box[];
  /** C⁻¹b_j. */
  readonly offsets: readonly Box[];
  /** w_j q_j^(−3/2). */
  readonly bends: Box;
}

/**
 * Encloses the series at every Δ in `delta`, a short interval, starting from a guess at U that is in the tube,
 * or else from the arc's own.
 * `undefined` asks for more precision.
 */
export function seriesAt(
  frame: EnclosedFrame,
  arc: Arc,
  delta: Interval,
  guess: Box | undefined,
  order: number,
): Series | undefined {
  const { arithmetic, squares, offsets, weights } = frame;
  const [start, direction] = arc.slice(0, 2).map((point) => enclosePoint(point.slice(0, 2), arithmetic));
  const [lambda, t] = add(start, scale(direction, delta));
  const base = squares.map((square) => square.mul(lambda).add(t));
  const found = newton(
    frame,
    middle(base),
    guess ?? enclosePoint(pointOn(arc, delta.middle().lower()).slice(2), arithmetic),
  );
  if (!found) return undefined;
  const { u, whitened } = found;

  // While the Hessian stays above half the identity, G points outward on the sphere of radius 3‖G‖, so it vanishes inside.
  const atGuess = lengthsAt(offsets, base, u);
  const pulls = atGuess.map((q, j) => weights[j].div(q.sqrt()));
  const radius = norm(combine(whitened.offsets, pulls)).mul(arithmetic.ofDouble(3)).upperEnd();
  const q = atGuess.map((length, j) => widen(length, norm(whitened.offsets[j]).mul(radius.add(radius))));
  const roots = q.map((length) => arithmetic.one.div(length.sqrt()));
  const bends = roots.map((root, j) => root.mul(weights[j]).div(q[j]));
  if (!bends.every((bend, j) => q[j].isPositive() && whitened.bends[j].isBelow(bend.add(bend))))
    return undefined;
  const exact = whiten(whitened.offsets, bends, arithmetic.one);
  if (!exact) return undefined;
  const ball = u.map(() => widen(arithmetic.zero, radius));
  const curve = [add(u, timesTriangle(ball, whitened.whitener))];

  // The series of y = q^(−1/2) follows from 2q·y′ + q′·y = 0, and each new term of U from Σ w_j b_j y_j = 0.
  const lengths = q.map((length) => [length]);
  const powers = roots.map((root) => [root]);
  for (let n = 1; n <= order; n++) {
    const direct = squares.map((square) =>
      n === 1 ? square.mul(direction[0]).add(direction[1]) : arithmetic.zero,
    );
    const factors = Array.from({ length: n }, (_, i) => arithmetic.of(Rational.of(i + 1 - 2 * n, 2 * n)));
    const known = lengths.map((terms, j) =>
      factors
        .reduce(
          (sum, factor, i) => sum.add(factor.mul(terms[i + 1] ?? direct[j]).mul(powers[j][n - 1 - i])),
          arithmetic.zero,
        )
        .div(q[j]),
    );
    const z = combine(
      exact.offsets,
      known.map((term, j) => term.mul(weights[j]).neg()),
    );
    for (const [j, offset] of exact.offsets.entries()) {
      const along = inner(offset, z);
      lengths[j].push(direct[j].sub(along.add(along)));
      powers[j].push(known[j].add(along.mul(roots[j]).div(q[j])));
    }
    curve.push(timesTriangle(timesTriangle(z, exact.whitener), whitened.whitener));
  }
  const product = [
    lambda.mul(t),
    lambda.mul(direction[1]).add(t.mul(direction[0])),
    direction[0].mul(direction[1]),
  ];
  const height = curve.map((_, n) =>
    curve
      .slice(0, n + 1)
      .reduce((sum, term, i) => sum.add(inner(term, curve[n - i])), (product[n] ?? arithmetic.zero).neg()),
  );
  return { lambda, curve, height };
}

function lengthsAt(offsets: readonly Box[], base: Box, u: Box): Box {
  const twice = add(u, u);
  return offsets.map((offset, j) => base[j].sub(inner(offset, twice)));
}

function whiten(offsets: readonly Box[], bends: Box, one: Interval): Whitened | undefined {
  const columns = transposed(offsets);
  const hessian = columns.map((column, i) => {
    const bent = column.map((entry, j) => entry.mul(bends[j]));
    return columns.slice(0, i + 1).map((other) => inner(bent, other));
  });
  const whitener = inverseCholesky(hessian, one);
  return (
    whitener && {
      whitener,
      bends,
      offsets: offsets.map((offset) => timesVector(whitener, offset)),
    }
  );
}

/** Steps until rounding hides the rest. */
function newton(frame: EnclosedFrame, base: Box, guess: Box): { u: Box; whitened: Whitened } | undefined {
  const { arithmetic, offsets, weights } = frame;
  let u = middle(guess);
  for (let step = 0; step < MOST_STEPS; step++) {
    const q = lengthsAt(offsets, base, u);
    if (!q.every((length) => length.isPositive())) return undefined;
    const pulls = q.map((length, j) => weights[j].div(length.sqrt()));
    const whitened = whiten(
      offsets,
      pulls.map((pull, j) => pull.div(q[j])),
      arithmetic.one,
    );
    if (!whitened) return undefined;
    const gradient = combine(whitened.offsets, pulls);
    const changes = whitened.offsets.map((offset, j) => inner(offset, gradient).div(q[j]));
    const change = Math.max(...changes.map((half) => half.log2()));
    const noise = Math.max(...changes.map((half) => widthOf(half).log2()));
    if (!(noise < -4)) return undefined;
    // No step may halve a q_j, and the error after a step is about the square of its size.
    const damping = arithmetic.of(Rational.dyadic(1n, -Math.max(Math.ceil(change) + 2, 0)));
    u = middle(subtract(u, scale(timesTriangle(gradient, whitened.whitener), damping)));
    if (2 * change <= noise + 2) return { u, whitened };
  }
  return undefined;
}
