/** A store of fixtures in use: keeping a counterexample, judging one again, and what stored ones say of a run. */
import { isDeepStrictEqual } from "node:util";
import type { Claim } from "../claim/definition.js";
import { EXCEPTION, judgeCase, meetsHypothesis, withDefaultSettings } from "../claim/judgement.js";
import type { MapUse } from "../claim/map-use.js";
import { type Subject, shipped } from "../claim/subject.js";
import { identityOf } from "../files/disk.js";
import { compareSizes } from "../generators/case-size.js";
import { InputError } from "../input-error.js";
import { inPackage } from "../package-root.js";
import { type BestValue, isBetter, overlap, reachedBy, valueInWords, withStart } from "./best-value.js";
import type { ClaimResult, Regression } from "./claim-run.js";
import {
  type CaseJson,
  caseFromJson,
  caseToJson,
  type Fixture,
  keepFixture,
  parseFixture,
  storedFixtures,
} from "./fixture.js";
import { readStored } from "./stored-file.js";

export interface Replay {
  /** Whether the case was proved again to fail in the same way. */
  readonly reproduced: boolean;
  /** Whether the claim was proved to hold on it, or no longer speaks of it. */
  readonly mended: boolean;
  readonly undecided: boolean;
  /** What the check says now. */
  readonly explanation: string;
  /** If the case was decided under a map other than Weiszfeld's. */
  readonly mapUse?: MapUse;
}

/** The fixtures that come with the package. */
export function shippedStore(): string {
  return inPackage("counterexamples");
}

/** Judges a fixture again from its values alone. */
export function replayFixture(fixture: Fixture, claim: Claim, subject: Subject): Replay {
  const neither = { reproduced: false, mended: false, undecided: false };
  // A bound's best case is no fault, so it is never mended.
  const mended = (explanation: string): Replay => ({ ...neither, mended: !fixture.best, explanation });
  if (!meetsHypothesis(claim, fixture.value)) return mended("The case does not meet the claim's hypothesis.");
  const { verdict, mapUse } = withDefaultSettings(() => judgeCase(claim, fixture.value, subject));
  if (verdict.status === "holds" && fixture.best) {
    const bounds = verdict.value?.bounds();
    const reproduced = bounds !== undefined && overlap(bounds, fixture.best);
    const stored = reproduced ? "" : ` The file has ${fixture.best.lower}.`;
    return {
      ...neither,
      reproduced,
      explanation: (bounds ? valueInWords(bounds) : "It is no longer a bound.") + stored,
      mapUse,
    };
  }
  if (verdict.status === "holds") return { ...mended("The claim holds on this case."), mapUse };
  if (verdict.status === "undecided") {
    if (verdict.skipped) return mended(`The claim skips this case: ${verdict.reason}.`);
    return { ...neither, undecided: true, explanation: `Undecided: ${verdict.reason}.` };
  }
  const reproduced = verdict.kind === fixture.kind;
  const how = reproduced || verdict.kind === EXCEPTION ? "" : `It fails in another way (${verdict.kind}). `;
  return { ...neither, reproduced, explanation: how + verdict.explanation, mapUse };
}

/** A claim's fixtures, each once, smallest first. Each is judged again only when the list is read that far. */
export function* replaysOf(
  claim: Claim,
  subject: Subject,
  stores: readonly string[],
  isWanted = (_: Fixture): boolean => true,
): Generator<Replay & Pick<Regression, "file" | "case">> {
  const seen = new Set<string>();
  const stored = stores.flatMap((store) => storedFixtures(store, claim.id));
  for (const { file, fixture } of stored.sort((a, b) => compareSizes(a.size, b.size))) {
    if (seen.has(identityOf(file)) || !isWanted(fixture)) continue;
    seen.add(identityOf(file));
    yield { file, case: caseToJson(fixture.value, claim), ...replayFixture(fixture, claim, subject) };
  }
}

/**
 * A stored counterexample of a claim that is expected to hold is a test: it fails until the fault is mended. A case
 * that caught one map is a fair test of any other, so the map that it names plays no part.
 */
export function regressionsOf(claim: Claim, stores: readonly string[], subject: Subject): Regression[] {
  if (claim.expected !== "holds" || claim.goal) return [];
  return [...replaysOf(claim, subject, stores, ({ best }) => !best)].flatMap(
    ({ mended, reproduced, undecided, ...stored }) =>
      mended ? [] : { ...stored, status: undecided ? "undecided" : "fails" },
  );
}

/** A result gives a stored case without its kind of failure. */
export const UNKNOWN_KIND = "a stored case";

/** What a run found, as fixtures: its counterexample, a bound's best case, and the simplest case near that. */
export function fixturesOf(
  { counterexample, kind, explanation, path, best, simplest, mapUse }: Partial<ClaimResult>,
  { map, ...run }: Pick<Fixture, "claim" | "statement" | "seed" | "map">,
): Partial<Record<"failure" | "record" | "near", Fixture | null>> {
  const common = (json: CaseJson) => ({
    ...run,
    // What the map on trial took no part in is not that map's.
    map: map === shipped.map.name || mapUse?.onTrial === false ? undefined : map,
    value: caseFromJson(json),
    given: json.given,
  });
  const valued = (found: Pick<BestValue, "case" | "value">, qualifier = ""): Fixture => ({
    ...common(withStart(found.case)),
    kind: `${qualifier}${best?.goal === "maximise" ? "greatest" : "least"} value`,
    explanation: valueInWords(found.value),
    best: found.value,
  });
  return {
    failure: counterexample && {
      ...common(counterexample),
      kind: kind ?? UNKNOWN_KIND,
      explanation: explanation ?? "",
      path: path ?? undefined,
    },
    record: best && valued(best),
    near: simplest && valued(simplest, "nearly "),
  };
}

/** Offers what a run found to a store, and notes the file that stands for it. */
function keepResult(
  result: ClaimResult,
  claim: Claim,
  subject: Subject,
  { store, seed }: Stores,
): ClaimResult {
  const { id, statement, goal } = claim;
  const { failure, record, near } = fixturesOf(result, { claim: id, statement, seed, map: subject.map.name });
  const fixture = failure ?? record;
  if (!fixture || result.kind === EXCEPTION) return result;
  const isBeaten = ({ best }: Fixture) =>
    goal && best && fixture.best && isBetter(goal, reachedBy(goal, fixture.best), reachedBy(goal, best));
  const file = keepFixture(
    store,
    fixture,
    (rival) => !isBeaten(rival) && replayFixture(rival, claim, subject).reproduced,
  );
  const fixtureIsAnother = !isDeepStrictEqual(
    caseToJson(parseFixture(readStored(file)).value),
    caseToJson(fixture.value),
  );
  const kept = { ...result, fixture: file, fixtureIsAnother };
  const { simplest } = result;
  if (!simplest || !near || fixtureIsAnother) return kept;
  // The simplest case is stored beside a record, and no other stands for it.
  return { ...kept, simplest: { ...simplest, fixture: keepFixture(store, near, () => false) } };
}

export interface Conclusion {
  readonly result: ClaimResult;
  /** Why the find could not be stored, if it could not. That must not cost the result. */
  readonly unwritten: readonly string[];
}

export interface Stores {
  /** Where a find is kept, with the seed that found it. */
  readonly store: string;
  readonly seed: string;
  /** Where a counterexample to a rare claim is looked for. */
  readonly stores: readonly string[];
}

/**
 * What stored cases say when a run found no counterexample. Fresh cases that hold do not outweigh a regression, and
 * the smallest stored counterexample that still stands refutes a rare claim.
 */
function storedVerdict(
  { regressions }: ClaimResult,
  claim: Claim,
  subject: Subject,
  { stores }: Stores,
): Partial<ClaimResult> {
  const isRare = claim.rare && claim.expected === "refuted";
  for (const stored of isRare ? replaysOf(claim, subject, stores) : regressions) {
    if ("status" in stored ? stored.status !== "fails" : !stored.reproduced) continue;
    const { file: refutedByStored, case: storedCase, explanation, mapUse = null } = stored;
    const surprise = isRare ? null : "it was expected to hold";
    return { outcome: "refuted", surprise, explanation, refutedByStored, storedCase, mapUse };
  }
  return regressions.length > 0 ? { outcome: "undecided" } : {};
}

/** The end of every run of a claim: its find is offered to the store, or else the stored cases have their say. */
export function conclude(fresh: ClaimResult, claim: Claim, subject: Subject, where: Stores): Conclusion {
  try {
    const result = keepResult(fresh, claim, subject, where);
    return {
      result: { ...result, ...(!fresh.counterexample && storedVerdict(fresh, claim, subject, where)) },
      unwritten: [],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { result: fresh, unwritten: [error.message] };
  }
}
