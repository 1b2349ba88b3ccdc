/** A run spares the built-in claims the probe for verdicts that are used as booleans. Here they get it. */
import { expect, test, vi } from "vitest";
import { checkClaim, claims } from "../src/index.js";

vi.mock("../src/claim/thrown-at.js", async (original) => ({
  ...(await original()),
  isCalledByOurClaims: () => false,
}));

test.each(claims.map((claim) => [claim.id, claim]))("%s takes no verdict for a boolean", (_, claim) => {
  const few = { ...claim, check: (...given) => ({ ...claim.check(...given), status: "holds", labels: [] }) };
  expect(checkClaim(few, { runs: Math.min(claim.runs ?? 8, 8) }).runs).toBeGreaterThan(0);
});
