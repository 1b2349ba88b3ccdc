/** From exact coordinates to doubles of a moderate size, whatever the problem's offset and scale. */
import { decade, powerOfTen, roundToPlace } from "../../numbers/decimal.js";
import { maxNorm, minus, type Point, times, toNumbers } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { sizeOf } from "../../problem/objective.js";
import type { Problem } from "../../problem/problem.js";

export interface Scale {
  /** What coordinates are measured from: zero, or a round point near the anchors. */
  readonly origin: Point;
  /** The file's names for the coordinates. */
  readonly columns?: readonly string[];
  /** The unit of length is 10 to this power. */
  readonly exponent: number;
  readonly anchors: number[][];
  /** The heaviest is 1. */
  readonly weights: number[];
  place(point: Point): number[];
}

/** An offset of this many times the problem's size is taken away, before it costs digits. */
const LARGE_OFFSET = Rational.of(200);
/** A point further out is moved in along its ray, so that squares stay finite. */
const HORIZON = powerOfTen(100);

export function scaleOf(problem: Problem, beside?: Point, columns?: readonly string[]): Scale {
  const { anchors, weights } = problem;
  const [first, size] = [anchors[0], sizeOf(problem, beside)];
  const isShifted = maxNorm(first).compare(size.mul(LARGE_OFFSET)) > 0;
  const exponent = decade(size) < -2 || decade(size) > 4 ? decade(size) : 0;
  const origin = first.map((x) => (isShifted ? roundToPlace(x, decade(size) + 1) : Rational.ZERO));
  const shrink = powerOfTen(-exponent);
  const place = (point: Point): number[] => {
    const scaled = times(minus(point, origin), shrink);
    const distance = maxNorm(scaled);
    return toNumbers(distance.compare(HORIZON) > 0 ? times(scaled, HORIZON.div(distance)) : scaled);
  };
  const shares = toNumbers(times(weights, maxNorm(weights).inverse()));
  return {
    origin,
    columns,
    exponent,
    anchors: anchors.map(place),
    weights: shares.map((share) => Math.max(share, Number.MIN_VALUE)),
    place,
  };
}
