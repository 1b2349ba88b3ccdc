/** Makes a broken mutant fail at once, where it would otherwise run into Stryker's timeout. */
import fc from "fast-check";
import { vi } from "vitest";

// Nobody reads the case that kills a mutant, so it is not shrunk.
fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true });

// No test climbs past 2^15 bits, so a mutant that does is refining for ever.
vi.mock("../../numbers/big-interval.js", async (original) => {
  const { withBits, ...rest } = await original();
  return {
    ...rest,
    withBits(bits) {
      if (bits > 2 ** 15) throw new Error("the precision rises without end");
      return withBits(bits);
    },
  };
});
