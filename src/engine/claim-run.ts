/**
 * A claim's run: its batches are planned here, and their sum is concluded as held, refuted or undecided. Text, JSON,
 * JUnit and the page all render that result, and work nothing out.
 */
import { type Claim, demandsOf } from "../claim/definition.js";
import { EXCEPTION } from "../claim/judgement.js";
import type { OwnCase } from "../claim/own-case.js";
import type { Subject } from "../claim/subject.js";
import type { Size } from "../generators/draw.js";
import { Rational } from "../numbers/rational.js";
import { plural } from "../text.js";
import { BATCH_SIZE, Batch, type BatchPlan, isCramped } from "./batch.js";
import { type BatchResult, type Failure, Findings, type Summary } from "./findings.js";
import { type ClaimReport, particulars } from "./result-format.js";

export const DEFAULT_RUNS = 200;
/** Unless it says otherwise, a claim has held only if fewer than one case in this many was undecided. */
const UNDECIDED_ONE_IN = 1_000;

const UNTESTED = { outcome: "undecided", surprise: null } as const;

/** What is known of a claim after a run. */
export interface ClaimResult extends Readonly<Omit<ClaimReport, "reproduce">> {}

export type Regression = ClaimResult["regressions"][number];
export type Timeout = NonNullable<ClaimResult["timeout"]>;

/** Whether a run is long enough, and its cases large enough, to be blamed for a kind of case that it misses. */
export function hasRoom(claim: Claim, runs: number, size: Size): boolean {
  return runs >= (claim.runs ?? DEFAULT_RUNS) && !isCramped(size);
}

/** `failure` is the one of the summary's that the result is about. */
export function resultOf(
  claim: Claim,
  subject: Subject,
  summary: Summary,
  hadRoom: boolean,
  failure: Failure | undefined = summary.failures[0],
): ClaimResult {
  const { id, statement, source = null, expected, goal = null } = claim;
  const { cases: runs, undecided, batches, records, failures, closest, mapUse, ...counts } = summary;
  const { needs, undecided: share } = demandsOf(claim, subject);
  const missing = failure ? [] : needs.filter((label) => !Object.hasOwn(summary.labels, label));

  function conclusion(): Pick<ClaimResult, "outcome" | "surprise"> {
    if (failure?.kind === EXCEPTION)
      return { outcome: "undecided", surprise: "the check could not be completed" };
    if (failure)
      return { outcome: "refuted", surprise: expected === "refuted" ? null : "it was expected to hold" };
    if (runs === 0) return UNTESTED;
    const isLacking = hadRoom && missing.length > 0;
    const isTooOpen = share
      ? undecided === runs || Rational.of(undecided, runs).compare(share) > 0
      : undecided * UNDECIDED_ONE_IN >= runs;
    const outcome = isLacking || isTooOpen ? "undecided" : "held";
    if (expected === "refuted") {
      const excuse = hadRoom ? "" : ", but this run was shorter or smaller than usual";
      return { outcome, surprise: `no counterexample was found in ${plural(runs, "case")}${excuse}` };
    }
    const unseen = `these kinds of case were not seen, so give it more runs: ${missing.join(", ")}`;
    return { outcome, surprise: isLacking ? unseen : null };
  }

  return {
    ...{ id, statement, source, expected, goal, ...conclusion(), runs, undecided, ...counts, missing },
    mapUse: failure ? null : mapUse,
    ...particulars.parse({}),
    ...failure,
    fixture: null,
  };
}

/** A run that was cut short has shown nothing, unless it had found a failure. */
export function timedOut(result: ClaimResult, timeout: Timeout | undefined): ClaimResult {
  return timeout ? { ...result, timeout, ...(!result.counterexample && UNTESTED) } : result;
}

export interface RunSettings {
  readonly seed: string;
  readonly size: Size;
  readonly leastDimension?: number;
  readonly runs?: number;
  /** The effort of the climb that ends the run. One is about a second, and the default is none. */
  readonly climb?: number;
  /** Cases to judge in place of any that are drawn. `runs` then counts the draws for a variable that they lack. */
  readonly on?: readonly OwnCase[];
}

/** A claim's whole run: cut into batches, which may finish in any order, and summed up in theirs. */
export class ClaimRun {
  private readonly findings = new Findings();
  private readonly runs: number;
  /** The run ends with the first batch that fails or runs out of time. */
  private batches: number;
  private planned = 0;
  private summed = 0;
  private timeout?: Timeout;
  /** Those that ended before an earlier one. */
  private readonly early = new Map<number, [BatchResult, Timeout?]>();

  constructor(
    private readonly claim: Claim,
    private readonly subject: Subject,
    private readonly settings: RunSettings,
  ) {
    this.runs = settings.on ? 0 : (settings.runs ?? claim.runs ?? DEFAULT_RUNS);
    this.batches = Math.max(1, Math.ceil(this.runs / BATCH_SIZE));
  }

  get isOver(): boolean {
    return this.summed === this.batches;
  }

  /** The next batch to run, unless all are under way or one has ended the run. */
  nextBatch(): BatchPlan | undefined {
    const { seed, size, leastDimension, runs, climb = 0, on } = this.settings;
    const { examples = [] } = this.claim;
    const batch = this.planned;
    const climbs = climb > 0 && !on && batch === this.batches - 1;
    // The last batch climbs. It waits for the others, whose closest call it needs, and one of which may fail.
    if (batch >= this.batches || (climbs && this.summed < batch)) return undefined;
    this.planned++;
    const { closest, best } = climbs ? this.findings.summary() : {};
    const others = [...examples, ...[closest, best].flatMap((one) => one?.case ?? [])];
    const firstTurn = batch * BATCH_SIZE;
    return {
      ...{ seed, size, leastDimension, batch, firstTurn, runs: Math.min(this.runs - firstTurn, BATCH_SIZE) },
      own: batch === 0 ? { cases: on ?? examples, draws: on && runs } : undefined,
      climb: climbs ? { effort: climb, from: [], others } : undefined,
    };
  }

  /** Batches after the first that fails are ignored, so the result does not depend on how many were under way. */
  record(found: BatchResult, timeout?: Timeout): void {
    if (found.failures?.length || timeout) this.batches = Math.min(this.batches, found.batch + 1);
    this.early.set(found.batch, [found, timeout]);
    for (let next = this.early.get(this.summed); next && !this.isOver; next = this.early.get(this.summed)) {
      this.findings.add(next[0]);
      this.timeout = next[1];
      this.early.delete(this.summed++);
    }
  }

  /** Runs every batch here and now. */
  finish(): ClaimResult {
    for (let plan = this.nextBatch(); plan; plan = this.nextBatch())
      this.record(new Batch(this.claim, this.subject, plan).run().result());
    return this.result();
  }

  result(): ClaimResult {
    const { claim, subject, runs, settings } = this;
    const usual = resultOf(claim, subject, this.findings.summary(), hasRoom(claim, runs, settings.size));
    // A false claim may well hold on the user's cases, and they need not be of every kind.
    const surprise = usual.counterexample ? usual.surprise : null;
    return timedOut(settings.on ? { ...usual, missing: [], surprise } : usual, this.timeout);
  }
}
