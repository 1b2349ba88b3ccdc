/** Real points as short decimals, each with a proved radius. */
import { type Box, centre, converted, distance, enclosePoint, isBounded, norm } from "../numbers/box.js";
import { decade, formatExact, powerOfTen, roundToDigits, roundToPlace } from "../numbers/decimal.js";
import type { Location } from "../numbers/location.js";
import { type Point, squaredDistance } from "../numbers/point.js";
import { precisionOf, refineUntilAnswered } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import { typicalDistance } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";
import { tuple } from "../text.js";

export interface Ball {
  readonly point: Point;
  readonly radius: Rational;
}

const TWO = Rational.of(2);
/** Characters beyond the digits asked for that an exact coordinate may take. */
const EXACT_ALLOWANCE = 8;

export function ballAround(problem: Problem, location: Location, digits: number): Ball {
  const exact = location.exact();
  if (exact?.every((coordinate) => formatExact(coordinate).length <= digits + EXACT_ALLOWANCE))
    return { point: exact, radius: Rational.ZERO };
  return refineUntilAnswered((arithmetic) => {
    const box = location.enclose(arithmetic);
    if (!isBounded(box)) return undefined;
    const typical = typicalDistance(problem, centre(box));
    if (typical.isZero() && exact) return { point: exact, radius: Rational.ZERO };
    // A point that may be an anchor has a typical distance that shrinks with its box, for ever.
    if (arithmetic.bits > 2048 + 16 * digits) return ballOver([converted(box, precisionOf(64 + 4 * digits))]);
    if (typical.isZero()) return undefined;
    // Half is left for the rounding of the radius, and for the typical distance being taken from the centre.
    const allowed = typical.mul(powerOfTen(-digits)).div(Rational.of(4));
    const place = decade(allowed.div(Rational.of(box.length)));
    const point = centre(box).map((coordinate) => roundToPlace(coordinate, place));
    const radius = distance(box, enclosePoint(point, arithmetic));
    if (!radius.isBelow(arithmetic.of(allowed))) return undefined;
    return { point, radius: roundToDigits(radius.upper(), 2, "up") };
  });
}

/**
 * Balls of radius at most 10^−digits times the typical distance from each point. With `apart`, the points must be
 * distinct, and get what further digits make their balls disjoint.
 */
export function ballsAround(
  problem: Problem,
  locations: readonly Location[],
  digits: number,
  apart = false,
): Ball[] {
  const places = locations.map(() => digits);
  const balls = locations.map((location) => ballAround(problem, location, digits));
  for (let i = 0; apart && i < balls.length; i++) {
    for (let j = 0; j < i; j++) {
      // A factor of two keeps them disjoint when either is narrowed later.
      while (
        squaredDistance(balls[i].point, balls[j].point).compare(
          balls[i].radius.add(balls[j].radius).mul(TWO).pow(2),
        ) < 0
      ) {
        for (const k of [i, j]) {
          places[k] += 2 + (places[k] >> 2);
          balls[k] = ballAround(problem, locations[k], places[k]);
        }
      }
    }
  }
  return balls;
}

/** One ball that holds all these boxes, if they are bounded. */
function ballOver(boxes: readonly Box[]): Ball | undefined {
  if (boxes.length === 0 || !boxes.every(isBounded)) return undefined;
  const low = boxes[0].map((_, axis) => boxes.map((box) => box[axis].lower()).reduce((a, b) => a.min(b)));
  const high = boxes[0].map((_, axis) => boxes.map((box) => box[axis].upper()).reduce((a, b) => a.max(b)));
  const widths = high.map((end, axis) => end.sub(low[axis]));
  const radius = roundToDigits(norm(enclosePoint(widths, precisionOf(64))).upper(), 2, "up");
  if (radius.isZero()) return { point: low, radius };
  // Twice the least radius leaves room to round the centre.
  const place = decade(radius.div(Rational.of(2 * low.length)));
  return { point: low.map((end, axis) => roundToPlace(end.add(high[axis]).div(TWO), place)), radius };
}

export interface BallJson {
  readonly point: readonly string[];
  readonly radius: string;
}

export function ballToJson({ point, radius }: Ball): BallJson {
  return { point: point.map(formatExact), radius: formatExact(radius) };
}

/** Places that could not be resolved. One that reaches to infinity has no ball. */
export function unresolvedToJson(places: readonly (readonly Box[])[]): (BallJson | null)[] {
  return places.map(ballOver).map((ball) => (ball ? ballToJson(ball) : null));
}

export function ballText(ball: BallJson | null): string {
  if (!ball) return "far from the anchors";
  return `${tuple(ball.point)} ${ball.radius === "0" ? "exactly" : `± ${ball.radius}`}`;
}
