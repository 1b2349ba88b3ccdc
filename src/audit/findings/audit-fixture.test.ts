import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findJsonFiles, readStored } from "../../engine/stored-file.js";
import { problemFromJson } from "../../files/problem-json.js";
import { InputError } from "../../input-error.js";
import { scratchFolder } from "../../testing/cli.js";
import { Examiner } from "../judge/examiner.js";
import { tolerancesOf } from "../settings.js";
import { askFunction } from "../subjects/function-subject.js";
import { auditOf, FAULTY, leaking, sound } from "../testing/solvers.js";
import { parseAuditFixture, replayFault, storedAuditFixtures } from "./audit-fixture.js";

/** Written by the first release, and never to be rewritten. */
const VERSION_1 = fileURLToPath(new URL("../testing/audit-fixture-1.json", import.meta.url));
const load = (file) => parseAuditFixture(readStored(file));
const replayWith = (solver, fault = load(VERSION_1)) =>
  replayFault(fault, new Examiner(askFunction(solver, 60_000), tolerancesOf(fault.record)));
const ignoresWeights = FAULTY["weights-ignored"];

test("a fixture of version 1 is a problem file, and replays", async () => {
  expect(problemFromJson(readStored(VERSION_1).exact).problem.anchors).toHaveLength(2);
  expect(await replayWith(ignoresWeights)).toMatchObject({ reproduced: true, mended: false });
  expect(await replayWith(sound)).toMatchObject({ reproduced: false, mended: true, now: null });
  expect(await replayWith(() => [])).toMatchObject({
    reproduced: false,
    mended: false,
    now: { kind: "misshapen" },
  });
});

test("a fault that was stored before it had a diagnosis of its own still reproduces", async () => {
  const dragged = { points: [[0], [1], [2], [1e6]], weights: [1, 1, 1, 1] };
  const fault = load(VERSION_1);
  const old = {
    ...fault,
    record: { ...fault.record, kind: "stopped-early" },
    smallest: dragged,
    worst: dragged,
  };
  expect(await replayWith(leaking(0.01), old)).toMatchObject({
    reproduced: true,
    now: { kind: "not-robust" },
  });
});

test("a fixture that was stored on Windows, under a path with backslashes, is still found", async () => {
  const store = scratchFolder();
  await auditOf(() => [], { runs: 1, store, subject: "--module 'lib\\solver.mjs'" });
  expect(storedAuditFixtures(store, "--module lib/solver.mjs")).toHaveLength(1);
  expect(storedAuditFixtures(store, "--module lib-solver.mjs")).toHaveLength(0);
});

test("mending only the smallest case is not mending", async () => {
  const patched = (points, weights) => (points[0].length === 1 ? sound(points, weights) : sound(points));
  expect(await replayWith(patched)).toMatchObject({
    reproduced: true,
    explanation: expect.stringContaining("worst"),
  });
});

test("reruns add no file, but another subject does, and so does a fault that comes back elsewhere", async () => {
  const store = scratchFolder();
  const fixtureOf = async (solver, plan) =>
    (await auditOf(solver, { store, runs: 12, scope: { extremes: false, maxDimension: 1 }, ...plan }))
      .faults[0].fixture;
  const first = await fixtureOf(ignoresWeights);
  expect(await fixtureOf(ignoresWeights, { seed: "another" })).toBe(first);
  const another = await fixtureOf(ignoresWeights, { subject: "another solver" });
  const later = await fixtureOf((points, weights) =>
    points.length > 2 ? sound(points) : sound(points, weights),
  );
  expect(findJsonFiles([store]).sort()).toEqual([first, another, later].sort());
  expect(load(later).smallest.points).toHaveLength(3);
});

test("fuzz: a damaged fixture replays, or is refused with its path", async () => {
  const text = readFileSync(VERSION_1, "utf8");
  const places = (value, path = []) => [
    ...(path.length > 0 ? [path] : []),
    ...(value && typeof value === "object"
      ? Object.keys(value).flatMap((key) => places(value[key], [...path, key]))
      : []),
  ];
  const nasty = fc.constantFrom(
    "0",
    "-1",
    "1e400",
    "1e-400",
    "1e308",
    "5e-324",
    "1/0",
    "NaN",
    "",
    [],
    [[]],
    undefined,
  );
  const withValue = ([path, value]) => {
    const json = JSON.parse(text);
    path.slice(0, -1).reduce((inner, key) => inner[key], json)[path.at(-1)] = value;
    return JSON.stringify(json);
  };
  const texts = fc.oneof(
    fc.tuple(fc.constantFrom(...places(JSON.parse(text))), fc.oneof(nasty, fc.jsonValue())).map(withValue),
    fc
      .tuple(fc.nat(text.length), fc.nat(9), fc.string())
      .map(([at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut)),
  );
  const file = join(scratchFolder(), "fixture.json");
  const seen = new Set();
  const property = fc.asyncProperty(texts, async (damaged) => {
    writeFileSync(file, damaged);
    try {
      await replayWith(([first]) => first, load(file));
      seen.add("replayed");
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain(file);
      seen.add("refused");
    }
  });
  await fc.assert(property, { numRuns: 200 });
  expect(seen).toEqual(new Set(["replayed", "refused"]));
});
