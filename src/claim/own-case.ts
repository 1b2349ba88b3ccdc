/** A case that a user wrote: one of a claim's `examples`, or a problem file. */
import fc from "fast-check";
import { z } from "zod";
import { exactNumbers, isJsonObject, type JsonObject, numberText } from "../files/exact-json.js";
import { type ProblemJson, problemFromJson, problemToJson } from "../files/problem-json.js";
import type { Case } from "../generators/case.js";
import type { Draw } from "../generators/draw.js";
import { at, InputError, quoted } from "../input-error.js";
import { type Point, weightedMean } from "../numbers/point.js";
import { numbersFor, split, type Variables, valueText, type Written, writtenValue } from "./given.js";
import { allowing, checkOptions } from "./options.js";

/** A case as JSON: a problem file with a start, and the values of the claim's variables if it has any. */
export interface CaseJson extends ProblemJson {
  /** Their numbers in order. A stored case is judged by these. */
  readonly parameters?: readonly string[];
  /** The values of plain arbitraries, each as JSON text. It is judged by these too. */
  readonly values?: Readonly<Record<string, string>>;
  /** All of those by name, for a reader. */
  readonly given?: Readonly<Record<string, Written>>;
}

export interface OwnCase extends CaseJson {
  /** Such as "example 2", or a file's name. */
  readonly source: string;
}

/** A case that a claim always tries. It is written like a problem file in JSON, so a counterexample can be pasted. */
export interface Example {
  readonly points: readonly (readonly (number | string)[])[];
  /** The default is 1 for each point. */
  readonly weights?: readonly (number | string)[];
  /** The default is the weighted centroid. */
  readonly start?: readonly (number | string)[];
  /** Values for the claim's variables, by name. Those that are left out are drawn. */
  readonly given?: Readonly<Record<string, unknown>>;
  /** As a pasted counterexample has them. Write your own in `given`. */
  readonly values?: Readonly<Record<string, string>>;
  /** For a claim that reads `parameters`. */
  readonly parameters?: readonly (number | string)[];
}

const FIELDS = z.strictObject(allowing(["points", "weights", "start", "given", "parameters", "values"]), {
  error: "of the form { points: [[0, 0], [1, 2]] }",
});

/** A case's `values`, from their texts. */
export function valuesFrom(texts: object): Case["values"] {
  const entries = Object.entries(texts).map(([name, text]) => {
    try {
      return [name, new fc.Value(JSON.parse(text), undefined)];
    } catch {
      throw new InputError(`the value of ${quoted(name)} must be JSON in a text, such as "[1, 2]"`);
    }
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Checks a claim's `examples`, and makes plain data of them. */
export function ownCasesOf(examples: readonly Example[], variables: Variables): OwnCase[] {
  if (!Array.isArray(examples)) throw new InputError('"examples" must be a list');
  return examples.map((example: Example, index) => {
    const source = `example ${index + 1}`;
    return at(source, () => {
      checkOptions(FIELDS, example, "field");
      checkOptions(z.strictObject(allowing(Object.keys(variables))), example.given, "variable");
      const read = problemFromJson(example);
      const given = Object.entries(example.given ?? {}).map(([name, value]) => [
        name,
        variables[name].arbitrary
          ? (example.values?.[name] ?? valueText(name, value))
          : writtenValue(variables[name], numbersFor(name, variables[name], value, read.problem.dimension)),
      ]);
      const parameters = example.parameters && exactNumbers(example.parameters, "parameter").map(String);
      return {
        source,
        ...problemToJson(read),
        parameters,
        given: example.given && Object.fromEntries(given),
      };
    });
  });
}

/** A file's values for some claim's variables, as plain data. */
export function writtenVariables({ given, parameters }: JsonObject): Pick<CaseJson, "given" | "parameters"> {
  if (given != null && !isJsonObject(given)) throw new InputError('write "given" as {"name": value}');
  const written = Object.entries(given ?? {}).map(([name, value]) => [
    name,
    at(`the value of ${quoted(name)}`, () =>
      Array.isArray(value) ? value.map(numberText) : numberText(value),
    ),
  ]);
  return {
    ...(parameters != null && { parameters: exactNumbers(parameters, "parameter").map(String) }),
    ...(given != null && { given: Object.fromEntries(written) }),
  };
}

/** `missing` names the variables that it has no value for. Each call of `caseWith` draws those afresh. */
export function completing(
  own: CaseJson,
  variables: Variables = {},
): { missing: string[]; caseWith(draw: Draw): Case } {
  const { problem, start = weightedMean(problem.anchors, problem.weights) } = problemFromJson(own);
  const value = { problem, start, parameters: exactNumbers(own.parameters ?? [], "parameter"), labels: [] };
  const entries = Object.entries(variables);
  if (entries.length === 0) return { missing: [], caseWith: () => value };
  // Names come first, since numbers in order may be another claim's.
  const given: JsonObject | undefined = own.given;
  const inOrder = given ? undefined : split(Object.values(variables), value);
  const known = entries.map(([name, variable], index): Point | undefined => {
    const isGiven = given && Object.hasOwn(given, name);
    if (variable.arbitrary) return isGiven ? [] : undefined;
    return isGiven ? numbersFor(name, variable, given[name], start.length) : inOrder?.[index];
  });
  const texts = (draw: Draw): unknown[][] =>
    entries.flatMap(([name, { arbitrary }]) => {
      if (!arbitrary) return [];
      const [drawn] = fc.sample(arbitrary, { seed: draw.integer(0, 1 << 30), numRuns: 1 });
      return [[name, given?.[name] ?? valueText(name, drawn)]];
    });
  return {
    missing: entries.flatMap(([name], index) => (known[index] ? [] : name)),
    caseWith: (draw) => ({
      ...value,
      parameters: entries.flatMap(([, variable], index) => known[index] ?? variable.draw(draw, value)),
      values: valuesFrom(Object.fromEntries(texts(draw))),
    }),
  };
}
