/** What a claim says of one case, as plain data that the engine counts. */
import fc from "fast-check";
import { OpenQuestion, UndefinedStep, UndefinedTerm } from "../numbers/real/outcomes.js";
import type { Slack } from "../numbers/real/truth.js";
import { thrownAt } from "./thrown-at.js";

/** Proved bounds on the value of a `bound` at one case. */
export interface ValueBounds {
  readonly lower: string;
  readonly upper: string;
}

/** "holds" and "fails" are proved for the one case. "undecided" never passes for either. */
export type Verdict = {
  /**
   * How near it is to turning. For a skipped case, how near the hypothesis is to holding.
   * @internal
   */
  readonly slacks?: readonly Slack[];
  /**
   * The value of a `bound`, whose verdict then holds. `cost` estimates it, with the sign that makes less better.
   * @internal
   */
  readonly value?: { readonly cost: number; smoothedCost(blur: number): number; bounds(): ValueBounds };
} & (
  | {
      readonly status: "holds";
      /** What the check saw, to be counted with the case's own labels. */
      readonly labels: readonly string[];
      /** log₂ of the relative room in the tightest inequality, if there was one. */
      readonly margin?: number;
    }
  | {
      readonly status: "fails";
      /** A short name for the way it fails. Shrinking holds it fixed. */
      readonly kind: string;
      readonly explanation: string;
    }
  | {
      readonly status: "undecided";
      readonly reason: string;
      /** The case is outside the hypothesis, or bears no evidence. It counts neither as run nor as undecided. */
      readonly skipped?: true;
      /** It is skipped because the map on trial has no value there, so a run cannot be asked to see its kind. */
      readonly beyondMap?: true;
      /** It is skipped because a term of the user's own has no value. This gives the reason with its place. */
      readonly ownTerm?: () => string;
    }
);

export function isVerdict(value: unknown): value is Verdict {
  const { status, labels, kind, reason } = Object(value);
  return (
    { holds: Array.isArray(labels), fails: kind !== undefined, undecided: reason !== undefined }[
      status as Verdict["status"]
    ] === true
  );
}

export function holds(...labels: string[]): Verdict {
  return { status: "holds", labels };
}

export function fails(kind: string, explanation: string): Verdict {
  return { status: "fails", kind, explanation };
}

export function undecided(reason: string): Verdict {
  return { status: "undecided", reason };
}

export function skipped(reason: string): Verdict {
  return { status: "undecided", reason, skipped: true };
}

export const OUTSIDE_HYPOTHESIS = skipped("the case is outside the hypothesis");

/** The verdict that an error stands for, if it comes from a term with no value to give. */
export function verdictOfError(error: unknown): Verdict | undefined {
  if (error instanceof OpenQuestion) return undecided(error.message);
  if (!(error instanceof UndefinedTerm))
    return fc.PreconditionFailure.isFailure(error) ? skipped("fc.pre ruled it out") : undefined;
  const { message: reason, isExpected } = error;
  return {
    ...{ status: "undecided", reason, skipped: true },
    ...(error instanceof UndefinedStep && { beyondMap: true }),
    ...(!isExpected && { ownTerm: () => [reason, thrownAt(error) ?? []].flat().join(", at ") }),
  };
}
