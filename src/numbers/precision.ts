/** The ladder of precisions: a question is tried in doubles, and then with twice the bits until it is answered. */

import { LIMITS } from "../limits.js";
import { withBits } from "./big-interval.js";
import { doubles } from "./double-interval.js";
import { type Arithmetic, type Interval, provedSign } from "./interval.js";
import { memoised } from "./location.js";
import { addWork, meter } from "./meter.js";
import type { Sign } from "./rational.js";

const FIRST_BIG_PRECISION = 128;
const rung = memoised(withBits);

/** Intervals of this many bits. There is one object a precision, because enclosures are cached by it. */
export function precisionOf(bits: number): Arithmetic {
  meter.bits = Math.max(meter.bits, bits);
  // Some hundred operations are done at a precision, and each costs more than its length.
  addWork((bits * Math.sqrt(bits)) / 32);
  return rung(bits);
}

/** Doubles, then 128 bits, 256 and so on, up to `maxBits`. */
export function* precisions(maxBits: number = LIMITS.bits): Generator<Arithmetic, void> {
  yield doubles;
  for (let bits = FIRST_BIG_PRECISION; bits <= maxBits; bits *= 2) yield precisionOf(bits);
}

/** Raises the precision until `attempt` answers. `undefined`, here and from it, means undecided. */
export function refine<T>(
  attempt: (arithmetic: Arithmetic) => T | undefined,
  maxBits?: number,
): T | undefined {
  for (const arithmetic of precisions(maxBits)) {
    const answer = attempt(arithmetic);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** As `refine`, with no limit: for questions that enough precision is known to answer. */
export function refineUntilAnswered<T>(attempt: (arithmetic: Arithmetic) => T | undefined): T {
  return refine(attempt, Infinity) as T;
}

/** The sign of a number, if intervals can show it. They never show that it is zero. */
export function signByIntervals(
  enclose: (arithmetic: Arithmetic) => Interval,
  maxBits?: number,
): -1 | 1 | undefined {
  return refine((arithmetic) => provedSign(enclose(arithmetic)), maxBits);
}

export interface DecidedSign {
  readonly sign: Sign;
  /** The precision that was reached. */
  readonly bits: number;
}

/** The sign of a number that has an exact zero test. That test is slow, so it runs only if intervals suggest it. */
export function exactSign(enclose: (arithmetic: Arithmetic) => Interval, isZero: () => boolean): DecidedSign {
  return refineUntilAnswered((arithmetic): DecidedSign | undefined => {
    const { bits } = arithmetic;
    const sign = provedSign(enclose(arithmetic));
    if (sign !== undefined) return { sign, bits };
    return bits === FIRST_BIG_PRECISION && isZero() ? { sign: 0, bits } : undefined;
  });
}
