/** What the release at commit e12876d wrote still opens, and what was written against it still runs. */
import { expect, test } from "vitest";
import {
  lostFields,
  storedBy,
  testCertificates,
  testFields,
  testFixtures,
  testFlagsAndProgram,
  testHunts,
  textOf,
} from "./release.js";

const { stored, filesIn, workspace, report } = storedBy("e12876d");
const OWN = "--claims claims.ts --map map.ts";

testCertificates("e12876d");

const FIXTURES = [
  ["fixtures", OWN],
  ["own/counterexamples", OWN],
  ["thin/counterexamples", OWN],
  ["faults", "--module solver.mjs"],
  ["step-faults", "--module long-step.mjs"],
];
testFixtures("e12876d", FIXTURES, OWN);

test("a fixture's parameters reach the variables that they were drawn for", () => {
  const [file] = filesIn("fixtures/concave");
  expect(stored(file).parameters).toHaveLength(2);
  const [{ explanation }] = workspace().run(`replay ${file} ${OWN} --json`).json.fixtures;
  expect(explanation).toContain("y = (-1), t = 0.125");
});

test.each([
  ["float64", "solver.mjs"],
  ["float32", "solver.mjs"],
  ["unweighted", "solver.mjs"],
  ["step", "long-step.mjs"],
])("the %s baseline runs its own cases, with the same outcome", (name, subject) => {
  const file = `baselines/${name}.json`;
  const { folder, run } = workspace();
  const { status, json } = run(`audit --baseline ${file} --module ${subject} --json`);
  const { options, known, casesDigest } = stored(file);
  expect([status, json.runs, json.regressions, json.mended]).toEqual([0, options.runs, [], []]);
  const wrong = json.faults.reduce((sum, { count }) => sum + count, 0);
  expect(wrong + json.unsupported).toBe(Object.keys(known).length);

  // Recording it again changes no case.
  expect(run(`audit --baseline ${file} --update-baseline --module ${subject}`).status).toBe(0);
  const again = JSON.parse(textOf(folder, file));
  expect([again.casesDigest, Object.keys(again.known)]).toEqual([casesDigest, Object.keys(known)]);
});

test("a baseline says how to take in the new cases, and gets them only when asked", () => {
  const { run } = workspace();
  const audit = (flags) =>
    run(`audit --baseline baselines/unweighted.json --module solver.mjs --json${flags}`);
  expect(audit("").json.hints).toEqual([expect.stringContaining("--update-baseline --new-cases")]);
  expect(audit(" --new-cases")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--update-baseline"),
  });
  expect(audit(" --new-cases --update-baseline").status).toBe(0);
  expect(audit("")).toMatchObject({ status: 0, json: { hints: [], labels: { "hundreds of points": 10 } } });
});

test("a baseline finds the same regressions in a worse solver", () => {
  const { status, json } = workspace().run(
    "audit --baseline baselines/float64.json --module worse.mjs --json",
  );
  const then = stored("json/audit-worse.json");
  const cases = ({ regressions }) => regressions.map((entry) => [entry.case, entry.was, entry.points]);
  expect(then.regressions.length).toBeGreaterThan(3);
  expect([status, cases(json), lostFields(then, json)]).toEqual([1, cases(then), []]);
});

test.each(["audit", "audit-step", "audit-worse"])(
  "the saved %s is shown with each fault that failed it",
  (name) => {
    const page = report(`json/${name}.json`);
    const { faults, newFaults = faults } = stored(`json/${name}.json`);
    for (const { kind } of newFaults) expect(page).toContain(kind);
  },
);

test.each(["check", "check-map"])("the saved %s is shown with every counterexample", (name) => {
  const page = report(`json/${name}.json ${OWN}`);
  const { claims, map } = stored(`json/${name}.json`);
  const under = map === "weiszfeld" ? "" : ` under ${map}`;
  for (const { id, kind } of claims)
    for (const words of [`Against ${id}${under}: `, `Kind of failure${kind}`]) expect(page).toContain(words);
});

const HUNTS = [
  ["own", `step-is-no-longer ${OWN}`, 2],
  ["thin", "preimages", 2],
  ["soak", "hull-containment --shard 2/2", 4],
];
testHunts("e12876d", HUNTS, OWN);

testFields("e12876d", [
  ["solve", "solve depots.csv --anchor 1"],
  ["solve-segment", "solve line.csv"],
  ["orbit", "orbit depots.csv --start 1,1 --bits 24"],
  ["orbit-trapped", "orbit example.csv --start 0,-1,0"],
  // Only an undecided orbit has a reason, and one step is too few for a proof.
  ["orbit-map", "orbit depots.csv --start 1,1 --map map.ts --steps 1"],
  ["preimages", "preimages example.csv --anchor 3"],
  ["traps", "traps example.csv --depth 1"],
  ["check", "check --claims claims.ts --seed released"],
  ["check-map", "check monotone-decrease --map map.ts --seed released"],
  ["replay", `replay fixtures ${OWN}`],
  ["audit", "audit --module solver.mjs --precision float32 --dim 1..2 --runs 60 --seed released"],
  ["audit-step", "audit --module long-step.mjs --step --dim 1..2 --runs 60 --seed released"],
]);

testFlagsAndProgram("e12876d");
