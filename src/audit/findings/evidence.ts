/** A failure, written down with the right answer beside it. */

import { exactNumbers } from "../../files/exact-json.js";
import { pointToJson } from "../../files/problem-json.js";
import { at, InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { decade, formatDigits, formatExact, parseRational, roundToPlace } from "../../numbers/decimal.js";
import { minus, pointOf, samePoint, sumNorm, toNumbers } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { hasZeroPull } from "../../problem/objective.js";
import type { Problem } from "../../problem/problem.js";
import { type Evidence, type InputJson, MISSING } from "../audit-format.js";
import type { AuditCase } from "../cases/audit-cases.js";
import { asSent, fromSent, type Input, isExtreme, problemOf } from "../cases/input.js";
import type { FailedCase } from "../judge/failure.js";
import { referenceOf } from "../judge/reference.js";
import { trueStep } from "../judge/step-judge.js";

/** Beyond what a search in doubles gives, digits cost the cube of the dimension. */
const shownDigits = ({ dimension }: Problem): number => (dimension > 20 ? 7 : 12);

function rightAnswer(problem: Problem): Evidence["optimum"] {
  const { optimum, ends, typical } = referenceOf(problem, shownDigits(problem) + 1);
  const point = optimum.radius.isZero()
    ? ends[0]
    : ends[0].map((x) => roundToPlace(x, decade(typical) - shownDigits(problem)));
  const radius = optimum.radius.add(sumNorm(minus(point, ends[0])));
  // The report prints an exact optimum as doubles, so only one that is in doubles may be called exact.
  const isExact =
    radius.isZero() || (samePoint(point, pointOf(toNumbers(point))) && hasZeroPull(problem, point));
  return {
    point: pointToJson(point),
    radius: isExact ? "0" : formatDigits(radius, 1, "up"),
    segmentEnd: ends.length > 1 ? pointToJson(ends[1]) : null,
  };
}

export function inputToJson(input: Input): InputJson {
  const { points, weights, x, precision } = asSent(input);
  const written = (values: readonly number[]): string[] =>
    values.map((value) => (Number.isNaN(value) ? MISSING : formatExact(Rational.fromDouble(value))));
  return {
    points: points.map(written),
    weights: written(weights),
    ...(x && { start: written(x) }),
    ...(precision === "float32" && { precision }),
  };
}

/** A lower bound, to the digits that are shown. */
export function atLeast(value: Rational | undefined): string | null {
  return value ? formatDigits(value, 3, "down") : null;
}

export function evidenceOf(failure: FailedCase): Evidence {
  const { input, answer, mistake, explanation } = failure;
  const problem = problemOf(input);
  return {
    ...inputToJson(input),
    answer: answer?.map(String) ?? null,
    optimum: rightAnswer(problem),
    ...(input.x && { image: toNumbers(trueStep(problem, pointOf(input.x))).map(String) }),
    gap: atLeast(mistake?.gap),
    relativeGap: atLeast(mistake?.relativeGap),
    distance: atLeast(mistake?.distance),
    explanation,
    extreme: isExtreme(input),
    labels: [...((input as Partial<AuditCase>).labels ?? [])],
  };
}

/** The rows as doubles. A number that is not one, such as a hand-written 0.1, becomes the nearest. */
export function inputOfEvidence(evidence: InputJson): Input {
  const { start, precision } = evidence;
  const numberOf = (text: string): number => (text === MISSING ? Number.NaN : parseRational(text).toNumber());
  const points = evidence.points.map((row, j) => at(`point ${j + 1}`, () => row.map(numberOf)));
  const weights = at('"weights"', () => toNumbers(exactNumbers(evidence.weights, "weight")));
  const x = start && at('"start"', () => toNumbers(exactNumbers(start, "coordinate")));
  return checkedInput({ points, weights, x, precision });
}

/** Rows from a file, with the nearest numbers of their precision. */
export function checkedInput(sent: Input): Input {
  const { auditRows, instrumentDimension } = LIMITS;
  const { points, weights, x, precision } = sent;
  if (points.length > auditRows || points[0].length > instrumentDimension)
    throw new InputError(`a case may have at most ${auditRows} points in ${instrumentDimension} dimensions`);
  if (weights.length !== points.length)
    throw new InputError(`there are ${points.length} points but ${weights.length} weights`);
  const input = fromSent(sent);
  if (!input) {
    throw new InputError(
      `every number must be within the range of ${precision ?? "doubles"}, and every weight positive`,
    );
  }
  if (input.points.length === 0) throw new InputError("at least one point must have all its coordinates");
  // For its complaints about the shape.
  const { dimension } = problemOf(input);
  if (x && x.length !== dimension) throw new InputError(`"start" must have ${dimension} coordinates`);
  return input;
}
