/**
 * Judges a finite answer x against the certified optimum.
 *
 * With W the total weight and t the typical distance, x is wrong when f(x) − f* > W·(tolerance·t + r). Here r bounds
 * how far rounding to the subject's precision and grid moves a point, and f changes by at most W times that. Both
 * "right" and "wrong" are proved with intervals.
 */

import { distance, enclosePoint, norm, total } from "../../numbers/box.js";
import { decade } from "../../numbers/decimal.js";
import { type Arithmetic, type Interval, widen, widthOf } from "../../numbers/interval.js";
import { type Point, samePoint } from "../../numbers/point.js";
import { powerOfTwo } from "../../numbers/portable.js";
import { refine } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { objective, objectiveChange } from "../../problem/objective.js";
import type { Problem } from "../../problem/problem.js";
import { FLOAT_FORMATS, type Precision } from "../../weiszfeld/double-step.js";
import { nearestOptimum, type Reference, referenceOf } from "./reference.js";

export interface Tolerances {
  readonly gap: Rational;
  /** In typical distances. Without it the distance is not judged. */
  readonly distance?: Rational;
  /** The subject rounds each coordinate to the nearest multiple of this. */
  readonly grid?: Rational;
}

/** A finite answer x, beside what it is compared with. */
interface Answer {
  readonly problem: Problem;
  readonly x: Point;
  readonly reference: Reference;
  /** The optimum that is nearest to x. */
  readonly nearest: Point;
}

export interface Mistake extends Answer {
  readonly status: "wrong";
  /** "distance" only if the value is within its tolerance. */
  readonly by: "gap" | "distance";
  /** Lower bounds. */
  readonly gap: Rational;
  readonly distance: Rational;
  readonly relativeGap: Rational | undefined;
  /** An upper bound on tolerance·t + r. */
  readonly leeway: Rational;
  /**
   * An upper bound on the relative gap, or on the relative distance if only that fails. A lone anchor has no scale,
   * so there it is the distance, over the anchor's length if that is above 1.
   */
  readonly size: Rational;
  /** Whether it is too large to come from a loose stopping rule. This grades a fault, and decides no verdict. */
  readonly isGross: boolean;
}

/**
 * A gap above this share of both f* and W·t is gross. Against W·t alone, a stopping rule that is relative to f would
 * look gross beside an outlier. Against f* alone, any error would look gross beside a very heavy anchor.
 */
export const GROSS_SHARE = Rational.of(1, 50);

export type AnswerStatus = Mistake | { readonly status: "right" | "undecided" };

const FEWEST_DIGITS = 8;
/** Close calls are tried again with this many more digits of the optimum. */
const EXTRA_DIGITS = [0, 40];
const MOST_BITS = 4096;

/** Enough that the optimum's own error seldom matters. */
export function digitsFor({ gap, distance = gap }: Tolerances): number {
  const tightest = gap.min(distance);
  return Math.max(FEWEST_DIGITS, tightest.isZero() ? 20 : 2 - decade(tightest));
}

export function judgeAnswer(
  problem: Problem,
  x: Point,
  tolerances: Tolerances,
  precision?: Precision,
): AnswerStatus {
  for (const extra of EXTRA_DIGITS) {
    const reference = referenceOf(problem, digitsFor(tolerances) + extra);
    if (!reference.optimum.reached) break;
    const nearest = nearestOptimum(reference, x);
    if (reference.optimum.radius.isZero() && samePoint(nearest, x)) return { status: "right" };
    const answer = { problem, x, reference, nearest };
    const status = refine((arithmetic) => compare(answer, tolerances, precision, arithmetic), MOST_BITS);
    if (status) return status;
  }
  return { status: "undecided" };
}

/** r, for a point of this length. */
export function roundingCost(
  problem: Problem,
  length: Interval,
  { grid }: Tolerances,
  precision: Precision | undefined,
  { of, ofDouble }: Arithmetic,
): Interval {
  const { bits, leastExponent } = FLOAT_FORMATS[precision ?? "float64"];
  // The spacing of the numbers next above 1, and next to 0.
  const [relative, least] = [powerOfTwo(1 - bits), powerOfTwo(leastExponent)];
  // Rows that all coincide have no scale for the tolerance, so they are granted the rounding of their mean.
  const roundings = problem.anchors.length === 1 ? problem.anchorOfRow.length : 1;
  const cost = length.mul(ofDouble(roundings * relative)).add(ofDouble(problem.dimension * least));
  // A multiple such as 3 × 0.1 may take a rounding or two of its own.
  return grid ? cost.mul(ofDouble(2)).add(of(grid).mul(ofDouble(problem.dimension / 4).sqrt())) : cost;
}

function compare(
  answer: Answer,
  tolerances: Tolerances,
  precision: Precision | undefined,
  arithmetic: Arithmetic,
): AnswerStatus | undefined {
  const { problem, x, nearest, reference } = answer;
  const { optimum, typical } = reference;
  const { zero, of, ofDouble } = arithmetic;
  const [here, best] = [enclosePoint(x, arithmetic), enclosePoint(nearest, arithmetic)];
  const radius = of(optimum.radius);
  // `typicalDistance` may be low by 2^-30 of itself, and is seen from a point within `radius` of the optimum.
  const scale = widen(of(typical).mul(arithmetic.one.hull(ofDouble(1 + powerOfTwo(-29)))), radius);
  const length = norm(here).max(norm(best).add(radius));
  const rounding = roundingCost(problem, length, tolerances, precision, arithmetic);
  const leeway = (tolerance: Rational): Interval => of(tolerance).mul(scale).add(rounding);
  const weight = total(problem.enclosed(arithmetic).weights);

  const change = objectiveChange(problem, best, here, arithmetic);
  const gap = change.add(zero.hull(of(optimum.gap)));
  const apart = distance(here, best);
  const away = widen(apart, radius);
  const gapLeeway = leeway(tolerances.gap);
  const allowedGap = weight.mul(gapLeeway);
  const mistake = (by: Mistake["by"]): Mistake | undefined => {
    // The figures are shown to three digits, which should not be noise.
    const isSharp = (value: Interval): boolean =>
      widthOf(value).isBelow(value.mul(ofDouble(powerOfTwo(-14))));
    const unit = weight.mul(scale);
    if (!isSharp(apart) || (by === "gap" && !isSharp(change))) return undefined;
    const yardstick = unit.max(objective(problem, best, arithmetic));
    const [error, per] = typical.isZero()
      ? [away, norm(best).max(arithmetic.one)]
      : by === "gap"
        ? [gap, unit]
        : [away, scale];
    const size = error.div(per);
    if (![gap, yardstick, allowedGap, size].every((value) => value.isBounded())) return undefined;
    const least = gap.lower().max(Rational.ZERO);
    const beyondRounding = least.sub(weight.mul(rounding).upper());
    const share = typical.isZero() ? size.lower() : beyondRounding.div(yardstick.upper());
    return {
      ...answer,
      status: "wrong",
      by,
      gap: least,
      distance: away.lower().max(Rational.ZERO),
      relativeGap: typical.isZero() ? undefined : least.div(unit.upper()),
      leeway: gapLeeway.upper(),
      size: size.upper(),
      isGross: by === "gap" && share.compare(GROSS_SHARE) > 0,
    };
  };

  if (allowedGap.isBelow(gap)) return mistake("gap");
  if (!gap.isBelow(allowedGap)) return undefined;
  if (!tolerances.distance) return { status: "right" };
  const allowedDistance = leeway(tolerances.distance);
  if (allowedDistance.isBelow(away)) return mistake("distance");
  return away.isBelow(allowedDistance) ? { status: "right" } : undefined;
}
