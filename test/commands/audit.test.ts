import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { auditSchema } from "../../src/audit/audit-format.js";
import { shippedStore } from "../../src/engine/store.js";
import { findJsonFiles } from "../../src/engine/stored-file.js";
import { mainScript, scratchFolder, weiszfeld } from "../../src/testing/cli.js";

const MEDIAN = `import { geometricMedian } from "${new URL("../median/geometric-median.js", pathToFileURL(mainScript))}";
  const solve = (points, weights) => geometricMedian(points, weights).point;`;
const moduleOf = (body) => `${MEDIAN} export default (points, weights) => { ${body} };`;
/** A command that runs `body` before each right answer. */
const commandOf = (body) => `${MEDIAN}
  import { createInterface } from "node:readline";
  for await (const line of createInterface({ input: process.stdin })) {
    const { id, points, weights } = JSON.parse(line);
    ${body}
    console.log(JSON.stringify({ id, point: solve(points, weights) }));
  }`;

const NODE = ["--", process.execPath];
const QUICK = ["--seed", "s", "--runs", "8", "--no-extremes"];
const PATIENT = ["--timeout", "60000"];
const run = (cwd, ...words) => weiszfeld(words, { cwd });

test("a module's fault is reported, stored, reproduced, and seen to be mended", () => {
  const cwd = scratchFolder({
    "my solver.mjs": moduleOf('console.log("noise"); return solve(points);'),
    "mended.mjs": moduleOf("return Float64Array.from(solve(points, weights));"),
  });
  const found = run(cwd, "audit", ...QUICK, ...PATIENT, "--module", "./my solver.mjs");
  expect(found).toMatchObject({ status: 1, stderr: "" });
  expect(found.stdout).toMatch(
    /^seed s\n\nDefects:\n\nweights-ignored: It ignores weights.*its answer.*right answer.*off by/s,
  );

  const [, words] = /reproduce: npx weiszfeld (.*)/.exec(found.stdout);
  const again = spawnSync("sh", ["-c", `"$0" "$1" ${words}`, process.execPath, mainScript], {
    cwd,
    encoding: "utf8",
  });
  expect(again).toMatchObject({ status: 0, stdout: expect.stringContaining("1 of 1 fixture reproduced") });

  const mended = run(cwd, "replay", "--json", ...PATIENT, "--module", "mended.mjs");
  expect(mended.status).toBe(1);
  expect(mended.json.fixtures).toMatchObject([{ kind: "weights-ignored", reproduced: false, mended: true }]);
});

test("replay names every fixture that it skips, and runs no command from a file", () => {
  const stored = JSON.parse(
    readFileSync(new URL("../../src/audit/testing/audit-fixture-1.json", import.meta.url), "utf8"),
  );
  const cwd = scratchFolder({
    "counterexamples/audit/mine.json": JSON.stringify({ ...stored, subject: "--module mine.mjs" }),
    "counterexamples/audit/other.json": JSON.stringify({ ...stored, subject: "-- touch ran" }),
    "mine.mjs": moduleOf("return solve(points);"),
  });
  expect(run(cwd, "replay", "counterexamples")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("mine.json: it needs its subject, which was --module mine.mjs"),
  });
  const [refutation] = findJsonFiles([join(shippedStore(), "kuhn-convergence")]);
  copyFileSync(refutation, join(cwd, "counterexamples", "kuhn.json"));
  const plain = run(cwd, "replay", "counterexamples");
  expect(plain.status).toBe(0);
  expect(plain.stdout).toMatch(/skipped +\S+other.json.*1 of 1 fixture reproduced, 2 more skipped/s);
  const { fixtures, skipped } = run(cwd, "replay", "--json", ...PATIENT, "--module", "mine.mjs").json;
  expect(fixtures).toMatchObject([{ claim: "kuhn-convergence" }, { claim: "audit", reproduced: true }]);
  expect(skipped).toEqual([
    { file: "counterexamples/audit/other.json", reason: "it is another subject's: -- touch ran" },
  ]);
  expect(existsSync(join(cwd, "ran"))).toBe(false);
});

test("a sound command passes, with its logs ignored and counted", () => {
  const cwd = scratchFolder({
    "s.mjs": commandOf('console.log("working"); console.error("x".repeat(1e5));'),
  });
  const { status, json, stderr } = run(
    cwd,
    "audit",
    "--json",
    ...QUICK,
    ...PATIENT,
    ...NODE,
    "s.mjs",
    "--seed",
  );
  expect(status).toBe(0);
  expect(json.format).toBe("weiszfeld-check/audit");
  expect(auditSchema.parse(json)).toMatchObject({ seed: "s", runs: 8, faults: [] });
  expect(stderr).toContain("ignored 9 lines");
  expect(existsSync(join(cwd, "counterexamples"))).toBe(false);
});

test.each([
  [["--module", "absent.mjs"], "cannot read absent.mjs"],
  [
    ["--module", "broken.mjs"],
    "broken.mjs: the subject cannot start: it exited with status 1: Error: no \\x1b[31mlicence",
  ],
  [["--", "./broken.mjs/x"], "cannot start the subject: not a directory"],
  [["--", `./${"x".repeat(300)}`], "cannot start the subject: name too long"],
  [["--", "./absent"], "could not be run: no such file"],
  [["--junit", "broken.mjs", "--", "node", "--import=broken.mjs"], "--junit would overwrite the input"],
  [["--junit", "./p.csv", "--on", "p.csv", "--", "node"], "--junit would overwrite the input"],
  [["--junit", "p.csv", "--", "node"], "p.csv, which is not a JUnit report"],
  [["--junit", "b", "--baseline", "b", "--update-baseline", "--", "node"], "the file of --baseline"],
  [["--baseline", "p.csv", "--update-baseline", "--", "node"], "p.csv, which is not a baseline"],
  [["--emit", "vitest", "--out", "broken.mjs", "--module", "broken.mjs"], "--out would overwrite the input"],
  [["--on", "p.csv", "--unweighted", "--", "node"], "p.csv: it has weights"],
  [["--on", "holes.csv", "--", "node"], "line 3, column 2"],
  [["--runs", "0", "--", "node"], "--runs 0 needs a case"],
  [["--grid", "0", "--", "node"], "--grid must be"],
  [["s.mjs"], '"s.mjs" needs --module before it'],
  [["--module", "broken.mjs", "--", "node"], "not both"],
  [["--dim", "3..2", "--", "node"], "such as 2..3"],
  [[], "name the subject"],
  [["--emit", "pytest", "--", "node"], "--emit needs --out"],
  [["--step", "--tolerance", "1", "--", "node"], "--step takes no tolerance"],
])("audit %j is refused", (words, message) => {
  const cwd = scratchFolder({
    "broken.mjs": 'throw new Error("no \\x1b[31mlicence");',
    "p.csv": "x,w\n1,2",
    "holes.csv": "x,y\n1,2\n3,",
  });
  expect(run(cwd, "audit", ...words)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("an emitted file is written again only until someone edits it, and JUnit has the time", () => {
  const cwd = scratchFolder({ "first.mjs": "export default (points) => points[0];" });
  const words = [
    ...QUICK,
    ...PATIENT,
    ..."--emit pytest --out t.py --junit j.xml --module first.mjs".split(" "),
  ];
  expect(run(cwd, "audit", ...words).status).toBe(1);
  // git may change the ends of its lines.
  writeFileSync(join(cwd, "t.py"), readFileSync(join(cwd, "t.py"), "utf8").replaceAll("\n", "\r\n"));
  expect(run(cwd, "audit", ...words).status).toBe(1);
  expect(
    Number(/<testsuite .*time="([\d.]+)"/.exec(readFileSync(join(cwd, "j.xml"), "utf8"))[1]),
  ).toBeGreaterThan(0);
  const edited = readFileSync(join(cwd, "t.py"), "utf8").replace("raise NotImplementedError", "return mine");
  writeFileSync(join(cwd, "t.py"), edited);
  expect(run(cwd, "audit", ...words)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("--out would overwrite t.py"),
  });
  expect(readFileSync(join(cwd, "t.py"), "utf8")).toBe(edited);
});

test.each(["../plain.mjs", "../a#b/c?d.mjs", "100%20 é'\"$&.mjs"])(
  "an emitted vitest file loads %s",
  (name) => {
    const module = join("tests", name);
    const cwd = scratchFolder({
      [module]: "export default (points) => points[0];",
      "package.json": '{"type": "module"}',
    });
    symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
    run(
      cwd,
      "audit",
      ...QUICK,
      ...PATIENT,
      "--emit",
      "vitest",
      "--out",
      "tests/f.test.js",
      "--module",
      module,
    );
    const vitest = () =>
      spawnSync(process.execPath, [resolve("node_modules/vitest/vitest.mjs"), "run"], {
        cwd,
        encoding: "utf8",
      });
    expect(vitest()).toMatchObject({ status: 1, stderr: expect.stringContaining("and a right one is") });
    writeFileSync(join(cwd, module), moduleOf("return solve(points, weights);"));
    expect(vitest().status).toBe(0);
  },
);

test("a missing coordinate is null for a command, and NaN for a module, which is told if it changes its arguments", () => {
  const keeping = (isWhole) => `const whole = points.map((point) => point.every(${isWhole}));
    for (const list of [points, weights]) list.splice(0, list.length, ...list.filter((_, row) => whole[row]));`;
  const cwd = scratchFolder({
    "command.mjs": commandOf(keeping("(x) => x !== null")),
    "module.mjs": moduleOf(`${keeping("(x) => !Number.isNaN(x)")} return solve(points, weights);`),
    "careless.mjs": moduleOf("return points[0];"),
    "holes.csv": "x,y\n9,\n1,2",
  });
  const audit = (...words) =>
    run(cwd, "audit", "--json", "--missing", "--on", "holes.csv", ...QUICK, ...PATIENT, ...words);
  expect(audit(...NODE, "command.mjs")).toMatchObject({
    status: 0,
    json: { hints: [], own: [{ result: "right" }] },
  });
  expect(audit("--module", "module.mjs")).toMatchObject({
    status: 0,
    json: { hints: [expect.stringContaining("changes its arguments")] },
  });
  const { smallest, fixture } = audit("--module", "careless.mjs").json.faults.find(
    ({ kind }) => kind === "non-finite",
  );
  expect(smallest.points).toEqual([[null], ["0"]]);
  expect(run(cwd, "replay", fixture, ...PATIENT, "--module", "careless.mjs").status).toBe(0);
});

describe("no process is left behind", () => {
  /** A killed process may linger as a zombie, which has no command line. */
  const isRunning = (pid) => {
    if (existsSync("/proc/self"))
      return existsSync(`/proc/${pid}`) && readFileSync(`/proc/${pid}/cmdline`).length > 0;
    return spawnSync("ps", ["-p", pid]).status === 0;
  };

  test.each(["SIGINT", "SIGTERM", "SIGKILL"])(
    "after %s, by a busy subject with a child of its own",
    async (signal) => {
      const cwd = scratchFolder({
        "spin.mjs": `import { spawn } from "node:child_process"; import { writeFileSync } from "node:fs";
        export default () => { writeFileSync("pids", process.pid + " " + spawn("sleep", ["200"]).pid); for (;;); };`,
      });
      const audit = spawn(process.execPath, [mainScript, "audit", ...PATIENT, "--module", "spin.mjs"], {
        cwd,
      });
      const pids = () => readFileSync(join(cwd, "pids"), "utf8").split(" ");
      try {
        await vi.waitFor(() => expect(pids().filter(isRunning)).toHaveLength(2), { timeout: 50_000 });
      } finally {
        audit.kill(signal);
      }
      expect(await once(audit, "exit")).toEqual([null, signal]);
      await vi.waitFor(() => expect(pids().filter(isRunning)).toEqual([]), { timeout: 20_000 });
    },
  );
});
