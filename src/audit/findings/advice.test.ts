import { describe, expect, test } from "vitest";
import { q } from "../../testing/cases.js";
import { conclusionOf } from "../conclusion.js";
import { auditOf, centroid, FAULTY, sound } from "../testing/solvers.js";

const SMALL = { runs: 40, scope: { extremes: false, maxDimension: 3 } };
const crashingWhen = (isBad) => (points, weights) => {
  if (isBad(points)) throw new Error("no");
  return sound(points, weights);
};

describe("severity", () => {
  const loose = (points, weights) => {
    const start = centroid(points, weights);
    return sound(points, weights).map((x, axis) => x + (start[axis] - x) / 1e4);
  };

  test("a loose solver is only inaccurate, and passes at the tolerance that it is said to meet", async () => {
    const audit = await auditOf(loose, SMALL);
    expect(audit.faults).toMatchObject([{ kind: "stopped-early", severity: "inaccuracy" }]);
    expect([conclusionOf(audit, "inaccuracy"), conclusionOf(audit, "defect")]).toEqual(["failed", "passed"]);
    const at = async (gap) => (await auditOf(loose, { ...SMALL, tolerances: { gap } })).faults.length;
    const met = q(audit.toleranceMet.always);
    expect([await at(met), await at(met.div(q(3)))]).toEqual([0, 1]);
  });

  test("the mean is a defect, and an absolute tolerance is not, however small the data", async () => {
    expect((await auditOf(centroid, { ...SMALL, runs: 6 })).faults[0].severity).toBe("defect");
    const shifted = (points, weights) => sound(points, weights).map((x) => x + 1e-4);
    const { faults } = await auditOf(shifted, { runs: 40, scope: { maxDimension: 1 } });
    expect(new Set(faults.map(({ severity }) => severity))).toEqual(new Set(["inaccuracy"]));
  });
});

test("two bugs of one kind get an example each, with what their cases share", async () => {
  const twoBugs = crashingWhen((points) => points[0].length === 1 || points.length > 20);
  const [{ examples }] = (await auditOf(twoBugs, { ...SMALL, runs: 200 })).faults;
  expect(
    examples.map(({ shared, evidence }) => [shared, evidence.points.length, evidence.points[0].length]),
  ).toEqual([
    ["the dimension is 1", 1, 1],
    ["there are more than 20 rows", 21, 2],
  ]);
});

test.each([
  ["--unweighted", FAULTY["weights-ignored"]],
  ["--dim 2", crashingWhen((points) => points[0].length !== 2)],
  ["--precision float32", (points, weights) => sound(points, weights).map((x) => Math.fround(x + 0.01))],
])("%s is suggested, and nothing else", async (option, solver) => {
  expect((await auditOf(solver, SMALL)).hints).toEqual([expect.stringContaining(option)]);
});

test("an unsupported case is no fault, but a run of nothing else does not pass", async () => {
  const planar = (points, weights) =>
    points[0].length === 2 ? sound(points, weights) : { unsupported: "planar" };
  const some = await auditOf(planar, SMALL);
  expect(some).toMatchObject({ runs: 40, faults: [], unsupportedReason: "planar" });
  expect(some.unsupported).toBeGreaterThan(5);
  expect(conclusionOf(some, "inaccuracy")).toBe("passed");
  const none = await auditOf(planar, { runs: 5, scope: { minDimension: 3 } });
  expect(conclusionOf(none, "inaccuracy")).toBe("unproved");
});

test("a shape that keeps hanging is stepped around, and the other faults are still found", async () => {
  const ask = async ({ points }) =>
    points[0].length === 1 ? { fault: "hang", explanation: "", lost: 5_000 } : { point: sound(points) };
  const audit = await auditOf(undefined, { ...SMALL, runs: 200, ask });
  expect(audit.faults).toMatchObject([{ kind: "hang", count: 6 }, { kind: "weights-ignored" }]);
  expect(audit).toMatchObject({ cutShort: null, skippedShapes: { "the dimension is 1": 200 - audit.runs } });
});
