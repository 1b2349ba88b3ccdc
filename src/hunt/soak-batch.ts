import { runBatch } from "../suite/batch.js";
import type { Claim } from "../suite/claim.js";
import { subjectWith } from "../suite/replay.js";
import type { BatchResult, HuntSettings } from "./hunt-format.js";

/** One numbered batch of a claim's cases. It ends early at a failure, which it shrinks. */
export function soakBatch(claim: Claim, settings: HuntSettings, batch: number): BatchResult {
  const { seed, runs, anchors, dimension, map } = settings;
  const size = { minDimension: dimension[0], maxDimension: dimension[1], maxAnchors: anchors[1] };
  const { runs: cases, failure, ...rest } = runBatch(claim, subjectWith(map), { seed, batch, runs, size });
  return { batch, cases, ...rest, records: [], failures: failure ? [failure] : [] };
}
