/** A claim as the engine sees it: where its cases come from, its check, and what it asks of a run. */

import type fc from "fast-check";
import { z } from "zod";
import type { Case } from "../generators/case.js";
import type { Size } from "../generators/draw.js";
import { at, InputError, quoted } from "../input-error.js";
import { didYouMean } from "../nearest-name.js";
import { parseRational } from "../numbers/decimal.js";
import { Rational } from "../numbers/rational.js";
import type { Variables } from "./given.js";
import { aFunction, checkOptions } from "./options.js";
import type { OwnCase } from "./own-case.js";
import { type Subject, shipped } from "./subject.js";
import type { Verdict } from "./verdict.js";

/** A share of the cases, from 0 to 1, such as 0.2 or "1/5". */
export type Share = number | string;

/** A value, or a function that gives it for the map on trial. Weiszfeld's own has the name "weiszfeld". */
export type ByMap<T> = T | ((map: { readonly name: string }) => T);

export type Goal = "maximise" | "minimise";

export interface Claim {
  /** Lower-case words joined by hyphens. It names the claim's folder in the store. */
  readonly id: string;
  readonly statement: string;
  /** Who said it. */
  readonly source?: string;
  readonly expected: "holds" | "refuted";
  /** How many cases a routine run generates. Default 200. */
  readonly runs?: number;
  /** Labels that a run of the usual length and size must see, or it has not tested the claim. */
  readonly needs?: readonly string[];
  /** Takes the place of `needs` when the map on trial is not Weiszfeld's. */
  needsUnder?(map: { readonly name: string }): readonly string[];
  /** The share of undecided cases with which it may still hold. Default: less than one in a thousand. */
  readonly undecided?: ByMap<Share | undefined>;
  /** For a false claim whose counterexamples a routine run seldom meets: a stored one may then refute it. */
  readonly rare?: boolean;
  cases(size: Size): fc.Arbitrary<Case>;
  /** The hypothesis. Cases that miss it are skipped, and drawn again. */
  assuming?(value: Case): boolean;
  check(value: Case, subject: Subject): Verdict;
  /**
   * What `given` declared. Only `claim` and `bound` set it. Their checks say for themselves when they use the map on
   * trial, and skip a case that is outside the hypothesis.
   * @internal
   */
  readonly variables?: Variables;
  /** @internal */
  readonly examples?: readonly OwnCase[];
  /** @internal */
  readonly parameterNames?: readonly string[];
  /** Set by `bound`, whose check gives each case a value and refutes nothing. */
  readonly goal?: Goal;
}

export const CLAIM_ID = /^[a-z0-9]+(-[a-z0-9]+)*$/;

/** What `claim`, `bound` and `defineClaim` all ask of their options. */
const FIELDS = z.object({
  id: z.string("a text").regex(CLAIM_ID, "lower-case words joined by hyphens"),
  statement: z.string("a sentence"),
  runs: z.int("a whole number of at least 1").min(1).optional(),
  expected: z.enum(["holds", "refuted"], '"holds" or "refuted"'),
  cases: aFunction,
  check: aFunction,
});

/** Where a fault in a claim's options is said to be. */
export const placeOfClaim = (options?: { readonly id: unknown }): string =>
  `claim ${quoted(String(options?.id))}`;

export function checkedClaim(claim: Claim): Claim {
  at(placeOfClaim(claim), () => checkOptions(FIELDS, claim));
  if (typeof claim.undecided !== "function") shareOf(claim, claim.undecided);
  return claim;
}

function shareOf({ id }: Claim, given: Share | undefined): Rational | undefined {
  if (given === undefined) return undefined;
  const share = at(`claim ${id}: "undecided"`, () => parseRational(String(given)));
  if (share.sign() >= 0 && share.compare(Rational.ONE) <= 0) return share;
  throw new InputError(`claim ${id}: "undecided" must be a share from 0 to 1, such as "1/5"`);
}

/** The name of the map on trial as stored files give it: none for Weiszfeld's. */
export function mapNameOf({ map }: Subject): string | undefined {
  return map.name === shipped.map.name ? undefined : map.name;
}

/** What a claim asks of a run under this map: the labels to see, and the most undecided cases, if it says. */
export function demandsOf(
  claim: Claim,
  { map }: Subject,
): { needs: readonly string[]; undecided?: Rational } {
  const needs = (map.name !== shipped.map.name && claim.needsUnder?.(map)) || claim.needs || [];
  const share = typeof claim.undecided === "function" ? claim.undecided(map) : claim.undecided;
  return { needs, undecided: shareOf(claim, share) };
}

/** The claims that a module exports, alone or in a list. */
export function claimsAmong(exports: object): Claim[] {
  const isClaim = (value: unknown): value is Claim =>
    typeof value === "object" && value !== null && "id" in value && "check" in value;
  return [...new Set(Object.values(exports).flat().filter(isClaim))];
}

export function claimNamed(claims: readonly Claim[], id: string): Claim {
  const claim = claims.find((known) => known.id === id);
  if (claim) return claim;
  const hint = didYouMean(
    id,
    claims.map((known) => known.id),
  );
  throw new InputError(
    `there is no claim ${quoted(id)}${hint}; "weiszfeld check --list" names them, and --claims loads your own`,
  );
}
