import { claims } from "../../properties/index.js";
import { type BatchResult, type HuntSettings, PREIMAGES } from "../hunt/hunt-format.js";
import { preimageBatch } from "../hunt/preimage-batch.js";
import { soakBatch } from "../hunt/soak-batch.js";
import { claimNamed } from "../suite/claim.js";

export interface HuntTask {
  readonly settings: HuntSettings;
  readonly batch: number;
}

export default function work({ settings, batch }: HuntTask): BatchResult {
  if (settings.target === PREIMAGES) return preimageBatch(settings, batch);
  return soakBatch(claimNamed(claims, settings.target), settings, batch);
}
