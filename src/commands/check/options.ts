/** The options of `check`. `hunt` shares those that choose the cases. */

import type { Claim } from "../../claim/definition.js";
import { completing, type OwnCase, writtenVariables } from "../../claim/own-case.js";
import { nameOf } from "../../files/problem-file.js";
import { problemToJson } from "../../files/problem-json.js";
import { sizeFrom } from "../../generators/case-arbitrary.js";
import { DEFAULT_SIZE, type Size } from "../../generators/draw.js";
import { at, InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { duration, effort, type Flags, flag, listOption, option, SHARED, wholeNumber } from "../options.js";
import { loadProblem } from "../problem-argument.js";

const dimension = wholeNumber(1, LIMITS.instrumentDimension);

export const SIZE_OPTIONS = {
  minDim: option("<N> the smallest dimension (default: 1)", dimension),
  maxDim: option(`<N> the largest dimension (default: ${DEFAULT_SIZE.maxDimension})`, dimension),
  maxAnchors: option(
    `<N> the most anchors (default: ${DEFAULT_SIZE.maxAnchors})`,
    wholeNumber(2, LIMITS.instrumentAnchors),
  ),
};

export const CHECK_OPTIONS = {
  list: flag("list the claims, and run nothing"),
  claims: SHARED.claims,
  map: SHARED.map,
  watch: flag("run again, with the same seed, whenever a claim or the map is saved"),
  on: listOption("<FILE> judge the claims on this problem, and draw none"),
  seed: SHARED.seed,
  runs: option("<N> cases for each claim (default: the claim's own number)", wholeNumber(1, LIMITS.runs)),
  climb: option(
    "<EFFORT> work spent on climbing, about a second a unit, or 0 for none, for each claim (default: 1 for a claim of your own)",
    effort,
  ),
  seconds: option("<S> time allowed for each claim; one that outlasts it is undecided", duration),
  store: SHARED.store,
  workers: SHARED.workers,
  ...SIZE_OPTIONS,
  labels: flag("print how often each kind of case occurred"),
  junit: SHARED.junit,
  json: SHARED.json,
};

export type CheckFlags = Flags<typeof CHECK_OPTIONS>;
export type SizeFlags = Flags<typeof SIZE_OPTIONS>;

export function sizeFromFlags({ minDim = 1, maxDim, maxAnchors }: SizeFlags): Size {
  if (maxDim !== undefined && maxDim < minDim)
    throw new InputError(`--min-dim is ${minDim}, which is above the largest dimension, ${maxDim}`);
  return sizeFrom({ minDimension: minDim, maxDimension: maxDim, maxAnchors });
}

/** Problem files as cases for some claims. One in JSON may give values to their variables, as a fixture does. */
export async function loadOwnCases(files: readonly string[], claims: readonly Claim[]): Promise<OwnCase[]> {
  const cases: OwnCase[] = [];
  for (const file of files) {
    const loaded = await loadProblem(file, {});
    const source = nameOf(file);
    const own = {
      source,
      ...problemToJson(loaded),
      ...at(source, () => writtenVariables(loaded.variables ?? {})),
    };
    for (const { variables = {} } of claims) at(source, () => completing(own, variables));
    cases.push(own);
  }
  return cases;
}
