/** The end of a hunt: its findings are stored as fixtures, and make the document that it prints. */

import { join } from "node:path";
import { EXCEPTION } from "../../claim/judgement.js";
import { hasRoom, resultOf } from "../../engine/claim-run.js";
import type { PreimageRecord } from "../../engine/findings.js";
import { caseFromJson, keepFixture } from "../../engine/fixture.js";
import type { HuntFolder } from "../../engine/hunt/hunt-folder.js";
import { sizeIn } from "../../engine/hunt/hunt-format.js";
import type { ClaimReport } from "../../engine/result-format.js";
import { conclude, shippedStore } from "../../engine/store.js";
import { COUNT_CLAIM, describeExcess, naturalBound } from "../../hunt/certify.js";
import { InputError } from "../../input-error.js";
import { commandLine } from "../command-line.js";
import type { HuntFlags } from "./options.js";
import type { HuntTarget } from "./settings.js";

export const storeOf = ({ store, out }: HuntFlags): string => store ?? join(out, "counterexamples");

export type HuntDocument = ReturnType<typeof huntDocument>;

/**
 * A record's `fixture` is null if its count refutes nothing. A claim has one of the `results` for each kind of failure,
 * or else a single one, and the first decides. There is none before any batch. A file that cannot be written must not
 * cost the results, so its error is only added to `unwritten`.
 */
export function huntDocument(
  { manifest: { settings, shard }, findings }: HuntFolder,
  hunted: HuntTarget | undefined,
  options: HuntFlags,
  unwritten: string[],
) {
  const summary = findings.summary();
  const store = storeOf(options);
  const { seed } = settings;

  function keep(record: PreimageRecord): string | null {
    if (record.count <= naturalBound(record)) return null;
    const value = caseFromJson(record.problem);
    try {
      return keepFixture(store, { claim: COUNT_CLAIM, ...describeExcess(record), value, seed });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unwritten.push(error.message);
      return null;
    }
  }

  function reportsOf({ claim, subject, source }: HuntTarget): ClaimReport[] {
    const hadRoom = hasRoom(claim, summary.cases, sizeIn(settings));
    // A check that threw comes first: it decides.
    const failures = summary.failures.toSorted(
      (a, b) => Number(b.kind === EXCEPTION) - Number(a.kind === EXCEPTION),
    );
    return (failures.length > 0 ? failures : [undefined]).map((failure) => {
      const fresh = resultOf(claim, subject, summary, hadRoom, failure);
      const { result, unwritten: errors } = conclude(fresh, claim, subject, {
        store,
        seed,
        stores: [store, shippedStore()],
      });
      unwritten.push(...errors);
      const file = result.fixture ?? result.refutedByStored;
      const map = !source.builtInMap && result.mapUse?.onTrial !== false && options.map;
      return { ...result, reproduce: file && commandLine("replay", file, { claims: options.claims, map }) };
    });
  }

  const results = hunted && summary.batches > 0 ? reportsOf(hunted) : [];
  const { outcome = "undecided", surprise = null } = results.at(0) ?? {};
  return {
    ...settings,
    shard: `${shard.index}/${shard.of}`,
    ...summary,
    records: summary.records.map((record) => ({ ...record, fixture: keep(record) })),
    failures: summary.failures.map((failure) => ({
      ...failure,
      fixture: results.find(({ kind }) => kind === failure.kind)?.fixture ?? null,
    })),
    ...(hunted && { expected: hunted.claim.expected, outcome, surprise }),
    results,
  };
}
