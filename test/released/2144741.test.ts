/** What the release at commit 2144741 wrote still opens, and what was written against it still runs. */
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

const { stored, filesIn, workspace, report } = storedBy("2144741");
const OWN = "--claims claims.ts --map map.ts";

test("there are files of all eight formats", () => {
  const files = filesIn(".").flatMap((file) => (file.endsWith(".json") ? stored(file) : []));
  const formats = files.flatMap(({ format, version }) =>
    format ? `${format.split("/")[1]} ${version}` : [],
  );
  expect([...new Set(formats)].sort().join(", ")).toBe(
    "audit 1, audit-baseline 2, audit-fixture 1, certificate 1, check 1, fixture 1, hunt 3, hunt-summary 1",
  );
});

testCertificates("2144741");

const FIXTURES = [
  ["fixtures", OWN],
  ["faults", "--module solver.mjs"],
];
testFixtures("2144741", FIXTURES, OWN);

test("the baseline runs its own cases, with its own problem, missing values and grid", () => {
  const { folder, run } = workspace();
  const { status, json } = run("audit --baseline baseline.json --module solver.mjs --json");
  const then = stored("json/audit.json");
  const counts = ({ faults }) => Object.fromEntries(faults.map(({ kind, count }) => [kind, count]));
  expect([status, json.runs, json.regressions, json.mended]).toEqual([0, then.runs, [], []]);
  expect([counts(json), json.labels, lostFields(then, json)]).toEqual([counts(then), then.labels, []]);

  expect(run("audit --baseline baseline.json --update-baseline --module solver.mjs").status).toBe(0);
  const [before, again] = [stored("baseline.json"), JSON.parse(textOf(folder, "baseline.json"))];
  expect([again.casesDigest, again.known]).toEqual([before.casesDigest, before.known]);
});

test("the saved audit and checks are shown with every fault, counterexample and bound", () => {
  const page = report(`json/audit.json json/check.json json/check-map.json ${OWN}`);
  const [bound, refuted] = stored("json/check.json").claims;
  const { map, claims } = stored("json/check-map.json");
  const shown = [
    ...stored("json/audit.json").faults.map(({ kind }) => kind),
    bound.best.value.lower,
    `Against ${refuted.id}: `,
    `Against ${claims[0].id} under ${map}: `,
    ...[refuted, claims[0]].map(({ kind }) => `Kind of failure${kind}`),
  ];
  for (const words of shown) expect(page).toContain(words);
});

const HUNTS = [
  ["bound", "best-anchor --claims claims.ts", 2],
  ["soak", "monotone-decrease", 2],
];
testHunts("2144741", HUNTS, OWN);

testFields("2144741", [
  ["solve-groups", "solve pixels.csv --by pixel --nodata=-9999"],
  ["orbit-map", "orbit depots.csv --start 1,1 --map map.ts --digits 6"],
  ["traps", "traps example.csv --depth 1"],
  ["check", "check --claims claims.ts --runs 20 --climb 0 --seed released --workers 1"],
  ["check-map", "check monotone-decrease --map map.ts --seed released --workers 1"],
]);

testFlagsAndProgram("2144741");
