import { existsSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";

const EXAMPLE_2 = "x,y,z,w\n1,0,0,1\n-1,0,0,1\n0,0,0,1\n0,2,0,3\n0,-2,0,1\n";

function folderWith(files) {
  const cwd = scratchFolder({ "example.csv": EXAMPLE_2, ...files });
  return { path: (name) => join(cwd, name), run: (line) => weiszfeld(line.split(" "), { cwd }) };
}

test("each command's certificate holds its printed answer, and verify tells the outcomes apart", () => {
  const { path, run } = folderWith({ "cut.json": '{"format": ', "huge.json": "" });
  const commands = { solve: "", orbit: " --start=0,-1,0", preimages: " --anchor 3", traps: " --depth 1" };
  for (const [name, options] of Object.entries(commands)) {
    const { status, json } = run(`${name} example.csv${options} --json --certificate ${name}.json`);
    const { format, version, command, points, weights, bits, proof, ...answer } = JSON.parse(
      readFileSync(path(`${name}.json`), "utf8"),
    );
    expect([status, weights, json]).toMatchObject([0, ["1", "1", "1", "3", "1"], answer]);
  }
  expect(run("verify solve.json orbit.json preimages.json traps.json")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(
      "orbit.json: proved.\n  Anchors: 5, in dimension 3.\n  The orbit of (0, -1, 0) stays",
    ),
  });

  writeFileSync(path("false.json"), readFileSync(path("orbit.json"), "utf8").replace("trapped", "converges"));
  expect(run("verify false.json solve.json")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^false.json: NOT proved: /),
  });

  writeFileSync(path("twice.json"), readFileSync(path("solve.json"), "utf8").replace("{", '{"radius": "0",'));
  expect(run("verify twice.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('twice.json: the key "radius" is given twice'),
  });

  writeFileSync(path("newer.json"), '{"format": "weiszfeld-check/certificate", "version": 2, "new": 1}');
  expect(run("verify newer.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("format version 2, but this release reads up to 1; upgrade"),
  });

  truncateSync(path("huge.json"), 400e6);
  const { status, json, stderr } = run("verify --json cut.json huge.json missing.json false.json solve.json");
  expect([status, ...json.certificates.map(({ outcome }) => outcome)]).toEqual([
    2,
    "unreadable",
    "unreadable",
    "unreadable",
    "unproved",
    "proved",
  ]);
  expect(stderr).toMatch(
    /cut.json: not valid JSON.*\n.*huge.json is larger than the limit of 32 MB\n.*cannot read missing.json/,
  );
});

test("an undecided answer gets no certificate", () => {
  const { path, run } = folderWith({ "slow.csv": "x,w\n0,1.001\n1,1\n-1e-6,1e-6\n" });
  const { status, stderr } = run("orbit slow.csv --steps 1 --certificate c.json");
  expect([status, existsSync(path("c.json"))]).toEqual([3, false]);
  expect(stderr).toContain("no certificate was written to c.json: the orbit is undecided");
});

test("a certificate never takes the place of its problem", () => {
  const { path, run } = folderWith({});
  expect(run("solve example.csv --certificate ./example.csv").status).toBe(2);
  expect(readFileSync(path("example.csv"), "utf8")).toBe(EXAMPLE_2);
});
