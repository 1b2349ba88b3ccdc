/** Auditing a solver from a test of one's own. */

import type { Audit } from "../audit/audit-format.js";
import { isInScope, type Scope } from "../audit/cases/input.js";
import { storedAuditFixtures } from "../audit/findings/audit-fixture.js";
import { replayFault } from "../audit/findings/replay-fault.js";
import { parseTolerance } from "../audit/judge/judge.js";
import { AUDIT_DEFAULTS, runAudit } from "../audit/run-audit.js";
import { askFunction, type Solver } from "../audit/subjects/function-subject.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { auditText, evidenceLines } from "../report/audit-text.js";
import { howToRepeat, seedFrom } from "./assert-claim.js";

export interface AuditOptions {
  /** Any text. Default: the environment's WEISZFELD_SEED, or else a fixed one. */
  readonly seed?: string;
  /** Default: 2000. */
  readonly runs?: number;
  /** The gap allowed, in total weight × typical distance. Default: 1e-6. */
  readonly tolerance?: number;
  /** Judges the distance to the optimum too, in typical distances. */
  readonly distanceTolerance?: number;
  /** Sends weights of 1 only. */
  readonly unweighted?: boolean;
  /** A dimension, or the least and the most. Default: [1, 20]. */
  readonly dim?: number | readonly [number, number];
  /** False leaves out extreme scales, offsets and weights. */
  readonly extremes?: boolean;
  /** Milliseconds for one case. Default: 2000. */
  readonly timeout?: number;
  /** A folder for fixtures, which are replayed first. Default: none are stored. */
  readonly store?: string;
  /** Keeps this solver's fixtures apart from others in the store. Default: the function's name. */
  readonly name?: string;
}

function whole(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name} is ${value}, but must be a whole number from ${least} to ${most}`);
}

function scopeFrom({ unweighted = false, extremes = true, dim }: AuditOptions): Scope {
  const { minDimension, maxDimension } = AUDIT_DEFAULTS;
  const [least, most] = Array.isArray(dim) ? dim : [dim ?? minDimension, dim ?? maxDimension];
  return {
    unweighted,
    extremes,
    minDimension: whole("dim", least, 1, LIMITS.instrumentDimension),
    maxDimension: whole("dim", most, least, LIMITS.instrumentDimension),
  };
}

/** Audits a solver as `weiszfeld audit` does. Rejects with the report unless every answer is proved right. */
export async function assertSolver(solver: Solver, options: AuditOptions = {}): Promise<Audit> {
  if (typeof solver !== "function")
    throw new InputError("the solver must be a function: (points, weights) => point");
  const { store, tolerance = AUDIT_DEFAULTS.tolerance, distanceTolerance } = options;
  const seed = seedFrom(options);
  const subject = `the function ${options.name ?? (solver.name || "under test")}`;
  const scope = scopeFrom(options);
  const runs = whole("runs", options.runs ?? AUDIT_DEFAULTS.runs, 1, LIMITS.runs);
  const ask = askFunction(
    solver,
    whole("timeout", options.timeout ?? AUDIT_DEFAULTS.timeout, 1, LIMITS.milliseconds),
  );
  const tolerances = {
    gap: parseTolerance("tolerance", String(tolerance)),
    distance:
      distanceTolerance === undefined
        ? undefined
        : parseTolerance("distanceTolerance", String(distanceTolerance)),
  };

  for (const fault of store === undefined ? [] : storedAuditFixtures(store, subject)) {
    if (!isInScope(fault.smallest, scope) || !isInScope(fault.worst, scope)) continue;
    const { mended, explanation, now } = await replayFault(fault, ask, tolerances);
    if (!mended)
      throw new Error([`${fault.file}: ${explanation}`, ...(now ? evidenceLines(now) : [])].join("\n"));
  }
  const reproduce = (): string => howToRepeat(options);
  const audit = await runAudit(ask, { subject, seed, runs, scope, tolerances, store, reproduce });
  if (audit.faults.length > 0 || audit.undecided > 0) throw new Error(auditText(audit));
  return audit;
}
