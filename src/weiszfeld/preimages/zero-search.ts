/**
 * Encloses the one zero of H in a stretch. Newton's method finds it, and a step of interval Newton proves it: on the
 * curve's series at any precision, or more quickly on tubes in doubles.
 */
import { add, type Box, isBounded, scale } from "../../numbers/box.js";
import { around, doubles } from "../../numbers/double-interval.js";
import { type Arithmetic, provedSign, widen } from "../../numbers/interval.js";
import { Rational } from "../../numbers/rational.js";
import { midway } from "../../numbers/simplest.js";
import { findCentre } from "./centre.js";
import { type Series, seriesAt } from "./curve.js";
import type { Frame } from "./frame.js";
import { Height } from "./height.js";
import { deltaAt, type Piece } from "./march.js";
import type { Stretch } from "./stretch.js";
import { Tube } from "./tube.js";

/** The zero's u, by Newton's method on H within the stretch. */
export function searchAlong(
  frame: Frame,
  stretch: Stretch,
  before: -1 | 1,
): (arithmetic: Arithmetic) => Box | undefined {
  const { arc, from, to } = stretch;
  // The search carries over from one precision to the next.
  let [left, right] = [from, to];
  const tried: Rational[] = [];
  let delta = midway(from, to);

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
    let guess: Box | undefined;
    for (let step = 0; step < 2 * arithmetic.bits; step++) {
      const series = seriesAt(frame.at(arithmetic), arc, arithmetic.of(delta), guess, 1);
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
      const next = tried.some((earlier) => earlier.equals(held)) ? midway(left, right) : held;
      // The tangent is the better guess nearby, but only the arc is sure to keep every q_j positive.
      const isNear = next.sub(delta).roughLog2() < to.sub(from).roughLog2() - 8;
      guess = isNear
        ? add(series.curve[0], scale(series.curve[1], arithmetic.of(next.sub(delta))))
        : undefined;
      delta = next;
    }
    return undefined;
  };
}

/** The same in doubles, for the zero in a piece, by ever shorter tubes. */
export function zeroInDoubles({ height: first, deviation, from, to }: Piece): Box | undefined {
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
