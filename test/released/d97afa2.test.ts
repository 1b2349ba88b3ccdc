/** What the release at commit d97afa2 wrote still opens, and what was written against it still runs. */
import { expect, test } from "vitest";
import { lostFields, storedBy, testFlagsAndProgram, textOf } from "./release.js";

const { STORED, stored, filesIn, workspace, report } = storedBy("d97afa2");

test("there are files of all six formats", () => {
  const formats = filesIn(".").flatMap((file) => (file.endsWith(".json") && stored(file).format) || []);
  expect([...new Set(formats)].sort()).toEqual(
    ["audit", "audit-fixture", "check", "fixture", "hunt", "hunt-summary"].map(
      (name) => `weiszfeld-check/${name}`,
    ),
  );
});

test.each(["fixtures", "search/counterexamples"])("the fixtures in %s reproduce, and are shown", (store) => {
  const { status, json } = workspace().run(`replay ${store} --json`);
  expect(status).toBe(0);
  expect(json.fixtures.map(({ file, reproduced }) => [file, reproduced]).sort()).toEqual(
    filesIn(store)
      .map((file) => [file, true])
      .sort(),
  );
  const page = report(store);
  for (const file of filesIn(store)) expect(page).toContain(stored(file).claim);
});

test("a fixture is still a problem file", () => {
  const [file] = filesIn("fixtures/kuhn-convergence");
  expect(workspace().run(`orbit ${file} --json`).json.verdict).toBe("trapped");
});

test.each(["check.json", "check-map.json"])("%s is shown with every claim and counterexample", (file) => {
  const page = report(file);
  const { claims, map } = stored(file);
  const under = map === "weiszfeld" ? "" : ` under ${map}`;
  for (const { id } of claims) expect(page).toContain(id);
  // A page never trusts a stored explanation: it judges the case again, and words the result afresh.
  const refuted = claims.filter(({ counterexample }) => counterexample);
  for (const { id, kind } of refuted)
    for (const words of [`Against ${id}${under}: `, `Kind of failure${kind}`]) expect(page).toContain(words);
  expect(page.match(/proved again from its values/g)).toHaveLength(refuted.length);
});

test.each(["audit.json", "faults"])("%s is shown with every fault", (input) => {
  const page = report(input);
  for (const { kind, smallest } of stored("audit.json").faults) {
    expect(page).toContain(kind);
    expect(page).toContain(smallest.explanation);
  }
});

test("an audit's fixtures reproduce with its subject", () => {
  const { json } = workspace().run("replay faults --module mean.mjs --json");
  expect(json.fixtures.map(({ file, reproduced }) => [file, reproduced]).sort()).toEqual(
    filesIn("faults")
      .map((file) => [file, true])
      .sort(),
  );
});

const HUNTS = [
  ["search", "preimages", 2],
  ["soak", "monotone-decrease --shard 2/2", 4],
  ["refutation", "kuhn-convergence", 1],
];

test.each(HUNTS)("the %s that was stored gives its summary again", (name, target, batches) => {
  const { status, json } = workspace().run(`hunt ${target} --out ${name} --batches ${batches} --json`);
  expect(status).toBe(0);
  expect(json).toMatchObject(stored(`${name}.json`));
  expect(report(name)).toContain(json.target);
});

test.each(HUNTS)("the %s resumes, and keeps its batches", (name, target, batches) => {
  const { folder, run } = workspace();
  const { status, json } = run(`hunt ${target} --out ${name} --batches ${2 * batches} --json`);
  const before = stored(`${name}.json`);
  expect([status, json.seed, json.batches]).toEqual([0, "released", 2 * before.batches]);
  expect(json.cases).toBeGreaterThan(before.cases);
  for (const { m, k, count } of before.records)
    expect(json.records.find((record) => record.m === m && record.k === k).count).toBeGreaterThanOrEqual(
      count,
    );
  const log = filesIn(name).find((file) => file.endsWith(".jsonl"));
  expect(textOf(folder, log).startsWith(textOf(STORED, log))).toBe(true);
});

test.each([
  ["check.json", "check monotone-decrease --seed released --json"],
  ["check-map.json", "check monotone-decrease --map ostresh=3 --seed released --json"],
  ["audit.json", "audit --module mean.mjs --dim 1..2 --runs 30 --seed released --json"],
  ["solve.json", "solve depots.csv --anchor 1 --json"],
  ["orbit.json", "orbit depots.csv --start 1,1 --json"],
  ["preimages.json", "preimages depots.csv --target 2,3 --json"],
  ["traps.json", "traps depots.csv --depth 1 --json"],
])("every field of %s is still printed", (file, line) => {
  expect(lostFields(stored(file), workspace().run(line).json)).toEqual([]);
});

testFlagsAndProgram("d97afa2");
