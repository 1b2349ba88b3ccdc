/**
 * A stretch is a part of the curve that the sweep has covered, written in fractions: an arc, and a range of its
 * parameter Δ. From it, the curve's points are enclosed again at any precision, by curve.ts.
 */
import { add, type Box, enclosePoint, scale } from "../../numbers/box.js";
import type { Arithmetic } from "../../numbers/interval.js";
import { type Location, lazily, perPrecision } from "../../numbers/location.js";
import type { Point } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { midway } from "../../numbers/simplest.js";
import { type Arc, pointOn, type Series, seriesAt } from "./curve.js";
import { encloseDirections, type Frame, orthonormal } from "./frame.js";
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

/** The t at a Δ, or `undefined` for infinity. */
export function squaredRadiusAt({ arc }: Stretch, delta: Rational): Rational | undefined {
  const [lambda, t] = pointOn(arc, delta);
  return lambda.sign() > 0 ? t.div(lambda).max(Rational.ZERO) : undefined;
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
  const guess = enclosePoint(pointOn(arc, midway(from, to)).slice(2), arithmetic);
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
