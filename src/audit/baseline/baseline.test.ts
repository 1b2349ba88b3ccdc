import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { InputError } from "../../input-error.js";
import { scratchFolder } from "../../testing/cli.js";
import { conclusionOf } from "../audit-format.js";
import { auditCases } from "../cases/audit-cases.js";
import { settingsFrom } from "../settings.js";
import { auditOf, EVERYTHING, FAULTY, sound } from "../testing/solvers.js";
import { digestOfCases, readBaseline, writeBaseline } from "./baseline-file.js";
import { Comparison } from "./comparison.js";
import { isMended, isRegression, steadied } from "./entry.js";

test.each([
  ["right", "inaccuracy stopped-early 0.0000011", "regression"],
  ["right", "unsupported", "regression"],
  ["right", "undecided", "same"],
  ["unsupported", "defect crash", "regression"],
  ["inaccuracy stopped-early 0.00001", "inaccuracy scale-dependent 0.00009", "same"],
  ["inaccuracy stopped-early 0.00001", "inaccuracy stopped-early 0.00011", "regression"],
  ["inaccuracy stopped-early 0.019", "defect stopped-early 0.021", "same"],
  ["defect weights-ignored 0.2", "defect outside-hull 0.5", "regression"],
  ["defect weights-ignored 0.2", "defect non-finite", "regression"],
  ["inaccuracy far-from-optimum 0.5", "inaccuracy stopped-early 0.00001", "regression"],
  ["defect non-finite", "defect crash", "same"],
  ["defect non-finite", "defect hang", "regression"],
  ["defect non-finite", "inaccuracy stopped-early 0.001", "same"],
  ["defect crash", "defect outside-hull 4", "regression"],
  ["skipped", "defect hang", "same"],
  ["defect hang", "skipped", "same"],
  ["defect crash", "unsupported", "mended"],
  ["inaccuracy stopped-early 0.001", "right", "mended"],
])("%s, and then %s: %s", (was, now, change) => {
  expect([isRegression(was, now), isMended(was, now)]).toEqual([
    change === "regression",
    change === "mended",
  ]);
});

test("a line changes only when its error halves or doubles", () => {
  const line = (size) => `inaccuracy stopped-early ${size}`;
  expect([0.004, 0.006, 0.019, 0.03].map((size) => steadied(line(0.01), line(size)))).toEqual(
    [0.004, 0.01, 0.01, 0.03].map(line),
  );
});

describe("against a baseline", () => {
  const PLAN = { runs: 50, scope: { extremes: false, maxDimension: 2 } };
  const cases = [...auditCases("audit", PLAN.runs, { ...EVERYTHING, ...PLAN.scope })];
  const numbersWhere = (holds) => cases.flatMap((input, index) => (holds(input) ? [index + 1] : []));
  async function baselineOf(solver) {
    const known = new Map();
    await auditOf(solver, { ...PLAN, record: (number, entry) => known.set(number, entry) });
    return (later) => auditOf(later, { ...PLAN, comparison: new Comparison(Object.fromEntries(known)) });
  }

  test("a new bug cannot hide behind an old one of its kind, and mending is reported", async () => {
    const isOld = ({ points }) => points.length < 3;
    const isNew = ({ points }) => points.length === 5;
    const crashing =
      (...whens) =>
      (points, weights) => {
        if (whens.some((when) => when({ points }))) throw new Error("no");
        return sound(points, weights);
      };
    const against = await baselineOf(crashing(isOld));
    const same = await against(crashing(isOld));
    expect(same).toMatchObject({ regressions: [], mended: [], newFaults: [], faults: [{ kind: "crash" }] });
    expect(conclusionOf(same)).toBe("passed");

    const worse = await against(crashing(isOld, isNew));
    expect(worse.regressions.map((change) => change.case)).toEqual(numbersWhere(isNew));
    expect(worse.newFaults[0].smallest.points).toHaveLength(5);
    expect(conclusionOf({ ...worse, failOn: "defect" })).toBe("failed");

    const better = await against(sound);
    expect(better.mended.map((change) => change.case)).toEqual(numbersWhere(isOld));
    expect(conclusionOf(better)).toBe("passed");
  });

  test("a case that used to be answered is never stepped around", async () => {
    const hanging = (when) => ({
      ask: async (input) =>
        when(input)
          ? { fault: "hang", explanation: "", lost: 0 }
          : { point: sound(input.points, input.weights) },
    });
    const isEven = ({ points }) => points.length % 2 === 0;
    const spared = String(cases.findLast(isEven).points);
    const known = new Map(
      numbersWhere((input) => isEven(input) && String(input.points) !== spared).map((n) => [
        n,
        "defect hang",
      ]),
    );
    const audit = await auditOf(undefined, {
      ...PLAN,
      ...hanging(isEven),
      comparison: new Comparison(Object.fromEntries(known)),
    });
    expect(audit.skipped).toBeGreaterThan(0);
    expect(audit.regressions).toMatchObject([{ case: numbersWhere(isEven).at(-1), now: "defect hang" }]);
  });

  test("a solver that draws random numbers is told to seed them, and one with a new bug is not", async () => {
    const random = seedrandom("start");
    const lucky = (points, weights) => (random() < 0.3 ? [] : sound(points, weights));
    const advice = [expect.stringMatching(/only chance.*seed them/)];
    const against = await baselineOf(lucky);
    const same = await against(lucky);
    expect(same.regressions.length).toBeGreaterThan(0);
    expect(same.hints).toEqual(advice);
    expect((await auditOf(lucky, { ...PLAN, runs: 12, record: () => {} })).hints).toEqual(advice);
    const worse = await against(() => []);
    expect([worse.regressions.length > 0, worse.hints]).toEqual([true, []]);
  });

  test("a fault of a new kind is shrunk", async () => {
    const against = await baselineOf(sound);
    const [{ smallest }] = (await against(FAULTY["weights-ignored"])).newFaults;
    expect(smallest.points.flat().sort()).toEqual(["0", "1"]);
  });
});

describe("the file", () => {
  /** Version 1, never to be rewritten. */
  const VERSION_1 = fileURLToPath(new URL("../testing/baseline-1.json", import.meta.url));
  const text = readFileSync(VERSION_1, "utf8");

  test("of version 1 opens whole, and is written again as version 2", () => {
    const file = join(scratchFolder(), "again.json");
    writeBaseline(file, readBaseline(VERSION_1));
    expect(JSON.parse(readFileSync(file, "utf8"))).toMatchObject({ ...JSON.parse(text), version: 2 });
    expect(readBaseline(file)).toEqual(readBaseline(VERSION_1));
  });

  // If these fail, users' baselines no longer run. Never change a digest: leave the recipes that they use as they are.
  test("of version 1 still names today's cases", () => {
    const { settings, casesDigest } = readBaseline(VERSION_1);
    expect(digestOfCases(settings)).toBe(casesDigest);
  });

  const FIRST = { edition: 1, maxRows: 0 };
  test.each([
    [{ ...FIRST, runs: 240 }, "b866b097f4c94fa3"],
    [FIRST, "d1cf4b3dfc485a25"],
    [{ ...FIRST, precision: "float32" }, "1bd8a1cf5d9b2f82"],
    [{ ...FIRST, step: true }, "d811a39d4843d476"],
    [{ ...FIRST, unweighted: true, dim: [1, 2] }, "87a15ee089caae99"],
    [{ ...FIRST, dim: [12, 12], extremes: false }, "58fc6120f871a86c"],
    [{}, "30c9bace33a03038"],
    [{ runs: 200, missing: true, grid: "0.5", precision: "float32" }, "ddcbdd2081b93775"],
  ])("has the same cases with %j", (options, digest) => {
    expect(digestOfCases(settingsFrom({ seed: "demo", runs: 600, ...options }))).toBe(digest);
  });

  test("fuzz: a damaged one opens, or is refused with its path", () => {
    const file = join(scratchFolder(), "damaged.json");
    const edits = fc.tuple(fc.nat(text.length), fc.nat(6), fc.stringMatching(/^[-"e0-9 .,]{0,4}$/));
    let refused = 0;
    const property = fc.property(edits, ([at, cut, piece]) => {
      writeFileSync(file, text.slice(0, at) + piece + text.slice(at + cut));
      try {
        for (const entry of Object.values(readBaseline(file).known))
          expect(isRegression(entry, entry)).toBe(false);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toContain(file);
        refused++;
      }
    });
    fc.assert(property, { numRuns: 200 });
    expect(refused).toBeGreaterThan(50);
  });
});
