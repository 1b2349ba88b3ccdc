/** Running a claim from a test of one's own: the same run and conclusion as `check`, on this thread, with the report as an error. */

import { z } from "zod";
import { claims as builtInClaims } from "../../properties/index.js";
import { type Claim, mapNameOf } from "../claim/definition.js";
import { checkOptions } from "../claim/options.js";
import { type Subject, shipped } from "../claim/subject.js";
import { detailLines, regressionFacts, statedLines, storedFacts } from "../commands/check/result-facts.js";
import { statusOf, summaryLine } from "../commands/check/text.js";
import { EXIT } from "../commands/exit.js";
import type { Fact } from "../commands/facts.js";
import { type ClaimResult, ClaimRun } from "../engine/claim-run.js";
import { renamedWarnings } from "../engine/renamed.js";
import { conclude, regressionsOf, replaysOf } from "../engine/store.js";
import { sizeFrom } from "../generators/case-arbitrary.js";
import type { Size } from "../generators/draw.js";
import { at, InputError, quoted } from "../input-error.js";
import { didYouMean } from "../nearest-name.js";
import { plain, shellWord } from "../text.js";
import { mapNamed } from "../weiszfeld/maps.js";
import { commandForThisTest } from "./this-test.js";

export interface RunOptions extends Partial<Size> {
  /** Any text. Default: the environment's WEISZFELD_SEED, or else a fixed one. */
  readonly seed?: string;
  readonly runs?: number;
  /** A folder for counterexamples, which then serve as regression tests. Default: none are stored. */
  readonly store?: string;
}

export interface CheckOptions extends RunOptions {
  /** The map on trial: what `map` returns, or "vardi-zhang" or "ostresh=λ". Default: Weiszfeld's. */
  readonly map?: Subject["map"] | string;
  /** The effort of a climb from the closest calls, as `--climb`: about a second a unit. Default: none. */
  readonly climb?: number;
}

export const RUN_OPTIONS = ["seed", "runs", "store", "minDimension", "maxDimension", "maxAnchors"];

const warn = (text: string): void => console.warn(`weiszfeld-check: warning: ${plain(text)}`);

/** A misspelt option would change the test in silence. It is no error, since earlier releases let it pass. */
export function warnOfUnknown(options: object, known: readonly string[]): void {
  for (const name of Object.keys(options).filter((name) => !known.includes(name)))
    warn(`the unknown option ${quoted(name)} is ignored${didYouMean(name, known)}`);
}

export function subjectFrom(options: CheckOptions): Subject {
  warnOfUnknown(options, [...RUN_OPTIONS, "map", "climb"]);
  const { map = shipped.map } = options;
  if (typeof map === "string") return { ...shipped, map: at("map", () => mapNamed(map)) };
  if (typeof map?.name !== "string" || typeof map.apply !== "function" || !map.stretch)
    throw new InputError('map must be what map({ name, step }) returns, or a name such as "vardi-zhang"');
  // Results and stored files know a map only by its name.
  if (map !== shipped.map && map.name === shipped.map.name)
    throw new InputError(`map: the name ${quoted(map.name)} is taken`);
  return { ...shipped, map };
}

export function seedFrom({ seed }: RunOptions): string {
  return seed === undefined ? process.env.WEISZFELD_SEED || "weiszfeld" : String(seed);
}

export function howToRepeat(options: CheckOptions): string {
  const seed = seedFrom(options);
  const command = commandForThisTest();
  if (options.seed !== undefined) return command ?? `this test, whose seed is ${plain(JSON.stringify(seed))}`;
  return `WEISZFELD_SEED=${shellWord(seed)} ${command ?? "npm test"}`;
}

function reportOf(result: ClaimResult, options: CheckOptions): string {
  return [summaryLine(result), ...detailLines({ ...result, reproduce: howToRepeat(options) })].join("\n");
}

const AMOUNTS = z.object({
  runs: z.int("a whole number").min(1, "at least 1").optional(),
  climb: z.number("a number").min(0, "at least 0").optional(),
});

/** The ids met in this process, and the warnings given, so that a test file gives each once. */
const idsMet = new Set<string>();
const warned = new Set<string>();

function warnOnce(text: string): void {
  if (!warned.has(text)) warn(text);
  warned.add(text);
}

export function checkOn(subject: Subject, claim: Claim, options: CheckOptions): ClaimResult {
  const { runs, store, climb = 0 } = options;
  checkOptions(AMOUNTS, options);
  idsMet.add(claim.id);
  const builtIn = builtInClaims.map(({ id }) => id);
  if (store !== undefined && !builtIn.includes(claim.id))
    renamedWarnings(store, [claim], [...builtIn, ...idsMet]).forEach(warnOnce);
  const seed = seedFrom(options);
  const fresh = new ClaimRun(claim, subject, { seed, runs, climb, size: sizeFrom(options) }).finish();
  if (store === undefined) return fresh;
  const { result, unwritten } = conclude(fresh, claim, subject, { store, seed, stores: [store] });
  if (unwritten.length > 0) throw new InputError(`${reportOf(result, options)}\n${plain(unwritten[0])}`);
  return result;
}

/** A stored case of a claim that should hold must pass. One of a false claim must still refute it. */
function storeComplaints(subject: Subject, claim: Claim, store: string): Fact[] {
  if (claim.expected === "holds") return regressionFacts(claim.id, regressionsOf(claim, [store], subject));
  const replays = [...replaysOf(claim, subject, [store], ({ map }) => map === mapNameOf(subject))];
  return replays.flatMap((stored) =>
    stored.reproduced ? [] : storedFacts(`no longer refutes ${claim.id}`, stored),
  );
}

export function assertOn(subject: Subject, claim: Claim, options: CheckOptions): ClaimResult {
  const complaints = options.store === undefined ? [] : storeComplaints(subject, claim, options.store);
  if (complaints.length > 0)
    throw new Error(
      statedLines(claim, [...complaints, ["reproduce", { copy: howToRepeat(options) }]]).join("\n"),
    );
  const result = checkOn(subject, claim, options);
  if (statusOf([result]) === EXIT.asExpected) return result;
  throw new Error(reportOf(result, options));
}

/** Generates cases, judges each, and shrinks the first that fails. */
export function checkClaim(claim: Claim, options: CheckOptions = {}): ClaimResult {
  return checkOn(subjectFrom(options), claim, options);
}

/** As `checkClaim`, but replays the store first, and throws a readable error unless the outcome is the expected one. */
export function assertClaim(claim: Claim, options: CheckOptions = {}): ClaimResult {
  return assertOn(subjectFrom(options), claim, options);
}
