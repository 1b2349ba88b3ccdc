import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assertClaim, checkClaim } from "../assert/assert-claim.js";
import { shipped } from "../claim/subject.js";
import { fails, holds, skipped, undecided } from "../claim/verdict.js";
import { detailLines } from "../commands/check/result-facts.js";
import { scratchFolder } from "../testing/cli.js";
import { conclude, regressionsOf } from "./store.js";
import { claimWith } from "./testing/claim-with.js";

const failingFrom = (anchors) =>
  claimWith({
    runs: 40,
    check: ({ problem }) => (problem.anchors.length >= anchors ? fails("many", "Too many.") : holds()),
  });
const inScratch = () => ({ store: scratchFolder(), maxAnchors: 6, maxDimension: 3 });

test.each([
  ["holds", () => holds(), "held"],
  ["is skipped", () => skipped("beside the point"), "held"],
  ["is undecided", () => undecided("a tie"), "undecided"],
  ["fails in another way", () => fails("other", ""), "refuted"],
  ["throws", () => JSON.parse(""), "refuted"],
])("fresh cases hold, and a stored one %s", (_, check, outcome) => {
  const options = inScratch();
  checkClaim(failingFrom(3), options);
  const fresh = checkClaim(failingFrom(99), options);
  const regressions = regressionsOf(claimWith({ check }), [options.store, options.store], shipped);
  const stores = { store: options.store, seed: "s", stores: [] };
  expect(conclude({ ...fresh, regressions }, claimWith({ check }), shipped, stores).result).toMatchObject({
    outcome,
    counterexample: null,
  });
  expect(regressions).toHaveLength(outcome === "held" ? 0 : 1);
});

test("a stored failure shows its values, and a command for this test alone", () => {
  const options = inScratch();
  checkClaim(failingFrom(3), options);
  expect(() => assertClaim(failingFrom(3), options)).toThrow(
    /still refutes trial.*Too many.*anchor 3 .*fixture: .*\.json.*vitest run src.engine.store.test.ts -t '\^a stored .* alone\$'$/s,
  );
});

test("a mended fixture does not keep a larger failure out of the store", () => {
  const options = inScratch();
  checkClaim(failingFrom(2), options);
  const { fixture, counterexample, fixtureIsAnother } = checkClaim(failingFrom(4), options);
  expect(JSON.parse(readFileSync(fixture, "utf8"))).toMatchObject(counterexample);
  expect(fixtureIsAnother).toBe(false);
});

test("the output says when the fixture holds another case", () => {
  const options = inScratch();
  const { fixture } = checkClaim(failingFrom(2), options);
  const cases = (size) =>
    failingFrom(2)
      .cases(size)
      .filter(({ problem }) => problem.anchors.length > 2);
  const larger = checkClaim({ ...failingFrom(2), cases }, options);
  expect(larger).toMatchObject({ fixture, fixtureIsAnother: true });
  expect(detailLines(larger).join("\n")).toContain(
    `another case, stored earlier, that shows as much.\n  fixture:   ${fixture}`,
  );
});

test("a store that cannot be written does not cost the counterexample", () => {
  const store = join(scratchFolder({ file: "" }), "file");
  expect(() => checkClaim(failingFrom(2), { ...inScratch(), store })).toThrow(/anchor 2 .*cannot write/s);
});
