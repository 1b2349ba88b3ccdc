/** A case that refutes a claim: judged again, shrunk, and judged again. */

import type fc from "fast-check";
import type { Claim } from "../claim/definition.js";
import { valueTexts } from "../claim/given.js";
import { judgeCase, meetsHypothesis } from "../claim/judgement.js";
import type { MapUse } from "../claim/map-use.js";
import type { Subject } from "../claim/subject.js";
import type { Verdict } from "../claim/verdict.js";
import type { Case } from "../generators/case.js";
import { CaseArbitrary } from "../generators/case-arbitrary.js";
import { InputError, quoted } from "../input-error.js";
import { withPrecisionUsed, workDone } from "../numbers/meter.js";
import { withPrecisionCap } from "../numbers/real/decide.js";
import type { Failure } from "./findings.js";
import { caseToJson } from "./fixture.js";
import { shrinking } from "./shrink.js";

/** In the unit of `workDone`, about a microsecond. What that does not count is reckoned by a case's length. */
const WORK = { most: 10_000_000, perCandidate: 30, perRound: 2_000, perCharacter: 0.15 };
/** A claim that tosses a coin fails twice half the time. The clock changes nothing for one that does not. */
const REPEATS = { most: 20, milliseconds: 10 };
/** Small cases often tie. One that is followed to the last precision can cost the whole budget. */
const BITS_FOR_A_CANDIDATE = 4096;

interface Candidate {
  /** With the context that its arbitrary needs to shrink it. */
  readonly drawn: fc.Value<Case>;
  readonly path: string;
}

interface Failing extends Candidate {
  readonly verdict: Extract<Verdict, { status: "fails" }>;
  readonly mapUse?: MapUse;
}

const textOf = ({ problem, start, parameters, values }: Case): string =>
  [...problem.anchors, problem.weights, start, parameters, ...Object.values(valueTexts({ values }))].join(
    ";",
  );

export class Counterexample {
  private isSmallest = false;

  constructor(
    private readonly claim: Claim,
    private readonly subject: Subject,
    private smallest: Failing,
    private readonly foundBy?: string,
  ) {}

  /** The smallest so far. */
  failure(): Failure {
    const { drawn, verdict, mapUse, path } = this.smallest;
    return {
      kind: verdict.kind,
      explanation: verdict.explanation,
      counterexample: caseToJson(drawn.value, this.claim),
      path,
      ...(this.foundBy && { foundBy: this.foundBy }),
      ...(mapUse && { mapUse }),
      ...(!this.isSmallest && { shrinkingCutShort: true }),
    };
  }

  /** A case of the user's own may have no source that can shrink it. */
  shrink(source: fc.Arbitrary<Case> | undefined, minDimension = 1): void {
    const mostBits = Math.max(withPrecisionUsed(() => this.confirm()).bits, BITS_FOR_A_CANDIDATE);
    const first = this.smallest;
    const { value } = first.drawn;
    if (!source || (this.foundBy && !source.canShrinkWithoutContext(value))) return;
    const leastDimension = Math.min(minDimension, value.start.length);
    const tried = new Set<string>();
    let work = 0;
    const smallerThan = function* ({ drawn, path }: Candidate): Generator<Candidate> {
      work += WORK.perRound;
      let choice = 0;
      for (const smaller of source.shrink(drawn.value_, drawn.context))
        yield { drawn: smaller, path: `${path}:${choice++}` };
    };
    for (const candidate of shrinking([smallerThan], () => this.smallest)) {
      if (work >= WORK.most) break;
      const { value } = candidate.drawn;
      const text = textOf(value);
      work += WORK.perCandidate + WORK.perCharacter * text.length;
      if (tried.has(text) || value.start.length < leastDimension || !meetsHypothesis(this.claim, value))
        continue;
      // Another arbitrary may offer a value again with another context, from which it shrinks further.
      if (source instanceof CaseArbitrary) tried.add(text);
      const before = workDone();
      const { result: found, bits } = withPrecisionUsed(() => this.failingWithin(mostBits, candidate));
      work += workDone() - before + (WORK.perCharacter * text.length * bits) / 53;
      this.smallest = found ?? this.smallest;
    }
    if (this.smallest !== first) this.confirm();
    this.isSmallest = work < WORK.most;
  }

  /** A check may fail because a comparison was left undecided, so a failure that met the limit is judged without it. */
  private failingWithin(mostBits: number, candidate: Candidate): Failing | undefined {
    const judge = (): Failing | undefined => this.failingAlike(candidate);
    const { result: found, bits } = withPrecisionUsed(() => withPrecisionCap(judge, mostBits));
    return found && bits >= mostBits ? judge() : found;
  }

  /** Alike in kind, and in being the map's failure or not. */
  private failingAlike({ drawn, path }: Candidate): Failing | undefined {
    const { verdict, mapUse } = judgeCase(this.claim, drawn.value, this.subject);
    const { smallest } = this;
    if (verdict.status !== "fails" || verdict.kind !== smallest.verdict.kind) return undefined;
    return mapUse?.onTrial === smallest.mapUse?.onTrial ? { drawn, path, verdict, mapUse } : undefined;
  }

  /** A failure that does not repeat would be stored, and then pass for mended. */
  private confirm(): void {
    const end = performance.now() + REPEATS.milliseconds;
    for (let repeat = 0; repeat < REPEATS.most; repeat++) {
      if (!this.failingAlike(this.smallest)) {
        throw new InputError(
          `claim ${this.claim.id}: it or the map is not deterministic: a case failed (${quoted(this.smallest.verdict.kind)}), ` +
            "and did not when it was judged again. Nothing was stored; look for Math.random, the clock, or a variable that outlives a case",
        );
      }
      if (repeat > 1 && performance.now() > end) return;
    }
  }
}
