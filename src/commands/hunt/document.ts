/** The end of a hunt: its findings are stored as fixtures, and make the document that it prints. */
import { join } from "node:path";
import { EXCEPTION } from "../../claim/judgement.js";
import { hasRoom, resultOf } from "../../engine/claim-run.js";
import type { PreimageRecord, Summary } from "../../engine/findings.js";
import { caseFromJson, keepFixture } from "../../engine/fixture.js";
import type { HuntFolder } from "../../engine/hunt/hunt-folder.js";
import { type HuntSettings, sizeIn } from "../../engine/hunt/hunt-format.js";
import type { ClaimReport } from "../../engine/result-format.js";
import { keepResult, orFromStore, shippedStore } from "../../engine/store.js";
import { COUNT_CLAIM, describeExcess, naturalBound } from "../../hunt/certify.js";
import { shellOption, shellWord } from "../../text.js";
import type { Writes } from "../output-paths.js";
import type { SettingOptions, Soak } from "./settings.js";

export interface StoreOptions extends SettingOptions {
  readonly store?: string;
}

export const storeOf = ({ store, out }: StoreOptions): string => store ?? join(out, "counterexamples");

export interface HuntDocument
  extends HuntSettings,
    Summary,
    Partial<Pick<ClaimReport, "expected" | "outcome" | "surprise">> {
  readonly shard: string;
  /** `fixture` is null for a count that refutes nothing. */
  readonly records: readonly (PreimageRecord & { readonly fixture: string | null })[];
  readonly failures: readonly (Summary["failures"][number] & { readonly fixture: string | null })[];
  /** For a claim: one for each kind of failure, or else a single one. The first decides. None before any batch. */
  readonly results: readonly ClaimReport[];
}

export function huntDocument(
  folder: HuntFolder,
  soak: Soak | undefined,
  options: StoreOptions,
  writes: Writes,
): HuntDocument {
  const { settings, shard } = folder.manifest;
  const summary = folder.findings.summary();
  const results = soak && summary.batches > 0 ? soakReports(soak, summary, settings, options, writes) : [];
  const keep = (record: PreimageRecord): string | undefined => {
    if (record.count <= naturalBound(record)) return undefined;
    const fixture = {
      claim: COUNT_CLAIM,
      ...describeExcess(record),
      value: caseFromJson(record.problem),
      seed: settings.seed,
    };
    return writes.attempt(() => keepFixture(storeOf(options), fixture));
  };
  return {
    ...settings,
    shard: `${shard.index}/${shard.of}`,
    ...summary,
    records: summary.records.map((record) => ({ ...record, fixture: keep(record) ?? null })),
    failures: summary.failures.map((failure) => ({
      ...failure,
      fixture: results.find(({ kind }) => kind === failure.kind)?.fixture ?? null,
    })),
    ...(soak && {
      expected: soak.claim.expected,
      outcome: results[0]?.outcome ?? "undecided",
      surprise: results[0]?.surprise ?? null,
    }),
    results,
  };
}

function soakReports(
  { claim, trial }: Soak,
  summary: Summary,
  settings: HuntSettings,
  options: StoreOptions,
  writes: Writes,
): ClaimReport[] {
  const { subject, source } = trial;
  const store = storeOf(options);
  const hadRoom = hasRoom(claim, summary.cases, sizeIn(settings));
  // A check that threw comes first: it decides.
  const failures = summary.failures.toSorted(
    (a, b) => Number(b.kind === EXCEPTION) - Number(a.kind === EXCEPTION),
  );
  return (failures.length > 0 ? failures : [undefined]).map((failure) => {
    const fresh = resultOf(claim, subject, summary, hadRoom, failure);
    const kept = writes.attempt(() => keepResult(fresh, claim, subject, store, settings.seed)) ?? fresh;
    const result = orFromStore(kept, claim, [store, shippedStore()], subject);
    const file = result.fixture ?? result.refutedByStored;
    const needsMap = source.builtInMap === undefined && result.mapUse?.onTrial !== false;
    const flags = [
      ...(options.claims ?? []).map((path) => shellOption("--claims", path)),
      ...(needsMap ? [shellOption("--map", options.map ?? "")] : []),
    ];
    return { ...result, reproduce: file && ["npx weiszfeld replay", shellWord(file), ...flags].join(" ") };
  });
}
