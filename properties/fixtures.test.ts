import { basename, dirname, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { claimNamed } from "../src/claim/definition.js";
import { judge } from "../src/claim/judgement.js";
import { shipped } from "../src/claim/subject.js";
import { fixtureName, parseFixture } from "../src/engine/fixture.js";
import { replayFixture, shippedStore } from "../src/engine/store.js";
import { findJsonFiles, readStored } from "../src/engine/stored-file.js";
import { locationOf } from "../src/numbers/location.js";
import { fateOf } from "../src/weiszfeld/fate.js";
import { claims, FIRST_CLAIMS } from "./index.js";
import { vardiZhangConvergence } from "./vardi-zhang-convergence.js";

// An audit run in this folder stores its faults here too, and those need their subject.
const stored = findJsonFiles([shippedStore()])
  .map(readStored)
  .filter(({ format }) => format !== "weiszfeld-check/audit-fixture")
  .map((file) => [relative(shippedStore(), file.path), parseFixture(file)]);

// Those of claims that should hold are run by claims.test.ts. Those of `--claims` and `--map` need their files.
const falseClaims = claims.filter(({ expected }) => expected === "refuted").map(({ id }) => id);
const refutations = stored.filter(([, { claim, map }]) => falseClaims.includes(claim) && map === undefined);

test.each(refutations)("%s still refutes its claim", (file, fixture) => {
  expect(replayFixture(fixture, claimNamed(claims, fixture.claim), shipped)).toMatchObject({
    reproduced: true,
  });
  expect([dirname(file), basename(file)]).toEqual([fixture.claim, fixtureName(fixture)]);
});

test("the store has the paper's two examples, and a find of its own for every false claim", () => {
  const sources = stored.flatMap(([, { source }]) => source ?? []);
  expect(sources.sort()).toEqual([1, 2].map((n) => `Chandrasekaran and Tamir 1989, Example ${n}`));
  const found = stored.flatMap(([, { claim, seed }]) => (seed === undefined ? [] : claim));
  for (const id of falseClaims.filter((id) => FIRST_CLAIMS.includes(id))) expect(found).toContain(id);
});

describe("Vardi and Zhang's map converges from every stored trap", () => {
  const traps = refutations.filter(
    ([, { claim, value }]) =>
      FIRST_CLAIMS.includes(claim) && fateOf(value.problem, locationOf(value.start)).verdict === "trapped",
  );

  test.each(traps)("%s", (_, { value }) => {
    expect(judge(vardiZhangConvergence, value, shipped)).toMatchObject({
      status: "holds",
      labels: ["escapes a trap"],
    });
  });
});
