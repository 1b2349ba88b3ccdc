/**
 * The further variables that a claim ranges over. Numbers and points are kept in the case's parameters, in order.
 * What comes from a plain arbitrary of fast-check is kept in its values, by name.
 */
import { inspect } from "node:util";
import type fc from "fast-check";
import { z } from "zod";
import { exactNumbers, numberText } from "../files/exact-json.js";
import { pointToJson } from "../files/problem-json.js";
import { type Case, caseOf } from "../generators/case.js";
import type { CaseArbitrary } from "../generators/case-arbitrary.js";
import type { Draw } from "../generators/draw.js";
import { spreadOf } from "../generators/motions.js";
import type { ShrinkPass } from "../generators/shrink-passes.js";
import { inConvexHull, nextTo, onAnchor, outsideConvexHull } from "../generators/starts.js";
import { at, InputError, quoted } from "../input-error.js";
import { formatExact, parseRational, powerOfTen } from "../numbers/decimal.js";
import { type Point, plus, times } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { UndefinedTerm } from "../numbers/real/outcomes.js";
import { Quantity, Real, type RealLike, real } from "../numbers/real/real.js";
import { Misuse } from "../numbers/real/truth.js";
import { Vector } from "../numbers/real/vector.js";
import { Problem } from "../problem/problem.js";

/** A variable's value as JSON has it: a number or a name, or a point's coordinates. */
export type Written = string | readonly string[];

/** A free variable of a claim, made by `numberIn`, `integerIn`, `oneOf` or `anyPoint`. */
export interface Variable<Value> {
  /**
   * What its one number may be. A point has no range, and a number for each axis.
   * @internal
   */
  readonly range?: { readonly low: Rational; readonly high?: Rational; readonly isWhole?: boolean };
  /**
   * For a choice, the name at each position.
   * @internal
   */
  readonly names?: readonly string[];
  /** @internal */
  readonly options?: readonly Value[];
  /**
   * For one that was declared as an arbitrary. It has no numbers.
   * @internal
   */
  readonly arbitrary?: fc.Arbitrary<Value>;
  /** @internal */
  draw(draw: Draw, value: Case): Point;
  /** @internal */
  read(numbers: Point): Value;
}

export type Variables = Readonly<Record<string, Variable<unknown>>>;

/** What `given` takes. */
export type Declared = Readonly<Record<string, Variable<unknown> | fc.Arbitrary<unknown>>>;

/** By its shape, since a user's copy of fast-check may not be ours. */
export const isArbitrary = (one: unknown): one is fc.Arbitrary<unknown> => "generate" in Object(one);

export function variablesOf(declared: Declared = {}): Variables {
  const entries = Object.entries(declared).map(([name, one]) => [
    name,
    isArbitrary(one) ? { arbitrary: one, draw: () => [], read: () => undefined } : one,
  ]);
  return Object.fromEntries(entries);
}

/** Those that have numbers, which a climb can move. */
export const numbered = (variables: Variables = {}): Variable<unknown>[] =>
  Object.values(variables).filter(({ arbitrary }) => !arbitrary);

const JSON_VALUE = z.json();

/** An arbitrary's value as JSON text. The check gets it read back, so a fixture replays just what was judged. */
export function valueText(name: string, value: unknown): string {
  if (JSON_VALUE.safeParse(value).success) return JSON.stringify(value);
  throw new Misuse(
    `${quoted(name)} is ${inspect(value)}, which JSON cannot hold, so no fixture could. Narrow its arbitrary, or use oneOf`,
  );
}

export const valueTexts = ({ values = {} }: Pick<Case, "values">): Record<string, string> =>
  Object.fromEntries(Object.entries(values).map(([name, { value }]) => [name, valueText(name, value)]));

/** A number from `least` to `most`, both included, or from `least` up. The ends are drawn often. */
export function numberIn(least: RealLike, most?: RealLike): Variable<Real> {
  const [low, high] = [real(least).exact(), most === undefined ? undefined : real(most).exact()];
  if (!low || (most !== undefined && (!high || high.compare(low) < 0)))
    throw new InputError("numberIn takes two rational ends, the lesser first");
  return {
    range: { low, high },
    draw(draw) {
      const width = high?.sub(low) ?? powerOfTen(draw.smallish(0, 3));
      const tiny = powerOfTen(-draw.smallish(2, 30));
      const edges = [Rational.ZERO, Rational.ONE, Rational.ONE, tiny, Rational.ONE.sub(tiny)];
      return [low.add(width.mul(draw.oneIn(2) ? draw.pick(edges) : draw.fraction()))];
    },
    read: ([value]) => Real.of(value),
  };
}

const MOST_INTEGER = 1_000_000_000;

/** A whole number from `least` to `most`, both included. It is a plain number, so it can count steps or index a list. */
export function integerIn(least: number, most: number): Variable<number> {
  if (![least, most].every((end) => Number.isInteger(end) && Math.abs(end) <= MOST_INTEGER) || most < least)
    throw new InputError("integerIn takes two whole numbers within ±1e9, the lesser first");
  return {
    range: { low: Rational.of(least), high: Rational.of(most), isWhole: true },
    draw: (draw) => [Rational.of(draw.oneIn(4) ? draw.pick([least, most]) : draw.integer(least, most))],
    read: ([value]) => value.toNumber(),
  };
}

function nameOf(option: unknown): string | undefined {
  if (Object(option) !== option || option instanceof Quantity) return String(option);
  const { name } = option as { name?: unknown };
  return typeof name === "string" && name !== "" ? name : undefined;
}

/**
 * One of a list of values of any type, such as maps. It shrinks toward the first. A fixture stores its position, so
 * add new values at the end.
 */
export function oneOf<const Value>(options: readonly Value[]): Variable<Value>;
export function oneOf<Value>(options: readonly Value[], ...more: unknown[]): Variable<Value> {
  if (!Array.isArray(options) || options.length === 0 || more.length > 0)
    throw new InputError("oneOf takes one list that is not empty: write oneOf([a, b])");
  const names = options.map(nameOf);
  const isClear = (name?: string): name is string =>
    name !== undefined && names.indexOf(name) === names.lastIndexOf(name);
  return {
    range: integerIn(0, options.length - 1).range,
    names: names.map((name, place) => (isClear(name) ? name : `choice ${place + 1}`)),
    options,
    draw: (draw) => [Rational.of(draw.integer(0, options.length - 1))],
    read: ([place]) => options[place.toNumber()],
  };
}

/** A further point. It is drawn in and around the hull, on anchors, at the start and next to it. */
export function anyPoint(): Variable<Vector> {
  return {
    draw(draw, { problem: { anchors }, start }) {
      const offset = (size: Rational): Point =>
        draw.list(start.length, () => size.mul(draw.fraction()).mul(Rational.of(draw.sign())));
      if (anchors.length === 1) return plus(start, offset(Rational.ONE));
      return draw.pick([
        ...[inConvexHull, outsideConvexHull, onAnchor].map((place) => () => place(draw, anchors)),
        () => plus(inConvexHull(draw, anchors), offset(spreadOf(anchors))),
        () => plus(start, times(offset(spreadOf(anchors)), powerOfTen(-draw.smallish(0, 12)))),
        () => (draw.oneIn(4) ? start : nextTo(draw, anchors, start)),
      ])();
    },
    read: Vector.of,
  };
}

const isPoint = ({ range, arbitrary }: Variable<unknown>): boolean => !range && !arbitrary;

/** The numbers of each variable, unless the case has too few or too many. */
export function split(
  variables: readonly Variable<unknown>[],
  { parameters, start }: Case,
): Point[] | undefined {
  const rest = [...parameters];
  const sizes = variables.map((variable) => (isPoint(variable) ? start.length : Number(!variable.arbitrary)));
  return sizes.reduce((a, b) => a + b, 0) === rest.length
    ? sizes.map((size) => rest.splice(0, size))
    : undefined;
}

function isInRange({ range }: Variable<unknown>, [value]: Point): boolean {
  if (!range) return true;
  const { low, high = value, isWhole } = range;
  return value.compare(low) >= 0 && value.compare(high) <= 0 && (!isWhole || value.isInteger());
}

export function valuesOf(variables: Variables, value: Case): Record<string, unknown> {
  const parts = split(Object.values(variables), value);
  const texts = valueTexts(value);
  const entries = Object.entries(variables).map(([name, variable], index) => {
    if (!parts || (variable.arbitrary && !(name in texts)))
      throw new UndefinedTerm(`the case has no values for ${Object.keys(variables).join(", ")}`);
    if (!isInRange(variable, parts[index])) throw new UndefinedTerm(`${name} is outside its range`);
    return [name, variable.arbitrary ? JSON.parse(texts[name]) : variable.read(parts[index])];
  });
  return Object.fromEntries(entries);
}

export function writtenValue(variable: Variable<unknown>, numbers: Point): Written {
  if (isPoint(variable)) return pointToJson(numbers);
  return variable.names?.[numbers[0].toNumber()] ?? formatExact(numbers[0]);
}

/** The exact values by name, if the claim has variables and the case has values for them. */
export function writtenValues(variables: Variables, value: Case): Record<string, Written> | undefined {
  const parts = split(Object.values(variables), value);
  if (!parts || (value.parameters.length === 0 && !value.values)) return undefined;
  const texts = valueTexts(value);
  return Object.fromEntries(
    Object.entries(variables).map(([name, own], index) => [
      name,
      own.arbitrary ? texts[name] : writtenValue(own, parts[index]),
    ]),
  );
}

/** The numbers for a value that a user wrote, in a file or in `examples`. */
export function numbersFor(
  name: string,
  variable: Variable<unknown>,
  written: unknown,
  dimension: number,
): Point {
  const { names, options = [] } = variable;
  return at(`the value of ${name}`, () => {
    if (names) {
      const place = options.includes(written)
        ? options.indexOf(written)
        : names.indexOf(nameOf(written) ?? "");
      if (place < 0) throw new InputError(`it must be one of ${names.map((one) => quoted(one)).join(", ")}`);
      return [Rational.of(place)];
    }
    if (!isPoint(variable)) return [parseRational(numberText(written))];
    const point = exactNumbers(written, "coordinate");
    if (point.length === dimension) return point;
    throw new InputError(`it has ${point.length} coordinates, but the points have ${dimension}`);
  });
}

/** Passes know only anchors and the start, so the further points ride along as anchors, and move as they do. */
function carryingPoints(variables: readonly Variable<unknown>[], pass: ShrinkPass): ShrinkPass {
  return function* (value) {
    const parts = split(variables, value);
    if (!parts) return;
    const { anchors, weights } = value.problem;
    const whole = Problem.of([...anchors, ...parts.filter((_, index) => isPoint(variables[index]))]);
    for (const { problem, start } of pass({ ...value, problem: whole, parameters: [] })) {
      if (problem.anchorOfRow.length !== whole.anchors.length) continue;
      const moved = whole.anchorOfRow.map((row) => problem.anchors[problem.anchorOfRow[row]]);
      const points = moved.splice(0, anchors.length);
      const parameters = parts.flatMap((part, index) =>
        isPoint(variables[index]) ? (moved.shift() ?? []) : part,
      );
      yield caseOf({ points, weights, start }, [], parameters);
    }
    for (const simpler of pass(value)) if (simpler.start.length === value.start.length) yield simpler;
  };
}

export function withVariables(cases: CaseArbitrary, named: Variables): CaseArbitrary {
  if (Object.keys(named).length === 0) return cases;
  const variables = numbered(named);
  const drawn = cases.withParameters((draw, value) =>
    variables.flatMap((variable) => variable.draw(draw, value)),
  );
  const carrying = variables.some(isPoint)
    ? drawn.shrunkBy((passes) => passes.map((pass) => carryingPoints(variables, pass)))
    : drawn;
  return carrying.withValues(
    Object.entries(named).flatMap(([name, { arbitrary }]) => (arbitrary ? [[name, arbitrary]] : [])),
  );
}
