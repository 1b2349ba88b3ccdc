/**
 * The faults of an audit as tests that need only arithmetic in doubles.
 *
 * A test knows a right answer, and demands that f(answer) − f(right), over the total weight, is at most `allowed`.
 * The distance to the right answer would not do, since f can be flat over a long way. No point has a lower f than
 * the optimum, so whatever the audit proves right passes. A case whose wrong answer would pass too is left out.
 */

import { type Audit, type Evidence, FAULT_TITLES, type Fault } from "../../../audit/audit-format.js";
import { asSent, type Input, keyOf, problemOf } from "../../../audit/cases/input.js";
import { inputOfEvidence } from "../../../audit/findings/evidence.js";
import { digitsFor, roundingCost } from "../../../audit/judge/judge.js";
import { nearestOptimum, referenceOf } from "../../../audit/judge/reference.js";
import { trueStep } from "../../../audit/judge/step-judge.js";
import { tolerancesOf } from "../../../audit/settings.js";
import { enclosePoint, norm } from "../../../numbers/box.js";
import { roundToDigits } from "../../../numbers/decimal.js";
import type { Doubles } from "../../../numbers/linear-algebra.js";
import { type Point, pointOf, toNumbers } from "../../../numbers/point.js";
import { hypot } from "../../../numbers/portable.js";
import { precisionOf } from "../../../numbers/precision.js";
import { Rational } from "../../../numbers/rational.js";
import { stepRounding } from "../../../weiszfeld/double-step.js";

interface Demand {
  readonly right: Doubles;
  readonly allowed: number;
  /** How far from `right` the answer may be, where that is judged too. */
  readonly within?: number;
}

export interface TestCase extends Input, Demand {
  /** Letters, digits and hyphens. */
  readonly name: string;
  readonly title: string;
}

/** An unshrunk case with more numbers than this would only clutter the file. */
const MOST_NUMBERS = 60;
const BITS = 128;
/** Digits beyond the judge's own, so that the right answer is as good as a double can be. */
const SPARE_DIGITS = 10;
/** For the test's own rounding, and an answer that is not quite where the right one is. */
const ROOM = Rational.of(1001, 1000);

const upward = (length: Rational): number => roundToDigits(length.mul(ROOM), 3, "up").toNumber();

function stepDemand(input: Input, x: Point): Demand {
  const problem = problemOf(input);
  const allowed = upward(
    stepRounding(problem, x, { precision: input.precision, rows: asSent(input).points.length }),
  );
  // On an anchor a step may stay or leave, so long as f does not rise.
  return {
    right: toNumbers(trueStep(problem, x)),
    allowed,
    within: problem.indexOf(x) < 0 ? allowed : undefined,
  };
}

function solverDemand(input: Input, answer: Doubles | undefined, audit: Audit): Demand {
  const tolerances = tolerancesOf(audit);
  const { gap, distance } = tolerances;
  const problem = problemOf(input);
  const reference = referenceOf(problem, digitsFor(tolerances) + SPARE_DIGITS);
  const arithmetic = precisionOf(BITS);
  const length = reference.ends
    .map((end) => norm(enclosePoint(end, arithmetic)))
    .reduce((most, next) => most.max(next));
  const rounding = roundingCost(problem, length, tolerances, input.precision, arithmetic).upper();
  const leeway = (tolerance: Rational): Rational => tolerance.mul(reference.typical).add(rounding);
  return {
    right: toNumbers(answer ? nearestOptimum(reference, pointOf(answer)) : reference.ends[0]),
    allowed: upward(leeway(gap)),
    // The right answer is rounded too. Along a segment of optima, the distance from one of them says nothing.
    within: distance && reference.ends.length === 1 ? upward(leeway(distance).add(rounding)) : undefined,
  };
}

const apart = (a: Doubles, b: Doubles): number => hypot(a.map((value, i) => value - b[i]));

/** The vitest file holds this function's own text, so it may use nothing from outside but `apart`. */
export function excess(
  answer: Doubles,
  right: Doubles,
  points: readonly Doubles[],
  weights: Doubles,
): number {
  const whole = [...points.entries()].filter(([, point]) => !point.some(Number.isNaN));
  const total = whole.reduce((sum, [j]) => sum + weights[j], 0);
  let result = 0;
  for (const [j, point] of whole) {
    const lengths = apart(answer, point) + apart(right, point) || 1;
    for (const [i, a] of point.entries())
      result += (weights[j] / total) * (answer[i] - right[i]) * ((answer[i] - a + (right[i] - a)) / lengths);
  }
  return result;
}

/** The emitted files' own check. */
function passes({ points, weights, right, allowed, within = Infinity }: TestCase, answer: Doubles): boolean {
  return excess(answer, right, points, weights) <= allowed && apart(answer, right) <= within;
}

function casesOf({ smallest, worst, examples }: Fault): Evidence[] {
  const others = [...examples.map(({ evidence }) => evidence), worst];
  return [smallest, ...others.filter(({ points }) => points.length * points[0].length <= MOST_NUMBERS)];
}

export function testCasesOf(audit: Audit): { cases: TestCase[]; leftOut: number } {
  const cases: TestCase[] = [];
  const taken = new Set<string>();
  for (const fault of audit.newFaults ?? audit.faults) {
    const first = cases.length;
    for (const evidence of casesOf(fault)) {
      const input = inputOfEvidence(evidence);
      if (taken.has(keyOf(input))) continue;
      taken.add(keyOf(input));
      const given = evidence.answer?.map(Number);
      const answer = given?.every(Number.isFinite) ? given : undefined;
      const demand = input.x ? stepDemand(input, pointOf(input.x)) : solverDemand(input, answer, audit);
      const name = `${fault.kind}-${cases.length - first + 1}`;
      const test = { name, title: FAULT_TITLES[fault.kind], ...input, ...demand };
      if (passes(test, test.right) && !(answer && passes(test, answer))) cases.push(test);
    }
  }
  return { cases, leftOut: taken.size - cases.length };
}
