/** Runs one batch of a hunt on a thread of the pool. */
import { claimNamed } from "../../claim/definition.js";
import { Batch } from "../../engine/batch.js";
import type { BatchResult } from "../../engine/findings.js";
import { type HuntSettings, sizeIn } from "../../engine/hunt/hunt-format.js";
import { serve } from "../../engine/pool.js";
import { preimageBatch } from "../../hunt/preimage-batch.js";
import { type CodeSource, openCode } from "../loaded-code.js";

export interface HuntTask {
  readonly settings: HuntSettings;
  /** Missing for `preimages`. */
  readonly source?: CodeSource;
  readonly batch: number;
}

serve(async ({ settings, source, batch }: HuntTask): Promise<BatchResult> => {
  if (!source) return preimageBatch(settings, batch);
  const { claims, subject } = await openCode(source);
  const { target, seed, runs, climb, origins = [] } = settings;
  const claim = claimNamed(claims, target);
  const { examples = [] } = claim;
  const given = origins.map((origin, index) => ({ ...origin, source: `case ${index + 1} of --from` }));
  return new Batch(claim, subject, {
    ...{ seed, batch, runs, size: sizeIn(settings), leastDimension: settings.dimension[0] },
    own: batch === 0 ? { cases: [...given, ...examples] } : undefined,
    climb: climb === undefined ? undefined : { effort: climb, from: origins, others: examples },
  })
    .run()
    .result();
});
