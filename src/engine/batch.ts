/**
 * One numbered batch of a claim's cases: seed → generator → check → verdict → climb → shrinker. It judges the user's
 * own cases, then drawn ones, then climbs from the closest calls. The first failure ends that, and is shrunk.
 */
import fc from "fast-check";
import type { Claim } from "../claim/definition.js";
import { judgeCase, meetsHypothesis, withDefaultSettings } from "../claim/judgement.js";
import { completing, type OwnCase } from "../claim/own-case.js";
import type { Subject } from "../claim/subject.js";
import { OUTSIDE_HYPOTHESIS, type Verdict } from "../claim/verdict.js";
import type { Case } from "../generators/case.js";
import { CaseArbitrary } from "../generators/case-arbitrary.js";
import { Draw, deriveSeed, type Size } from "../generators/draw.js";
import { at, InputError } from "../input-error.js";
import { withPrecisionUsed } from "../numbers/meter.js";
import { type BestValue, improved } from "./best-value.js";
import { Candidates } from "./climb/candidates.js";
import { Climb } from "./climb/climb.js";
import { simplified } from "./climb/simplest.js";
import { Counterexample } from "./counterexample.js";
import { type BatchResult, byCloseness, Findings } from "./findings.js";
import { type CaseJson, caseToJson } from "./fixture.js";
import { Admissible, casesOf, NoCase } from "./sampling.js";
import { countsOf, ownResult, statusOf } from "./verdict-counts.js";

export const BATCH_SIZE = 50;
const OWN_DRAWS = 20;
/** A batch gives up once its check has skipped this many cases for each one that was asked for. */
const SKIPS_PER_RUN = 10;

export interface BatchPlan {
  readonly seed: string;
  /** From 0. With the seed and the claim it fixes the cases, whatever else runs. */
  readonly batch: number;
  readonly runs: number;
  /**
   * The place of its first case in the round of recipes. By default the batches follow on from each other, so that
   * short ones do not all begin with the same kinds of case.
   */
  readonly firstTurn?: number;
  readonly size: Size;
  /** Shrinking stops at this dimension. */
  readonly leastDimension?: number;
  /** Cases of the user's own, which come first. Where one has no value for a variable, `draws` are tried. */
  readonly own?: { readonly cases: readonly OwnCase[]; readonly draws?: number };
  /** A climb from the closest calls comes last. It favours the cases `from`, and also considers the `others`. */
  readonly climb?: {
    readonly effort: number;
    readonly from: readonly CaseJson[];
    readonly others: readonly CaseJson[];
  };
}

/** Too small for some kinds of case, so that a claim may have none. */
export function isCramped({ maxDimension, maxAnchors }: Size): boolean {
  return maxDimension < 3 || maxAnchors < 6;
}

/** `result` says what is known so far, so a batch whose `run` was interrupted still has one. */
export class Batch {
  private readonly findings = new Findings();
  private readonly firsts: Partial<BatchResult> = {};
  private closest?: { readonly margin?: number; readonly bits: number; readonly case: Case };
  private best?: BestValue;
  private counterexample?: Counterexample;
  private climb?: Climb;
  private readonly draw: Draw;

  constructor(
    private readonly claim: Claim,
    private readonly subject: Subject,
    private readonly plan: BatchPlan,
  ) {
    this.draw = Draw.seeded(`climb ${deriveSeed(plan.seed, claim.id, plan.batch)};`, plan.size);
  }

  run(): this {
    withDefaultSettings(() => {
      const { claim, subject, plan, draw } = this;
      const source = this.unlessNoCase(() => casesOf(claim, plan.size));
      if (plan.climb && source instanceof CaseArbitrary)
        this.climb = new Climb(new Candidates(claim, subject, source.region, plan.climb.effort), draw);
      for (const own of plan.own?.cases ?? []) this.judgeOwn(own);
      if (source && plan.runs > 0 && !this.counterexample) this.unlessNoCase(() => this.sample(source));
      if (!this.counterexample) this.climbOn();
      this.counterexample?.shrink(source, plan.leastDimension);
      this.best &&= simplified(this.best, claim, subject, plan, source);
    });
    return this;
  }

  result(): BatchResult {
    const { claim, closest, counterexample, best } = this;
    return {
      batch: this.plan.batch,
      ...this.findings.counts(),
      ...this.firsts,
      climbed: this.climb?.count,
      best,
      closest: closest && { ...closest, case: caseToJson(closest.case, claim) },
      failures: counterexample ? [counterexample.failure()] : [],
    };
  }

  /** To find no case is a mistake in the claim, unless the size is to blame or the user has brought cases. */
  private unlessNoCase<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NoCase)) throw error;
      const { claim, plan } = this;
      const hasOwn = plan.own?.cases.length || plan.climb?.from.length || claim.examples?.length;
      if (!isCramped(plan.size) && !hasOwn) throw new InputError(`claim ${claim.id}: ${error.message}`);
      this.firsts.whySkipped = error.message;
      return undefined;
    }
  }

  private admits(value: Case): boolean {
    if (meetsHypothesis(this.claim, value)) return true;
    this.findings.count(countsOf(value, OUTSIDE_HYPOTHESIS));
    return false;
  }

  /** Judges a case in full, and counts it. */
  private judge(drawn: fc.Value<Case>, foundBy?: string): Verdict {
    const { claim, subject } = this;
    const { value } = drawn;
    const { result, bits } = withPrecisionUsed(() => judgeCase(claim, value, subject));
    const { verdict, mapUse } = result;
    this.findings.count({
      ...countsOf(value, verdict),
      mapUse: statusOf(verdict) === "skipped" ? null : mapUse,
    });
    this.climb?.offer({ claim, value, verdict });
    if (verdict.status === "fails") {
      const path = `${this.plan.batch}:${this.findings.cases - 1}`;
      this.counterexample ??= new Counterexample(claim, subject, { drawn, verdict, mapUse, path }, foundBy);
    } else if (verdict.status === "holds") {
      const call = { margin: verdict.margin, bits, case: value };
      if (verdict.value) this.noteValue(value, verdict);
      else if (!this.closest || byCloseness(call, this.closest) < 0) this.closest = call;
    } else {
      const { firsts } = this;
      const example = (reason: string) => ({ reason, case: caseToJson(value, claim) });
      if (verdict.skipped) firsts.whySkipped ??= verdict.reason;
      else firsts.firstUndecided ??= example(verdict.reason);
      if (verdict.ownTerm) firsts.firstUndefined ??= example(verdict.ownTerm());
    }
    return verdict;
  }

  private judgeOwn(own: OwnCase): void {
    const { source } = own;
    const { missing, caseWith } = at(source, () => completing(own, this.claim.variables));
    const verdicts: Verdict[] = [];
    while (verdicts.length < (missing.length > 0 ? (this.plan.own?.draws ?? OWN_DRAWS) : 1)) {
      const value = caseWith(this.draw);
      verdicts.push(
        this.admits(value) ? this.judge(new fc.Value(value, undefined), source) : OUTSIDE_HYPOTHESIS,
      );
      if (verdicts.at(-1)?.status === "fails") break;
    }
    this.findings.count({ ownCases: [ownResult(source, verdicts, missing)] });
  }

  private sample(source: fc.Arbitrary<Case>): void {
    const { seed, batch, runs, firstTurn = batch * Math.min(runs, BATCH_SIZE) } = this.plan;
    const admissible = new Admissible(source, firstTurn, (value) => this.admits(value));
    const passes = (drawn: fc.Value<Case>): boolean => {
      const status = statusOf(this.judge(drawn));
      fc.pre(status !== "skipped");
      return status !== "fails";
    };
    const { counterexample, errorInstance } = fc.check(fc.property(admissible, passes), {
      seed: deriveSeed(seed, this.claim.id, batch),
      numRuns: runs,
      maxSkipsPerRun: Math.max(SKIPS_PER_RUN, (SKIPS_PER_RUN * BATCH_SIZE) / runs),
      noGlobalPlugins: true,
    });
    if (counterexample && !this.counterexample) throw errorInstance;
  }

  private climbOn(): void {
    const { claim, subject, climb, plan, draw } = this;
    if (!climb || !plan.climb) return;
    const [from, others] = [plan.climb.from, plan.climb.others].map((list) =>
      list.map((own) => completing(own, claim.variables).caseWith(draw)),
    );
    for (const { value, verdict: hasty } of climb.run(from, others)) {
      this.noteValue(value, hasty);
      if (hasty.status !== "fails") continue;
      const { verdict, mapUse } = judgeCase(claim, value, subject);
      if (verdict.status !== "fails") continue;
      const drawn = new fc.Value(value, undefined);
      const path = `${plan.batch}:${this.findings.cases + climb.count}`;
      this.counterexample = new Counterexample(claim, subject, { drawn, verdict, mapUse, path }, "a climb");
      return;
    }
  }

  private noteValue(value: Case, verdict: Verdict): void {
    const cases = this.findings.cases + (this.climb?.count ?? 0);
    if (verdict.value)
      this.best = improved(this.best, this.claim, { value, bounds: verdict.value.bounds(), cases });
  }
}
