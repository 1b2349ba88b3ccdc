/** Reading back what batches and runs found. A field that is not named is passed over, so a new one needs no new version. */
import { z } from "zod";
import { CLAIM_ID } from "../claim/definition.js";
import { at } from "../input-error.js";
import type { ClaimResult } from "./claim-run.js";
import type { BatchResult, Summary } from "./findings.js";
import { type CaseJson, caseFromJson, namedValues, valueBounds, writtenNumber } from "./fixture.js";
import { parseStored, type StoredFile } from "./stored-file.js";

export const CHECK_FORMAT = { format: "weiszfeld-check/check", version: 1 } as const;

/** A result as a command prints it. */
export interface ClaimReport extends ClaimResult {
  /** The command that shows it again. */
  readonly reproduce: string | null;
}

/** What `check --json` prints. */
export interface CheckDocument {
  readonly seed: string;
  readonly map?: string;
  readonly claims: readonly ClaimReport[];
}

const orNull = <T>(schema: z.ZodType<T>) => schema.nullable().default(null);
const count = z.int().nonnegative();
const text = orNull(z.string());
const numbers = z.array(z.string()).readonly();
export const savedCase = z.object({
  points: z.array(numbers).readonly(),
  weights: numbers,
  start: numbers.optional(),
  parameters: numbers.optional(),
  values: z.record(z.string(), z.string()).readonly().optional(),
  given: namedValues.optional(),
});
const example = z.object({ reason: z.string(), case: savedCase });
const reasons = z.array(z.object({ reason: z.string(), count })).default([]);
const mapUse = z.object({ onTrial: z.boolean(), weiszfeldTerms: z.array(z.string()) });
const closeCall = z.object({ margin: z.number().optional(), bits: z.number(), case: savedCase });
const goal = z.enum(["maximise", "minimise"]);
const bestValue = z.object({
  goal,
  value: valueBounds,
  case: savedCase,
  history: z.array(z.object({ cases: count, value: writtenNumber })),
  withShortNumbers: writtenNumber.nullable(),
  seemsUnbounded: z.boolean(),
});

const counts = {
  climbed: count.default(0),
  ownCases: z
    .array(
      z.object({
        source: z.string(),
        status: z.enum(["holds", "fails", "undecided", "skipped"]),
        note: z.string(),
      }),
    )
    .default([]),
  undecided: count,
  undecidedReasons: reasons,
  skipped: count.default(0),
  skipReasons: reasons,
  undefinedTerms: count.default(0),
  labels: z.record(z.string(), count),
};
const examples = {
  best: orNull(bestValue),
  whySkipped: text,
  firstUndecided: orNull(example),
  firstUndefined: orNull(example),
  mapUse: orNull(mapUse),
};
const fixture = z.string().nullish();
const finds = {
  records: z
    .array(z.object({ m: count.positive(), k: count.positive(), count, problem: savedCase, fixture }))
    .default([]),
  failures: z
    .array(
      z.object({
        kind: z.string(),
        explanation: z.string(),
        counterexample: savedCase,
        path: z.string(),
        foundBy: z.string().optional(),
        mapUse: mapUse.optional(),
        shrinkingCutShort: z.boolean().optional(),
        fixture,
      }),
    )
    .default([]),
};

export const batchResult = z.object({
  ...{ batch: count, cases: count, ...counts, ...finds },
  whySkipped: z.string().optional(),
  firstUndecided: example.optional(),
  firstUndefined: example.optional(),
  mapUse: mapUse.optional(),
  closest: closeCall.optional(),
  best: bestValue.optional(),
}) satisfies z.ZodType<BatchResult>;

export const summary = z.object({
  ...{ batches: count, cases: count, ...counts, ...examples, ...finds },
  closest: closeCall.nullable(),
}) satisfies z.ZodType<Summary>;

export const claimReport = z.object({
  id: z.string().regex(CLAIM_ID),
  statement: z.string(),
  expected: z.enum(["holds", "refuted"]),
  goal: orNull(goal),
  outcome: z.enum(["held", "refuted", "undecided"]),
  surprise: z.string().nullable(),
  ...{ runs: count, ...counts, ...examples },
  ...{
    source: text,
    kind: text,
    explanation: text,
    path: text,
    foundBy: text,
    fixture: text,
    refutedByStored: text,
    reproduce: text,
  },
  missing: z.array(z.string()).default([]),
  counterexample: savedCase.nullable(),
  shrinkingCutShort: z.boolean().default(false),
  fixtureIsAnother: z.boolean().default(false),
  storedCase: orNull(savedCase),
  regressions: z
    .array(
      z.object({
        file: z.string(),
        status: z.enum(["fails", "undecided"]),
        explanation: z.string(),
        case: savedCase,
        mapUse: mapUse.optional(),
      }),
    )
    .default([]),
  timeout: orNull(z.object({ seconds: z.number(), case: savedCase.nullable() })),
}) satisfies z.ZodType<ClaimReport>;

export const checkDocument = z.object({
  seed: z.string(),
  map: z.string().optional(),
  claims: z.array(claimReport),
});

/** A schema sees only that a number is a string. */
export function requireSoundCases(place: string, values: readonly (CaseJson | null | undefined)[]): void {
  for (const value of values) if (value) at(place, () => caseFromJson(value));
}

export function parseSavedCheck(file: StoredFile): CheckDocument {
  const check = parseStored(file, CHECK_FORMAT, checkDocument);
  for (const {
    id,
    counterexample,
    storedCase,
    firstUndecided,
    firstUndefined,
    timeout,
    regressions,
    best,
  } of check.claims) {
    const others = [firstUndecided, firstUndefined, timeout, best, ...regressions].map((one) => one?.case);
    requireSoundCases(`${file.path}: claim ${id}`, [counterexample, storedCase, ...others]);
  }
  return check;
}
