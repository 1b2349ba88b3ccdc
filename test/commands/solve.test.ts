import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { solveDocument } from "../../src/commands/solve/document.js";
import { rowsFrom } from "../../src/files/testing/rows-from.js";
import { solveRows } from "../../src/median/solve-rows.js";
import { gaussianPoints } from "../../src/median/testing/hard-inputs.js";
import { powerOfTen } from "../../src/numbers/decimal.js";
import { maxNorm, squaredDistance } from "../../src/numbers/point.js";
import { typicalDistance } from "../../src/problem/objective.js";
import { point, problemOf, q, referenceCases } from "../../src/testing/cases.js";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";

const solve = (input, ...words) => weiszfeld(["solve", "-", ...words], { input });
const expectAtMost = (a, b) => expect(a.compare(b), `${a} ≤ ${b}`).toBeLessThanOrEqual(0);

describe.each([12, 30])("at %i digits", (digits) => {
  test.each([...referenceCases("optima"), ...referenceCases("field-faults")])("$name", (reference) => {
    // The steps of the command, without a process for each case.
    const rows = rowsFrom(reference);
    const json = solveDocument({ rows, digits, answer: solveRows(rows, digits, (work) => work()) });
    expect(json.unproved).toBeUndefined();
    expect(json.unique).toBe(reference.optimum !== null);
    const printed = point(...json.point);
    if (reference.atAnchor) expect(printed).toEqual(point(...reference.points[json.anchor - 1]));
    else expect(json.anchor).toBeNull();

    const value = q(reference.objective);
    const [lower, upper] = point(json.objective.lower, json.objective.upper);
    expectAtMost(lower, value.add(value.mul(powerOfTen(-39))));
    expectAtMost(value.sub(value.mul(powerOfTen(-39))), upper);
    expectAtMost(upper.sub(lower), value.mul(powerOfTen(-digits)));

    const optimum = reference.optimum ? point(...reference.optimum) : printed;
    const radius = q(json.radius);
    expectAtMost(squaredDistance(printed, optimum), radius.add(maxNorm(optimum).mul(powerOfTen(-39))).pow(2));
    expectAtMost(
      radius,
      typicalDistance(problemOf(reference.points, reference.weights), optimum).mul(powerOfTen(-digits)),
    );
  });
});

test.each(referenceCases("anchor-tests"))("decides an anchor: $name", (reference) => {
  const { status, json } = solve(JSON.stringify(reference), "--json", "--anchor", "1");
  expect(status).toBe(0);
  expect(json.anchorTest).toMatchObject({ anchor: 1, optimal: reference.firstAnchorOptimal });
  const margin = Math.abs(Number(reference.name.split(" ").at(-1)));
  expect(json.anchorTest.bits).toBeGreaterThan(-Math.log2(margin));
  expect(json.anchor).toBe(reference.firstAnchorOptimal ? 1 : null);
  expect(json.anchorBits).toBe(reference.firstAnchorOptimal ? json.anchorTest.bits : undefined);
});

test("names the columns, and counts anchors by data row", () => {
  const folder = scratchFolder({
    "towns.csv": "Towns\nname,lat,lon,w\nA,9,9,0\nB,0,1,1\n\nC,1/3,0,4\nD,5,5,1\n",
  });
  const { status, stdout, stderr } = weiszfeld(["solve", join(folder, "towns.csv")]);
  expect(status).toBe(0);
  expect(stdout).toContain("coordinates lat, lon; weights w; ignored name");
  expect(stdout).toContain("(1/3, 0)");
  expect(stdout).toContain("3 is the only optimum (decided at 53 bits)");
  expect(stderr).toMatch(/^warning: latitude and longitude are taken as planar/);
});

test("a header cannot send escapes to the terminal", () => {
  const { stdout } = solve("a\x1b[2J,b\x9b\n1,2\n");
  expect(stdout).toContain("a\\x1b[2J, b\\x9b");
});

test("out of time, it prints what doubles proved and exits with 3", () => {
  const input = gaussianPoints(2_000, 2).join("\n");
  const { status, json } = solve(input, "--json", "--digits", "1000", "--seconds", "1");
  expect(status).toBe(3);
  expect(json.unproved).toMatch(/^1[23] of 1000 digits are proved: .* ran out of time/);
  expect(Number(json.radius)).toBeLessThan(1e-12);
});

test("an undecided anchor is left out, since null would say that none is optimal", () => {
  const { status, json } = solve("x,y,w\n0,0,8\n3,4,5\n-3,4,5\n", "--json", "--seconds", "0");
  expect(status).toBe(3);
  expect(json.point).toEqual(["0", "0"]);
  expect(json).not.toHaveProperty("anchor");
});

test.each([
  [["solve", "no-such-file.csv"], "cannot read no-such-file.csv: no such file"],
  [["solve", "."], "cannot read .: illegal operation on a directory"],
  [["solve", "-", "--anchor", "3"], "--anchor: there is no anchor 3"],
  [["solve", "-", "--delimiter", "colon"], "Give one of comma"],
])("%j is refused", (words, message) => {
  const { status, stdout, stderr } = weiszfeld(words, { input: "1,2\n3,5\n" });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
});

describe("--by", () => {
  const PIXELS = "pixel,red,green\n7,0,0\nb,5,5\n7,4,0\n7,-9999,3\nc,,1\n7,0,3\nb,1,1\nb,9,9\n";

  test("solves each group as it would be solved alone, with anchors by their rows in the file", () => {
    const { status, json, stderr } = solve(PIXELS, "--by", "pixel", "--nodata=-9999", "--json");
    const { point, radius, objective } = solve("0,0\n4,0\n0,3", "--json").json;
    expect([status, stderr]).toEqual([0, "warning: left out 2 of 8 rows, for a missing value\n"]);
    expect(json).toMatchObject({
      dropped: 2,
      columns: { coordinates: ["red", "green"], by: "pixel" },
      groups: [
        { group: "7", rows: 4, point, radius, objective, anchor: null },
        { group: "b", point: ["5", "5"], radius: "0", anchor: 2 },
        { group: "c", point: null },
      ],
    });
    expect(solve(PIXELS, "--by", "1", "--nodata=-9999").stdout).toMatch(
      /2 left out.*\nb +3 +\(5, 5\) +0 +2\n/s,
    );
  });

  test("counts longitudes on past the date line in each group that lies across it", () => {
    const places = "land,lon,lat\nFiji,179,0\nFiji,-179,0\nFiji,-178,0\nPeru,-75,-9\nChad,18,15\n";
    const { json, stderr } = solve(places, "--by", "land", "--json");
    expect(json.groups.map(({ point }) => point[0])).toEqual(["181", "-75", "18"]);
    expect(stderr).toContain('in group "Fiji", the points lie across the date line');
  });

  test("exits with 3 if a group is not proved", () => {
    const { status, json } = solve(
      PIXELS,
      "--by",
      "pixel",
      "--drop-missing",
      "--digits",
      "40",
      "--seconds",
      "0",
      "--json",
    );
    expect([status, json.unproved]).toEqual([3, expect.stringMatching(/^In \d groups?, less is proved/)]);
  });
});

test("a row that is left out keeps its number, in the answer and in its certificate", () => {
  const cwd = scratchFolder({ "p.csv": "x,y\nNaN,7\n0,0\n1,1\n5,5\n" });
  expect(
    weiszfeld("solve p.csv --drop-missing --json --certificate c.json".split(" "), { cwd }).json,
  ).toMatchObject({ anchor: 3, dropped: 1 });
  expect(weiszfeld(["verify", "c.json"], { cwd }).stdout).toContain("It is anchor 3");
});
