import { type BatchResult, type HuntSettings, PREIMAGES } from "../hunt/hunt-format.js";
import { preimageBatch } from "../hunt/preimage-batch.js";
import { claimNamed } from "../suite/claim.js";

export interface HuntTask {
  readonly settings: HuntSettings;
  readonly batch: number;
  /** As `Date.now()`. A task that has waited in the queue until then is not begun. */
  readonly deadline: number;
}

export default async function work({
  settings,
  batch,
  deadline,
}: HuntTask): Promise<BatchResult | undefined> {
  if (Date.now() >= deadline) return undefined;
  if (settings.target === PREIMAGES) return preimageBatch(settings, batch);
  // The claims are slow to load, and only a soak needs them.
  const { claims } = await import("../../properties/index.js");
  const { soakBatch } = await import("../hunt/soak-batch.js");
  return soakBatch(claimNamed(claims, settings.target), settings, batch);
}
