import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { assertClaim } from "../src/assert/assert-claim.js";
import { shippedStore } from "../src/suite/replay.js";
import { claims } from "./index.js";

test.each(claims.map((claim) => [claim.id, claim]))("%s", (_, claim) => {
  const { outcome } = assertClaim(claim, { store: shippedStore() });
  expect(outcome).toBe(claim.expected === "holds" ? "held" : "refuted");
});

test("each claim's file bears its id, and none is left out of the list", () => {
  const files = readdirSync(new URL(".", import.meta.url)).filter((name) =>
    /^(?!index\.)[\w-]+\.ts$/.test(name),
  );
  expect(claims.map(({ id }) => `${id}.ts`).sort()).toEqual(files.sort());
});
