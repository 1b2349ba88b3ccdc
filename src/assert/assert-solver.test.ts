import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { FAULTY, sound } from "../audit/testing/solvers.js";
import { scratchFolder } from "../testing/cli.js";
import { assertSolver } from "./assert-solver.js";

const QUICK = { runs: 20, timeout: 60_000 };

test("a sound solver passes, even one that is asynchronous and overwrites its arguments", async () => {
  const solver = async (points, weights) => {
    const answer = Float64Array.from(sound(points, weights));
    points[0].fill(9);
    weights.fill(0);
    return answer;
  };
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(await assertSolver(solver, { ...QUICK, dim: [2, 3] })).toMatchObject({ runs: 20, faults: [] });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("changes its arguments")]]);
  warn.mockRestore();
});

test("a faulty one is rejected with the report, and its fixture is then a regression test", async () => {
  const options = { ...QUICK, seed: "s", store: scratchFolder(), name: "mine", dim: 1, extremes: false };
  const faulty = FAULTY["weights-ignored"];
  await expect(assertSolver(faulty, options)).rejects.toThrow(
    /It ignores weights.*right answer.*reproduce: /s,
  );
  await expect(assertSolver(faulty, options)).rejects.toThrow(/\.json: The smallest case still fails/);
  await expect(assertSolver(sound, options)).resolves.toMatchObject({ faults: [] });
});

test("with a store that cannot be written, the report comes first and then the error", async () => {
  const store = join(scratchFolder({ file: "" }), "file");
  await expect(assertSolver(() => [], { ...QUICK, runs: 2, store })).rejects.toThrow(
    /wrong shape.*cannot write/s,
  );
});

test("a promise that never settles is a hang, and the audit is cut short", async () => {
  const report = assertSolver(() => new Promise(() => {}), { timeout: 1 });
  await expect(report).rejects.toThrow(
    /It hangs.*cut short: the subject hung or died on each of the first 20 cases/s,
  );
});

test("a hang is seen under fake timers too", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  await expect(assertSolver(() => new Promise(() => {}), { timeout: 1, runs: 3 })).rejects.toThrow(
    /It hangs/,
  );
});

test.each([
  { runs: 0 },
  { dim: [3, 2] },
  { dim: 1.5 },
  { tolerance: -1 },
  { timeout: 0 },
  { grid: 0 },
  { maxRows: -1 },
  { failOn: "all" },
  { precision: "half" },
])("%j is refused by name", (options) =>
  expect(assertSolver(sound, options)).rejects.toThrow(new RegExp(`^${Object.keys(options)}`)),
);
