/** Real numbers in the explanations of verdicts. */
import { decade, formatDigits } from "../decimal.js";
import { type Arithmetic, type Interval, widthOf } from "../interval.js";
import { refine } from "../precision.js";
import { Rational } from "../rational.js";

type Enclose = (arithmetic: Arithmetic) => Interval;

export const USUAL_DIGITS = 6;
/** Sides that agree further than this are shown with their difference, which says more than a page of digits. */
const MOST_DIGITS = 30;

/** A value whose first `digits` digits are right. `undefined` for a number that may be zero. */
function approximation(enclose: Enclose, digits: number): Rational | undefined {
  const share = Rational.of(1n, 10n ** BigInt(digits + 3));
  return refine((arithmetic) => {
    const value = enclose(arithmetic);
    const isSharp = value.isBounded() && widthOf(value).isBelow(value.abs().mul(arithmetic.of(share)));
    return isSharp ? value.middle().lower() : undefined;
  });
}

export function toDigits(enclose: Enclose, digits: number): string {
  const value = approximation(enclose, digits);
  return value ? formatDigits(value, digits) : "about 0";
}

/** How many digits tell a number from one that is `gap` away, or `undefined` if too many would be needed. */
export function digitsToTell(side: Enclose, gap: Enclose): number | undefined {
  const [size, apart] = [approximation(side, 1), approximation(gap, 1)];
  const digits = size && apart ? Math.max(decade(size) - decade(apart) + 2, USUAL_DIGITS) : USUAL_DIGITS;
  return digits <= MOST_DIGITS ? digits : undefined;
}
