import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";

/** Right for one or two points on a line, and NaN for more. */
const solver = (extra = "") => `export default (points, weights) => {
  ${extra}
  return points.length > 2 ? [NaN] : points[weights.indexOf(Math.max(...weights))];
};`;
const RECORD = ["--update-baseline", "--seed", "s", "--runs", "40", "--dim", "1", "--timeout", "60000"];

test("a baseline is recorded, fails only on a regression, and says when it cannot be run", () => {
  const cwd = scratchFolder({
    "old.mjs": solver(),
    "new.mjs": solver('if (points.length === 1) throw new Error("\\u009b2J\\u202e<b>");'),
  });
  const audit = (...words) => weiszfeld(["audit", "--baseline", "b.json", ...words], { cwd });
  const read = (file) => readFileSync(join(cwd, file), "utf8");
  expect(audit(...RECORD, "--module", "old.mjs")).toMatchObject({ status: 0, stderr: "" });
  const recorded = read("b.json");
  expect(audit("--json", "--module", "old.mjs")).toMatchObject({
    status: 0,
    json: { seed: "s", runs: 40, regressions: [], mended: [] },
  });

  // The store is a file here, so that nothing can be written to it.
  const worse = audit("--junit", "j.xml", "--store", "old.mjs", "--module", "new.mjs");
  expect(worse).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot write old.mjs") });
  expect(worse.stdout).toMatch(/crash: .*\\x9b2J\\u202e.*case \d+ +was: right +now: defect crash/s);
  expect(worse.stdout).not.toContain("non-finite");
  expect(read("j.xml")).toMatch(/name="crash".*\n *<failure.*<b>.*name="non-finite".*\n *<skipped/s);
  expect(read("b.json")).toBe(recorded);

  expect(audit("--runs", "9", "--module", "old.mjs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--runs differs"),
  });
  writeFileSync(join(cwd, "b.json"), recorded.replace(/(?<="casesDigest": ")\w+/, "0".repeat(16)));
  expect(audit("--module", "old.mjs")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot run the baseline's cases.*--update-baseline/),
  });
});

test("a reported bug goes into the baseline with one command, and stays without its file", () => {
  const cwd = scratchFolder({
    "old.mjs": solver(),
    "worse.mjs": solver("if (points.length === 1) return [NaN]; if (points.length === 3) return [7];"),
    "mended.mjs": solver("if (points.length === 3) return [7];"),
    "bug.csv": "x,w\n7,5\n1,1\n9,0\n1,1\n",
    "other.json": "[[1], [2]]",
  });
  const audit = (line) => weiszfeld(`audit --baseline b.json ${line}`.split(" "), { cwd });
  const stored = () => JSON.parse(readFileSync(join(cwd, "b.json"), "utf8"));
  audit(`${RECORD.join(" ")} --module old.mjs`);
  const before = stored();
  expect(audit("--on bug.csv --json --module old.mjs")).toMatchObject({
    status: 1,
    json: { runs: 41, regressions: [{ case: 41, was: "not recorded", points: [["7"], ["1"], ["1"]] }] },
  });

  for (const file of ["bug.csv", "other.json", "bug.csv"])
    expect(audit(`--update-baseline --on ${file} --module old.mjs`)).toMatchObject({ status: 0, stderr: "" });
  expect(stored()).toMatchObject({
    casesDigest: before.casesDigest,
    own: [{ source: "bug.csv" }, { source: "other.json" }],
    known: { ...before.known, 41: "defect non-finite" },
  });

  rmSync(join(cwd, "bug.csv"));
  expect(audit("--module old.mjs")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Case 41, from bug.csv: defect"),
  });
  expect(audit("--json --module mended.mjs").json.mended).toContainEqual({
    case: 41,
    was: "defect non-finite",
    now: "right",
  });
  // To record it again would accept the regressions with what was mended.
  const { stdout } = audit("--module worse.mjs");
  expect(stdout).toMatch(/Against the baseline: [1-9]\d* regressions, [1-9]/);
  expect(stdout).not.toContain("--update-baseline");
});
