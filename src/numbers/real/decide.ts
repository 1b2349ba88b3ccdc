/** How every comparison is decided: doubles, then growing precision, with an exact test for a tie on the way. */
import { LIMITS } from "../../limits.js";
import type { Box } from "../box.js";
import { type Arithmetic, provedSign } from "../interval.js";
import { precisions } from "../precision.js";
import type { Sign } from "../rational.js";
import { Field, type Form } from "./field.js";
import { OUT_OF_WORK } from "./tower.js";

export const TOO_CLOSE = `${LIMITS.bits} bits did not tell the two sides apart, and no exact test within the limit showed them equal`;

/**
 * The work allowed after each precision. Near ties are common and intervals settle them cheaply, so the first try
 * is short, and shortest for an inequality, where a tie is least expected.
 */
const TRIES = {
  equality: new Map([
    [128, LIMITS.exactWork / 10_000],
    [512, LIMITS.exactWork / 100],
    [4096, LIMITS.exactWork],
  ]),
  inequality: new Map([
    [256, LIMITS.exactWork / 10_000],
    [4096, LIMITS.exactWork],
  ]),
};

/** `undefined` if the work allowed is not enough. */
export function exactly<T>(compute: (field: Field) => T, work: number = LIMITS.exactWork): T | undefined {
  try {
    return compute(new Field(work));
  } catch (error) {
    if (error === OUT_OF_WORK) return undefined;
    throw error;
  }
}

export interface Decision {
  /** Of some entry that is not zero, or 0 if all are. */
  readonly sign: Sign;
  /** The precision that showed it. */
  readonly arithmetic: Arithmetic;
}

export function decide(
  enclose: (arithmetic: Arithmetic) => Box,
  forms: (field: Field) => readonly Form[],
  question: keyof typeof TRIES,
): Decision | undefined {
  let isZero: boolean | undefined;
  for (const arithmetic of precisions()) {
    const box = enclose(arithmetic);
    const sign = box.map(provedSign).find(Boolean);
    if (sign) return { sign, arithmetic };
    const work = TRIES[question].get(arithmetic.bits);
    if (work) isZero ??= exactly((field) => forms(field).every((form) => field.provesZero(form)), work);
    if (isZero || box.every((side) => side.isBounded() && side.lower().isZero() && side.upper().isZero()))
      return { sign: 0, arithmetic };
  }
  return undefined;
}
