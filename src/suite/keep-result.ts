import { caseFromJson } from "./case-json.js";
import { EXCEPTION } from "./claim.js";
import type { ClaimResult } from "./claim-run.js";
import { keepFixture } from "./fixture.js";

/** Offers a result's counterexample to a store, and notes the file that stands for it. */
export function keepResult(result: ClaimResult, store: string, seed: string, map?: string): ClaimResult {
  const { id, counterexample, kind, explanation, path } = result;
  if (!counterexample || kind === null || kind === EXCEPTION) return result;
  const value = caseFromJson(counterexample);
  const fixture = {
    claim: id,
    kind,
    explanation: explanation ?? "",
    map,
    value,
    seed,
    path: path ?? undefined,
  };
  return { ...result, fixture: keepFixture(store, fixture) };
}
