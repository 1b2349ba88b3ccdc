/** One audit: seed → cases → subject → judge → faults by kind → shrinker → fixtures. */
import { formatExact } from "../numbers/decimal.js";
import { type Audit, FAULT_KINDS, type Fault, type FaultKind } from "./audit-format.js";
import { type AuditCase, auditCases } from "./cases/audit-cases.js";
import type { Scope } from "./cases/input.js";
import { keepAuditFixture, storedAuditFixtures } from "./findings/audit-fixture.js";
import { evidenceOf } from "./findings/evidence.js";
import { Sightings } from "./findings/sightings.js";
import { Examiner } from "./judge/examiner.js";
import type { Tolerances } from "./judge/judge.js";
import type { Ask } from "./subjects/reply.js";

export const AUDIT_DEFAULTS = {
  runs: 2_000,
  tolerance: "1e-6",
  minDimension: 1,
  maxDimension: 20,
  timeout: 2_000,
  startup: 10_000,
} as const;

interface AuditPlan {
  /** What reports and the store call the subject. */
  readonly subject: string;
  readonly seed: string;
  readonly runs: number;
  readonly scope: Scope;
  readonly tolerances: Tolerances;
  readonly store?: string;
  /** The command that replays a fixture, or without one repeats the audit. */
  readonly reproduce: (fixture?: string) => string;
  readonly progress?: (text: string) => void;
}

/** Hangs and deaths that are always borne, and beyond those the milliseconds that they may cost. */
const PATIENCE = { count: 3, time: 30_000, timePerRun: 15 };
/** For a subject that has never replied, whichever comes first. */
const PATIENCE_UNANSWERED = { count: 20, time: 8_000 };

function reasonToStop({ losses, hasReplied }: Examiner, runs: number): string | null {
  if (losses.count < PATIENCE.count) return null;
  if (!hasReplied && (losses.count >= PATIENCE_UNANSWERED.count || losses.time >= PATIENCE_UNANSWERED.time))
    return `the subject hung or died on each of the first ${losses.count} cases`;
  if (losses.time < Math.max(PATIENCE.time, PATIENCE.timePerRun * runs)) return null;
  return `${losses.count} hangs or deaths had cost ${Math.round(losses.time / 1000)} s`;
}

export async function runAudit(ask: Ask, plan: AuditPlan): Promise<Audit> {
  const { subject, seed, scope, tolerances, store, progress } = plan;
  // A damaged store should be reported before the work, not after it.
  if (store !== undefined) storedAuditFixtures(store, subject);
  const examiner = new Examiner(ask, tolerances);
  const seen = new Map<FaultKind, Sightings>();
  const labels: Record<string, number> = {};
  let [runs, undecided] = [0, 0];
  let cutShort: string | null = null;
  for (const input of auditCases(seed, plan.runs, scope)) {
    cutShort = reasonToStop(examiner, plan.runs);
    if (cutShort) break;
    const outcome = await examiner.examine(input, { mayHurry: true });
    runs++;
    for (const label of input.labels) labels[label] = (labels[label] ?? 0) + 1;
    if (outcome === "undecided") undecided++;
    else if (outcome !== "right") {
      const sightings = seen.get(outcome.kind) ?? new Sightings(outcome);
      seen.set(outcome.kind, sightings);
      sightings.note(outcome);
    }
    if (runs % 20 === 0)
      progress?.(`${runs} of ${plan.runs} cases judged; kinds of fault so far: ${seen.size}`);
  }

  const provenance = {
    subject,
    seed,
    tolerance: formatExact(tolerances.gap),
    distanceTolerance: tolerances.distance ? formatExact(tolerances.distance) : null,
  };
  const faults: Fault[] = [];
  for (const kind of FAULT_KINDS) {
    const sightings = seen.get(kind);
    if (!sightings) continue;
    progress?.(`shrinking: ${kind}`);
    const examples = await sightings.examples(examiner, scope);
    const smallest = evidenceOf(examples.smallest);
    const worst = evidenceOf(examples.worst, (examples.worst.input as Partial<AuditCase>).labels);
    const record = { ...provenance, kind, ...smallest, worst };
    const fixture = store === undefined ? undefined : await keepAuditFixture(store, record, examiner, scope);
    const { count, extremeCount } = sightings;
    const reproduce = plan.reproduce(fixture);
    faults.push({ kind, count, extremeCount, smallest, worst, fixture: fixture ?? null, reproduce });
  }
  faults.sort((a, b) => Number(a.smallest.extreme) - Number(b.smallest.extreme));
  return { ...provenance, runs, undecided, labels, cutShort, faults, reproduce: plan.reproduce() };
}
