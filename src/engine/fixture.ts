/** A case as JSON, and as a stored counterexample. That holds values, so it outlives any change to the generators. */
import { join } from "node:path";
import { z } from "zod";
import { CLAIM_ID, type Claim } from "../claim/definition.js";
import { valueTexts, writtenValues } from "../claim/given.js";
import { type CaseJson, valuesFrom } from "../claim/own-case.js";
import { exactNumbers, type JsonObject } from "../files/exact-json.js";
import { pointToJson, problemFromJson, problemToJson } from "../files/problem-json.js";
import type { Case } from "../generators/case.js";
import { type CaseSize, roughSizeOf } from "../generators/case-size.js";
import { at, InputError } from "../input-error.js";
import { parseRational } from "../numbers/decimal.js";
import {
  digestOf,
  noLargerThan,
  parseStored,
  readableJson,
  type StoredFile,
  storedIn,
  storeOnce,
} from "./stored-file.js";

export type { CaseJson };

/** With its claim, it names the values of that claim's variables, or the numbers that the case was built from. */
export function caseToJson(value: Case, claim?: Claim): CaseJson {
  const parameters = pointToJson(value.parameters);
  const named = claim?.parameterNames
    ?.slice(0, parameters.length)
    .map((name, index) => [name, parameters[index]]);
  const given =
    (claim?.variables && writtenValues(claim.variables, value)) ?? (named && Object.fromEntries(named));
  return {
    ...problemToJson(value),
    ...(parameters.length > 0 && { parameters }),
    ...(value.values && { values: valueTexts(value) }),
    ...(given && { given }),
  };
}

export function caseFromJson(json: JsonObject | CaseJson): Case {
  const { problem, start } = problemFromJson(json);
  if (!start) throw new InputError('"start" is missing');
  const parameters = at('"parameters"', () => exactNumbers(json.parameters ?? [], "number"));
  const values = valuesFrom(json.values ?? {});
  return { problem, start, parameters, ...(values && { values }), labels: [] };
}

export const FIXTURE_FORMAT = { format: "weiszfeld-check/fixture", version: 1 } as const;

function isNumber(written: string): boolean {
  try {
    return Boolean(parseRational(written));
  } catch {
    return false;
  }
}

export const writtenNumber = z.string().refine(isNumber, { error: "it is not a number" });
export const valueBounds = z.object({ lower: writtenNumber, upper: writtenNumber });
const numbers = z.array(z.string()).readonly();
const given = z
  .record(z.string(), z.union([z.string(), numbers]))
  .readonly()
  .optional();

export const savedCase: z.ZodType<CaseJson, CaseJson> = z.object({
  points: z.array(numbers).readonly(),
  weights: numbers,
  start: numbers.optional(),
  parameters: numbers.optional(),
  values: z.record(z.string(), z.string()).readonly().optional(),
  given,
});

const fields = z.object({
  given,
  /** For a `bound`: what its value was proved to be. */
  best: valueBounds.optional(),
  claim: z.string().regex(CLAIM_ID),
  /** It tells the fixtures of a claim that has been renamed. */
  statement: z.string().optional(),
  kind: z.string(),
  explanation: z.string(),
  /** The map on trial, if it was not Weiszfeld's. */
  map: z.string().optional(),
  /** For a case that was published rather than found. */
  source: z.string().optional(),
  seed: z.string().optional(),
  path: z.string().optional(),
});

export type Fixture = z.infer<typeof fields> & { readonly value: Case };

export function parseFixture(file: StoredFile): Fixture {
  return {
    ...parseStored(file, FIXTURE_FORMAT, fields),
    value: at(file.path, () => caseFromJson(file.exact)),
  };
}

export function fixtureText({ value, given, source, seed, path, ...about }: Fixture): string {
  return readableJson({ ...FIXTURE_FORMAT, ...about, ...caseToJson(value), given, source, seed, path });
}

/** Depends on the values, and neither on the order of the anchors nor on how they were found. */
export function fixtureName({ claim, kind, map, value }: Fixture): string {
  const { problem, start, parameters, values } = value;
  const anchors = problem.anchors.map((anchor, j) => `${anchor}:${problem.weights[j]}`).sort();
  const identity = [claim, kind, map, anchors, start, parameters, ...(values ? [valueTexts(value)] : [])];
  return `${digestOf(JSON.stringify(identity))}.json`;
}

/** A bound's fixture has no size: only its value counts. */
const sizeOf = ({ best, value }: Fixture): CaseSize => (best ? [] : roughSizeOf(value));

/** A claim's fixtures in a store. A damaged one is an error. */
export function storedFixtures(store: string, claim: string) {
  return storedIn(join(store, claim)).map((file) => {
    const fixture = parseFixture(file);
    return { file: file.path, fixture, size: sizeOf(fixture) };
  });
}

/**
 * Stores a fixture unless one of its kind is as small and `stands`, and returns the file that stands for it.
 * A fixture that has been mended cannot stand for a new failure.
 */
export function keepFixture(store: string, fixture: Fixture, stands = (_: Fixture): boolean => true): string {
  const rivals = storedFixtures(store, fixture.claim).filter(
    ({ fixture: { kind, map } }) => kind === fixture.kind && map === fixture.map,
  );
  const standing = noLargerThan(sizeOf(fixture), rivals, ({ size }) => size).find((rival) =>
    stands(rival.fixture),
  );
  return standing?.file ?? storeOnce(join(store, fixture.claim, fixtureName(fixture)), fixtureText(fixture));
}
