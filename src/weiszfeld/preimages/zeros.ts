/** Points of the curve to any precision: a zero of h, a stretch that may hold some, and the continuum where h < 0. */
import {
  add,
  type Box,
  centre,
  combine,
  distance,
  enclosePoint,
  isBounded,
  middle,
  norm,
  normSquared,
  scale,
  subtract,
} from "../../numbers/box.js";
import { around, doubles } from "../../numbers/double-interval.js";
import { type Arithmetic, provedSign, widen, widthOf } from "../../numbers/interval.js";
import { solveLinear } from "../../numbers/interval-matrix.js";
import { type Location, lazily, perPrecision } from "../../numbers/location.js";
import type { Point } from "../../numbers/point.js";
import { precisionOf } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { findCentre } from "./centre.js";
import { type Arc, pointOn, type Series, seriesAt } from "./curve.js";
import { type EnclosedFrame, encloseDirections, type Frame, orthonormal } from "./frame.js";
import { Height } from "./height.js";
import { deltaAt, type Piece } from "./march.js";
import { Tube } from "./tube.js";

const HALF = Rational.of(1, 2);

/** A range of Δ along an arc. */
export interface Stretch {
  readonly arc: Arc;
  readonly from: Rational;
  readonly to: Rational;
}

export function anywhere(dimension: number, { one, zero }: Arithmetic): Box {
  return Array.from({ length: dimension }, () => one.div(zero));
}

function seriesOver(
  frame: Frame,
  arc: Arc,
  from: Rational,
  to: Rational,
  arithmetic: Arithmetic,
): Series | undefined {
  const guess = enclosePoint(pointOn(arc, from.add(to).mul(HALF)).slice(2), arithmetic);
  return seriesAt(frame.at(arithmetic), arc, arithmetic.of(from).hull(arithmetic.of(to)), guess, 0);
}

function inWorld(frame: Frame, { curve, lambda }: Series, arithmetic: Arithmetic): Box {
  return frame.at(arithmetic).toWorld(curve[0].map((side) => side.div(lambda[0])));
}

/** The curve over a short stretch, in the problem's coordinates. */
export function curveOver(frame: Frame, { arc, from, to }: Stretch, arithmetic: Arithmetic): Box | undefined {
  const series = seriesOver(frame, arc, from, to, arithmetic);
  return series && inWorld(frame, series, arithmetic);
}

/** The only zero in a stretch, where H starts with the sign `before`. */
export interface Crossing {
  stretch(): Stretch;
  readonly before: -1 | 1;
  /** The precision that found it, and its piece if that was doubles. */
  readonly bits: number;
  readonly piece?: Piece;
}

/** Encloses it in the problem's coordinates. One enclosure, however rough, mostly leads to the next without the curve. */
export function zeroAt(
  frame: Frame,
  { stretch, before, bits, piece }: Crossing,
): (arithmetic: Arithmetic) => Box | undefined {
  const search = lazily(() => searchAlong(frame, stretch(), before));
  const searchedAt = perPrecision((arithmetic): Known | undefined => {
    const u = search()(arithmetic);
    return u && isBounded(u) ? { u, arithmetic } : undefined;
  });
  const searched = (least: number): Known | undefined => searchedAt(precisionOf(Math.max(least, bits, 128)));
  const first = lazily((): Known | undefined => {
    const u = piece && zeroInDoubles(piece);
    return u ? { u, arithmetic: doubles } : searched(0);
  });
  let best: Known | undefined;
  return (arithmetic) => {
    const enclosed = frame.at(arithmetic);
    best ??= first();
    if (!best || best.arithmetic.bits < arithmetic.bits) {
      const u = best && contracted(enclosed, converted(best, arithmetic));
      best = u ? { u, arithmetic } : (searched(arithmetic.bits) ?? best);
    }
    const u = best && converted(best, arithmetic);
    return u && enclosed.toWorld(arithmetic === doubles ? (contracted(enclosed, u) ?? u) : u);
  };
}

interface Known {
  readonly u: Box;
  readonly arithmetic: Arithmetic;
}

function converted({ u, arithmetic }: Known, to: Arithmetic): Box {
  return to === arithmetic ? u : u.map((side) => to.of(side.lower()).hull(to.of(side.upper())));
}

/**
 * Narrows a box that holds a solution as far as the precision allows, or not at all. It is interval Newton on
 * G(u) = Σ w_j b_j/‖b_j − u‖, whose derivative is Σ w_j b_j (b_j − u)ᵀ/‖b_j − u‖³.
 */
function contracted({ arithmetic, spokes, weights }: EnclosedFrame, box: Box): Box | undefined {
  const extent = (sides: Box): number => Math.max(...sides.map((side) => widthOf(side).log2()));
  let narrowest: Box | undefined;
  for (let u = box; ; ) {
    const point = middle(u);
    const residual = combine(
      spokes,
      spokes.map((spoke, j) => weights[j].div(distance(spoke, point))),
    );
    const bent = spokes.map((spoke, j) => {
      const offset = subtract(spoke, u);
      const square = normSquared(offset);
      return scale(offset, weights[j].div(square.mul(square.sqrt())));
    });
    const derivative = u.map((_, axis) =>
      combine(
        bent,
        spokes.map((spoke) => spoke[axis]),
      ),
    );
    const step = solveLinear(derivative, [residual]);
    const next = step && subtract(point, step[0]);
    const gain = next ? extent(u) - extent(next) : 0;
    if (!next || !(gain > 2)) return narrowest;
    u = narrowest = next;

    if (!(extent(next) > norm(next).log2() - arithmetic.bits + 16)) return next;
  }
}

/** The zero's u, by Newton's method on H within the stretch. */
function searchAlong(
  frame: Frame,
  stretch: Stretch,
  before: -1 | 1,
): (arithmetic: Arithmetic) => Box | undefined {
  const { arc, from, to } = stretch;
  // The search carries over from one precision to the next.
  let [left, right] = [from, to];
  const tried: Rational[] = [];
  let delta = from.add(to).mul(HALF);

  /** Interval Newton: if Δ − H(Δ)/H′ stays in an interval, that holds a zero. In the stretch it can only be ours. */
  const prove = ({ curve, height }: Series, arithmetic: Arithmetic): Box | undefined => {
    const { of, ofDouble } = arithmetic;
    const speck = of(to.sub(from).max(delta.abs()).mul(Rational.dyadic(1n, -arithmetic.bits)));
    const reach = height[0].div(height[1]).abs().add(speck).mul(ofDouble(2)).upperEnd();
    const wide = seriesAt(frame.at(arithmetic), arc, widen(of(delta), reach), curve[0], 1);
    const step = wide && height[0].div(wide.height[1]).neg();
    if (!wide || !step?.abs().isBelow(reach)) return undefined;
    const root = of(delta).add(step);
    if (!of(from).isBelow(root) || !root.isBelow(of(to))) return undefined;
    const lambda = of(arc[0][0]).add(of(arc[1][0]).mul(root));
    return add(curve[0], scale(wide.curve[1], step)).map((side) => side.div(lambda));
  };

  return (arithmetic) => {
    let u: Point = pointOn(arc, delta).slice(2);
    for (let step = 0; step < 2 * arithmetic.bits; step++) {
      const series = seriesAt(
        frame.at(arithmetic),
        arc,
        arithmetic.of(delta),
        enclosePoint(u, arithmetic),
        1,
      );
      if (!series) return undefined;
      const sign = provedSign(series.height[0]);
      if (!sign) return prove(series, arithmetic);
      [left, right] = sign === before ? [delta, right] : [left, delta];
      tried.push(delta);
      const move = series.height[0].middle().div(series.height[1].middle()).neg();
      if (move.log2() < delta.roughLog2() + 4 - arithmetic.bits) return prove(series, arithmetic);
      const newton = move.isBounded() ? arithmetic.of(delta).add(move).middle().lower() : left;
      // A zero may be very near an end of the stretch, so an overshoot goes there once before it is bisected.
      const held = newton.max(left).min(right);
      const next = tried.some((earlier) => earlier.equals(held)) ? left.add(right).mul(HALF) : held;
      // The tangent is the better guess nearby, but only the arc is sure to keep every q_j positive.
      const isNear = next.sub(delta).roughLog2() < to.sub(from).roughLog2() - 8;
      const alongTangent = add(series.curve[0], scale(series.curve[1], arithmetic.of(next.sub(delta))));
      u = isNear ? centre(alongTangent) : pointOn(arc, next).slice(2);
      delta = next;
    }
    return undefined;
  };
}

/** The same in doubles, for the zero in a piece, by ever shorter tubes. */
function zeroInDoubles({ height: first, deviation, from, to }: Piece): Box | undefined {
  const { chart } = first.tube;
  let height = first;
  let step = rootOfQuartic(first, deviation.width);
  for (let tries = 0; tries === 0 || Math.abs(step) * height.tube.speed > 1e-8; tries++) {
    const { centre } = findCentre(chart, height.tube.pointAt(step), 1e-14);
    if (!centre || tries === 8) return undefined;
    height = new Height(new Tube(chart, centre));
    step = rootOfQuartic(height, 2 * Math.abs(height.terms[0].toNumber() / height.terms[1].toNumber()));
  }
  const { tube, terms } = height;
  const atCentre = tube.deviation(0);
  const last =
    atCentre && tube.deviation(4 * terms[0].add(height.error(atCentre)).div(terms[1]).abs().bounds()[1]);
  const slope = last && height.slope(last);
  if (!last || !slope) return undefined;
  const root = terms[0].add(height.error(last)).div(slope).neg();
  const isOurs = deltaAt(tube, from).isBelow(root) && (to === Infinity || root.isBelow(deltaAt(tube, to)));
  if (!isOurs || !root.abs().isBelow(doubles.ofDouble(last.width))) return undefined;
  const [low, high] = chart.size.bounds();
  const u = scale(height.curveAt(root, last), around(high, high - low));
  return isBounded(u) ? u : undefined;
}

/** Roughly, by Newton's method held within ±width. */
function rootOfQuartic({ terms }: Height, width: number): number {
  const [a, b, c, d, e] = terms.map((term) => term.toNumber());
  let x = 0;
  for (let step = 0; step < 4; step++) {
    const move = (a + x * (b + x * (c + x * (d + x * e)))) / (b + x * (2 * c + x * (3 * d + x * 4 * e)));
    x = Math.min(Math.max(x - move, -width), width);
  }
  return x;
}

/** The solution u + √(−h)·normal/‖normal‖ off the hull, at the end of a stretch, where h is negative. */
export function pointOffHull(frame: Frame, stretch: () => Stretch, normal: Point): Location {
  const enclose = perPrecision((arithmetic): Box => {
    const { arc, to } = stretch();
    const series = seriesOver(frame, arc, to, to, arithmetic);
    if (!series) return anywhere(normal.length, arithmetic);
    const [lambda] = series.lambda;
    const depth = series.height[0].neg().sqrt().mul(arithmetic.of(frame.unit)).div(lambda);
    const [direction] = orthonormal(encloseDirections([normal], arithmetic), arithmetic);
    return add(inWorld(frame, series, arithmetic), scale(direction, depth));
  });
  return { enclose, exact: () => undefined };
}
