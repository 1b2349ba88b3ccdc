/**
 * The one schema of what a batch, a hunt and a claim's run found. Their types follow from it, and stored results are
 * read back by it. A field that is not named is passed over and a new one has a default, so it needs no new version.
 *
 * To add a counter, name it in `SUMS` and count it in `verdict-counts.ts`.
 */
import { z } from "zod";
import { CLAIM_ID } from "../claim/definition.js";
import { problemFromJson } from "../files/problem-json.js";
import { at } from "../input-error.js";
import { savedCase, valueBounds, writtenNumber } from "./fixture.js";
import { parseStored, type StoredFile } from "./stored-file.js";

export const CHECK_FORMAT = { format: "weiszfeld-check/check", version: 1 } as const;

const orNull = <Schema extends z.ZodType>(schema: Schema) => schema.nullable().default(null);
const listOf = <Schema extends z.ZodType>(schema: Schema) => z.array(schema).readonly().default([]);
const count = z.int().nonnegative();
const words = z.string();
const text = orNull(words);
const isSo = z.boolean().default(false);
const reasons = listOf(z.object({ reason: words, count }));
const unjudged = orNull(z.object({ reason: words, case: savedCase }));
const mapUse = z.object({ onTrial: z.boolean(), weiszfeldTerms: z.array(words).readonly() });
const goal = z.enum(["maximise", "minimise"]);
/** Where a hunt stored it. Only its printed summary says. */
const fixture = words.nullish();

export const simplest = z.object({
  value: valueBounds,
  /** It has no `start` if that plays no part in the value. */
  case: savedCase,
  /** Rounded, to be shown. */
  optimum: z.array(words).readonly(),
  fixture: words.optional(),
});

export const bestValue = z.object({
  goal,
  value: valueBounds,
  case: savedCase,
  /** Each improvement, with the number of cases sampled and climbed until then. The last is `value`. */
  history: z.array(z.object({ cases: count, value: writtenNumber })).readonly(),
  /** The best among cases whose numbers have few digits, if there was one. */
  withShortNumbers: writtenNumber.nullable(),
  /** An observation, and no proof: long numbers do far better than short ones. */
  seemsUnbounded: z.boolean(),
  /** The value is a round number, and most of the search came after it: it may be a mere plateau. */
  mayHaveStalled: z.boolean().optional(),
});

/** The counters, which add up. */
export const SUMS = {
  /** The cases judged that got no verdict. */
  undecided: count,
  /** Cases that were outside the hypothesis or bore no evidence. They are not among those judged. */
  skipped: count.default(0),
  /** The skipped cases on which a root, a quotient or the like of the user's own had no value. */
  undefinedTerms: count.default(0),
  /** The further cases that a climb tried. They prove nothing unless one fails, so no other count has them. */
  climbed: count.default(0),
};

/** Lists of `{ reason, count }`, which are merged. */
export const REASONS = {
  /** Each `reason` for an undecided case with its `count`, the commonest first. */
  undecidedReasons: reasons,
  /** The same for skipped cases. */
  skipReasons: reasons,
};

/** Examples, of which the earliest is kept. */
export const FIRSTS = {
  /** The first case that got no verdict, and why. */
  firstUndecided: unjudged,
  /** The first of the `undefinedTerms`. Such cases may hide a counterexample. */
  firstUndefined: unjudged,
  /** The first reason given for a skip. If every case was skipped, the claim is undecided. */
  whySkipped: text,
};

/** What became of the cases. */
export const caseCounts = z.object({
  ...SUMS,
  ...REASONS,
  ...FIRSTS,
  /** The count of each kind of case. */
  labels: z.record(words, count).readonly(),
  /** The `source` and `status` of each of a claim's examples, or of each file, and a `note` unless it simply held. */
  ownCases: listOf(
    z.object({ source: words, status: z.enum(["holds", "fails", "undecided", "skipped"]), note: words }),
  ),
  /** For a `bound` on which some case had a value. */
  best: orNull(bestValue),
  /** The simplest case found whose value is within 0.1% of the best. */
  simplest: orNull(simplest),
  /**
   * Whether the outcome is about the map on trial, and the terms used that are always about Weiszfeld's. Null if that is
   * the map on trial, or if no case was judged.
   */
  mapUse: orNull(mapUse),
});

const found = caseCounts.extend({
  /** The cases judged. */
  cases: count,
  /**
   * The best for each m and k, in order of k and then m. T(x) = y is proved to have exactly `count` solutions in the
   * hull, where y is the problem's `start` and no anchor.
   */
  records: listOf(z.object({ m: count.positive(), k: count.positive(), count, problem: savedCase, fixture })),
  /** The smallest counterexample of each kind. The fields are those of a claim's result. */
  failures: listOf(
    z.object({
      kind: words,
      explanation: words,
      counterexample: savedCase,
      path: words,
      foundBy: words.optional(),
      mapUse: mapUse.optional(),
      shrinkingCutShort: z.boolean().optional(),
      fixture,
    }),
  ),
  /** `margin` is log₂ of the relative slack in the tightest inequality, and `bits` the precision that the verdict took. */
  closest: orNull(z.object({ margin: z.number().optional(), bits: z.number(), case: savedCase })),
});

export const batchResult = found.extend({
  batch: count,
  best: bestValue.extend({ simplest: simplest.optional() }).optional(),
});
export const summary = found.extend({ batches: count });

/** What only some results have. */
export const particulars = z.object({
  /** The failing case that this run generated and shrank. */
  counterexample: orNull(savedCase),
  /** A short name for the way in which it fails. */
  kind: text,
  /** Why it fails, in sentences. */
  explanation: text,
  /** The batch, the case within it, and the choice at each shrink. Provenance only. */
  path: text,
  /** Null if it was sampled. Otherwise "a climb", an example such as "example 2", or a file. */
  foundBy: text,
  /** Shrinking used up its budget, so a smaller counterexample may exist. */
  shrinkingCutShort: isSo,
  /** The stored file for this kind of failure. */
  fixture: text,
  /** Whether that file holds an earlier case, no larger, in place of `counterexample`. */
  fixtureIsAnother: isSo,
  /** The stored file that refuted the claim when this run found no counterexample. */
  refutedByStored: text,
  /** The case in that file. */
  storedCase: orNull(savedCase),
  /** The stored cases of a claim that is expected to hold which do not pass, each with its `file`, `status` and `case`. */
  regressions: listOf(
    z.object({
      file: words,
      status: z.enum(["fails", "undecided"]),
      explanation: words,
      case: savedCase,
      mapUse: mapUse.optional(),
    }),
  ),
  /** The time allowed, and the case in hand when it ran out. There is none while one is being drawn. */
  timeout: orNull(z.object({ seconds: z.number(), case: savedCase.nullable() })),
});

export const claimReport = z.object({
  id: words.regex(CLAIM_ID),
  statement: words,
  /** Who said it. */
  source: text,
  expected: z.enum(["holds", "refuted"]),
  /** For a `bound`. Its outcome is "held" if some case had a value, and the answer is `best`. */
  goal: orNull(goal),
  outcome: z.enum(["held", "refuted", "undecided"]),
  /** Why this result is not the expected one, or null if it is or if too little was decided to say. */
  surprise: words.nullable(),
  /** The cases judged, up to the first failure. */
  runs: count,
  ...caseCounts.shape,
  /** Labels that the claim needs and this run did not see. That is no surprise in a short or small run. */
  missing: listOf(words),
  ...particulars.shape,
  /** The command that shows it again. */
  reproduce: text,
});

/** A result as a command prints it. */
export type ClaimReport = z.output<typeof claimReport>;

export const checkDocument = z.object({ seed: words, map: words.optional(), claims: z.array(claimReport) });

/** What `check --json` prints. */
export type CheckDocument = z.output<typeof checkDocument>;

/** Reads every case within a document, since a schema sees only that a number is a string. */
export function requireSoundCases(place: string, part: unknown): void {
  if (typeof part !== "object" || !part) return;
  if ("points" in part && Array.isArray(part.points) && "weights" in part)
    at(place, () => problemFromJson(part));
  else for (const inner of Object.values(part)) requireSoundCases(place, inner);
}

export function parseSavedCheck(file: StoredFile): CheckDocument {
  const check = parseStored(file, CHECK_FORMAT, checkDocument);
  for (const claim of check.claims) requireSoundCases(`${file.path}: claim ${claim.id}`, claim);
  return check;
}
