import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../testing/cli.js";
import { Findings } from "../findings.js";
import { mergeHunts } from "./merge.js";
import { inventedBatch, writeShard } from "./testing/invented.js";

const withoutPlaces = ({ files, shards, repeated, ...rest }) => rest;

function shards(...plans) {
  const root = scratchFolder();
  for (const [place, plan] of plans.entries()) writeShard(join(root, `job-${place}`), plan);
  return root;
}

describe("Findings", () => {
  const sum = (batches) => {
    const findings = new Findings();
    for (const batch of batches) findings.add(inventedBatch(batch));
    return findings.summary();
  };

  test("do not depend on the order of the batches, or on repeats", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(70), { maxLength: 25 }), (batches) => {
        expect(sum(batches)).toEqual(sum([...new Set(batches)].sort((a, b) => a - b)));
      }),
      { numRuns: 40 },
    );
  });

  test("keep the most solutions, then the smallest numbers, then the earliest batch", () => {
    const { records, failures, closest, firstUndecided, ...counts } = sum([11, 3, 7, 8, 5, 10, 2]);
    expect(counts).toEqual({
      batches: 7,
      climbed: 0,
      ownCases: [],
      best: null,
      simplest: null,
      cases: 70,
      undecided: 4,
      skipped: 7,
      whySkipped: "batch 2",
      skipReasons: [{ reason: "batch 2", count: 7 }],
      undecidedReasons: [],
      undefinedTerms: 0,
      firstUndefined: null,
      mapUse: { onTrial: true, weiszfeldTerms: ["fate"] },
      labels: { even: 3, odd: 4 },
    });
    // Batches 2, 5, 8 and 11 have the most, 5 has the smallest numbers, and 3, 7 and 11 tie for the closest call.
    expect(records).toEqual(inventedBatch(5).records);
    expect(failures).toEqual(inventedBatch(5).failures);
    expect(closest).toEqual(inventedBatch(3).closest);
    expect(firstUndecided.reason).toBe("batch 3");
  });
});

describe("mergeHunts", () => {
  test("makes of the shards what one run would have found", () => {
    const [whole] = mergeHunts([shards({})]).hunts;
    const { hunts, warnings } = mergeHunts([shards(...[3, 1, 2].map((index) => ({ index, of: 3 })))]);
    expect(hunts.map(withoutPlaces)).toEqual([withoutPlaces(whole)]);
    expect(hunts[0]).toMatchObject({ batches: 12, cases: 120, shards: ["1/3", "2/3", "3/3"], repeated: 0 });
    expect(warnings).toEqual([]);
  });

  test("counts a batch once, whether a folder was copied or the shards overlap", () => {
    const root = shards({ index: 1, of: 2 }, { index: 2, of: 2 }, { index: 1, of: 3 });
    cpSync(join(root, "job-0"), join(root, "copy"), { recursive: true });
    const { hunts, warnings } = mergeHunts([root, root]);
    expect(hunts).toMatchObject([{ batches: 12, cases: 120, repeated: 10, missingShards: [] }]);
    expect(warnings).toEqual([]);
  });

  test("names the missing shards and counts the missing batches", () => {
    const { hunts, warnings } = mergeHunts([shards({ index: 1, of: 4 }, { index: 3, of: 4 })]);
    expect(hunts).toMatchObject([{ batches: 6, missingShards: ["2/4", "4/4"], missingBatches: 6 }]);
    expect(warnings.join("\n")).toMatch(/missing shard 2\/4, 4\/4.*\n.*missing 6 of the batches/);
  });

  test.each([
    [{ seed: "other" }, /Mismatched seeds.*"one" in .*job-0.*"other" in .*job-1/],
    [{ runs: 11 }, /Mismatched settings.*job-0.*job-1/],
  ])("keeps shards apart that differ by %o, and says so", (change, warning) => {
    const { hunts, records, warnings } = mergeHunts([
      shards({ index: 1, of: 2 }, { index: 2, of: 2, ...change }),
    ]);
    expect(hunts.map(({ batches }) => batches)).toEqual([6, 6]);
    expect(warnings[0]).toMatch(warning);
    expect(records).toEqual(inventedBatch(5).records);
  });

  test("passes over a line in which any one byte has changed, and only that line", () => {
    const root = shards({ batches: 3 });
    const log = join(root, "job-0", "shard-1-of-1.jsonl");
    const sound = readFileSync(log);
    const first = sound.indexOf("\n") + 1;
    for (let place = first; place < sound.indexOf("\n", first); place += 11) {
      writeFileSync(log, sound.with(place, sound[place] ^ 1));
      const { hunts, warnings } = mergeHunts([root]);
      expect(hunts).toMatchObject([{ batches: 2, missingBatches: 1 }]);
      expect(warnings.at(-1)).toMatch(/shard-1-of-1\.jsonl.*line 2\./);
    }
  });

  test("does not count the lines of another hunt", () => {
    const root = shards({}, { seed: "other" });
    cpSync(join(root, "job-1", "shard-1-of-1.jsonl"), join(root, "job-0", "shard-1-of-1.jsonl"));
    expect(mergeHunts([join(root, "job-0")]).hunts).toMatchObject([{ batches: 0 }]);
  });

  test.each([
    ['"version": 1', '"version": 4', /shard-1-of-1\.json: it has format version 4/],
    ['"runs": 10', '"runs": -1', /shard-1-of-1\.json: "settings\.runs" is damaged/],
    ['"index": 1', '"index": 2', /"shard" is damaged/],
  ])("refuses settings with %s changed to %s", (sound, damaged, message) => {
    const file = join(shards({}), "job-0", "shard-1-of-1.json");
    writeFileSync(file, readFileSync(file, "utf8").replace(sound, damaged));
    expect(() => mergeHunts([file])).toThrow(message);
  });
});

describe("format version 1", () => {
  const stored = fileURLToPath(new URL("testing/version-1", import.meta.url));
  const expected = { target: "preimages", seed: "v1", batches: 2, missingShards: ["2/2"] };

  test("is still read", () => {
    const { hunts, records } = mergeHunts([stored]);
    expect(hunts).toMatchObject([expected]);
    expect(records.map(({ m, k, count }) => [m, k, count])).toEqual([
      [4, 2, 4],
      [6, 2, 8],
    ]);
  });

  test("is read with a byte-order mark and Windows line ends", () => {
    const resaved = (name) => `\uFEFF${readFileSync(join(stored, name), "utf8").replaceAll("\n", "\r\n")}`;
    const names = ["shard-1-of-2.json", "shard-1-of-2.jsonl"];
    const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, resaved(name)])));
    expect(mergeHunts([folder]).hunts).toMatchObject([expected]);
  });
});
