/**
 * One audit, from its plan to its document. `run-cases.ts` puts every case to the subject and sorts the failures by
 * kind. Here each kind is then shrunk to examples, stored as a fixture, and written down.
 */

import { sort } from "d3-array";
import type { Claim } from "../claim/definition.js";
import { InputError } from "../input-error.js";
import { formatExact } from "../numbers/decimal.js";
import { type Audit, FAULT_KINDS, type Fault, type FaultKind, SEVERITIES } from "./audit-format.js";
import { entryOf } from "./baseline/entry.js";
import { LATEST_EDITION } from "./cases/audit-cases.js";
import { isFaultInScope, keepAuditFixture, storedAuditFixtures } from "./findings/audit-fixture.js";
import { atLeast } from "./findings/evidence.js";
import { examplesOf } from "./findings/examples.js";
import type { KindTally } from "./findings/kind-tally.js";
import { Examiner } from "./judge/examiner.js";
import type { Tolerances } from "./judge/judge.js";
import { type CasePlan, CaseRun } from "./run-cases.js";
import type { Ask } from "./subjects/reply.js";

export const CHANGES_ARGUMENTS =
  "It changes its arguments. That is no fault here, where they are copies, but a caller would lose data.";
const OLD_CASES =
  "This baseline keeps the cases of an earlier release. To take in hundreds of points and weights that sum to 1, add --update-baseline --new-cases.";

const BY_CHANCE =
  "It does not answer a case alike when asked again, so a baseline will show regressions that are only chance. If it draws random numbers, seed them at the start of each call, and record the baseline again.";
/** For each kind of fault, this many cases are asked again to find that out. */
const ASKED_AGAIN = 8;

interface AuditPlan extends CasePlan {
  /** What reports and the store call the subject. */
  readonly subject: string;
  readonly tolerances: Tolerances;
  readonly failOn: Audit["failOn"];
  readonly stepClaims?: readonly Claim[];
  readonly store?: string;
  /** The command that replays a fixture, or without one repeats the audit. */
  readonly reproduce: (fixture?: string) => string;
}

/**
 * Whether one of some failures goes otherwise the second time. This comes after the run, since a further question
 * would change the later answers of a subject that seeds its random numbers only once.
 */
async function dependsOnChance(tallies: Iterable<KindTally>, examiner: Examiner): Promise<boolean> {
  for (const { classes } of tallies)
    for (const { smallest } of classes.slice(-ASKED_AGAIN)) {
      if (smallest.kind === "hang") break;
      if (entryOf(await examiner.examine(smallest.input)) !== entryOf(smallest)) return true;
    }
  return false;
}

/** A store that cannot be written costs no result: its error is returned in `unstored`. */
export async function runAudit(ask: Ask, plan: AuditPlan): Promise<Audit> {
  const { subject, seed, scope, tolerances, store, comparison, progress } = plan;
  // A damaged store should be reported before the work, not after it.
  const stored = store === undefined ? [] : storedAuditFixtures(store, subject);
  const examiner = new Examiner(ask, tolerances, plan.stepClaims);
  const run = await new CaseRun(examiner, plan).finish();
  const unsupportedReason = run.counts.unsupported > 0 ? examiner.firstRefusal : undefined;

  const provenance = {
    subject,
    seed,
    tolerance: formatExact(tolerances.gap),
    distanceTolerance: tolerances.distance ? formatExact(tolerances.distance) : null,
    grid: tolerances.grid && formatExact(tolerances.grid),
  };
  let unstored: string | undefined;
  const faultsOf = async (seen: ReadonlyMap<FaultKind, KindTally>, areNews: boolean): Promise<Fault[]> => {
    const faults: Fault[] = [];
    for (const kind of FAULT_KINDS) {
      const tally = seen.get(kind);
      if (!tally) continue;
      // Shrinking a regression could slide into a known bug of the same kind, and show that in its place.
      const shrinks = areNews && !comparison?.knows(kind);
      if (shrinks) progress?.(`shrinking: ${kind}`);
      const cases = await examplesOf(tally, run.classes, shrinks ? { examiner, scope } : undefined);
      let fixture: string | undefined;
      if (areNews && store !== undefined) {
        const record = { ...provenance, kind, ...cases.smallest, worst: cases.worst };
        // A smaller fixture of a known bug must not stand in for a regression.
        const rivals = stored.filter((fault) => shrinks && isFaultInScope(fault, scope));
        try {
          fixture = await keepAuditFixture(store, record, rivals, examiner);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          unstored ??= error.message;
        }
      }

      const all = atLeast(tally.gaps.all);
      const worstRelativeGap = all === null ? undefined : { all, ordinary: atLeast(tally.gaps.ordinary) };
      faults.push({
        kind,
        severity: tally.worst.severity,
        ...tally.counts,
        worstRelativeGap,
        ...cases,
        fixture: fixture ?? null,
        reproduce: plan.reproduce(fixture),
      });
    }
    // Defects first, and within each severity those seen on ordinary inputs.
    return sort(
      faults,
      ({ severity }) => SEVERITIES.indexOf(severity),
      ({ worst }) => worst.extreme,
    );
  };

  const faults = await faultsOf(run.seen, !comparison);
  const changes = comparison && { ...comparison.changes, newFaults: await faultsOf(run.regressed, true) };
  const seen = [...(comparison ? run.regressed : run.seen).values()];
  const hints = [
    ...(comparison ? [] : run.advice.hints(seen, run.classes)),
    (comparison || plan.record) && (await dependsOnChance(seen, examiner)) && BY_CHANCE,
    examiner.changedArguments && CHANGES_ARGUMENTS,
    // To record a baseline again would accept its regressions.
    scope.edition < LATEST_EDITION && !changes?.regressions.length && OLD_CASES,
  ].filter((hint) => typeof hint === "string");
  return {
    ...provenance,
    precision: scope.precision ?? "float64",
    step: scope.step === true,
    failOn: plan.failOn,
    ...run.counts,
    labels: run.labels.toRecord(),
    unsupportedReason,
    skippedShapes: run.skippedShapes.toRecord(),
    own: run.own,
    cutShort: run.cutShort,
    faults,
    ...changes,
    toleranceMet: run.advice.toleranceMet(provenance.tolerance),
    hints,
    unstored,
    reproduce: plan.reproduce(),
  };
}
