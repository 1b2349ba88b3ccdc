import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { assertClaim, checkClaim } from "../assert/assert-claim.js";
import { fails } from "../claim/verdict.js";
import { scratchFolder, weiszfeld } from "../testing/cli.js";
import { claimWith } from "./testing/claim-with.js";

const OLD = readFileSync(new URL("testing/fixture-1.json", import.meta.url), "utf8");
const stored = (fields) => JSON.stringify({ ...JSON.parse(OLD), claim: "before", ...fields });
const small = { runs: 2, maxAnchors: 3, maxDimension: 2 };

function warningsOf(work) {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  work();
  return warn.mock.calls.flat();
}

test("a fixture keeps its claim's statement", () => {
  const claim = claimWith({ statement: "So it is.", check: () => fails("no", "") });
  const { fixture } = checkClaim(claim, { ...small, store: scratchFolder() });
  expect(JSON.parse(readFileSync(fixture, "utf8")).statement).toBe("So it is.");
});

test.each([
  ["the same statement", { "before/a.json": stored({ statement: "So it is." }) }, 1],
  ["no statement, from an earlier release", { "before/a.json": stored({}) }, 1],
  ["no statement, beside the claim's own folder", { "before/a.json": stored({}), "after/.keep": "" }, 0],
  ["another statement", { "before/a.json": stored({ statement: "Not so." }) }, 0],
  ["a built-in id", { "kuhn-convergence/a.json": OLD }, 0],
  ["other files", { "notes/a.json": "{", "audit/x/a.json": "{}", "b.json": "" }, 0],
])("a test that is run twice warns so often of a folder with %s", (_, files, count) => {
  const store = scratchFolder(files);
  const claim = claimWith({ id: "after", statement: "So it is." });
  const warnings = warningsOf(() => [1, 2].map(() => assertClaim(claim, { ...small, store })));
  expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/before are not judged.*renamed/)));
});

test("the command warns too, and its advice brings the fixture back", () => {
  const cwd = scratchFolder({
    "counterexamples/before/a.json": stored({ statement: "Few." }),
    "a.mjs": `import { claim } from "weiszfeld-check/claim";
      export default claim({ id: "after", statement: "Few.", expected: "holds", check: ({ anchors }) => anchors.length < 4 });`,
  });
  const check = () =>
    weiszfeld("check --claims a.mjs --runs 2 --max-anchors 3 --climb 0 --workers 1".split(" "), { cwd });
  expect(check()).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: .*before are not judged/),
  });
  renameSync(join(cwd, "counterexamples/before"), join(cwd, "counterexamples/after"));
  writeFileSync(join(cwd, "counterexamples/after/a.json"), stored({ claim: "after" }));
  expect(check()).toMatchObject({ status: 1, stderr: "" });
});
