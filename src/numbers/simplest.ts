/**
 * Fractions between two others: the middle one, and the one with the least denominator. The second, found by
 * continued fractions, is the guess at an exact value that is known only by an enclosure.
 */
import { type Box, isShort } from "./box.js";
import { floorDivide } from "./integers.js";
import type { Point } from "./point.js";
import { Rational } from "./rational.js";

/** The fraction with the least denominator in [low, high], by continued fractions, unless that exceeds `limit`. */
export function simplestBetween(low: Rational, high: Rational, limit: bigint): Rational | undefined {
  if (low.sign() <= 0 && high.sign() >= 0) return Rational.ZERO;
  let [a, b, c, d] = [low.numerator, low.denominator, high.numerator, high.denominator];
  // The last two convergents.
  let [p, q, earlierP, earlierQ] = [1n, 0n, 0n, 1n];
  for (;;) {
    const floor = floorDivide(a, b);
    const ceiling = floor * b === a ? floor : floor + 1n;
    const fits = ceiling * d <= c;
    const term = fits ? ceiling : floor;
    [p, q, earlierP, earlierQ] = [term * p + earlierP, term * q + earlierQ, p, q];
    if (q > limit) return undefined;
    if (fits) return Rational.of(p, q);
    [a, b, c, d] = [d, c - floor * d, b, a - floor * b];
  }
}

const HALF = Rational.of(1, 2);

export const midway = (a: Rational, b: Rational): Rational => a.add(b).mul(HALF);

const LONGEST_GUESS = 1n << 64n;

/** The simplest point of a narrow box, if it has a short one. It is the only rational worth testing for a tie. */
export function simplestIn(box: Box, limit = LONGEST_GUESS): Point | undefined {
  if (!isShort(box)) return undefined;
  const point = box.flatMap((side) => simplestBetween(side.lower(), side.upper(), limit) ?? []);
  return point.length === box.length ? point : undefined;
}
