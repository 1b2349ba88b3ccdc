/** Problems whose optimum, or whose pull on an anchor, is known by construction. The origin is that point. */
import { powerOfTen } from "../numbers/decimal.js";
import { dot, minus, origin, times } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { type Case, caseOf, integers, type RawCase, rawCaseOf } from "./case.js";
import type { Draw } from "./draw.js";
import type { Layout } from "./layouts.js";
import { embed, rawCaseAt, translate } from "./motions.js";

/** An integer vector of integer length, by stereographic projection. */
function pythagorean(draw: Draw, dimension: number): { vector: number[]; length: number } {
  const rest = draw.vector(dimension - 1, 3);
  const pole = draw.integer(1, 3);
  const squared = rest.reduce((sum, entry) => sum + entry * entry, 0);
  const vector = [...rest.map((entry) => 2 * pole * entry), draw.sign() * (pole * pole - squared)];
  return { vector: draw.shuffle(vector), length: pole * pole + squared };
}

/**
 * Anchors whose weighted unit vectors cancel at the origin: free ones first, then one an axis for what is left.
 * They leave room for `spare` more.
 */
function inBalance(draw: Draw, space: number, spare = 0): RawCase {
  const { maxAnchors } = draw.size;
  const dimension = Math.min(
    draw.oneIn(3) ? draw.integer(Math.min(2, space), space) : space,
    // Two free anchors if there is room, but a small size should still reach the plane.
    Math.max(maxAnchors - 3, Math.min(maxAnchors - spare - 1, 2)),
  );
  const forces = draw.list(Math.max(draw.count(2, dimension + 1), 1), () => {
    const { vector, length } = pythagorean(draw, dimension);
    const strength = draw.integer(1, 4);
    return { vector, weight: strength * length, strength };
  });
  const counterweights = draw.list(dimension, (axis) => {
    const left = forces.reduce((sum, { vector, strength }) => sum + strength * vector[axis], 0);
    return {
      vector: draw.list(dimension, (other) => (other === axis ? -Math.sign(left) : 0)),
      weight: Math.abs(left),
    };
  });
  const all = draw.shuffle([...forces, ...counterweights.filter(({ weight }) => weight > 0)]);
  return rawCaseAt(
    all.map(({ vector }) => times(integers(vector), Rational.of(draw.integer(1, 12)))),
    all.map(({ weight }) => Rational.of(weight)),
  );
}

/** The start is the optimum, which is no anchor. */
export const prescribedOptimum: Layout = (draw, dimension) =>
  translate(draw, embed(draw, inBalance(draw, dimension), dimension));

/** The start is the first anchor, and ‖R‖/w there is exactly `ratio`. */
export function anchorWithRatio(draw: Draw, dimension: number, ratio: Rational): RawCase {
  // Without its first anchor, the balance leaves a pull of exactly that anchor's weight.
  const kept = ratio.isZero() ? 0 : 1;
  const { points, weights } = inBalance(draw, dimension, 1 - kept);
  const weight = ratio.isZero() ? Rational.of(draw.integer(1, 20)) : weights[0].div(ratio);
  const raw = rawCaseAt([origin(points[0].length), ...points.slice(kept)], [weight, ...weights.slice(kept)]);
  return translate(draw, embed(draw, raw, dimension));
}

/** Scales the weights on one side of a collinear problem's first anchor to match the rest, so that a segment is optimal. */
export function withWeightSplitInHalf(value: Case): Case {
  const raw = rawCaseOf(value);
  const { points, weights } = raw;
  const along = minus(points[1], points[0]);
  const isBeyond = points.map((point) => dot(minus(point, points[0]), along).sign() > 0);
  const [near, far] = [false, true].map((side) =>
    Rational.sum(weights.filter((_, j) => isBeyond[j] === side)),
  );
  return caseOf(
    { ...raw, weights: weights.map((weight, j) => weight.mul(isBeyond[j] ? near : far)) },
    value.labels,
  );
}

const hair = (draw: Draw): Rational => powerOfTen(-draw.smallish(2, 60));

export const PULL_RATIOS = {
  "zero pull": () => Rational.ZERO,
  "pull far below weight": (draw: Draw) => draw.fraction(),
  "pull just below weight": (draw: Draw) => Rational.ONE.sub(hair(draw)),
  "pull equal to weight": () => Rational.ONE,
  "pull just above weight": (draw: Draw) => Rational.ONE.add(hair(draw)),
} as const;
