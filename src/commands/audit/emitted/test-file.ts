/** What the emitted files have in common: their opening comment, and their cases, written in a language's own literals. */
import { asSent } from "../../../audit/cases/input.js";
import type { TestCase } from "./test-cases.js";

export interface TestFile {
  /** The command that repeats the audit. */
  readonly reproduce: string;
  readonly cases: readonly TestCase[];
  /** The parameters of the function under test. */
  readonly names: readonly string[];
  readonly float32: boolean;
  /** Seconds to wait for an answer. Undefined unless a case hung, since the guard is clutter. */
  readonly seconds?: number;
  /** The audited module's path from the file, if there was one. */
  readonly module?: string;
}

export const EXCESS_NOTE =
  "f(answer) - f(right) over the total weight, in a form in which large distances do not cancel.";

/** `mark` begins a comment. */
export function preambleOf(mark: string, { names, reproduce }: TestFile): string {
  const lines = [
    "Faults that an audit of a geometric median found, as tests. Call your code on the marked line.",
    "",
    "f is the sum of the weighted distances to the points. An answer passes if its f exceeds that of",
    "`right` by at most `allowed` for each unit of weight, and it is `within` any distance given.",
    ...(names.includes("x")
      ? ["`right` is Weiszfeld's own step from x, so a step of another length needs another value."]
      : []),
    "",
    // It quotes the user, and must stay a comment whatever the file's encoding is taken to be.
    `Written from: ${reproduce.replace(/[^ -~]/g, "?")}`,
  ];
  return lines.map((line) => `${mark} ${line}`.trimEnd()).join("\n");
}

/** A case's values by name. */
export function fieldsOf(
  test: TestCase,
  number: (value: number) => string,
  list = bracketed,
  rows = list,
): string[][] {
  const vector = (values: readonly number[]): string => list(values.map(number));
  const { points, weights } = asSent(test);
  const fields = {
    points: rows(points.map(vector)),
    weights: vector(weights),
    x: test.x && vector(test.x),
    right: vector(test.right),
    // A limit need not be read exactly, nor as a float.
    allowed: test.allowed,
    within: test.within,
  };
  return Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]]));
}

const bracketed = (items: readonly string[]): string => `[${items.join(", ")}]`;
