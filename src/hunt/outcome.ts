/** What a hunt's findings come to: fixtures in a store and, for a claim, a verdict. */
import { caseFromJson } from "../suite/case-json.js";
import { type Claim, EXCEPTION } from "../suite/claim.js";
import { type ClaimResult, resultOf } from "../suite/claim-run.js";
import { keepFixture } from "../suite/fixture.js";
import { keepResult } from "../suite/keep-result.js";
import { orFromStore, shippedStore, subjectWith } from "../suite/replay.js";
import { COUNT_CLAIM, describeExcess, naturalBound } from "./certify.js";
import type { Summary } from "./findings.js";
import type { HuntSettings, PreimageRecord } from "./hunt-format.js";

export interface KeptRecord extends PreimageRecord {
  /** Null for a count that refutes nothing. */
  readonly fixture: string | null;
}

export function keepRecords({ records }: Summary, { seed }: HuntSettings, store: string): KeptRecord[] {
  return records.map((record) => {
    const fixture = {
      claim: COUNT_CLAIM,
      ...describeExcess(record),
      value: caseFromJson(record.problem),
      seed,
    };
    return { ...record, fixture: record.count > naturalBound(record) ? keepFixture(store, fixture) : null };
  });
}

/** One result for each kind of failure, or else a single one. A check that threw comes first: it decides. */
export function soakResults(
  claim: Claim,
  summary: Summary,
  { seed, map }: HuntSettings,
  store: string,
): ClaimResult[] {
  const { cases: runs, undecided, labels, firstUndecided, failures } = summary;
  const tally = { runs, undecided, labels, firstUndecided: firstUndecided ?? undefined };
  if (failures.length === 0)
    return [orFromStore(resultOf(claim, tally), claim, [store, shippedStore()], subjectWith(map))];
  return failures
    .toSorted((a, b) => Number(b.kind === EXCEPTION) - Number(a.kind === EXCEPTION))
    .map((failure) => keepResult(resultOf(claim, { ...tally, failure }), store, seed, map));
}
