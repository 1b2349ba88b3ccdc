/**
 * What `orbit`, `preimages` and `traps` share. Each gives a function that finds its answer for a problem and a map.
 * This file loads those two, keeps the time, turns a map's exception into a message, prints the answer, and writes
 * its certificate. It also words the ball that is searched where no theory covers the whole space.
 */

import type { Command } from "commander";
import { z } from "zod";
import { threw } from "../claim/thrown-at.js";
import type { LoadedProblem } from "../files/problem-file.js";
import { at, InputError, messageOf, quoted } from "../input-error.js";
import type { Iteration } from "../iteration/iteration.js";
import { type BallSearch, MOST_DIMENSIONS } from "../iteration/map-preimages.js";
import { iterationOf } from "../iteration/step-map.js";
import { parseRational } from "../numbers/decimal.js";
import type { Rational } from "../numbers/rational.js";
import { indent, type Lines, plain, tuple } from "../text.js";
import { weiszfeldMap } from "../weiszfeld/maps.js";
import { type BallJson, ballText, ballToJson } from "./balls.js";
import {
  CERTIFICATE_OPTION,
  type Certify,
  checkCertificatePath,
  writeCertificate,
} from "./certificate-option.js";
import { EXIT } from "./exit.js";
import { addOptions, example, type Flags, type OptionTable, option, SHARED, wholeNumber } from "./options.js";
import { print, printJson, warn } from "./output.js";
import { inOwnProcess } from "./own-process.js";
import { loadProblem, type ProblemOptions, takeProblemFile } from "./problem-argument.js";
import { describeColumns } from "./solve/document.js";
import { timeLimit } from "./time-limit.js";

export const SEARCH_OPTIONS = {
  map: SHARED.map,
  digits: SHARED.digits,
  seconds: wholeNumber(1, 1_000_000).default(600).describe("<S> give up after this long"),
  certificate: CERTIFICATE_OPTION,
  json: SHARED.json,
};

export const BALL_OPTIONS = {
  ...SEARCH_OPTIONS,
  within: option(
    "<R> with --map: search the ball of this radius about the weighted centroid",
    z
      .string()
      .transform((text) => at("--within", () => parseRational(text)))
      .refine((r) => r.sign() > 0 && Math.abs(r.roughLog2()) < 400, "Give a radius from 1e-100 to 1e100."),
  ),
};

type SearchFlags = Flags<typeof BALL_OPTIONS> & ProblemOptions;

export interface Search extends LoadedProblem {
  readonly iteration: Iteration;
  /** Runs work in what is left of `--seconds`. If that runs out, it says so, with `when`, and gives nothing. */
  inTime<T>(work: () => T, when?: string): T | undefined;
}

export interface Answer<Document> {
  readonly document: Document;
  readonly isProved: boolean;
  readonly certify?: Certify;
}

/** Gives a command's `define`. `find` gives nothing if time runs out. */
export function searchCommand<Options extends SearchFlags, Document>(
  table: OptionTable,
  find: (search: Search, options: Options) => Answer<Document> | undefined,
  toText: (document: Document) => Lines,
  ...examples: string[]
): (command: Command) => void {
  async function action(file: string, options: Options): Promise<void> {
    const { map, certificate, within, seconds, json } = options;
    checkCertificatePath(certificate, file);
    // Loaded late, because the usual map needs neither the claims nor a compiler.
    const iteration = iterationOf(
      map === undefined ? weiszfeldMap : await (await import("./loaded-code.js")).loadMap(map),
    );
    const { isWeiszfeld } = iteration.theorems;
    if (certificate !== undefined && (!isWeiszfeld || within))
      throw new InputError(
        `--certificate speaks only of Weiszfeld's map, so it cannot go with ${within ? "--within" : "--map"}`,
      );
    const loaded = await loadProblem(file, options);
    const limit = timeLimit(seconds);
    const name = `the map ${plain(quoted(iteration.name))}`;
    const inTime: Search["inTime"] = (work, when = `there was no answer yet under ${name}`) => {
      try {
        const result = limit(work);
        if (!result) warn(`stopped after ${seconds} s (see --seconds): ${when}`);
        return result;
      } catch (error) {
        if (error instanceof InputError || isWeiszfeld) throw error;
        const isNamed = messageOf(error).startsWith("map ");
        throw new InputError(isNamed ? messageOf(error) : `${name} ${threw(error)}`);
      }
    };
    const answer = find({ ...loaded, iteration, inTime }, options);
    if (!answer?.isProved) process.exitCode = EXIT.unproved;
    if (!answer) return;
    const { document, certify } = answer;
    const { columns } = loaded;
    if (json) printJson({ ...document, columns });
    else print(columns && `Read: ${describeColumns(columns)}.`, toText(document));
    if (certify) await writeCertificate(certificate, certify, limit);
  }
  return (command) =>
    addOptions(takeProblemFile(command), table)
      .addHelpText("after", example(...examples))
      .action(inOwnProcess(action));
}

/** The radius of the ball to search, or nothing if the map's own theory covers the whole space. */
export function radiusToSearch(
  { problem, iteration }: Search,
  { within }: SearchFlags,
): Rational | undefined {
  if (!within && iteration.theorems.isWeiszfeld) return undefined;
  if (problem.dimension > MOST_DIMENSIONS) {
    throw new InputError(
      `--map and --within search by halving boxes, which is practical in at most ${MOST_DIMENSIONS} dimensions, and the points have ${problem.dimension}`,
    );
  }
  if (within) return within;
  throw new InputError(
    "--map needs --within R, the radius of the ball about the weighted centroid to search",
  );
}

/** What a list of preimages or traps says of where it looked. */
export interface Coverage {
  /** These two are given if only a ball was searched. `complete` is then about that, and else about the affine hull. */
  readonly map?: string;
  readonly within?: BallJson;
  readonly complete: boolean;
  /** Regions that may hold more. */
  readonly unresolved: readonly (BallJson | null)[];
  /** Whether infinitely many lie off the hull. Null only if the list is not complete. */
  readonly continuum: boolean | null;
}

export function ballJson({ iteration, centre, radius }: BallSearch): Partial<Coverage> {
  return { map: iteration.name, within: ballToJson({ point: centre, radius }) };
}

export function ballHeading({ map = "", within }: Coverage): Lines {
  return (
    within &&
    `Under the map ${plain(map)}, within ${within.radius} of the weighted centroid ${tuple(within.point)}:`
  );
}

export function unresolvedLines({ within, unresolved }: Coverage): Lines {
  const why = within ? ", where the step branches, has no value or is singular, or the boxes ran out" : "";
  return unresolved.length > 0 && [`More may lie in these regions${why}:`, indent(unresolved.map(ballText))];
}
