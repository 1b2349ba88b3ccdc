/** `hunt --json` names its format, so that saved output can be read back like the folder that it sums up. */
import { z } from "zod";
import { bestRecords } from "../findings.js";
import { claimReport, requireSoundCases, summary } from "../result-format.js";
import { parseStored, type StoredFile } from "../stored-file.js";
import { identityOf, settings } from "./hunt-format.js";
import type { Merged, MergedHunt } from "./merge.js";

export const SUMMARY_FORMAT = { format: "weiszfeld-check/hunt-summary", version: 1 } as const;

export const savedSummary = z.object({
  ...settings.shape,
  ...summary.shape,
  shard: z.string().regex(/^\d+\/\d+$/),
  results: z.array(claimReport).optional(),
});

function parseSummary(file: StoredFile): MergedHunt {
  const { shard, ...hunt } = parseStored(file, SUMMARY_FORMAT, savedSummary);
  requireSoundCases(file.path, hunt);
  return { ...hunt, files: [file.path], shards: [shard], missingShards: [], missingBatches: 0, repeated: 0 };
}

/**
 * A summary does not say which batches it counted, so it is never added to another. It is left out if its shard
 * is there already, from a folder or from a summary of more batches.
 */
export function withSummaries(merged: Merged, files: readonly StoredFile[]): Merged {
  const hunts = [...merged.hunts];
  for (const saved of files.map(parseSummary).sort((a, b) => b.batches - a.batches)) {
    const covers = (hunt: MergedHunt): boolean =>
      identityOf(hunt) === identityOf(saved) && hunt.shards.includes(saved.shards[0]);
    if (!hunts.some(covers)) hunts.push(saved);
  }
  return { ...merged, hunts, records: bestRecords(hunts.flatMap(({ records }) => records)) };
}
