/**
 * Judges one step in floating point, for `audit --step` and for `assertStep`. The step's answer becomes the map on
 * trial, is granted its rounding, and is put to the paper's claims.
 */

import type { Claim } from "../../claim/definition.js";
import { shipped } from "../../claim/subject.js";
import { holds, type Verdict } from "../../claim/verdict.js";
import type { Case } from "../../generators/case.js";
import { centre, enclosePoint, norm } from "../../numbers/box.js";
import { widthOf } from "../../numbers/interval.js";
import {
  minus,
  nearestOnSegment,
  type Point,
  pointOf,
  samePoint,
  squaredDistance,
  sumNorm,
  toNumbers,
  weightedMean,
} from "../../numbers/point.js";
import { hypot } from "../../numbers/portable.js";
import { precisionOf, refineUntilAnswered } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { typicalDistance } from "../../problem/objective.js";
import type { Problem } from "../../problem/problem.js";
import { mapOfStep, stepRounding } from "../../weiszfeld/double-step.js";
import { weiszfeldMap } from "../../weiszfeld/maps.js";
import type { FaultKind } from "../audit-format.js";
import { asSent, type Input, problemOf } from "../cases/input.js";
import type { CaseResult } from "./failure.js";
import { GROSS_SHARE } from "./judge.js";
import { hasCostlyHull } from "./symptoms.js";

const SHARP = Rational.dyadic(1n, -64);

/** T(x), to far more digits than a double has. */
export function trueStep(problem: Problem, x: Point): Point {
  const image = weiszfeldMap.apply(problem, x);
  return refineUntilAnswered((arithmetic) => {
    const box = image.enclose(arithmetic);
    const size = norm(box)
      .add(norm(enclosePoint(x, arithmetic)))
      .add(arithmetic.of(scaleAt(problem, x)));
    const isSharp = box.every((side) => widthOf(side).isBelow(size.mul(arithmetic.of(SHARP))));
    return isSharp ? centre(box) : undefined;
  });
}

function scaleAt(problem: Problem, x: Point): Rational {
  const typical = typicalDistance(problem, x);
  return typical.isZero() ? Rational.ONE : typical;
}

/** The distance from T(x), in typical distances from x. It grades a fault, and decides no verdict. */
function deviation(problem: Problem, x: Point, answer: Point): Rational {
  const squared = precisionOf(64).of(squaredDistance(answer, trueStep(problem, x)));
  return squared.sqrt().upper().div(scaleAt(problem, x));
}

/**
 * Whether a convex combination of the anchors is within `rounding` of the answer, which proves `hull-containment`
 * without its linear program. The combination tried is Weiszfeld's, or from an anchor part of the way to it.
 */
function isPlainlyInHull(problem: Problem, x: Point, answer: Point, rounding: Rational): boolean {
  const { anchors, weights } = problem;
  const own = problem.indexOf(x);
  const shares = anchors.map((anchor, j) =>
    j === own ? 0 : weights[j].toNumber() / hypot(toNumbers(minus(anchor, x))),
  );
  if (!shares.every(Number.isFinite) || shares.every((share) => share === 0)) return false;
  const mean = weightedMean(anchors, pointOf(shares));
  const witness = own < 0 || samePoint(mean, x) ? mean : nearestOnSegment(x, mean, answer);
  return sumNorm(minus(answer, witness)).compare(rounding) <= 0;
}

/** Where the formula is 0/0, so that a step may give no point. */
export const startsOnAnchor = ({ points, x }: Input): boolean =>
  points.some((point) => String(point) === String(x));

/** What one claim says of a step's finite answer. `value` is the input in exact numbers. */
export function stepVerdict(claim: Claim, value: Case, input: Input, answer: readonly number[]): Verdict {
  const { problem, start } = value;
  const granted = { precision: input.precision, rows: asSent(input).points.length };
  const isSpared =
    claim.id === "hull-containment" &&
    hasCostlyHull(problem) &&
    isPlainlyInHull(problem, start, pointOf(answer), stepRounding(problem, start, granted));
  return isSpared ? holds() : claim.check(value, { ...shipped, map: mapOfStep(() => answer, granted) });
}

/** The id of the first claim that fails is the kind of fault. */
export function judgeStep(
  claims: readonly Claim[],
  input: Input,
  x: readonly number[],
  answer: readonly number[],
): CaseResult {
  const [problem, start] = [problemOf(input), pointOf(x)];
  let result: CaseResult = "right";
  for (const claim of claims) {
    const verdict = stepVerdict(claim, { problem, start, parameters: [], labels: [] }, input, answer);
    if (verdict.status === "undecided" && !verdict.skipped) result = "undecided";
    if (verdict.status !== "fails") continue;
    const size = deviation(problem, start, pointOf(answer));
    const severity = size.compare(GROSS_SHARE) > 0 ? "defect" : "inaccuracy";
    return { input, answer, kind: claim.id as FaultKind, severity, size, explanation: verdict.explanation };
  }
  return result;
}
