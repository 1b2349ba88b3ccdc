/**
 * A stretch is a part of the curve that the sweep has covered, written in fractions: an arc, and a range of its
 * parameter Δ. From it, the curve's points are enclosed again at any precision, by curve.ts.
 */
import { add, type Box, scale } from "../../numbers/box.js";
import type { Arithmetic, Interval } from "../../numbers/interval.js";
import { type Location, lazily, perPrecision } from "../../numbers/location.js";
import type { Point } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { type Arc, pointOn, seriesAt } from "./curve.js";
import { type Frame, orthonormal } from "./frame.js";
import { deltaAt, type Piece } from "./march.js";

/** A range of Δ along an arc. */
export interface Stretch {
  readonly arc: Arc;
  readonly from: Rational;
  readonly to: Rational;
}

/** It is seldom asked for, so it waits, without keeping the whole tube alive. */
export function stretchOf({ height, from, to }: Piece): () => Stretch {
  const { path, chart } = height.tube;
  return lazily(() => {
    const arc = path.map(chart.lift);
    const end = to === Infinity ? arc[1][0].inverse().neg() : deltaAt({ path }, to).upper();
    return { arc, from: deltaAt({ path }, from).lower(), to: end };
  });
}

/** The t at its two ends. The second is `undefined` for infinity. */
export function squaredRadii({ arc, from, to }: Stretch): { from: Rational; to: Rational | undefined } {
  const [first, last] = [from, to].map((delta) => {
    const [lambda, t] = pointOn(arc, delta);
    return lambda.sign() > 0 ? t.div(lambda).max(Rational.ZERO) : undefined;
  });
  return { from: first ?? Rational.ZERO, to: last };
}

export function anywhere(dimension: number, { one, zero }: Arithmetic): Box {
  return Array.from({ length: dimension }, () => one.div(zero));
}

/** The curve over a short stretch, in the problem's coordinates. Where h is negative, `depth` is √−h. */
export function curveOver(
  frame: Frame,
  { arc, from, to }: Stretch,
  arithmetic: Arithmetic,
): { box: Box; depth: Interval } | undefined {
  const { of } = arithmetic;
  const enclosed = frame.at(arithmetic);
  const series = seriesAt(enclosed, arc, of(from).hull(of(to)), undefined, 0);
  if (!series) return undefined;
  const { curve, lambda, height } = series;
  return {
    box: enclosed.toWorld(curve[0].map((side) => side.div(lambda))),
    depth: height[0].neg().sqrt().mul(of(frame.unit)).div(lambda),
  };
}

/** The solution u + √(−h)·normal/‖normal‖ off the hull, at the end of a stretch, where h is negative. */
export function pointOffHull(frame: Frame, stretch: () => Stretch, normal: Point): Location {
  const enclose = perPrecision((arithmetic): Box => {
    const end = curveOver(frame, { ...stretch(), from: stretch().to }, arithmetic);
    const [direction] = orthonormal([normal], arithmetic);
    return end ? add(end.box, scale(direction, end.depth)) : anywhere(normal.length, arithmetic);
  });
  return { enclose, exact: () => undefined };
}
