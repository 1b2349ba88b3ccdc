/** A finding, written down with the right answer beside it. */
import { exactNumbers } from "../../files/exact-json.js";
import { pointToJson } from "../../files/problem-json.js";
import { at, InputError } from "../../input-error.js";
import { decade, formatDigits, roundToPlace } from "../../numbers/decimal.js";
import { minus, pointOf, samePoint, sumNorm, toNumbers } from "../../numbers/point.js";
import type { Rational } from "../../numbers/rational.js";
import { hasZeroPull } from "../../weber/objective.js";
import { Problem } from "../../weber/problem.js";
import type { Evidence } from "../audit-format.js";
import { type Input, isExtreme, isValid } from "../cases/input.js";
import type { Finding } from "../judge/examiner.js";
import { truthOf } from "../judge/truth.js";

const SHOWN_DIGITS = 12;

function rightAnswer({ points, weights }: Input): Evidence["optimum"] {
  const problem = Problem.ofDoubles(points, weights);
  const { optimum, ends, typical } = truthOf(problem, SHOWN_DIGITS + 1);
  const point = optimum.radius.isZero()
    ? ends[0]
    : ends[0].map((x) => roundToPlace(x, decade(typical) - SHOWN_DIGITS));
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

export function evidenceOf(finding: Finding, labels: readonly string[] = []): Evidence {
  const { input, answer, mistake, explanation } = finding;
  const atLeast = (value: Rational | undefined): string | null =>
    value ? formatDigits(value, 3, "down") : null;
  return {
    points: input.points.map((point) => pointToJson(pointOf(point))),
    weights: pointToJson(pointOf(input.weights)),
    answer: answer?.map(String) ?? null,
    optimum: rightAnswer(input),
    gap: atLeast(mistake?.gap),
    relativeGap: atLeast(mistake?.relativeGap),
    distance: atLeast(mistake?.distance),
    explanation,
    extreme: isExtreme(input),
    labels: [...labels],
  };
}

/** The rows as doubles. A number that is not one, such as a hand-written 0.1, becomes the nearest. */
export function inputOfEvidence(evidence: Pick<Evidence, "points" | "weights">): Input {
  const points = evidence.points.map((row, j) =>
    at(`point ${j + 1}`, () => toNumbers(exactNumbers(row, "coordinate"))),
  );
  const weights = at('"weights"', () => toNumbers(exactNumbers(evidence.weights, "weight")));
  if (!isValid({ points, weights })) {
    throw new InputError("every number must be within the range of doubles, and every weight positive");
  }
  // For its complaints about the shape.
  Problem.ofDoubles(points, weights);
  return { points, weights };
}
