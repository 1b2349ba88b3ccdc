/** Reads any number of hunt folders, and joins the shards that belong together. */

import { groups, max, range } from "d3-array";
import { quoted } from "../../input-error.js";
import { bestRecords, Findings, type PreimageRecord, type Summary } from "../findings.js";
import type { ClaimReport } from "../result-format.js";
import { findJsonFiles, readStored, type StoredFile } from "../stored-file.js";
import { listed, readBatches } from "./batch-log.js";
import {
  HUNT_FORMAT,
  type HuntSettings,
  identityOf,
  logBeside,
  type Manifest,
  parseManifest,
} from "./hunt-format.js";
import { parseSummary } from "./saved-summary.js";

export interface MergedHunt extends HuntSettings, Summary {
  /** The shard files that it was read from. */
  readonly files: readonly string[];
  /** As "K/N". */
  readonly shards: readonly string[];
  readonly missingShards: readonly string[];
  /** How many of the batches that `--batches` asked for are not there. */
  readonly missingBatches: number;
  /** Batches that were met again, and counted once. */
  readonly repeated: number;
  /** What the hunt concluded of its claim. Only a saved summary says. */
  readonly results?: readonly ClaimReport[];
}

export interface Merged {
  /** One for each target, seed and choice of settings. */
  readonly hunts: readonly MergedHunt[];
  /** The best of all the hunts. */
  readonly records: readonly PreimageRecord[];
  /** Sentences for the reader: missing shards and batches, mismatched seeds and settings, damaged lines. */
  readonly warnings: readonly string[];
}

interface ShardFile extends Manifest {
  readonly path: string;
}

/**
 * `paths` are folders, searched to any depth, or `shard-K-of-N.json` files. Files of other formats are passed over.
 *
 * A summary does not say which batches it counted, so it is never added to another. It is left out if its shard
 * is there already, from a folder or from a summary of more batches.
 */
export function mergeHunts(paths: readonly string[], summaries: readonly StoredFile[] = []): Merged {
  const shards = [...new Set(findJsonFiles(paths))].flatMap((path) => {
    const file = readStored(path);
    return file.format === HUNT_FORMAT.format ? { ...parseManifest(file), path } : [];
  });
  const damage: string[] = [];
  const hunts = groups(shards, ({ settings }) => identityOf(settings)).map(([, files]) =>
    mergeShards(files, damage),
  );
  const warnings = [...mismatches(hunts), ...hunts.flatMap(gaps), ...damage];
  for (const { shard, ...saved } of summaries.map(parseSummary).sort((a, b) => b.batches - a.batches)) {
    if (!hunts.some((hunt) => identityOf(hunt) === identityOf(saved) && hunt.shards.includes(shard)))
      hunts.push({ ...saved, shards: [shard], missingShards: [], missingBatches: 0, repeated: 0 });
  }
  return { hunts, records: bestRecords(hunts.flatMap(({ records }) => records)), warnings };
}

function mergeShards(files: readonly ShardFile[], damage: string[]): MergedHunt {
  const { settings } = files[0];
  const planned = max(files, ({ batches }) => batches) ?? 0;
  const findings = new Findings();
  let repeated = 0;
  let missingBatches = planned;
  for (const { path } of files) {
    const { warnings } = readBatches(logBeside(path), settings, (result) => {
      if (findings.has(result.batch)) repeated++;
      else if (result.batch < planned) missingBatches--;
      findings.add(result);
    });
    damage.push(...warnings);
  }
  const shards = new Set(files.map(({ shard }) => `${shard.index}/${shard.of}`));
  const expected = [...new Set(files.map(({ shard }) => shard.of))].flatMap((of) =>
    range(of).map((index) => `${index + 1}/${of}`),
  );
  // Another way of sharding may have covered the same batches.
  const isWhole = planned > 0 && missingBatches === 0;
  return {
    ...settings,
    ...findings.summary(),
    files: files.map(({ path }) => path),
    shards: expected.filter((shard) => shards.has(shard)),
    missingShards: isWhole ? [] : expected.filter((shard) => !shards.has(shard)),
    missingBatches,
    repeated,
  };
}

function gaps({ target, seed, missingShards, missingBatches }: MergedHunt): string[] {
  const hunt = `The hunt for ${target} with seed ${quoted(seed)}`;
  return [
    ...(missingShards.length > 0 ? [`${hunt} is missing shard ${listed(missingShards)}.`] : []),
    ...(missingBatches > 0
      ? [`${hunt} is missing ${missingBatches} of the batches that were asked for.`]
      : []),
  ];
}

function mismatches(hunts: readonly MergedHunt[]): string[] {
  return groups(hunts, ({ target }) => target).flatMap(([target, rivals]) => {
    if (rivals.length === 1) return [];
    const what = rivals.every(({ seed }) => seed === rivals[0].seed) ? "settings" : "seeds";
    const places = rivals.map(({ seed, files }) => `seed ${quoted(seed)} in ${listed(files)}`);
    return [`Mismatched ${what} for ${target}, counted as separate hunts: ${places.join("; ")}.`];
  });
}
