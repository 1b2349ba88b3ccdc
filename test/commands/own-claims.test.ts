import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";
import { claimFile, failsFrom } from "./sources.js";

test("files and folders of claims load, and give the same on any number of workers", () => {
  const cwd = scratchFolder({
    "package.json": '{"type": "commonjs"}',
    "mine/a.ts": `import { limit } from "../limit.js";\n${claimFile("a", failsFrom("limit"))}`,
    "mine/b.mjs": claimFile("b", 'console.log("looking"); return holds(import.meta.url.slice(-5));', ""),
    "mine/index.js": 'export * from "./b.mjs";',
    "mine/a.test.ts": 'throw new Error("not a claim");',
    "limit.ts": "export const limit: number = 4;",
    "c d.mts": claimFile("c"),
  });
  const [one, two] = ["1", "2"].map((workers) =>
    weiszfeld(
      [
        "check",
        "--claims",
        "mine",
        "--claims",
        "c d.mts",
        "--seed=s",
        "--climb=0",
        "--json",
        "--workers",
        workers,
        "--store",
        workers,
      ],
      { cwd },
    ),
  );
  expect([one.status, two.status]).toEqual([1, 1]);
  expect(two.stdout.replace('"2/a/', '"1/a/')).toBe(one.stdout);
  expect(one.json.claims).toMatchObject([
    {
      id: "a",
      outcome: "refuted",
      reproduce: "npx weiszfeld check a --claims mine --claims 'c d.mts' --seed s --climb 0",
    },
    { id: "b", outcome: "held", labels: { "b.mjs": 100 } },
    { id: "c", outcome: "held" },
  ]);
  expect(one.json.claims[0].counterexample.points).toHaveLength(4);
  for (const { stderr } of [one, two]) expect(stderr.match(/^looking$/gm)).toHaveLength(100);
});

test.each([
  ["a syntax error", { "a.ts": claimFile("a", "return = 3;") }, [], /^a\.ts:5: Unexpected/],
  ["a missing import", { "a.ts": '\nimport "./none.js";' }, [], /^a\.ts:2: Could not resolve/],
  ["an error while loading", { "a.ts": "type T = 1;\nnull.x;" }, [], /^a\.ts:2: Cannot read/],
  [
    "a misspelt import",
    { "a.ts": '\nimport { hold } from "weiszfeld-check"; hold();' },
    [],
    /^a\.ts:2: .*mean "holds"/,
  ],
  ["a bad id", { "a.ts": claimFile("My Claim") }, [], /^a\.ts:2: claim "My Claim": "id" must be/],
  ["no claim", { "a.ts": "export const x = 1;" }, [], /^a\.ts: no claim is exported/],
  ["a built-in id", { "a.ts": claimFile("conjecture") }, [], /^a\.ts:3: .* taken by a built-in claim/],
  [
    "one id twice",
    { "a.ts": claimFile("x"), "b.ts": claimFile("x") },
    ["--claims", "b.ts"],
    /^b\.ts:3: .* taken by a\.ts:3/,
  ],
  ["a misspelt id", { "a.ts": claimFile("steps-shorten") }, ["step-shorten"], /did you mean "steps-shorten"/],
  ["a missing file", {}, [], /^--claims: cannot read a\.ts: no such file/],
  [
    "a claim for a map",
    { "a.ts": claimFile("a") },
    ["--map", "a.ts"],
    /^a\.ts: its default export is not a map/,
  ],
  ["a misspelt map", { "a.ts": claimFile("a") }, ["--map", "vardi-zang"], /did you mean "vardi-zhang"/],
])("%s gets one message", (_, files, words, message) => {
  const { status, stdout, stderr } = weiszfeld(["check", "--claims", "a.ts", ...words], {
    cwd: scratchFolder(files),
  });
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(/^error: .*\n$/)]);
  expect(stderr.slice("error: ".length)).toMatch(message);
});

test("a check that throws is placed by file and line", () => {
  const cwd = scratchFolder({ "a.ts": claimFile("a", "return problem.none.x;") });
  const { status, stdout } = weiszfeld(["check", "--claims", "a.ts"], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringContaining("threw an error at a.ts:5")]);
});

test("so is a generator that throws in a worker", () => {
  const cwd = scratchFolder({
    "a.ts": claimFile("a").replace('"] }),', '"] }).map((value) => value.none.x),'),
  });
  const { status, stderr } = weiszfeld(["check", "--claims", "a.ts", "--workers", "2"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: a\.ts:4: Cannot read.*\n$/)]);
});

test("a failure is red, then green, and stays a test", () => {
  const cwd = scratchFolder({ "a.ts": claimFile("a", failsFrom(7)) });
  const run = (...words) => weiszfeld([...words, "--claims", "a.ts"], { cwd });
  const statuses = () =>
    [
      // No fresh case is large enough to fail.
      run("check", "--max-anchors", "6", "--junit", "out/junit.xml"),
      run("replay"),
      run("replay", "--expect", "mended"),
    ].map(({ status }) => status);
  const junit = () => readFileSync(join(cwd, "out/junit.xml"), "utf8");

  expect(run("check").status).toBe(1);
  expect(statuses()).toEqual([1, 0, 1]);
  expect(junit()).toMatch(/tests="1" failures="1".*still refutes a.*anchor 7/s);
  expect(weiszfeld(["replay"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--claims"),
  });

  writeFileSync(join(cwd, "a.ts"), claimFile("a"));
  expect(statuses()).toEqual([0, 1, 0]);
  expect(junit()).toContain('tests="1" failures="0"');

  writeFileSync(join(cwd, "a.ts"), claimFile("a", 'return fails("other", "");'));
  expect(run("replay", "--expect", "mended").status).toBe(1);
});

test("a map of one's own is loaded from the path given, and never from a fixture", () => {
  const overshoot = readFileSync("test/own/overshoot.ts", "utf8");
  const cwd = scratchFolder({
    "overshoot.ts": overshoot,
    "other.ts": overshoot.replace("overshoot", "other"),
  });
  const run = (...words) => weiszfeld([...words, "--json"], { cwd });
  const check = (map, workers) =>
    run("check", "monotone-decrease", "--seed=s", "--map", map, "--workers", workers);
  const { status, json } = check("overshoot.ts", "2");
  expect([status, json.map]).toEqual([1, "overshoot"]);
  expect(check("overshoot.ts", "1").json.claims[0].counterexample).toEqual(json.claims[0].counterexample);

  expect(run("replay")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no map "overshoot".*--map/),
  });
  expect(run("replay", "--map", "weiszfeld", "--expect", "mended").status).toBe(0);
  check("other.ts", "1");
  expect(run("replay", "--map", "overshoot.ts").json).toMatchObject({
    fixtures: [{ map: "overshoot", reproduced: true }],
    skipped: [{ reason: expect.stringContaining('"other"') }],
  });

  writeFileSync(join(cwd, "overshoot.ts"), overshoot.replace("5/2", "1"));
  expect(run("replay", "--map", "overshoot.ts", "--expect", "mended").status).toBe(0);
});

test("a size that leaves no room for some claims runs the others", () => {
  const words = ["check", "--max-dim", "2", "--max-anchors", "4", "--runs", "10", "--seed", "s", "--json"];
  const { status, json, stderr } = weiszfeld(words, { cwd: scratchFolder() });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/left out.*kuhn-convergence/s)]);
  expect(json.claims[0]).toMatchObject({ id: "monotone-decrease", outcome: "held", runs: 10 });
});
