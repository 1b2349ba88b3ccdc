import { MOST } from "../checker/field.js";
import { setPrecision } from "../checker/real.js";
import { Unproved, Unreadable } from "../checker/refusal.js";

/** `undefined` where the checker's arithmetic objects. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Unproved) return undefined;
    throw error;
  }
}

/** No certificate can be made for an answer. That does not make the answer wrong. */
export class OutOfReach extends Error {}

/** Doubles the checker's precision until it stops objecting. */
export function withEnoughBits<T>(mostBits: number, action: (bits: number) => T): T {
  for (let bits = 128; ; bits *= 2) {
    setPrecision(bits);
    try {
      return action(bits);
    } catch (error) {
      if (error instanceof Unreadable) throw new OutOfReach(error.message);
      if (!(error instanceof Unproved)) throw error;
      if (bits >= Math.min(mostBits, MOST.bits)) throw new OutOfReach(`at ${bits} bits, ${error.message}`);
    }
  }
}
