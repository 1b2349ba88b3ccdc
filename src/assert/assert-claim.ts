/** Running a claim from a test of one's own. */
import { sizeFrom } from "../generators/case-arbitrary.js";
import type { Size } from "../generators/draw.js";
import { InputError } from "../input-error.js";
import { detailLines, markOf, summaryLines } from "../report/check-text.js";
import { shellWord } from "../report/text.js";
import type { Claim } from "../suite/claim.js";
import { type ClaimResult, ClaimRun } from "../suite/claim-run.js";
import { storedFixtures } from "../suite/fixture.js";
import { keepResult } from "../suite/keep-result.js";
import { orFromStore, replayFixture } from "../suite/replay.js";
import { type Subject, shipped } from "../suite/subject.js";

export interface CheckOptions extends Partial<Size> {
  /** Any text. Default: the environment's WEISZFELD_SEED, or else a fixed one. */
  readonly seed?: string;
  readonly runs?: number;
  /** A folder for counterexamples. Default: none are stored. */
  readonly store?: string;
}

export function seedFrom({ seed }: CheckOptions): string {
  return seed === undefined ? process.env.WEISZFELD_SEED || "weiszfeld" : String(seed);
}

export function howToRepeat(options: CheckOptions): string {
  const seed = seedFrom(options);
  return options.seed === undefined
    ? `WEISZFELD_SEED=${shellWord(seed)} npx vitest run`
    : `this test, whose seed is ${JSON.stringify(seed)}`;
}

export function checkOn(subject: Subject, claim: Claim, options: CheckOptions): ClaimResult {
  const { runs, store } = options;
  if (runs !== undefined && !(Number.isInteger(runs) && runs > 0)) {
    throw new InputError(`runs is ${runs}, but must be a whole number of at least 1`);
  }
  const seed = seedFrom(options);
  const result = new ClaimRun(claim, { seed, runs, size: sizeFrom(options) }).finish(subject);
  return store === undefined ? result : orFromStore(keepResult(result, store, seed), claim, [store], subject);
}

export function assertOn(subject: Subject, claim: Claim, options: CheckOptions): ClaimResult {
  // A stored failure of a claim that should hold is a regression test. One of a false claim must still refute it.
  for (const { file, fixture } of options.store === undefined
    ? []
    : storedFixtures(options.store, claim.id)) {
    if (fixture.map !== undefined) continue;
    const { reproduced, explanation } = replayFixture(fixture, [claim], subject);
    if (reproduced === (claim.expected === "refuted")) continue;
    throw new Error(`${file} ${reproduced ? "still" : "no longer"} refutes ${claim.id}. ${explanation}`);
  }
  const result = checkOn(subject, claim, options);
  if (markOf(result) === "ok") return result;
  throw new Error([...summaryLines([result]), ...detailLines(result, howToRepeat(options))].join("\n"));
}

/** Generates cases, judges each, and shrinks the first that fails. */
export function checkClaim(claim: Claim, options: CheckOptions = {}): ClaimResult {
  return checkOn(shipped, claim, options);
}

/** As `checkClaim`, but replays the store first, and throws a readable error unless the outcome is the expected one. */
export function assertClaim(claim: Claim, options: CheckOptions = {}): ClaimResult {
  return assertOn(shipped, claim, options);
}
