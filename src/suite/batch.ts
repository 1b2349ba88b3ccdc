/** One numbered batch of a claim's cases: seed → generator → check → verdict → shrinker. */
import fc from "fast-check";
import type { Case } from "../generators/case.js";
import { CaseArbitrary } from "../generators/case-arbitrary.js";
import { deriveSeed, type Size } from "../generators/draw.js";
import { InputError } from "../input-error.js";
import { withPrecisionUsed } from "../numbers/precision.js";
import { type CaseJson, caseToJson } from "./case-json.js";
import { type Claim, judge } from "./claim.js";
import type { Subject } from "./subject.js";
import type { Verdict } from "./verdict.js";

export const BATCH_SIZE = 50;
const REDRAWS = 1_000;

export interface BatchPlan {
  readonly seed: string;
  /** From 0. With the seed and the claim it fixes the cases, whatever else runs. */
  readonly batch: number;
  readonly runs: number;
  readonly size: Size;
}

export interface Failure {
  readonly kind: string;
  readonly explanation: string;
  readonly counterexample: CaseJson;
  /** The batch, the case within it, and the choice at each shrink. Provenance only. */
  readonly path: string;
}

export interface CloseCall {
  /** log₂ of the relative room in the tightest inequality, if the check had one. */
  readonly margin?: number;
  /** The precision that the verdict took. */
  readonly bits: number;
  readonly case: CaseJson;
}

/** What some cases showed. Plain data, so that it can cross threads and be stored. */
export interface Tally {
  readonly runs: number;
  readonly undecided: number;
  readonly labels: Readonly<Record<string, number>>;
  readonly closest?: CloseCall;
  readonly firstUndecided?: { readonly reason: string; readonly case: CaseJson };
  /** Counting stops at the first failure. */
  readonly failure?: Failure;
}

export const EMPTY_TALLY: Tally = { runs: 0, undecided: 0, labels: {} };

type Closeness = Pick<CloseCall, "margin" | "bits">;

export function isCloser(a: Closeness, b: Closeness | undefined): boolean {
  if (!b) return true;
  return a.margin === b.margin ? a.bits > b.bits : (a.margin ?? Infinity) < (b.margin ?? Infinity);
}

function count(labels: Map<string, number>, label: string, amount: number): void {
  labels.set(label, (labels.get(label) ?? 0) + amount);
}

/** Ties go to the earlier tally, so add batches in their order. */
export function addTallies(earlier: Tally, later: Tally): Tally {
  const labels = new Map(Object.entries(earlier.labels));
  for (const [label, amount] of Object.entries(later.labels)) count(labels, label, amount);
  return {
    runs: earlier.runs + later.runs,
    undecided: earlier.undecided + later.undecided,
    labels: Object.fromEntries(labels),
    closest: later.closest && isCloser(later.closest, earlier.closest) ? later.closest : earlier.closest,
    firstUndecided: earlier.firstUndecided ?? later.firstUndecided,
    failure: earlier.failure ?? later.failure,
  };
}

/** The cases that meet a claim's hypothesis, with the recipes taken in turn. */
class Admissible extends fc.Arbitrary<Case> {
  constructor(
    private readonly claim: Claim,
    private readonly source: fc.Arbitrary<Case>,
    private turn: number,
  ) {
    super();
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<Case> {
    const { source } = this;
    const turn = this.turn++;
    for (let redraws = 0; redraws < REDRAWS; redraws++) {
      // A recipe that seldom meets the hypothesis gives way to the others.
      const inTurn = source instanceof CaseArbitrary && redraws < 10;
      const drawn = inTurn ? source.generateInTurn(random, turn) : source.generate(random, bias);
      if (this.admits(drawn)) return drawn;
    }
    throw new InputError(`claim ${this.claim.id}: none of ${REDRAWS} cases met its hypothesis`);
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return this.source.canShrinkWithoutContext(value);
  }

  shrink(value: Case, context: unknown): fc.Stream<fc.Value<Case>> {
    return this.source.shrink(value, context).filter((smaller) => this.admits(smaller));
  }

  private admits({ value }: fc.Value<Case>): boolean {
    return this.claim.assuming?.(value) ?? true;
  }
}

export function runBatch(claim: Claim, subject: Subject, { seed, batch, runs, size }: BatchPlan): Tally {
  const labels = new Map<string, number>();
  let seen = 0;
  let undecided = 0;
  let firstUndecided: Tally["firstUndecided"];
  let closest: (Closeness & { value: Case }) | undefined;
  let failure: Extract<Verdict, { status: "fails" }> | undefined;

  const passes = (value: Case): boolean => {
    const { result: verdict, bits } = withPrecisionUsed(() => judge(claim, value, subject));
    if (failure) {
      // Shrinking would slide from one bug to another if any failure counted.
      if (verdict.status !== "fails" || verdict.kind !== failure.kind) return true;
      failure = verdict;
      return false;
    }
    seen++;
    // An undecided case has not tested its kind.
    if (verdict.status === "undecided") {
      undecided++;
      firstUndecided ??= { reason: verdict.reason, case: caseToJson(value) };
      return true;
    }
    const found = verdict.status === "holds" ? verdict.labels : [verdict.kind];
    for (const label of new Set([...value.labels, ...found])) count(labels, label, 1);
    if (verdict.status === "fails") failure = verdict;
    else if (isCloser({ margin: verdict.margin, bits }, closest))
      closest = { margin: verdict.margin, bits, value };
    return !failure;
  };

  const arbitrary = new Admissible(claim, claim.cases(size), batch * BATCH_SIZE);
  const details = fc.check(fc.property(arbitrary, passes), {
    seed: deriveSeed(seed, claim.id, batch),
    numRuns: runs,
  });
  if (details.failed && !failure) throw details.errorInstance;
  return {
    runs: seen,
    undecided,
    labels: Object.fromEntries(labels),
    closest: closest && { margin: closest.margin, bits: closest.bits, case: caseToJson(closest.value) },
    firstUndecided,
    failure:
      failure && details.counterexample
        ? {
            kind: failure.kind,
            explanation: failure.explanation,
            counterexample: caseToJson(details.counterexample[0]),
            path: `${batch}:${details.counterexamplePath}`,
          }
        : undefined,
  };
}
