/** Numbers on their way between the search, the checker's arithmetic and the file. */
import { Real, upperEnd, type Vector } from "../checker/real.js";
import type { Point } from "../numbers/point.js";
import type { Rational } from "../numbers/rational.js";

export const realOf = ({ numerator, denominator }: Rational): Real =>
  new Real(numerator, numerator, denominator);

export const vectorOf = (point: Point): Vector => point.map(realOf);

/** A narrow number near this one. It encloses nothing: use it to search. */
export const guessAt = (value: Real): Real => upperEnd(value).blur();

/** About this number, to so many decimal places. */
export function decimalNear({ high, over }: Real, places: number): string {
  const units = (high * 10n ** BigInt(places)) / over;
  return units === 0n ? "0" : `${units}e-${places}`;
}
