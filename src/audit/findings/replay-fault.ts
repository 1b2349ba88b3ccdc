/** Puts a stored fault to a subject again. */

import type { Evidence, FaultKind, Severity } from "../audit-format.js";
import { Examiner } from "../judge/examiner.js";
import type { Tolerances } from "../judge/judge.js";
import type { StepClaims } from "../judge/step-judge.js";
import type { Ask } from "../subjects/reply.js";
import type { StoredFault } from "./audit-fixture.js";
import { evidenceOf } from "./evidence.js";

export interface FaultReplay {
  /** Whether the smallest or the worst case still shows this kind of fault. */
  readonly reproduced: boolean;
  /** Whether both are now proved right, or declined as unsupported. */
  readonly mended: boolean;
  readonly undecided: boolean;
  readonly explanation: string;
  /** What is wrong now. */
  readonly now: (Evidence & { readonly kind: FaultKind; readonly severity: Severity }) | null;
}

export async function replayFault(
  { record, smallest, worst }: StoredFault,
  ask: Ask,
  tolerances: Tolerances,
  stepClaims?: StepClaims,
): Promise<FaultReplay> {
  const examiner = new Examiner(ask, tolerances, stepClaims);
  const neither = { reproduced: false, mended: false, undecided: false, now: null };
  let result: FaultReplay = {
    ...neither,
    mended: true,
    explanation: "Both of its cases are now answered rightly.",
  };
  for (const [name, input] of Object.entries({ smallest, worst })) {
    const outcome = await examiner.examine(input);
    if (outcome === "right") continue;
    if (outcome === "unsupported") {
      if (result.mended)
        result = { ...result, explanation: `No case fails any more: the ${name} is now unsupported.` };
      continue;
    }
    if (outcome === "undecided") {
      if (result.mended)
        result = { ...neither, undecided: true, explanation: `The ${name} case is undecided.` };
      continue;
    }
    const { kind, severity } = outcome;
    const now = { kind, severity, ...evidenceOf(outcome) };
    if (kind === record.kind)
      return { ...neither, reproduced: true, now, explanation: `The ${name} case still fails (${kind}).` };
    if (!result.now)
      result = { ...neither, now, explanation: `The ${name} case fails in another way (${kind}).` };
  }
  return result;
}
