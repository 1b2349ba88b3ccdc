/** Whatever runs a claim runs here, on a thread, within the time allowed. */
import { claimNamed } from "../../claim/definition.js";
import { caseInHand } from "../../claim/judgement.js";
import { Batch, type BatchPlan } from "../../engine/batch.js";
import { type ClaimResult, type Timeout, timedOut } from "../../engine/claim-run.js";
import type { BatchResult } from "../../engine/findings.js";
import { caseToJson } from "../../engine/fixture.js";
import { serve } from "../../engine/pool.js";
import { type Conclusion, conclude, regressionsOf, type Stores } from "../../engine/store.js";
import { type CodeSource, openCode } from "../loaded-code.js";
import { timeLimit } from "../time-limit.js";

/** A batch, or else the last task of a claim: to store what its fresh cases showed, and judge its stored ones. */
export type Work = { readonly plan: BatchPlan } | ({ readonly fresh: ClaimResult } & Stores);

export type ClaimTask = Work & {
  readonly claim: string;
  readonly source: CodeSource;
  /** The time allowed, and how much of it is gone. */
  readonly seconds?: number;
  readonly used: number;
};

export type ClaimReply = ({ readonly found: BatchResult } | Conclusion) & {
  readonly seconds: number;
  readonly timeout?: Timeout;
};

serve(async ({ seconds, used, ...task }: ClaimTask): Promise<ClaimReply> => {
  const { claims, subject } = await openCode(task.source);
  const claim = claimNamed(claims, task.claim);

  function timed<T>(work: () => T) {
    const began = performance.now();
    const done = seconds ? timeLimit(seconds - used)(work) : work();
    const value = caseInHand();
    const timeout = done || !seconds ? undefined : { seconds, case: value ? caseToJson(value, claim) : null };
    return { done, seconds: (performance.now() - began) / 1000, timeout };
  }

  if ("plan" in task) {
    const batch = new Batch(claim, subject, task.plan);
    const { done, ...time } = timed(() => batch.run());
    return { ...time, found: batch.result() };
  }
  const { fresh } = task;
  const { done, ...time } = timed(() =>
    conclude({ ...fresh, regressions: regressionsOf(claim, task.stores, subject) }, claim, subject, task),
  );
  return { ...time, result: timedOut(fresh, time.timeout), unwritten: [], ...done };
});
