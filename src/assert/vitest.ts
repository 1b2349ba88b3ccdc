/**
 * Import this once to give vitest the matcher `toHold`. To JavaScript every verdict is true, so `toBeTruthy` would
 * pass whatever the verdict. It and `toBeFalsy` refuse one from then on.
 *
 * @module weiszfeld-check/vitest
 */
import { chai, expect } from "vitest";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import { type Condition, Misuse, Truth, truth } from "../numbers/real/truth.js";

declare module "vitest" {
  // biome-ignore lint/suspicious/noExplicitAny: it must be declared just as vitest declares it.
  interface Matchers<T = any> {
    /** The verdict is proved to hold, or after `.not` to fail. An undecided one passes neither. */
    toHold(): void;
  }
}

expect.extend({
  toHold(received: Condition) {
    const { status, explanation } = truth(received);
    // No failed assertion, which inside a claim would count as a refutation.
    if (status === "undecided") throw new OpenQuestion(`the verdict is undecided: ${explanation}`);
    return { pass: status === "holds", message: () => `The verdict ${status}. ${explanation}`.trim() };
  },
});

for (const name of ["toBeTruthy", "toBeFalsy"])
  chai.Assertion.overwriteMethod(
    name,
    (usual: () => unknown) =>
      function (this: Chai.AssertionStatic) {
        if (this._obj instanceof Truth)
          throw new Misuse(`${name} cannot tell what a verdict says: use toHold`);
        return usual.call(this);
      },
  );
