/**
 * Judges a climb's candidates, within its effort. Each is an exact case, and the claim's own check judges it. That
 * runs in doubles unless it meets a tie, and here it gives up on ties early.
 */
import type { Claim } from "../../claim/definition.js";
import { judge, meetsHypothesis } from "../../claim/judgement.js";
import type { Subject } from "../../claim/subject.js";
import { OUTSIDE_HYPOTHESIS, skipped, type Verdict } from "../../claim/verdict.js";
import { type Case, caseOf, rawCaseOf } from "../../generators/case.js";
import type { Region } from "../../generators/region.js";
import { costOf } from "../../numbers/meter.js";
import { withPrecisionCap } from "../../numbers/real/decide.js";
import { type Aim, type Scored, scored } from "./score.js";

/** Work is counted and not timed, so that a seed repeats. An effort of 1 is about a second. */
const WORK_PER_EFFORT = 1_000_000;
/** Fewer cases than this are no climb, so a claim that is too costly for them gets none. */
const LEAST_CASES = 50;
const CASES_PER_PRICE = 16;
/** What it costs to make a candidate. */
const MAKING = { perCase: 50, perNumber: 4 };

export class Candidates {
  /** How many were judged. */
  count = 0;
  private work = 0;
  private price = 0;

  constructor(
    readonly claim: Claim,
    private readonly subject: Subject,
    private readonly region: Region,
    private readonly effort: number,
  ) {}

  /** The share of the effort that is used up. */
  get used(): number {
    return this.work / (this.effort * WORK_PER_EFFORT);
  }

  get isSpent(): boolean {
    return this.used >= 1;
  }

  canAfford(start: Case): boolean {
    if (this.count === 0) this.judged(start);
    return LEAST_CASES * this.price < this.effort * WORK_PER_EFFORT;
  }

  /** A case that was made from `origin`, if any could be. */
  tried(value: Case | undefined, origin: Case, aim?: Aim): Scored {
    if (value && this.region(value, origin)) return this.judged({ values: origin.values, ...value }, aim);
    this.work += this.price / 2;
    return scored({ claim: this.claim, value: origin, verdict: skipped("it is not of the claim's kinds") });
  }

  judged(value: Case, aim?: Aim): Scored {
    const verdict = this.verdictOn(value);
    // What a first judgement costs depends on what earlier batches left in caches. What a second one costs does not.
    if (this.count++ % CASES_PER_PRICE === 0) {
      const numbers = (value.problem.anchors.length + 1) * (value.start.length + 1);
      const again = (): Verdict => this.verdictOn({ ...value, problem: caseOf(rawCaseOf(value)).problem });
      this.price = costOf(again) + MAKING.perCase + MAKING.perNumber * numbers;
      this.work += this.price;
    }
    this.work += this.price;
    return scored({ claim: this.claim, value, verdict }, aim);
  }

  private verdictOn(value: Case): Verdict {
    const { claim, subject } = this;
    return withPrecisionCap(() => {
      if (meetsHypothesis(claim, value)) return judge(claim, value, subject);
      // The vocabulary can say how far outside it is.
      const verdict = claim.variables && judge(claim, value, subject);
      return verdict?.status === "undecided" ? verdict : OUTSIDE_HYPOTHESIS;
    });
  }
}
