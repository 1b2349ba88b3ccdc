/** What came of putting one case to a subject. */
import type { Rational } from "../../numbers/rational.js";
import type { FaultKind, Severity } from "../audit-format.js";
import type { Input } from "../cases/input.js";
import type { Mistake } from "./judge.js";

export interface Diagnosis {
  readonly kind: FaultKind;
  readonly explanation: string;
}

export interface FailedCase extends Diagnosis {
  readonly severity: Severity;
  readonly input: Input;
  readonly answer?: readonly number[];
  /** For a solver's finite answer. */
  readonly mistake?: Mistake;
  /** How far off a finite answer is, relative to the size of the problem. */
  readonly size?: Rational;
  /** Whether a wrong answer came at everyday sizes. */
  readonly isEveryday?: boolean;
  /** A hang that was not given the whole timeout. */
  readonly hurried?: boolean;
}

export type CaseResult = FailedCase | "right" | "undecided" | "unsupported" | "skipped";

export function isOfKind(result: CaseResult, kind: FaultKind): result is FailedCase {
  return typeof result === "object" && result.kind === kind;
}
