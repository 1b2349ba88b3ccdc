/** Whatever runs a claim runs here, on a thread, within the time allowed. */
import { type Claim, claimNamed } from "../../claim/definition.js";
import { caseInHand } from "../../claim/judgement.js";
import { Batch, type BatchPlan } from "../../engine/batch.js";
import { type ClaimResult, type Timeout, timedOut } from "../../engine/claim-run.js";
import type { BatchResult } from "../../engine/findings.js";
import { caseToJson } from "../../engine/fixture.js";
import { serve } from "../../engine/pool.js";
import { type Conclusion, conclude, regressionsOf, shippedStore } from "../../engine/store.js";
import { timeLimit } from "../time-limit.js";
import { openTrial, type TrialSource } from "../trial.js";

/** A batch, or else the last task of a claim: to store what its fresh cases showed, and judge its stored ones. */
export type Work =
  | { readonly plan: BatchPlan }
  | { readonly fresh: ClaimResult; readonly store: string; readonly seed: string; readonly replays: boolean };

export type ClaimTask = Work & {
  readonly claim: string;
  readonly source: TrialSource;
  readonly limit?: { readonly seconds: number; readonly left: number };
};

export type ClaimReply = ({ readonly found: BatchResult } | Conclusion) & {
  readonly seconds: number;
  readonly timeout?: Timeout;
};

function timed(
  { limit }: ClaimTask,
  claim: Claim,
  work: () => void,
): Pick<ClaimReply, "seconds" | "timeout"> {
  const began = performance.now();
  const complete = (): true => {
    work();
    return true;
  };
  const hasEnded = limit ? timeLimit(limit.left)(complete) : complete();
  const seconds = (performance.now() - began) / 1000;
  if (hasEnded || !limit) return { seconds };
  const value = caseInHand();
  return { seconds, timeout: { seconds: limit.seconds, case: value ? caseToJson(value, claim) : null } };
}

serve(async (task: ClaimTask): Promise<ClaimReply> => {
  const { claims, subject } = await openTrial(task.source);
  const claim = claimNamed(claims, task.claim);
  if ("plan" in task) {
    const batch = new Batch(claim, subject, task.plan);
    return { ...timed(task, claim, () => batch.run()), found: batch.result() };
  }
  const { fresh, store } = task;
  const stores = task.replays ? [store, shippedStore()] : [];
  let end: Conclusion = { result: fresh, unwritten: [] };
  const time = timed(task, claim, () => {
    const regressions = regressionsOf(claim, stores, subject);
    end = conclude({ ...fresh, regressions }, claim, subject, { ...task, stores });
  });
  return { ...time, ...end, ...(time.timeout && { result: timedOut(fresh, time.timeout) }) };
});
