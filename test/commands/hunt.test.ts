import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HUNT_OPTIONS } from "../../src/commands/hunt/options.js";
import { manifestFrom } from "../../src/commands/hunt/settings.js";
import { manifestText } from "../../src/engine/hunt/hunt-format.js";
import { agreedManifest, manifestsIn } from "../../src/engine/hunt/manifests.js";
import { shippedStore } from "../../src/engine/store.js";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";

const hunt = (cwd, line) => weiszfeld(["hunt", ...line.split(" ")], { cwd });

describe("weiszfeld hunt preimages", () => {
  test("finds the same on one worker as in two shards of two workers", () => {
    const common = "preimages --out h --anchors 4..5 --runs 60 --batches 6 --seed same --json";
    const alone = hunt(scratchFolder(), `${common} --workers 1`);
    expect(alone).toMatchObject({ status: 0, stderr: "", json: { batches: 6 } });
    expect(alone.json.records.map(({ m, k }) => [m, k])).toEqual([
      [4, 2],
      [5, 2],
      [5, 3],
    ]);

    const shared = scratchFolder();
    const parts = ["2/2", "1/2"].map((shard) => hunt(shared, `${common} --workers 2 --shard ${shard}`).json);
    expect(parts[0].cases + parts[1].cases).toBe(alone.json.cases);
    expect(hunt(shared, `${common} --workers 1`).stdout).toBe(alone.stdout);
    expect(existsSync(join(shared, "h", "shard-1-of-1.jsonl"))).toBe(false);
  });

  test("finds 10 or more solutions for five anchors in the plane, and keeps them as a fixture that replays", () => {
    const folder = scratchFolder();
    const { status, stdout } = hunt(
      folder,
      "preimages --out h --anchors 5 --dim 2 --runs 2000 --batches 1 --seed a --workers 1",
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/5 +2 +1\d +[\d.e]+ +h\/counterexamples\/preimage-count-bound\/\w+\.json/);
    expect(weiszfeld(["replay", "h", "--json"], { cwd: folder }).json.fixtures).toMatchObject([
      { claim: "preimage-count-bound", reproduced: true },
    ]);
  });

  test("builds on a shipped record, and keeps its solutions", () => {
    const record = readFileSync(join(shippedStore(), "preimage-count-bound/2384841a779e.json"), "utf8");
    const line =
      "preimages --out h --seed demo --batches 1 --runs 2000 --anchors 7 --dim 2 --from record.json --workers 1 --json";
    const [{ m, k, count }] = hunt(scratchFolder({ "record.json": record }), line).json.records;
    expect([m, k]).toEqual([7, 2]);
    expect(count).toBeGreaterThanOrEqual(Number.parseInt(JSON.parse(record).kind, 10));
  });
});

describe("weiszfeld hunt CLAIM", () => {
  test("stops in time, and reports the cases, the undecided ones and the closest call", () => {
    const { status, stdout } = hunt(
      scratchFolder(),
      "monotone-decrease --out h --runs 300 --minutes 1e-9 --seed s --workers 1 --climb 1",
    );
    expect(stdout).toMatch(/The closest call: relative room 2\^-\d.*\n +anchor 1/);
    expect(stdout).toMatch(
      /1 batch, 300 cases, 0 undecided, and a climb through [\d,]+ more\nok {2}monotone-decrease {2}held on 300 cases/,
    );
    expect(status).toBe(0);
  });

  test.each([
    ["kuhn-convergence", "", 0],
    ["monotone-decrease", " --map ostresh=3", 1],
  ])("stores a refutation of %s%s, and exits with %d", (claim, map, exit) => {
    const folder = scratchFolder();
    const { status, json } = hunt(folder, `${claim} --out h --batches 1 --seed s --workers 1 --json${map}`);
    expect([status, json.outcome]).toEqual([exit, "refuted"]);
    const [{ fixture, counterexample }] = json.failures;
    expect(JSON.parse(readFileSync(join(folder, fixture), "utf8"))).toMatchObject({
      claim,
      ...counterexample,
    });
  });
});

describe("a hunt of the user's own claim and map", () => {
  const CLAIM = `import { claim } from "weiszfeld-check/claim";
    export const falls = claim({ id: "falls", statement: "f never rises.", expected: "holds",
      check: ({ x, T, f }) => f(T(x)).atMost(f(x)) });`;
  const MAP = `import { map } from "weiszfeld-check/claim";
    export default map({ name: "overshoot", step: ({ x, T }) => x.add(T(x).sub(x).scale(3)) });`;
  const COMMON = "falls --claims mine.ts --seed s --runs 5 --max-anchors 3 --batches 2";

  test("is the same on any number of workers, and resumes only with the same files", () => {
    const folder = scratchFolder({ "mine.ts": CLAIM, "over.ts": MAP });
    const alone = hunt(folder, `${COMMON} --map over.ts --out one --store kept --workers 1`);
    expect(alone.status).toBe(1);
    expect(alone.stdout).toMatch(/replay kept\/falls\/\w+\.json --claims mine.ts --map over.ts\n/);
    expect(hunt(folder, `${COMMON} --map over.ts --out two --store kept --workers 2`).stdout).toBe(
      alone.stdout,
    );

    expect(hunt(folder, `${COMMON} --out one`).stderr).toMatch(/map "overshoot": give its file with --map/);
    writeFileSync(join(folder, "over.ts"), MAP.replace("3", "2"));
    expect(hunt(folder, `${COMMON} --map over.ts --out one`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("are not those that one/shard-1-of-1.json was begun with"),
    });
  });

  test("resumes after git has turned the line ends of all its files, and back", () => {
    const folder = scratchFolder({ "mine.ts": CLAIM });
    for (const [done, end] of ["\r\n", "\n", undefined].entries()) {
      const { json, stderr } = hunt(
        folder,
        `${COMMON} --climb 0 --workers 1 --out h --json --batches ${done + 1}`,
      );
      expect([stderr, json.batches]).toEqual(["", done + 1]);
      for (const name of end ? ["mine.ts", "h/shard-1-of-1.json", "h/shard-1-of-1.jsonl"] : [])
        writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replace(/\r?\n/g, end));
    }
  });

  test.each(["\n", "\r\n"])("resumes what an earlier release began with CRLF, from files with %j", (end) => {
    const size = { runs: 5, anchors: [1, 3], dimension: [1, 8] };
    // This is the digest that release 2144741 stored.
    const settings = { target: "falls", seed: "s", ...size, code: "d0c9639d152b" };
    const folder = scratchFolder({
      "mine.ts": CLAIM.replaceAll("\n", end),
      "h/shard-1-of-1.json": manifestText({ settings, shard: { index: 1, of: 1 } }),
    });
    expect(hunt(folder, `${COMMON} --workers 1 --out h --json`).json).toMatchObject({
      ...settings,
      batches: 2,
    });
  });

  test("in short batches still takes every kind of case in turn", () => {
    const folder = scratchFolder({
      "lands.ts": `import { claim } from "weiszfeld-check/claim";
        export const lands = claim({ id: "lands", statement: "No step lands on a non-optimal anchor.", expected: "refuted",
          assuming: ({ x, isAnchor }) => isAnchor(x).not(),
          check: ({ x, T, isAnchor, isOptimal }) => isAnchor(T(x)).not().or(isOptimal(T(x))) });`,
    });
    const { json } = hunt(
      folder,
      "lands --claims lands.ts --out h --seed s --runs 10 --batches 3 --climb 0 --workers 1 --json",
    );
    expect(json.outcome).toBe("refuted");
  });

  test("never takes a stored name for a path", () => {
    const settings = {
      target: "conjecture",
      seed: "s",
      runs: 1,
      anchors: [1, 6],
      dimension: [1, 3],
      map: "x.mjs",
    };
    const folder = scratchFolder({
      "x.mjs": 'import fs from "node:fs"; fs.writeFileSync("loaded", "");',
      "h/shard-1-of-1.json": manifestText({ settings, shard: { index: 1, of: 1 } }),
    });
    expect(hunt(folder, "conjecture --out h").status).toBe(2);
    expect(existsSync(join(folder, "loaded"))).toBe(false);
  });
});

describe("settings", () => {
  const whole = { index: 1, of: 1 };
  const soakOf = (id) => ({ claim: { id }, own: [], source: { builtInMap: "weiszfeld" } });
  function started(options) {
    const out = scratchFolder();
    const manifest = agreedManifest(out, () => manifestFrom(undefined, { out, shard: whole, ...options }));
    return { out, manifest };
  }

  test("that are left out come from the folder, the seed too", () => {
    const { out, manifest } = started({ dim: [4, 4], runs: 7, batches: 9 });
    expect(manifest.settings.anchors).toEqual([6, 8]);
    expect(manifestFrom(undefined, { out, shard: whole })).toEqual(manifest);
  });

  test.each([
    [undefined, { seed: "b" }, 'seed "a", not "b"'],
    [undefined, { runs: 5 }, "runs 20000, not 5"],
    [undefined, { anchors: [6, 6] }, "anchors 4..7, not 6"],
    [undefined, { dim: [2, 2] }, "dimension 2..3, not 2"],
    [undefined, { search: "climb" }, 'search "both", not "climb"'],
    [soakOf("conjecture"), {}, 'target "preimages", not "conjecture"'],
  ])("that differ from the folder's are refused: %o %o", (claim, change, message) => {
    const { out } = started({ seed: "a" });
    expect(() => manifestFrom(claim, { out, shard: { index: 2, of: 2 }, ...change })).toThrow(message);
  });

  test("give separate shards one seed, and separate hunts their own", () => {
    const seedOf = (shard) => started({ shard }).manifest.settings.seed;
    expect(seedOf({ index: 1, of: 2 })).toBe(seedOf({ index: 2, of: 2 }));
    expect(seedOf(whole)).not.toBe(seedOf(whole));
  });

  describe.each([
    ["the same shard", whole],
    ["another shard", { index: 1, of: 2 }],
  ])("when %s starts just after the folder was read", (_, shard) => {
    function race(theirs, ours) {
      const out = scratchFolder();
      let rival = null;
      const settle = () =>
        agreedManifest(out, () => {
          const proposal = manifestFrom(undefined, { out, shard: whole, ...ours });
          rival ??= agreedManifest(out, () => manifestFrom(undefined, { out, shard, ...theirs }));
          return proposal;
        });
      return { settle, seeds: () => [rival, ...manifestsIn(out)].map(({ settings }) => settings.seed) };
    }

    test("a hunt without a seed takes up the other's", () => {
      const { settle, seeds } = race({}, {});
      expect(new Set([settle().settings.seed, ...seeds()]).size).toBe(1);
    });

    test("a hunt with another seed is refused, and leaves no trace", () => {
      const { settle, seeds } = race({ seed: "a" }, { seed: "b" });
      expect(settle).toThrow('seed "a", not "b"');
      expect(seeds()).toEqual(["a", "a"]);
    });
  });

  test("are stored in the first version of the format unless they need the second", () => {
    const versionOf = (search) =>
      JSON.parse(readFileSync(join(started({ search }).out, "shard-1-of-1.json"), "utf8")).version;
    expect(["climb", "thin"].map(versionOf)).toEqual([1, 2]);
  });

  test("that make no sense are refused", () => {
    for (const text of ["0/2", "3/2", "1", "1/0", "a/b", "1/1000000"])
      expect(() => HUNT_OPTIONS.shard.parse(text)).toThrow("K/N");
    for (const text of ["0", "-1", "", "1.2.3", "1e999"])
      expect(() => HUNT_OPTIONS.minutes.parse(text)).toThrow("positive");
    expect(() => started({ anchors: [3, 3], dim: [3, 3] })).toThrow("needs more than 3 anchors");
    expect(() => started({ map: "vardi-zhang" })).toThrow("--map is for a claim");
    expect(() => manifestFrom(soakOf("c"), { out: scratchFolder(), shard: whole, dim: [2, 2] })).toThrow(
      "--dim is for preimages",
    );
  });

  test("a hunt that takes its map from the folder reads --from only once", () => {
    const where = { cwd: scratchFolder(), input: "x,y\n0,0\n4,0\n0,3\n" };
    const common = "hunt hull-containment --out h --from - --runs 5 --climb 0 --workers 1 --json";
    weiszfeld(`${common} --batches 1 --map vardi-zhang`.split(" "), where);
    const { json } = weiszfeld(`${common} --batches 2`.split(" "), where);
    expect(json).toMatchObject({ map: "vardi-zhang", batches: 2 });
  });

  test("an unknown target is refused before anything is written", () => {
    const folder = scratchFolder();
    expect(hunt(folder, "preimage --out h")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no target "preimage"'),
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});
