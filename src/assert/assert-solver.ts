/** Auditing a solver from a test of one's own. */

import { type Audit, conclusionOf, isFailing, SEVERITIES, type Severity } from "../audit/audit-format.js";
import type { Precision } from "../audit/cases/input.js";
import { isFaultInScope, replayFault, storedAuditFixtures } from "../audit/findings/audit-fixture.js";
import { Examiner } from "../audit/judge/examiner.js";
import { CHANGES_ARGUMENTS, runAudit } from "../audit/run-audit.js";
import { scopeOf, settingsFrom, tolerancesOf, WAITS } from "../audit/settings.js";
import { askFunction, type PartialSolver } from "../audit/subjects/function-subject.js";
import { auditText, evidenceLines } from "../commands/audit/text.js";
import { InputError } from "../input-error.js";
import { plain } from "../text.js";
import { howToRepeat, seedFrom } from "./assert-claim.js";

export interface AuditOptions {
  /** Any text. Default: the environment's WEISZFELD_SEED, or else a fixed one. */
  readonly seed?: string;
  /** Default: 2000. */
  readonly runs?: number;
  /** The gap allowed, in total weight × typical distance. Default: 1e-6, or 1e-4 in float32. */
  readonly tolerance?: number;
  /** Judges the distance to the optimum too, in typical distances. */
  readonly distanceTolerance?: number;
  /** "float32" sends float32 numbers only, and allows for their rounding. Default: "float64". */
  readonly precision?: Precision;
  /** "defect" lets inaccuracies pass. Default: "inaccuracy". */
  readonly failOn?: Severity;
  /** Sends weights of 1 only. */
  readonly unweighted?: boolean;
  /** A dimension, or the least and the most. Default: [1, 20]. */
  readonly dim?: number | readonly [number, number];
  /** False leaves out extreme scales, offsets and weights. */
  readonly extremes?: boolean;
  /** The points in the largest case. Default: 600. */
  readonly maxRows?: number;
  /** Sends points with NaN for a missing coordinate too, which the solver must leave out. */
  readonly missing?: boolean;
  /** The solver rounds its answers to multiples of this. */
  readonly grid?: number;
  /** Milliseconds for one case. Default: 2000. */
  readonly timeout?: number;
  /** A folder for fixtures, which are replayed first. Default: none are stored. */
  readonly store?: string;
  /** Keeps this solver's fixtures apart from others in the store. Default: the function's name. */
  readonly name?: string;
}

/** Audits a solver as `weiszfeld audit` does. Rejects with the report unless every answer is proved right. */
export async function assertSolver(solver: PartialSolver, options: AuditOptions = {}): Promise<Audit> {
  if (typeof solver !== "function")
    throw new InputError("the solver must be a function: (points, weights) => point");
  const { store, dim, failOn = "inaccuracy" } = options;
  const settings = settingsFrom({
    ...options,
    seed: seedFrom(options),
    step: false,
    dim: typeof dim === "number" ? [dim, dim] : dim,
  });
  const { seed, runs, timeout = WAITS.timeout } = settings;
  if (runs === 0) throw new InputError("runs must be at least 1");
  if (!SEVERITIES.includes(failOn)) throw new InputError(`failOn must be ${SEVERITIES.join(" or ")}`);
  const [tolerances, scope, ask] = [tolerancesOf(settings), scopeOf(settings), askFunction(solver, timeout)];
  const subject = `the function ${options.name ?? (solver.name || "under test")}`;

  for (const fault of store === undefined ? [] : storedAuditFixtures(store, subject)) {
    if (!isFaultInScope(fault, scope)) continue;
    const { mended, explanation, now } = await replayFault(fault, new Examiner(ask, tolerances));
    if (!mended && (!now || isFailing(now, failOn)))
      throw new Error(
        [`${plain(fault.file)}: ${explanation}`, ...(now ? evidenceLines(now) : [])].join("\n"),
      );
  }
  const reproduce = (): string => howToRepeat(options);
  const audit = await runAudit(ask, { subject, seed, runs, scope, tolerances, failOn, store, reproduce });
  if (conclusionOf(audit) !== "passed" || audit.unstored)
    throw new Error(`${auditText(audit)}\n${plain(audit.unstored ?? "")}`.trim());
  if (audit.hints.includes(CHANGES_ARGUMENTS)) console.warn(`${plain(subject)}: ${CHANGES_ARGUMENTS}`);
  return audit;
}
