/** The first half of an audit: every case is put to the subject, and what came of it is counted. */
import type { FaultKind } from "./audit-format.js";
import type { Comparison } from "./baseline/comparison.js";
import { entryOf } from "./baseline/entry.js";
import { type AuditCase, auditCases } from "./cases/audit-cases.js";
import { featuresOf } from "./cases/features.js";
import type { Scope } from "./cases/input.js";
import { Advice } from "./findings/advice.js";
import { Census } from "./findings/census.js";
import { Sightings } from "./findings/sightings.js";
import type { Examiner } from "./judge/examiner.js";
import type { Finding, Outcome } from "./judge/finding.js";
import { Detours } from "./subjects/detours.js";

export interface CasePlan {
  readonly seed: string;
  readonly runs: number;
  readonly scope: Scope;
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

function sight(seen: Map<FaultKind, Sightings>, finding: Finding, features: readonly string[]): void {
  const sightings = seen.get(finding.kind) ?? new Sightings(finding);
  seen.set(finding.kind, sightings);
  sightings.note(finding, features);
}

export class CaseRun {
  readonly counts = { runs: 0, undecided: 0, unsupported: 0 };
  readonly labels: Record<string, number> = {};
  readonly seen = new Map<FaultKind, Sightings>();
  /** Those of `seen` that are worse than in the baseline. */
  readonly regressed = new Map<FaultKind, Sightings>();
  readonly census = new Census();
  readonly advice = new Advice();
  readonly detours = new Detours();
  cutShort: string | null = null;

  constructor(
    private readonly examiner: Examiner,
    private readonly plan: CasePlan,
  ) {}

  async finish(): Promise<this> {
    const { seed, runs, scope, comparison, record, progress } = this.plan;
    let number = 0;
    for (const input of auditCases(seed, runs, scope)) {
      this.cutShort = reasonToStop(this.examiner, this.plan);
      if (this.cutShort) break;
      const entry = entryOf(await this.put(++number, input));
      comparison?.note(number, input, entry);
      record?.(number, entry);
      if (number % 20 === 0)
        progress?.(`${number} of ${runs} cases judged; kinds of fault so far: ${this.seen.size}`);
    }
    return this;
  }

  private async put(number: number, input: AuditCase): Promise<Outcome | "skipped"> {
    const {
      examiner,
      plan: { comparison },
    } = this;
    const features = featuresOf(input);
    const shapes = [...features, ...input.labels.map((label) => `the case is built as "${label}"`)];
    // A subject that has never replied has no shape to avoid, and the run will be cut short.
    if (examiner.hasReplied && comparison?.maySkip(number) !== false && this.detours.skips(shapes))
      return "skipped";

    const isNew = (found: Outcome): boolean => comparison?.isRegression(number, entryOf(found)) === true;
    const lostBefore = examiner.losses.count;
    let outcome = await examiner.examine(input, { mayHurry: true });
    if (typeof outcome === "object" && outcome.hurried && isNew(outcome))
      outcome = await examiner.examine(input);
    const finding = typeof outcome === "object" ? outcome : undefined;
    this.detours.note(shapes, finding !== undefined && !finding.answer && examiner.losses.count > lostBefore);

    this.counts.runs++;
    for (const label of input.labels) this.labels[label] = (this.labels[label] ?? 0) + 1;
    if (outcome === "undecided" || outcome === "unsupported") this.counts[outcome]++;
    if (outcome === "unsupported") return outcome;
    this.census.note(features);
    this.advice.note(input, finding);
    if (finding) sight(this.seen, finding, features);
    if (finding && isNew(finding)) sight(this.regressed, finding, features);
    return outcome;
  }
}
