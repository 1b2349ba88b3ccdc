import { describe, expect, test } from "vitest";
import { auditText } from "../commands/audit/text.js";
import { q } from "../testing/cases.js";
import { testSeed } from "../testing/seeded.js";
import { auditSchema, withNulls } from "./audit-format.js";
import { Comparison } from "./baseline/comparison.js";
import {
  auditOf,
  centroid,
  certified,
  coordinateMedian,
  FAULTY,
  sound,
  stopsOnAnchor,
} from "./testing/solvers.js";

const ORDINARY = { runs: 60, scope: { extremes: false, maxDimension: 2 } };
const kindsOf = ({ faults }) => faults.map(({ kind }) => kind);
const faultOf = ({ faults }, wanted) => faults.find(({ kind }) => kind === wanted);

describe("no false alarm", () => {
  test.each([
    [0, { gap: q(1e-9), distance: q(1e-9) }, false],
    [0.3, { gap: q(1e-6) }, true],
    [1, { gap: q(1e-6) }, false],
  ])(
    "on the rounded optimum, or %d of the way along a segment of them",
    async (share, tolerances, unweighted) => {
      const plan = { seed: `${testSeed} ${share}`, runs: 70, tolerances, scope: { unweighted } };
      expect(await auditOf(certified(share), plan)).toMatchObject({ runs: 70, undecided: 0, faults: [] });
    },
  );

  test("on geometricMedian", async () => {
    expect(await auditOf(sound, { seed: testSeed, runs: 150 })).toMatchObject({ undecided: 0, faults: [] });
  });
});

describe("a planted fault is found, sorted into its kind, and shrunk", () => {
  test.each([
    ["crash", 3, 1],
    ["misshapen", 1, 1],
    ["non-finite", 1, 1],
    ["weights-ignored", 2, 2],
    ["repeats-ignored", 3, 1],
    ["stuck-on-anchor", 3, 3],
    ["outside-hull", 2, 1],
    ["stopped-early", 2, 2],
  ])("%s: %i points on a line, with integers up to %i", async (kind, rows, largest) => {
    const audit = auditSchema.parse(await auditOf(FAULTY[kind], ORDINARY));
    expect(kindsOf(audit)).toEqual([kind]);
    const { points, weights } = audit.faults[0].smallest;
    expect(points.map(({ length }) => length)).toEqual(Array(rows).fill(1));
    const sizes = [...points.flat(), ...weights].map((text) => Math.abs(Number(text)));
    expect(sizes.every(Number.isInteger)).toBe(true);
    expect(Math.max(...sizes)).toBe(largest);
  });

  test.each(["offset-dependent", "scale-dependent"])("%s: two points on a line", async (kind) => {
    const { points } = faultOf(
      await auditOf(FAULTY[kind], { runs: 80, scope: { maxDimension: 1 } }),
      kind,
    ).smallest;
    expect(points.map(({ length }) => length)).toEqual([1, 1]);
  });

  test("hang, in a busy loop", async () => {
    const spins = (points) => {
      while (points.length > 1);
      return points[0];
    };
    const { smallest } = faultOf(await auditOf(spins, { runs: 3, timeout: 40 }), "hang");
    expect(smallest.points.length).toBeLessThanOrEqual(2);
  });

  test("far-from-optimum, only when the distance is judged", async () => {
    const [loose, tight] = [{ gap: q(1e3) }, { gap: q(1e3), distance: q(1e-6) }];
    const nearly = (points, weights) =>
      sound(points, weights).map((x) => x + (points[0][0] - points.at(-1)[0]) / 1e4);
    const plan = { runs: 20, scope: { extremes: false } };
    expect(kindsOf(await auditOf(nearly, { ...plan, tolerances: tight }))).toEqual(["far-from-optimum"]);
    expect(kindsOf(await auditOf(nearly, { ...plan, tolerances: loose }))).toEqual([]);
  });

  test.each([
    ["centroid", (points) => centroid(points, Array(points.length).fill(1))],
    ["coordinate-wise median", coordinateMedian],
    ["origin", ([first]) => first.map(() => 0)],
    ["first point", ([first]) => first],
  ])("stuck where it starts, at the %s", async (_, startOf) => {
    const { smallest } = faultOf(await auditOf(stopsOnAnchor(startOf), ORDINARY), "stuck-on-anchor");
    expect(smallest.points.length).toBeLessThanOrEqual(5);
  });
});

test("the run goes on after a fault, and kinds seen only at extremes come last", async () => {
  const twoFaults = (points, weights) => {
    if (weights.some((weight) => weight > 1e20)) throw new Error("overflow");
    return sound(points);
  };
  const { runs, faults } = await auditOf(twoFaults, { runs: 100, scope: { maxDimension: 2 } });
  expect(runs).toBe(100);
  const summary = faults.map(({ kind, smallest, worst }) => [kind, smallest.extreme, worst.extreme]);
  expect(summary).toEqual([
    ["weights-ignored", false, false],
    ["crash", true, true],
  ]);
  const [{ smallest, worst, count, extremeCount }] = faults;
  expect(Number(worst.relativeGap)).toBeGreaterThan(Number(smallest.relativeGap));
  expect(count).toBeGreaterThan(extremeCount);
});

test("shrinking and probing stay within what the subject accepts", async () => {
  const asked = [];
  const solver = (points, weights) => {
    asked.push([points[0].length, ...new Set(weights)].join());
    return centroid(points, weights);
  };
  const audit = await auditOf(solver, {
    runs: 6,
    scope: { unweighted: true, minDimension: 3, maxDimension: 3 },
  });
  expect(kindsOf(audit)).toContain("stopped-early");
  expect(new Set(asked)).toEqual(new Set(["3,1"]));
});

describe("large cases", () => {
  const LARGE = { runs: 100, scope: { extremes: false, maxDimension: 2, maxRows: 600 } };

  test("show a dropped block, which is a defect", async () => {
    const inBlocks = (points, weights) => {
      const kept = points.length < 128 ? points.length : points.length & ~127;
      return sound(points.slice(0, kept), weights.slice(0, kept));
    };
    // Faults of a known kind are not shrunk, which would take most of the time.
    const known = { 1: "defect stopped-early 1", 2: "defect stuck-on-anchor 1" };
    const plan = { ...LARGE, comparison: new Comparison(known) };
    expect((await auditOf(inBlocks, plan)).faults.map(({ severity }) => severity)).toContain("defect");
  });

  test("are skipped, and no fault, once one outlasts the timeout", async () => {
    const waited = [];
    const ask = async ({ points, weights }) => {
      if (points.length < 150) return { point: sound(points, weights) };
      waited.push(points.length);
      return { fault: "hang", explanation: "", lost: 1e9 };
    };
    const audit = await auditOf(undefined, { ...LARGE, ask });
    expect([waited, audit]).toMatchObject([[200], { faults: [], cutShort: null, runs: 96, skipped: 4 }]);
    expect(auditText(audit)).toMatch(/Skipped 4 cases where there are hundreds.*--timeout/s);
  });
});

describe("missing coordinates", () => {
  const MISSING = { runs: 60, scope: { missing: true, maxDimension: 3 } };

  test("raise no alarm if their points are left out", async () => {
    const sent = new Set();
    const solver = (points, weights) => {
      const whole = [...points.keys()].filter((row) => !points[row].some(Number.isNaN));
      for (const point of points)
        sent.add(Math.sign(point.filter(Number.isNaN).length) + Number(point.every(Number.isNaN)));
      return sound(
        whole.map((row) => points[row]),
        whole.map((row) => weights[row]),
      );
    };
    expect(await auditOf(solver, MISSING)).toMatchObject({ faults: [], undecided: 0 });
    expect(sent).toEqual(new Set([0, 1, 2]));
  });

  test("that are taken for zero have a kind of their own, and shrink", async () => {
    const audit = await auditOf(
      (points, weights) =>
        sound(
          points.map((point) => point.map((x) => x || 0)),
          weights,
        ),
      MISSING,
    );
    expect(audit.faults).toMatchObject([{ kind: "missing-mishandled", severity: "defect" }]);
    expect(withNulls(audit).faults[0].smallest.points.flat().sort()).toEqual(["1", null]);
  });
});

test("a grid pays for rounding to it, and for no coarser one", async () => {
  const roundingTo = (step) => (points, weights) =>
    sound(points, weights).map((x) => step * Math.round(x / step));
  const plan = { runs: 70, scope: { grid: q(1), maxDimension: 3 }, tolerances: { gap: q(1e-6), grid: q(1) } };
  expect(await auditOf(roundingTo(1), plan)).toMatchObject({ faults: [], undecided: 0, grid: "1" });
  expect(kindsOf(await auditOf(roundingTo(3), plan))).not.toEqual([]);
});
