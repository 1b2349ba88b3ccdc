import { claims } from "../../properties/index.js";
import { type BatchPlan, runBatch, type Tally } from "../suite/batch.js";
import { claimNamed } from "../suite/claim.js";
import { subjectWith } from "../suite/replay.js";

export interface ClaimTask extends BatchPlan {
  readonly claim: string;
  readonly map?: string;
}

export default function work(task: ClaimTask): Tally {
  return runBatch(claimNamed(claims, task.claim), subjectWith(task.map), task);
}
