/** What `orbit`, `preimages` and `traps` share when they are given a map. */

import { InvalidArgumentError, Option } from "commander";
import { threw } from "../claim/thrown-at.js";
import { at, InputError, messageOf, quoted } from "../input-error.js";
import type { Iteration } from "../iteration/iteration.js";
import { type BallSearch, MOST_DIMENSIONS } from "../iteration/map-preimages.js";
import { iterationOf } from "../iteration/step-map.js";
import type { TimeLimit } from "../median/solve-rows.js";
import { parseRational } from "../numbers/decimal.js";
import type { Rational } from "../numbers/rational.js";
import type { Problem } from "../problem/problem.js";
import { indent, plain, tuple } from "../text.js";
import { weiszfeldMap } from "../weiszfeld/maps.js";
import { type BallJson, ballText, ballToJson } from "./balls.js";
import type { CertificateOptions } from "./certificate-option.js";
import { EXIT } from "./exit.js";
import { integerFrom } from "./options.js";
import { showProgress, warn } from "./output.js";

export interface MapSearchOptions extends CertificateOptions {
  readonly map?: string;
  readonly within?: Rational;
  readonly seconds: number;
}

export const searchSecondsOption = (): Option =>
  new Option("--seconds <S>", "give up after this long").argParser(integerFrom(1, 1_000_000)).default(600);

export const withinOption = (): Option =>
  new Option(
    "--within <R>",
    "with --map: search the ball of this radius about the weighted centroid",
  ).argParser((text) => {
    const radius = at("--within", () => parseRational(text));
    if (radius.sign() > 0 && Math.abs(radius.roughLog2()) < 400) return radius;
    throw new InvalidArgumentError("Give a radius from 1e-100 to 1e100.");
  });

export async function loadIteration({ map, certificate, within }: MapSearchOptions): Promise<Iteration> {
  // Loaded late, because the usual map needs neither the claims nor a compiler.
  const iteration = iterationOf(
    map === undefined ? weiszfeldMap : await (await import("./trial.js")).loadMap(map),
  );
  if (certificate !== undefined && (!iteration.theorems.hasCurve || within))
    throw new InputError(
      `--certificate speaks only of Weiszfeld's map, so it cannot go with ${within ? "--within" : "--map"}`,
    );
  return iteration;
}

/** Only a ball can be searched, unless the map's own theory covers the whole space. */
export function needsBall<Options extends MapSearchOptions>(
  { dimension }: Problem,
  iteration: Iteration,
  options: Options,
): options is Options & { readonly within: Rational } {
  if (!options.within && iteration.theorems.hasCurve) return false;
  if (dimension > MOST_DIMENSIONS) {
    throw new InputError(
      `--map and --within search by halving boxes, which is practical in at most ${MOST_DIMENSIONS} dimensions, and the points have ${dimension}`,
    );
  }
  if (options.within) return true;
  throw new InputError(
    "--map needs --within R, the radius of the ball about the weighted centroid to search",
  );
}

export function reportTimeUp({ seconds }: MapSearchOptions, when: string): void {
  showProgress("");
  warn(`stopped after ${seconds} s (see --seconds): ${when}`);
  process.exitCode = EXIT.unproved;
}

/** Runs work that calls a user's map, which may throw or never return. It gives nothing if time runs out. */
export function searching<T extends object>(
  { name, theorems }: Iteration,
  options: MapSearchOptions,
  inTime: TimeLimit,
  work: () => T,
): T | undefined {
  try {
    const result = inTime(work);
    if (!result) reportTimeUp(options, `there was no answer yet under the map ${plain(quoted(name))}`);
    return result;
  } catch (error) {
    if (error instanceof InputError || theorems.hasCurve) throw error;
    const isNamed = messageOf(error).startsWith("map ");
    throw new InputError(isNamed ? messageOf(error) : `the map ${quoted(name)} ${threw(error)}`);
  }
}

export interface BallSearchJson {
  readonly map: string;
  /** The ball that was searched. `complete` is about it. */
  readonly within: BallJson;
}

export function ballSearchJson({ iteration, centre, radius }: BallSearch): BallSearchJson {
  return { map: iteration.name, within: ballToJson({ point: centre, radius }) };
}

export function ballSearchHeading({ map, within }: BallSearchJson): string {
  return `Under the map ${plain(map)}, within ${within.radius} of the weighted centroid ${tuple(within.point)}:`;
}

export function unresolvedLines(regions: readonly (BallJson | null)[]): string[] {
  if (regions.length === 0) return [];
  const why = "There the step branches, has no value or is singular, or the search ran out of boxes.";
  return ["More may lie in these regions.", ...indent(regions.map(ballText)), why];
}
