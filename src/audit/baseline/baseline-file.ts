/**
 * The stored baseline: the settings of an audit, and one line for each case that was not answered rightly.
 *
 * The generated cases would fill megabytes, so they are made again from the seed, and their digest shows that they are
 * the same. The user's own cases are stored whole, and are numbered after those.
 */
import { createHash } from "node:crypto";
import { z } from "zod";
import { parseStored, readableJson, readStored } from "../../engine/stored-file.js";
import { writeAtomically } from "../../files/disk.js";
import { at, InputError, quoted } from "../../input-error.js";
import { inputSchema, withNulls } from "../audit-format.js";
import { type AuditCase, auditCases } from "../cases/audit-cases.js";
import { keyOf } from "../cases/input.js";
import { inputOfEvidence, inputToJson } from "../findings/evidence.js";
import { optionsSchema, type Settings, scopeOf, tolerancesOf } from "../settings.js";
import { ENTRY, type Entries } from "./entry.js";

/** Version 1 lacks `own` and some options, whose defaults in the schema give its cases. */
export const BASELINE_FORMAT = { format: "weiszfeld-check/audit-baseline", version: 2 } as const;

const baselineSchema = z.object({
  seed: z.string(),
  options: optionsSchema,
  casesDigest: z.string().regex(/^[0-9a-f]{16}$/),
  own: z.array(z.object({ source: z.string(), ...inputSchema.shape })).default([]),
  known: z.record(z.string(), z.string().regex(ENTRY, 'expected a line such as "defect crash"')),
});

export interface Baseline {
  readonly settings: Settings;
  readonly casesDigest: string;
  readonly own: readonly AuditCase[];
  readonly known: Entries;
}

export function digestOfCases(settings: Settings): string {
  const hash = createHash("sha256");
  for (const input of auditCases(settings.seed, settings.runs, scopeOf(settings))) hash.update(keyOf(input));
  return hash.digest("hex").slice(0, 16);
}

export function readBaseline(path: string): Baseline {
  const { seed, options, casesDigest, own, known } = parseStored(
    readStored(path),
    BASELINE_FORMAT,
    baselineSchema,
  );
  return at(path, () => {
    tolerancesOf(options, (name) => `"options.${name}"`);
    const last = options.runs + own.length;
    const stray = Object.keys(known).find((key) => !/^[1-9]\d*$/.test(key) || Number(key) > last);
    if (stray !== undefined)
      throw new InputError(`"known" has ${quoted(stray)}, but the cases are 1 to ${last}`);
    return {
      settings: { seed, ...options },
      casesDigest,
      own: own.map(({ source, ...json }, index) => ({
        ...at(`"own.${index}"`, () => inputOfEvidence(json)),
        source,
        labels: [],
      })),
      known,
    };
  });
}

export function writeBaseline(path: string, { settings, casesDigest, own, known }: Baseline): void {
  const document = {
    ...BASELINE_FORMAT,
    seed: settings.seed,
    // The schema puts the options in one order, however they were given.
    options: optionsSchema.parse(settings),
    casesDigest,
    own: own.map((input) => ({ source: input.source, ...inputToJson(input) })),
    known,
  };
  writeAtomically(path, readableJson(withNulls(document)));
}
