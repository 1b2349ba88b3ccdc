/** One audit: seed → cases → subject → judge → faults by kind → shrinker → fixtures. */
import { InputError } from "../input-error.js";
import { formatExact } from "../numbers/decimal.js";
import { type Audit, FAULT_KINDS, type Fault, type FaultKind, SEVERITIES } from "./audit-format.js";
import { keepAuditFixture, storedAuditFixtures, writeAuditFixture } from "./findings/audit-fixture.js";
import { examplesOf } from "./findings/examples.js";
import { Shrinker } from "./findings/shrink-finding.js";
import type { Sightings } from "./findings/sightings.js";
import { Examiner } from "./judge/examiner.js";
import type { Tolerances } from "./judge/judge.js";
import type { StepClaims } from "./judge/step-judge.js";
import { type CasePlan, CaseRun } from "./run-cases.js";
import type { Ask } from "./subjects/reply.js";

export const AUDIT_DEFAULTS = {
  runs: 2_000,
  tolerance: { float64: "1e-6", float32: "1e-4" },
  minDimension: 1,
  maxDimension: 20,
  timeout: 2_000,
  startup: 10_000,
} as const;

interface AuditPlan extends CasePlan {
  /** What reports and the store call the subject. */
  readonly subject: string;
  readonly tolerances: Tolerances;
  readonly stepClaims?: StepClaims;
  readonly store?: string;
  /** The command that replays a fixture, or without one repeats the audit. */
  readonly reproduce: (fixture?: string) => string;
}

/** Defects first, and within each severity those seen on ordinary inputs. */
function byGravity(a: Fault, b: Fault): number {
  const rank = ({ severity, worst }: Fault): number =>
    2 * SEVERITIES.indexOf(severity) + Number(worst.extreme);
  return rank(a) - rank(b);
}

/** A store that cannot be written costs no result: its error is returned in `unstored`. */
export async function runAudit(ask: Ask, plan: AuditPlan): Promise<Audit> {
  const { subject, seed, scope, tolerances, store, comparison, progress } = plan;
  // A damaged store should be reported before the work, not after it.
  if (store !== undefined) storedAuditFixtures(store, subject);
  const examiner = new Examiner(ask, tolerances, plan.stepClaims);
  const run = await new CaseRun(examiner, plan).finish();
  const unsupportedReason = run.counts.unsupported > 0 ? examiner.firstRefusal : undefined;

  const provenance = {
    subject,
    seed,
    tolerance: formatExact(tolerances.gap),
    distanceTolerance: tolerances.distance ? formatExact(tolerances.distance) : null,
  };
  let unstored: string | undefined;
  const keep = async (
    kind: FaultKind,
    { smallest, worst }: Pick<Fault, "smallest" | "worst">,
    isShrunk: boolean,
  ): Promise<string | undefined> => {
    if (store === undefined) return undefined;
    const record = { ...provenance, kind, ...smallest, worst };
    try {
      // A smaller fixture of a known bug must not stand in for a regression.
      return isShrunk
        ? await keepAuditFixture(store, record, examiner, scope)
        : writeAuditFixture(store, record);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unstored ??= error.message;
      return undefined;
    }
  };
  const faultsOf = async (seen: ReadonlyMap<FaultKind, Sightings>, areNews: boolean): Promise<Fault[]> => {
    const faults: Fault[] = [];
    for (const kind of FAULT_KINDS) {
      const sightings = seen.get(kind);
      if (!sightings) continue;
      // Shrinking a regression could slide into a known bug of the same kind, and show that in its place.
      const shrinks = areNews && !comparison?.knows(kind);
      if (shrinks) progress?.(`shrinking: ${kind}`);
      const cases = await examplesOf(
        sightings,
        run.census.classes,
        shrinks ? new Shrinker(examiner, scope) : undefined,
      );
      const fixture = areNews ? await keep(kind, cases, shrinks) : undefined;
      const { severity, count, extremeCount, defectCount } = sightings;
      const counts = { count, extremeCount, defectCount };
      faults.push({
        kind,
        severity,
        ...counts,
        ...cases,
        fixture: fixture ?? null,
        reproduce: plan.reproduce(fixture),
      });
    }
    return faults.sort(byGravity);
  };

  const faults = await faultsOf(run.seen, !comparison);
  const changes = comparison && {
    regressions: comparison.regressions,
    mended: comparison.mended,
    newFaults: await faultsOf(run.regressed, true),
    newlyUndecided: comparison.undecided,
  };
  const { skipped: skippedShapes } = run.detours;
  return {
    ...provenance,
    precision: scope.precision ?? "float64",
    step: scope.step === true,
    ...run.counts,
    unsupportedReason,
    skipped: Object.values(skippedShapes).reduce((sum, count) => sum + count, 0),
    skippedShapes,
    labels: run.labels,
    cutShort: run.cutShort,
    faults,
    ...changes,
    toleranceMet: run.advice.toleranceMet(provenance.tolerance),
    hints: run.advice.hints(),
    unstored,
    reproduce: plan.reproduce(),
  };
}
