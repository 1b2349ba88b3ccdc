/** Lets a check be written with `expect` or `node:assert`, as a fast-check property is. */

import { stripVTControlCharacters } from "node:util";
import { context } from "../numbers/context.js";
import { truth } from "../numbers/real/truth.js";

/** How many assertions vitest has seen in this test. */
const assertionsMade = (): number | undefined =>
  Reflect.get(globalThis, Symbol.for("expect-global"))?.getState().assertionCalls;

/** The same check, which may return nothing if it has asserted something and left no verdict unread. */
export function asserting<Given extends unknown[]>(
  check: (...given: Given) => unknown,
): (...given: Given) => unknown {
  return (...given) => {
    const before = assertionsMade();
    const answer = check(...given);
    // `() => expect(p).toHold()` returns chai's assertion, which is known by its flags.
    const isNothing = answer === undefined || "__flags" in Object(answer);
    if (!isNothing || assertionsMade() === before) return answer;
    return context().log?.handed.every(({ use }) => use) || undefined;
  };
}

/** Errors from a map's step. An assertion there says that the map is broken, and nothing of the claim. */
export const thrownByMaps = new WeakSet<object>();

/** What a check answers, or a failure if an assertion in it fails. Any other error stays one. */
export function refutedByAssertions(check: () => unknown): unknown {
  try {
    return check();
  } catch (error) {
    // node:assert and chai name the error, and matchers give it a class of their own.
    const isAssertion =
      error instanceof Error && /AssertionError|JestExtendError/.test(error.name + error.constructor.name);
    if (!isAssertion || thrownByMaps.has(error)) throw error;
    return truth(false).otherwise("assertion", stripVTControlCharacters(error.message));
  }
}
