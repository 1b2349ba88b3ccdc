/** The problems that each kind of input puts on the page. */

import { groups, sort } from "d3-array";
import type { Claim } from "../claim/definition.js";
import { caveatsOf } from "../commands/check/result-facts.js";
import { mapNote } from "../commands/check/text.js";
import { describeColumns } from "../commands/solve/document.js";
import type { BestValue } from "../engine/best-value.js";
import { caseFromJson, caseToJson, type Fixture, fixtureName } from "../engine/fixture.js";
import type { Merged } from "../engine/hunt/merge.js";
import type { ClaimReport } from "../engine/result-format.js";
import { fixturesOf, type Replay } from "../engine/store.js";
import type { ProblemFile } from "../files/written-rows.js";
import { at, InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { mergeRows } from "../median/rows.js";
import { weightedMean } from "../numbers/point.js";
import type { Content } from "./markup.js";
import type { Study, Topic } from "./study.js";

/** A problem with a part of the page to itself. */
export interface PageCase {
  readonly topic: Topic;
  /** Where it was read. The same case may come from several files. */
  readonly files: readonly string[];
  /** For a counterexample. */
  readonly fixture?: Fixture;
  /** The file in which it is stored, and the command that shows it again. */
  readonly storedAt?: string | null;
  readonly reproduce?: string | null;
  /** For a hunt's record: the number of solutions that the hunt stored. */
  readonly storedCount?: number;
  /** For the case that gave a bound its best value, with the number of cases tried. Its `fixture` is no failure. */
  readonly best?: BestValue & { readonly effort: number };
  /** Those that are absent are left out. */
  readonly remarks?: readonly Content[];
  readonly warnings?: readonly string[];
}

export type Stated = Pick<Claim, "id" | "statement" | "expected"> & { readonly source?: string | null };

export interface StudiedCase extends PageCase {
  /** Its name on the page, for links. */
  readonly id: string;
  readonly study: Study;
  /** As it was loaded, or else as a result states it. */
  readonly claim?: Stated;
  /** The claim or the map is the user's. */
  readonly isOwn?: boolean;
  /** Missing if the claim or the map was not loaded, or if time ran out. */
  readonly replay?: Replay;
  /** A sentence that says what to load, if that is why. */
  readonly unloaded?: string;
}

export function caseOfFixture(file: string, fixture: Fixture, storedAt?: string | null): PageCase {
  const { problem, start } = fixture.value;
  // A bound's fixture has its value, and nothing of the search.
  const best: PageCase["best"] = fixture.best && {
    goal: fixture.kind.endsWith("least value") ? "minimise" : "maximise",
    value: fixture.best,
    case: caseToJson(fixture.value),
    history: [],
    effort: 0,
    withShortNumbers: null,
    seemsUnbounded: false,
  };
  return { topic: { problem, start }, files: [file], fixture, storedAt, best };
}

type Run = Pick<Fixture, "seed" | "map">;

function casesFound(
  file: string,
  { seed, map }: Run,
  claim: string,
  found: Partial<ClaimReport>,
): PageCase[] {
  const { foundBy, mapUse, best, simplest, runs = 0, climbed = 0, reproduce } = found;
  const remarks = [
    foundBy && `It came from ${foundBy}.`,
    mapNote(mapUse) && `The run found it${mapNote(mapUse)}.`,
    ...caveatsOf(found),
  ];
  const { failure, record, near } = at(file, () => fixturesOf(found, { claim, seed, map }));
  const told = (fixture: Fixture) => ({ ...caseOfFixture(file, fixture, found.fixture), remarks, reproduce });
  const simple = near && caseOfFixture(file, near, simplest?.fixture);
  return [
    failure && told(failure),
    simple && { ...simple, topic: { ...simple.topic, hidesStart: !simplest?.case.start } },
    record && best && { ...told(record), best: { ...best, effort: runs + climbed } },
  ].flatMap((one) => one ?? []);
}

/** The case that the run found, and the stored ones that it names. */
export function casesOfResult(file: string, run: Run, result: ClaimReport): PageCase[] {
  const { id, storedCase, refutedByStored, explanation, mapUse, regressions, reproduce } = result;
  const stored = [{ file: refutedByStored, case: storedCase, explanation, mapUse }, ...regressions].flatMap(
    (one) =>
      casesFound(file, { map: run.map }, id, {
        ...one,
        counterexample: one.case,
        fixture: one.file,
        reproduce,
      }),
  );
  return [...casesFound(file, run, id, result), ...stored];
}

export function casesOfHunts({ hunts, records }: Merged): PageCase[] {
  return hunts.flatMap((hunt) => {
    const { target, files, results = [], failures } = hunt;
    const place = files.length > 1 ? `${files[0]} and its fellow shards` : files[0];
    const best = hunt.records
      .filter((record) => records.includes(record))
      .map(({ problem: value, count, fixture }): PageCase => {
        const { problem, start } = at(place, () => caseFromJson(value));
        return {
          topic: { problem, start, isTarget: true },
          files: [place],
          storedCount: count,
          storedAt: fixture,
        };
      });
    return [
      ...results.flatMap((result) => casesOfResult(place, hunt, result)),
      ...[...failures, { ...hunt, runs: hunt.cases }].flatMap((found) =>
        casesFound(place, hunt, target, found),
      ),
      ...best,
    ];
  });
}

export function caseOfProblem(file: string, { rows, start, columns, warnings }: ProblemFile): PageCase {
  const merged = mergeRows(rows, LIMITS.reportCoordinates / rows.dimension);
  if (!merged) {
    throw new InputError(
      `a report takes at most ${LIMITS.reportCoordinates} coordinates of distinct points; \`weiszfeld solve\` takes more`,
    );
  }
  const { problem, firstRows } = merged;
  const topic: Topic = {
    problem,
    start: start ?? weightedMean(problem.anchors, problem.weights),
    numbers: firstRows.map((row) => row + 1),
    columns: columns?.coordinates.length === rows.dimension ? columns.coordinates : undefined,
    rows,
  };
  const remarks = [
    columns && `Columns: ${describeColumns(columns)}.`,
    !start && "It gives no start, so x₀ is the weighted centroid.",
  ];
  return { topic, files: [file], remarks, warnings };
}

/** Joins those with the same values. Each claim's stay together, with the published ones first. */
export function distinct(cases: readonly PageCase[]): PageCase[] {
  const valuesOf = ({ fixture, topic }: PageCase): string =>
    fixtureName({
      claim: "",
      kind: "",
      explanation: "",
      value: fixture?.value ?? { ...topic, parameters: [], labels: [] },
    });
  const all = groups(cases, valuesOf).flatMap(([, alike]) => {
    // A hunt's record is of no claim, and joins the fixture that it was stored as.
    const stored = alike.find(({ fixture }) => fixture)?.fixture;
    return groups(alike, ({ fixture = stored }) => `${[fixture?.claim, fixture?.map]}`).map(([, twins]) =>
      twins.reduce(joined),
    );
  });
  const ordered = sort(all, ({ fixture }) => !fixture?.source);
  return groups(ordered, ({ fixture }) => fixture?.claim).flatMap(([, own]) => own);
}

function joined(first: PageCase, second: PageCase): PageCase {
  return {
    ...second,
    ...Object.fromEntries(Object.entries(first).filter(([, value]) => value != null)),
    topic: { ...second.topic, ...first.topic },
    files: [...new Set([...first.files, ...second.files])],
    best: first.best?.effort ? first.best : (second.best ?? first.best),
  };
}
