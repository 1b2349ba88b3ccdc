/** A run says what it was about, ends when it is told to, and never passes a fault off as a finding. */
import { spawn } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { mainScript, scratchFolder, weiszfeld } from "../../src/testing/cli.js";
import { claimFile, guessFile, mapFile } from "./sources.js";

function project(files, options) {
  const cwd = scratchFolder(files);
  const run = (line) => weiszfeld(line.split(" "), { cwd, timeout: 120_000, ...options });
  return { cwd, run, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

const oneError = (pattern) => ({
  status: 2,
  stderr: expect.stringMatching(new RegExp(`^error: .*${pattern.source}.*\n$`)),
});

describe.each(["1", "2"])("on %s workers", (workers) => {
  const check = (text, more = "", options = {}) =>
    project({ "a.mjs": text }, options).run(`check --claims a.mjs --seed s --workers ${workers}${more}`);

  test.each([
    ["a rejected promise", guessFile('Promise.reject(new Error("lost")) !== null'), /a\.mjs:4: lost/],
    ["one rejected while loading", guessFile("true", { before: "Promise.reject(7);" }), /7/],
    ["process.exit(256)", guessFile("process.exit(256)"), /claim guess: the run was cut short/],
    ["the same while loading", guessFile("true", { before: "process.exit(256);" }), /cut short/],
    ["a tossed coin", guessFile("Math.random() < 0.7"), /not deterministic/],
    [
      "a verdict as a boolean",
      guessFile("anchors.every((a) => f(a).below(0))"),
      /a\.mjs:4: a verdict is used/,
    ],
    [
      "proveBelow's kind as one",
      claimFile("a", 'return fails("k", "") && holds();', ""),
      /a\.mjs:5: a verdict is used/,
    ],
  ])("%s is one error", (_, text, message) => {
    expect(check(text)).toMatchObject(oneError(message));
  });

  test("so is running out of memory", () => {
    const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=100" };
    const hoard = guessFile("{ const kept = []; for (;;) kept.push(new Array(1000).fill(kept.length)); }");
    expect(check(hoard, "", { env })).toMatchObject(oneError(/claim guess: a worker ran out of memory/));
  });

  test("--seconds ends a busy loop, names its case, and lets the other claims run", () => {
    const { run, read } = project({
      "c/a.ts": guessFile("{ while (anchors.length > 2); return true; }", { id: "busy" }),
      "c/b.ts": guessFile("true", { id: "quick" }),
    });
    const { status, json, stderr } = run(
      `check --claims c --seconds 1.5 --json --junit j.xml --workers ${workers}`,
    );
    expect([status, ...json.claims.map(({ outcome }) => outcome)]).toEqual([3, "undecided", "held"]);
    expect(json.claims[0].timeout.case.points.length).toBeGreaterThan(2);
    expect(stderr).toMatch(/open +busy +undecided: out of time/);
    expect(read("j.xml")).toMatch(
      /name="busy" [^>]*time="[\d.]+".*Its 1\.5 s ran out on this case.\n +anchor 1/s,
    );
  });

  test("a result is printed while another claim still runs", async () => {
    const { cwd } = project({
      "c/a.ts": guessFile("true", { id: "quick" }),
      "c/b.ts": guessFile("{ for (;;); }"),
    });
    const child = spawn(process.execPath, [mainScript, "check", "--claims", "c", "--workers", workers], {
      cwd,
    });
    onTestFinished(() => void child.kill());
    let printed = "";
    child.stdout.on("data", (text) => (printed += text));
    await expect.poll(() => printed).toMatch(/ok +quick +held/);
  });

  test("a timer does not keep the command alive, and what a claim prints stays out of the JSON", () => {
    const before =
      'import { stdout } from "node:process"; setInterval(() => {}, 1000); process.stdout.write("<");';
    const { status, json, stderr } = check(
      guessFile('stdout.write(".") !== null', { before }),
      " --json --climb 0",
    );
    expect([status, json.claims[0].outcome, stderr.replaceAll("<", "")]).toEqual([0, "held", ".".repeat(60)]);
  });
});

test("--seconds also ends a loop on a stored case", () => {
  const { run } = project({ "a.ts": guessFile("false"), "b.ts": guessFile("{ for (;;); }") });
  run("check --claims a.ts");
  const { status, json } = run("check --claims b.ts --seconds 0.5 --json");
  expect([status, json.claims[0].timeout.case.points.length]).toEqual([3, 1]);
});

test("a verdict that a helper or a map misuses is placed on the line that made it", () => {
  const { run } = project({
    "a.ts": guessFile("both(f(x).below(0), true)", { before: 'import { both } from "./help.js";' }),
    "help.ts": "type T = unknown;\nexport const both = <A>(p: A, q: T) =>\n  p && q;",
    "m.js": mapFile("(f(x).below(0) ? x : T(x))"),
  });
  expect(run("check --claims a.ts")).toMatchObject(oneError(/a\.ts:4: a verdict is used/));
  expect(run("check monotone-decrease --map m.js")).toMatchObject(oneError(/m\.js:2: a verdict is used/));
});

test("a claim file may import the solver, and a module whose name it computes", () => {
  const before = `import { geometricMedian } from "weiszfeld-check/median"; const names = ["./two.ts", "node:path", "weiszfeld-check/claim"];
    const [{ two }, path, own] = await Promise.all(names.map((name) => import(name)));`;
  const check = "geometricMedian([[2]]).point[0] === two && path.sep !== undefined && own.real === real";
  const { run } = project({
    "deep/a.ts": guessFile(check, { before }),
    "deep/two.ts": "export const two: number = 2;",
  });
  expect(run("check --claims deep/a.ts")).toMatchObject({ status: 0, stderr: "" });
});

test("skips by an undefined term of one's own are shown, with a case and the line", () => {
  const { run } = project({ "a.ts": guessFile("real(0).atMost(f(x).sub(f(anchors[0])).sqrt())") });
  for (const line of ["check", "hunt guess --out h --batches 2"])
    expect(run(`${line} --claims a.ts`).stdout).toMatch(
      /is\s+undefined.*negative\s+number,\s+at\s+a\.ts:4\.\n +anchor 1/s,
    );
});

describe("under --map", () => {
  const files = {
    "still.ts": mapFile("x", "still"),
    "fate.ts": guessFile('fate(x).verdict !== ""'),
    "false.ts": guessFile('fate(x).verdict === ""'),
  };
  const ASIDE = "not about the map on trial: fate is about Weiszfeld";

  test("a claim that is not about the map says so everywhere, and alone it does not pass", () => {
    const { run, read } = project(files);
    const common = "--claims fate.ts --map still.ts";
    expect(run(`check ${common} --climb 0 --junit j.xml`)).toMatchObject({
      status: 3,
      stdout: expect.stringContaining(ASIDE),
    });
    expect(read("j.xml")).toMatch(new RegExp(`<skipped/>\\s*<system-out>.*held on 60 cases \\(${ASIDE}`));
    expect(
      run(`check guess hull-containment --runs 5 --max-anchors 3 ${common} --map vardi-zhang`).status,
    ).toBe(0);
    // The second run reads its batch back from the folder.
    for (const _ of [1, 2])
      expect(run(`hunt guess ${common} --out h --batches 1`)).toMatchObject({
        status: 3,
        stdout: expect.stringContaining(ASIDE),
      });
    const saved = [`check ${common} --json`, `hunt guess ${common} --out h --batches 1 --json`].map(
      (line) => run(line).stdout,
    );
    for (const text of saved) {
      const other = project({ "saved.json": text });
      other.run("report saved.json --out p.html");
      expect(other.read("p.html")).toContain(ASIDE);
    }
  });

  test("its refutation is not the map's", () => {
    const { run, read } = project(files);
    const { json } = run("check --claims false.ts --map still.ts --json");
    expect(JSON.parse(read(json.claims[0].fixture)).map).toBeUndefined();
    expect(run("replay --claims false.ts").status).toBe(0);
    expect(run("replay --claims fate.ts --map still.ts --expect mended")).toMatchObject({
      status: 3,
      stdout: expect.stringContaining(ASIDE),
    });
  });
});

test("--junit spares a claim, what it imports and any other file, and writes through a link", () => {
  const files = {
    "a.ts": guessFile("true", { before: 'import "./empty.js";' }),
    "empty.js": "",
    "notes.xml": "mine",
  };
  const { cwd, run, read } = project(files);
  for (const [name, text] of Object.entries(files)) {
    expect(run(`check --claims a.ts --junit ${name}`)).toMatchObject(oneError(/--junit would overwrite/));
    expect(read(name)).toBe(text);
  }
  symlinkSync("real.xml", join(cwd, "link.xml"));
  for (const _ of [1, 2]) expect(run("check --claims a.ts --junit link.xml").status).toBe(0);
  expect(read("real.xml")).toContain("<testsuite");
  expect(run("check --claims a.ts --junit /dev/stdout").stdout).toMatch(/as expected\.\n<\?xml/);
});
