/** `hunt --json` names its format, so that saved output can be read back like the folder that it sums up. */
import { z } from "zod";
import { claimReport, requireSoundCases, summary } from "../result-format.js";
import { parseStored, type StoredFile } from "../stored-file.js";
import { settings } from "./hunt-format.js";

export const SUMMARY_FORMAT = { format: "weiszfeld-check/hunt-summary", version: 1 } as const;

export const savedSummary = z.object({
  ...settings.shape,
  ...summary.shape,
  shard: z.string().regex(/^\d+\/\d+$/),
  results: z.array(claimReport).optional(),
});

export function parseSummary(file: StoredFile) {
  const hunt = parseStored(file, SUMMARY_FORMAT, savedSummary);
  requireSoundCases(file.path, hunt);
  return { ...hunt, files: [file.path] };
}
