/** Testing a step function in doubles from a test of one's own: the claims run on their own cases, with the audit's judge. */
import { type Input, isModerate, MODERATE_BITS } from "../audit/cases/input.js";
import { startsOnAnchor, stepVerdict } from "../audit/judge/step-judge.js";
import { optionsSchema, WAITS } from "../audit/settings.js";
import { callWithin, isTimeout } from "../audit/subjects/function-subject.js";
import type { Claim } from "../claim/definition.js";
import { shipped } from "../claim/subject.js";
import { fails, holds, type Verdict } from "../claim/verdict.js";
import { STEP_CLAIMS } from "../commands/audit/step-claims.js";
import type { ClaimResult } from "../engine/claim-run.js";
import { type Case, isInDoubles } from "../generators/case.js";
import { cases } from "../generators/case-arbitrary.js";
import { PROBLEM_KINDS } from "../generators/recipes.js";
import { InputError, messageOf } from "../input-error.js";
import { toNumbers } from "../numbers/point.js";
import { plain } from "../text.js";
import { type DoubleStep, runStep } from "../weiszfeld/double-step.js";
import { assertOn, RUN_OPTIONS, type RunOptions, warnOfUnknown } from "./assert-claim.js";

export interface StepOptions extends RunOptions {
  /** Default: both. */
  readonly claims?: readonly ("monotone-decrease" | "hull-containment")[];
  /** Adds numbers so large or small that a plain step overflows or underflows. */
  readonly extremes?: boolean;
  /** Demands a point when x is an anchor. By default the step may throw or return NaN there, as the formula does. */
  readonly definedOnAnchors?: boolean;
  /** Milliseconds for one step. Default: 2000. */
  readonly timeout?: number;
}

const EXTREME_NOTE = ` This case has a number beyond 2^±${MODERATE_BITS.float64}, so suspect overflow or underflow.`;

const inputOf = ({ problem, start }: Case): Input => ({
  points: problem.anchors.map(toNumbers),
  weights: toNumbers(problem.weights),
  x: toNumbers(start),
});

/** The claim as it applies to a step in doubles. */
function forStep(claim: Claim, { extremes, definedOnAnchors, timeout = WAITS.timeout }: StepOptions): Claim {
  let patience = timeout;
  return {
    ...claim,
    cases: (size) => cases(size).inDoubles(),
    assuming: (value) => isInDoubles(value) && (extremes === true || isModerate(inputOf(value))),
    needs: PROBLEM_KINDS.filter((kind) => extremes || kind !== "extreme scale"),
    check(value, { step }) {
      const input = inputOf(value);
      // The case is shown as code to paste.
      const failure = (kind: string, what: string): Verdict =>
        fails(
          kind,
          `step(${Object.values(input)
            .map((part) => JSON.stringify(part))
            .join(", ")}) ${what}${isModerate(input) ? "" : EXTREME_NOTE}`,
        );
      let answer: number[];
      try {
        answer = toNumbers(callWithin(patience, () => runStep(step, value.problem, value.start)));
      } catch (error) {
        if (isTimeout(error)) {
          // The test has failed by now, and shrinking need not wait as long on every try.
          patience = Math.ceil(timeout / 20);
          return failure("hang", "does not return in time.");
        }
        if (startsOnAnchor(input) && !definedOnAnchors) return holds("undefined on an anchor");
        return failure("no point", `gives no point: ${plain(messageOf(error))}.`);
      }
      const verdict = stepVerdict(claim, value, input, answer);
      return verdict.status === "fails"
        ? failure(verdict.kind, `is ${JSON.stringify(answer)}. ${verdict.explanation}`)
        : verdict;
    },
  };
}

/**
 * Runs one step of Weiszfeld's iteration, written in doubles, against `monotone-decrease` and `hull-containment`.
 * Rounding is allowed for. Throws a readable error, with a shrunk case for each claim that fails.
 *
 * A step that does not move passes `monotone-decrease`: it is `assertSolver` that finds a solver that is stuck. Give
 * a step's `store` a folder of its own, since `weiszfeld replay` would judge its fixtures on Weiszfeld's exact map.
 */
export function assertStep(step: DoubleStep, options: StepOptions = {}): ClaimResult[] {
  if (typeof step !== "function")
    throw new InputError("the step must be a function: (points, weights, x) => point");
  warnOfUnknown(options, [...RUN_OPTIONS, "claims", "extremes", "definedOnAnchors", "timeout"]);
  if (optionsSchema.shape.timeout.safeParse(options.timeout).error)
    throw new InputError("timeout must be a whole number of milliseconds, from 1 up");
  const ids = STEP_CLAIMS.map(({ id }) => id);
  const wanted: readonly string[] = options.claims ?? ids;
  if (!Array.isArray(wanted) || wanted.length === 0 || !wanted.every((id) => ids.includes(id)))
    throw new InputError(`claims must list one or both of: ${ids.join(", ")}`);

  const results: ClaimResult[] = [];
  const reports: string[] = [];
  for (const claim of STEP_CLAIMS.filter(({ id }) => wanted.includes(id))) {
    try {
      results.push(assertOn({ ...shipped, step }, forStep(claim, options), options));
    } catch (error) {
      if (error instanceof InputError) throw error;
      reports.push(messageOf(error));
    }
  }
  if (reports.length > 0) throw new Error(reports.join("\n\n"));
  return results;
}
