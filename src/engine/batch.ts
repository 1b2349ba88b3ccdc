/** One numbered batch of a claim's cases: seed → generator → check → verdict → climb → shrinker. */
import fc from "fast-check";
import type { Claim } from "../claim/definition.js";
import { judgeCase, meetsHypothesis, withDefaultSettings } from "../claim/judgement.js";
import { joinMapUses, type MapUse } from "../claim/map-use.js";
import { completing, type OwnCase } from "../claim/own-case.js";
import type { Subject } from "../claim/subject.js";
import { threw } from "../claim/thrown-at.js";
import { skipped, type Verdict } from "../claim/verdict.js";
import type { Case } from "../generators/case.js";
import { CaseArbitrary } from "../generators/case-arbitrary.js";
import { Draw, deriveSeed, type Size } from "../generators/draw.js";
import { at, InputError } from "../input-error.js";
import { withPrecisionUsed } from "../numbers/precision.js";
import { type BestValue, improved, valueInWords, withPlainStart } from "./best-value.js";
import { Candidates } from "./climb/candidates.js";
import { Climb } from "./climb/climb.js";
import { Counterexample } from "./counterexample.js";
import { type BatchResult, type CloseCall, isCloser, type OwnResult, type UnjudgedCase } from "./findings.js";
import { type CaseJson, caseToJson } from "./fixture.js";
import { Reasons, Tally } from "./tally.js";

export const BATCH_SIZE = 50;
const OWN_DRAWS = 20;
const REDRAWS = 1_000;
/** A batch gives up once its check has skipped this many cases for each one that was asked for. */
const SKIPS_PER_RUN = 10;

export interface BatchPlan {
  readonly seed: string;
  /** From 0. With the seed and the claim it fixes the cases, whatever else runs. */
  readonly batch: number;
  readonly runs: number;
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

class NoCase extends InputError {}

/** The cases that meet a claim's hypothesis, with the recipes taken in turn. Each comes with what shrinks it. */
class Admissible extends fc.Arbitrary<fc.Value<Case>> {
  constructor(
    private readonly source: fc.Arbitrary<Case>,
    private turn: number,
    private readonly admits: (value: Case) => boolean,
  ) {
    super();
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<fc.Value<Case>> {
    const { source } = this;
    const turn = this.turn++;
    for (let redraws = 0; redraws < REDRAWS; redraws++) {
      // A recipe that seldom meets the hypothesis gives way to the others.
      const inTurn = source instanceof CaseArbitrary && redraws < 10;
      const drawn = inTurn ? source.generateInTurn(random, turn) : source.generate(random, bias);
      if (this.admits(drawn.value)) return new fc.Value(drawn, undefined);
    }
    throw new NoCase(`none of ${REDRAWS} cases met its hypothesis`);
  }

  canShrinkWithoutContext(_: unknown): _ is fc.Value<Case> {
    return false;
  }

  /** That is left to `Counterexample`, which has a budget. */
  shrink(): fc.Stream<never> {
    return fc.Stream.nil();
  }
}

function casesOf(claim: Claim, size: Size): fc.Arbitrary<Case> {
  try {
    return claim.cases(size);
  } catch (error) {
    if (error instanceof InputError) throw new NoCase(error.message);
    throw new InputError(`claim ${claim.id}: "cases" ${threw(error)}`);
  }
}

const OUTSIDE = "the case is outside the hypothesis";

const isSkipped = (verdict: Verdict): boolean => verdict.status === "undecided" && verdict.skipped === true;

function ownResult(source: string, verdicts: readonly Verdict[], drawn: readonly string[]): OwnResult {
  const statusOf = (verdict: Verdict): OwnResult["status"] =>
    isSkipped(verdict) ? "skipped" : verdict.status;
  const [verdict] = ["fails", "undecided", "holds", "skipped"].flatMap((status) =>
    verdicts.filter((one) => statusOf(one) === status),
  );
  const bounds = verdict.status === "holds" && drawn.length === 0 ? verdict.value?.bounds() : undefined;
  const notes = [
    verdict.status === "fails" ? verdict.explanation : "",
    verdict.status === "undecided" ? `The reason: ${verdict.reason.replace(/\.$/, "")}.` : "",
    bounds ? valueInWords(bounds) : "",
    drawn.length > 0 ? `It has no value for ${drawn.join(", ")}, so ${verdicts.length} were drawn.` : "",
  ];
  return { source, status: statusOf(verdict), note: notes.filter(Boolean).join(" ") };
}

/** `result` says what is known so far, so a batch whose `run` was interrupted still has one. */
export class Batch {
  private readonly tally = new Tally();
  private readonly undecidedReasons = new Reasons();
  private readonly skipReasons = new Reasons();
  private readonly ownCases: OwnResult[] = [];
  private undefinedTerms = 0;
  private whySkipped?: string;
  private firstUndecided?: UnjudgedCase;
  private firstUndefined?: UnjudgedCase;
  private mapUse?: MapUse;
  private closest?: Omit<CloseCall, "case"> & { readonly value: Case };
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

  /** Counting stops at the first failure, which is then shrunk. */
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
      this.best &&= withPlainStart(this.best, claim, subject);
    });
    return this;
  }

  result(): BatchResult {
    const { claim, closest, counterexample, whySkipped, firstUndecided, firstUndefined } = this;
    const { undefinedTerms, mapUse, best, ownCases } = this;
    const { runs: cases, ...totals } = this.tally.totals();
    return {
      ...{ batch: this.plan.batch, cases, ...totals, climbed: this.climb?.count, ownCases, best },
      ...{ whySkipped, firstUndecided, firstUndefined, undefinedTerms, mapUse },
      undecidedReasons: this.undecidedReasons.commonest(),
      skipReasons: this.skipReasons.commonest(),
      closest: closest && {
        margin: closest.margin,
        bits: closest.bits,
        case: caseToJson(closest.value, claim),
      },
      failures: counterexample ? [counterexample.failure()] : [],
      records: [],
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
      this.whySkipped = error.message;
      return undefined;
    }
  }

  private admits(value: Case): boolean {
    if (meetsHypothesis(this.claim, value)) return true;
    this.tally.count("skipped");
    this.skipReasons.add(OUTSIDE);
    return false;
  }

  /** Judges a case in full, and counts it. */
  private judge(drawn: fc.Value<Case>, foundBy?: string): Verdict {
    const { claim, subject } = this;
    const { value } = drawn;
    const { result, bits } = withPrecisionUsed(() => judgeCase(claim, value, subject));
    const { verdict, mapUse } = result;
    this.count(value, verdict, bits);
    this.climb?.offer({ value, verdict });
    if (!isSkipped(verdict)) this.mapUse = joinMapUses(this.mapUse, mapUse);
    if (verdict.status === "fails") {
      const path = [this.plan.batch, this.tally.runs - 1];
      this.counterexample ??= new Counterexample(claim, subject, { drawn, verdict, mapUse, path }, foundBy);
    }
    return verdict;
  }

  private judgeOwn(own: OwnCase): void {
    const { source } = own;
    const { missing, caseWith } = at(source, () => completing(own, this.claim.variables ?? {}));
    const verdicts: Verdict[] = [];
    while (verdicts.length < (missing.length > 0 ? (this.plan.own?.draws ?? OWN_DRAWS) : 1)) {
      const value = caseWith(this.draw);
      verdicts.push(
        this.admits(value) ? this.judge(new fc.Value(value, undefined), source) : skipped(OUTSIDE),
      );
      if (verdicts.at(-1)?.status === "fails") break;
    }
    this.ownCases.push(ownResult(source, verdicts, missing));
  }

  private sample(source: fc.Arbitrary<Case>): void {
    const { seed, batch, runs } = this.plan;
    const admissible = new Admissible(source, batch * BATCH_SIZE, (value) => this.admits(value));
    const passes = (drawn: fc.Value<Case>): boolean => {
      const verdict = this.judge(drawn);
      fc.pre(!isSkipped(verdict));
      return verdict.status !== "fails";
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
      list.map((own) => completing(own, claim.variables ?? {}).caseWith(draw)),
    );
    for (const { value, verdict: hasty } of climb.run(from, others)) {
      if (hasty.status === "holds") this.noteValue(value, hasty);
      if (hasty.status !== "fails") continue;
      const { verdict, mapUse } = judgeCase(claim, value, subject);
      if (verdict.status !== "fails") continue;
      const found = {
        drawn: new fc.Value(value, undefined),
        verdict,
        mapUse,
        path: [plan.batch, this.tally.runs + climb.count],
      };
      this.counterexample = new Counterexample(claim, subject, found, "a climb");
      return;
    }
  }

  private noteValue(value: Case, verdict: Extract<Verdict, { status: "holds" }>): void {
    const cases = this.tally.runs + (this.climb?.count ?? 0);
    if (verdict.value)
      this.best = improved(this.best, this.claim, { value, bounds: verdict.value.bounds(), cases });
  }

  private count(value: Case, verdict: Verdict, bits: number): void {
    const { tally, claim } = this;
    if (verdict.status === "fails") tally.count("decided", [...value.labels, verdict.kind]);
    else if (verdict.status === "holds") {
      tally.count("decided", [...value.labels, ...verdict.labels]);
      const call = { margin: verdict.margin, bits, value };
      if (verdict.value) this.noteValue(value, verdict);
      else if (isCloser(call, this.closest)) this.closest = call;
    } else if (verdict.skipped) {
      tally.count("skipped");
      this.skipReasons.add(verdict.reason);
      this.whySkipped ??= verdict.reason;
      if (verdict.beyondMap) for (const label of value.labels) tally.labels.add(label, 0);
      if (!verdict.ownTerm) return;
      this.undefinedTerms++;
      this.firstUndefined ??= { reason: verdict.ownTerm(), case: caseToJson(value, claim) };
    } else {
      // An undecided case has not tested its kind, so its labels do not count.
      tally.count("undecided");
      this.undecidedReasons.add(verdict.reason);
      this.firstUndecided ??= { reason: verdict.reason, case: caseToJson(value, claim) };
    }
  }
}
