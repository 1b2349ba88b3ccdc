/** The first half of an audit: every case is put to the subject, and what came of it is counted. */
import { Counts } from "../engine/tally.js";
import { type Audit, type FaultKind, TOO_LARGE } from "./audit-format.js";
import type { Comparison } from "./baseline/comparison.js";
import { entryOf } from "./baseline/entry.js";
import { type AuditCase, auditCases, type CaseScope } from "./cases/audit-cases.js";
import { featuresOf } from "./cases/features.js";
import { Advice } from "./findings/advice.js";
import type { FeatureClass } from "./findings/feature-groups.js";
import { KindTally } from "./findings/kind-tally.js";
import type { Examiner } from "./judge/examiner.js";
import type { CaseResult, FailedCase } from "./judge/failure.js";
import { ShapeSkipper } from "./subjects/shape-skipper.js";

export interface CasePlan {
  readonly seed: string;
  readonly runs: number;
  readonly scope: CaseScope;
  /** The user's own cases, which follow the generated ones. */
  readonly own?: readonly AuditCase[];
  readonly comparison?: Comparison;
  /** Is told how each case went, for a new baseline. Such a run goes on however much time it loses. */
  readonly record?: (number: number, entry: string) => void;
  readonly progress?: (text: string) => void;
}

/** Hangs and deaths that are always borne, and beyond those the milliseconds that they may cost. */
const PATIENCE = { count: 3, time: 120_000, timePerRun: 60 };
/** For a subject that has never replied, whichever comes first. */
const PATIENCE_UNANSWERED = { count: 20, time: 8_000 };

function reasonToStop(
  { losses, hasReplied }: Examiner,
  { runs, record, comparison }: CasePlan,
): string | null {
  if (losses.count < PATIENCE.count) return null;
  if (!hasReplied && (losses.count >= PATIENCE_UNANSWERED.count || losses.time >= PATIENCE_UNANSWERED.time))
    return `the subject hung or died on each of the first ${losses.count} cases`;
  if (record || comparison?.hasNewLoss === false) return null;
  if (losses.time < Math.max(PATIENCE.time, PATIENCE.timePerRun * runs)) return null;
  return `${losses.count} hangs or deaths had cost ${Math.round(losses.time / 1000)} s`;
}

function note(kinds: Map<FaultKind, KindTally>, failure: FailedCase, features: readonly string[]): void {
  const tally = kinds.get(failure.kind) ?? new KindTally(failure);
  kinds.set(failure.kind, tally);
  tally.note(failure, features);
}

export class CaseRun {
  /** Skipped cases are not among the `runs`, and the others are. */
  readonly counts = { runs: 0, undecided: 0, skipped: 0, unsupported: 0 };
  readonly labels = new Counts();
  readonly skippedShapes = new Counts();
  readonly own: Audit["own"] = [];
  readonly seen = new Map<FaultKind, KindTally>();
  /** Those of `seen` that are worse than in the baseline. */
  readonly regressed = new Map<FaultKind, KindTally>();
  readonly advice = new Advice();
  cutShort: string | null = null;
  private readonly byFeatures = new Counts();
  private readonly skipper = new ShapeSkipper();
  /** The fewest rows of a large case that has outlasted the timeout. */
  private tooManyRows = Infinity;

  constructor(
    private readonly examiner: Examiner,
    private readonly plan: CasePlan,
  ) {}

  /** The cases that were judged. */
  get classes(): FeatureClass[] {
    return Object.entries(this.byFeatures.toRecord()).map(([key, count]) => ({
      features: key.split("\n"),
      count,
    }));
  }

  async finish(): Promise<this> {
    const { seed, runs, scope, own = [], comparison, record, progress } = this.plan;
    let number = 0;
    for (const cases of [auditCases(seed, runs, scope), own]) {
      for (const input of cases) {
        this.cutShort = reasonToStop(this.examiner, this.plan);
        if (this.cutShort) return this;
        const entry = entryOf(await this.put(++number, input));
        comparison?.note(number, input, entry);
        record?.(number, entry);
        if (input.source !== undefined) this.own.push({ case: number, source: input.source, result: entry });
        if (number % 20 === 0)
          progress?.(`${number} of ${runs} cases judged; kinds of fault so far: ${this.seen.size}`);
      }
    }
    return this;
  }

  private skip(shape: string): "skipped" {
    this.counts.skipped++;
    this.skippedShapes.add(shape);
    return "skipped";
  }

  private async put(number: number, input: AuditCase): Promise<CaseResult> {
    const { examiner, skipper } = this;
    const { comparison } = this.plan;
    const features = featuresOf(input);
    const shapes = [...features, ...input.labels.map((label) => `the case is built as "${label}"`)];
    const isTooLarge = input.isLarge && input.points.length >= this.tooManyRows;
    const avoided = isTooLarge ? TOO_LARGE : skipper.avoided(shapes);
    // A subject that has never replied has no shape to avoid, and the run will be cut short.
    if (avoided && examiner.hasReplied && input.source === undefined && comparison?.maySkip(number) !== false)
      return this.skip(avoided);

    const isNew = (found: CaseResult): boolean => comparison?.isRegression(number, entryOf(found)) === true;
    const lostBefore = examiner.losses.count;
    let result = await examiner.examine(
      input,
      input.isLarge ? "may be slow" : input.source === undefined ? "may hurry" : "usual",
    );
    if (typeof result === "object" && result.hurried && isNew(result)) result = await examiner.examine(input);
    if (result === "skipped") {
      this.tooManyRows = Math.min(this.tooManyRows, input.points.length);
      return this.skip(TOO_LARGE);
    }
    const failure = typeof result === "object" ? result : undefined;
    skipper.note(shapes, failure !== undefined && !failure.answer && examiner.losses.count > lostBefore);

    this.counts.runs++;
    for (const label of new Set(input.labels)) this.labels.add(label);
    if (result === "undecided" || result === "unsupported") this.counts[result]++;
    if (result !== "unsupported") this.byFeatures.add(features.join("\n"));
    if (failure) {
      this.advice.note(failure);
      note(this.seen, failure, features);
      if (isNew(failure)) note(this.regressed, failure, features);
    }
    return result;
  }
}
