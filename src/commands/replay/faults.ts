/** The part of `replay` that concerns audit fixtures. */

import {
  type FaultReplay,
  isFaultInScope,
  namesOf,
  replayFault,
  type StoredFault,
} from "../../audit/findings/audit-fixture.js";
import { Examiner } from "../../audit/judge/examiner.js";
import { tolerancesOf } from "../../audit/settings.js";
import { LIMITS } from "../../limits.js";
import { STEP_CLAIMS } from "../audit/step-claims.js";
import type { SolverOptions, SolverUnderTest } from "../audit/subject-options.js";
import { flagOf } from "../command-line.js";

export interface FaultRow extends FaultReplay {
  readonly file: string;
  readonly claim: "audit";
  readonly kind: string;
}

export interface Skipped {
  readonly file: string;
  readonly reason: string;
}

/**
 * A subject with fixtures of its own gets those, and any that were named one by one. A subject with none, such as a
 * mended copy, gets them all. The command in a fixture is never run: a file is not trusted that far.
 */
export async function replayFaults(
  faults: readonly StoredFault[],
  named: readonly string[],
  subject: SolverUnderTest | undefined,
  options: SolverOptions,
): Promise<(FaultRow | Skipped)[]> {
  // A bad option should be refused whether or not a fixture is run.
  tolerancesOf(options, flagOf);
  const { unweighted = false, extremes, step, precision, dim = [1, LIMITS.instrumentDimension] } = options;
  const scope = { unweighted, extremes, step, precision, minDimension: dim[0], maxDimension: dim[1] };
  const isOwn = ({ record }: StoredFault) => subject && namesOf(subject.name).includes(record.subject);
  const hasOwn = faults.some(isOwn);
  const reasonToSkip = (fault: StoredFault): string | undefined => {
    const { file, record, smallest } = fault;
    if (!subject) return `it needs its subject, which was ${record.subject}`;
    const isStray = !isOwn(fault) && !named.includes(file);
    if (isStray && hasOwn) return `it is another subject's: ${record.subject}`;
    if (isStray && smallest.x && !step) return "it is a step's, and needs --step";
    if (isFaultInScope(fault, scope)) return undefined;
    return "--dim, --unweighted, --no-extremes, --step or --precision rules out one of its cases";
  };
  const rows: (FaultRow | Skipped)[] = [];
  const chosen: StoredFault[] = [];
  for (const fault of faults) {
    const reason = reasonToSkip(fault);
    if (reason) rows.push({ file: fault.file, reason });
    else chosen.push(fault);
  }
  if (!subject || chosen.length === 0) return rows;
  // The subject is started on the sort of case that it is meant to take.
  const { points, x } = chosen[0].smallest;
  const first = { minDimension: points[0].length, maxDimension: points[0].length, step: x !== undefined };
  await subject.use({ ...scope, ...first }, async (ask) => {
    for (const fault of chosen) {
      const tolerances = tolerancesOf({ ...fault.record, ...options });
      const replay = await replayFault(fault, new Examiner(ask, tolerances, STEP_CLAIMS));
      rows.push({ file: fault.file, claim: "audit", kind: fault.record.kind, ...replay });
    }
  });
  return rows;
}
