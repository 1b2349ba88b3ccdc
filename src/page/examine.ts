/**
 * Judges a counterexample again, for two reasons: to prove it, since a file's word is not trusted, and to note which
 * steps, orbits and points the claim's check used, since only those are drawn. The case is then studied.
 */
import type { Claim } from "../claim/definition.js";
import { illustrated, type UsedOrbit } from "../claim/illustration.js";
import type { Subject } from "../claim/subject.js";
import { commandLine } from "../commands/command-line.js";
import type { CodeOptions, LoadedCode } from "../commands/loaded-code.js";
import { timeLimit } from "../commands/time-limit.js";
import { caseToJson, type Fixture } from "../engine/fixture.js";
import { type Replay, replayFixture, UNKNOWN_KIND } from "../engine/store.js";
import { messageOf, quoted } from "../input-error.js";
import type { StepMap } from "../iteration/step-map.js";
import type { TimeLimit } from "../median/solve-rows.js";
import { formatExact } from "../numbers/decimal.js";
import { samePoint } from "../numbers/point.js";
import { Real } from "../numbers/real/real.js";
import { kindOf } from "../numbers/real/truth.js";
import { asVector, Vector } from "../numbers/real/vector.js";
import { sizeOf } from "../problem/objective.js";
import { tuple } from "../text.js";
import type { PageCase, StudiedCase } from "./cases.js";
import { indexed } from "./notation.js";
import { drawable } from "./orbit-study.js";
import { type Equation, type Named, studyOf, type Topic } from "./study.js";

const MOST_POINTS_SHOWN = 200;

/** A name in a file never loads code, so what `--claims` and `--map` did not give is shown without being run. */
export function examine(
  given: PageCase,
  loadedCode: LoadedCode,
  options: CodeOptions & { readonly seconds: number },
): Omit<StudiedCase, "id" | "claim"> {
  const { fixture, topic, storedAt } = given;
  const studied = (more: Partial<Topic>): StudiedCase["study"] =>
    studyOf({ ...topic, ...more }, timeLimit(options.seconds));
  const wholeOrbit = (map: StepMap): UsedOrbit[] =>
    topic.isTarget ? [] : [{ map, start: Vector.of(topic.start), steps: 0, isWhole: true }];
  if (!fixture)
    return { ...given, study: studied({ orbits: wholeOrbit(loadedCode.subject.map), invitesTraps: true }) };

  const claim = loadedCode.claims.find(({ id }) => id === fixture.claim);
  const subject = loadedCode.subjectFor(fixture.map);
  const isOwnClaim = !claim || loadedCode.own.includes(claim);
  const isOwnMap =
    !subject || (subject === loadedCode.subject && fixture.map && !loadedCode.source.builtInMap);
  const flags = {
    claims: isOwnClaim && ((claim && options.claims) ?? "YOUR-CLAIMS"),
    map: isOwnMap && ((subject && options.map) ?? "YOUR-MAP"),
  };
  const reproduce = given.reproduce ?? (storedAt && commandLine("replay", storedAt, flags));
  const known = { ...given, reproduce, isOwn: isOwnClaim || fixture.map !== undefined };
  if (claim && subject) {
    const { replay, warnings, ...more } = judged(fixture, claim, subject, timeLimit(options.seconds));
    const study = studied({ ...more, isTarget: topic.isTarget || more.isTarget });
    return { ...known, replay, warnings, study };
  }
  const lacking = [
    ...(claim ? [] : [`the file of the claim ${quoted(fixture.claim)} with --claims`]),
    ...(subject ? [] : [`the file of the map ${quoted(fixture.map ?? "")} with --map`]),
  ];
  // A fixture names a map only if that took part in the failure.
  const study = studied({ orbits: subject && fixture.map ? wholeOrbit(subject.map) : [] });
  return {
    ...known,
    study,
    unloaded: `To judge it again, and draw what it is about, name ${lacking.join(", and ")}.`,
  };
}

function judged(
  fixture: Fixture,
  claim: Claim,
  subject: Subject,
  inTime: TimeLimit,
): Partial<Topic> & { replay?: Replay; warnings: string[] } {
  const { problem, start } = fixture.value;
  const solved: Pick<Equation, "y" | "preimages">[] = [];
  const called: UsedOrbit[] = [];
  // A check from `defineClaim` has no terms, and calls the map itself.
  const apply: StepMap["apply"] = (on, x) => {
    if (on === problem) called[0] ??= { map: subject.map, start: Vector.of(x), steps: 1 };
    return subject.map.apply(on, x);
  };
  const watched: Subject = {
    ...subject,
    map: claim.variables ? subject.map : { ...subject.map, apply },
    preimages(on, target) {
      const [y, preimages] = [target.exact(), subject.preimages(on, target)];
      if (on === problem && y) solved.push({ y, preimages });
      return preimages;
    },
  };
  const [found, illustration] = illustrated(() => inTime(() => replayFixture(fixture, claim, watched)));
  const failsSomehow = fixture.kind === UNKNOWN_KIND && found && !found.mended && !found.undecided;
  const replay = failsSomehow ? { ...found, reproduced: true, explanation: fixture.explanation } : found;
  const { orbits = called, hasTraps, variables = {}, shows } = illustration ?? {};
  const isTarget =
    orbits.length === 0 && problem.indexOf(start) < 0 && solved.some(({ y }) => samePoint(y, start));

  const named = ([name, value]: [string, unknown]): Named[] =>
    [value]
      .flat()
      .slice(0, MOST_POINTS_SHOWN)
      .map((part, index, { length }) => ({
        name,
        label: length > 1 ? indexed(name, index + 1) : name,
        written: exactlyOrNearly(part),
        point:
          part instanceof Vector
            ? drawable(asVector(part, problem.dimension), sizeOf(problem, start))
            : undefined,
      }));
  const points = Object.entries(variables).filter(([, value]) => value instanceof Vector);
  const { given } = caseToJson(fixture.value, claim);
  const topic = { orbits, hasTraps, solved, isTarget, given, variables: points.flatMap(named) };
  try {
    const shown = shows && inTime(() => entriesShown(shows()).flatMap(named));
    return {
      ...topic,
      shown,
      replay,
      warnings: shows && replay && !shown ? ['Time ran out in "shows".'] : [],
    };
  } catch (error) {
    return { ...topic, replay, warnings: [`The claim's "shows" failed: ${messageOf(error)}.`] };
  }
}

function exactlyOrNearly(value: unknown): string {
  if (value instanceof Vector && value.known) return tuple(value.known.map(formatExact));
  return value instanceof Real && value.node.rational ? formatExact(value.node.rational) : `${value}`;
}

function entriesShown(record: unknown): [string, unknown][] {
  if (Object(record).constructor !== Object)
    throw new TypeError(`it must give a record, such as ({ next: T(x) }), but gave ${kindOf(record)}`);
  const entries = Object.entries(record as object);
  for (const [name, value] of entries) {
    if (!(value instanceof Real || [value].flat().every((one) => one instanceof Vector)))
      throw new TypeError(`${quoted(name)} is ${kindOf(value)}, and no Vector, list of them, or Real`);
  }
  return entries;
}
