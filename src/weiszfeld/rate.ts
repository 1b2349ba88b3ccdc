/** Katz's rates: how fast ‖x − x*‖ falls along an orbit that converges without landing on x*. */

import {
  type Box,
  combine,
  enclosePoint,
  inner,
  norm,
  normSquared,
  scale,
  subtract,
  total,
} from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { type Arithmetic, type Interval, widthOf } from "../numbers/interval.js";
import { inverseCholesky, multiply, spectralRadius, transposed } from "../numbers/interval-matrix.js";
import { dot } from "../numbers/linear-algebra.js";
import { type Point, pointOf } from "../numbers/point.js";
import { refineUntilAnswered } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import { enclosedReal, Real } from "../numbers/real/real.js";
import { pullOn, testAnchor } from "../problem/anchor-test.js";
import { hasZeroPull } from "../problem/objective.js";
import { extremeOptima, optimumOf } from "../problem/optimum-location.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors, seenFrom } from "../problem/seen-from.js";

export interface KatzRate {
  /** Decided exactly. */
  readonly regime: "linear" | "superlinear" | "sublinear";
  /** The limit of ‖T(x) − x*‖/‖x − x*‖ from a generic start. */
  ratio(): Real;
  /** A proved bound on it, within 2⁻³⁰. */
  readonly lower: Rational;
  /** Off the anchors, nearly the direction from which x* is approached most slowly. */
  readonly slowest?: Point;
}

const LOG_WIDTH = -30;
/** Enough for about 50 digits. */
const MOST_SQUARINGS = 170;

/** `undefined` when the optimum is not unique, since the rates assume that it is. */
export function predictRate(problem: Problem): KatzRate | undefined {
  const { anchors } = optimumOf(problem);
  if (anchors.length > 1) return undefined;
  const [anchor] = anchors;
  if (anchor === undefined) return refineUntilAnswered((arithmetic) => offAnchors(problem, arithmetic));
  const exactly = (regime: KatzRate["regime"], lower: Rational): KatzRate => ({
    regime,
    lower,
    ratio: () => Real.of(lower),
  });
  if (hasZeroPull(problem, problem.anchors[anchor])) return exactly("superlinear", Rational.ZERO);
  if (testAnchor(problem, anchor).sign === 0) return exactly("sublinear", Rational.ONE);
  return {
    regime: "linear",
    ratio: () => seenFrom(problem, anchorVectors(problem)[anchor]).pull().norm().div(problem.weights[anchor]),
    lower: refineUntilAnswered((arithmetic) => {
      const ratio = norm(pullOn(problem, anchor, arithmetic).force).div(
        arithmetic.of(problem.weights[anchor]),
      );
      return widthOf(ratio).log2() < ratio.log2() + LOG_WIDTH - 2 ? ratio.lower() : undefined;
    }),
  };
}

/** T′(x*) = Σ (w_j/d_j) u_j u_jᵀ / S. Its eigenvalues are in [0, 1), and add up to 1. */
function derivativeAtOptimum(problem: Problem, arithmetic: Arithmetic): Box[] {
  const { anchors, weights } = problem.enclosed(arithmetic);
  const optimum = extremeOptima(problem)[0].enclose(arithmetic);
  const offsets = anchors.map((anchor) => subtract(anchor, optimum));
  const lengths = offsets.map(norm);
  const units = offsets.map((offset, j) => scale(offset, arithmetic.one.div(lengths[j])));
  const pulls = lengths.map((length, j) => weights[j].div(length));
  const shares = scale(pulls, arithmetic.one.div(total(pulls)));
  return multiply(transposed(units.map((unit, j) => scale(unit, shares[j]))), units);
}

/** Any Rayleigh quotient is at most the largest eigenvalue, and any λ with λI − T′ positive definite is above it. */
function offAnchors(problem: Problem, arithmetic: Arithmetic): KatzRate | undefined {
  const derivative = derivativeAtOptimum(problem, arithmetic);
  if (!derivative.flat().every((entry) => widthOf(entry).log2() < LOG_WIDTH - 12)) return undefined;
  const slowest = pointOf(leadingVector(derivative.map((row) => row.map((entry) => entry.toNumber()))));
  const along = enclosePoint(slowest, arithmetic);
  const lower = inner(along, combine(derivative, along)).div(normSquared(along)).lower();
  const upper = lower.add(Rational.dyadic(1n, LOG_WIDTH));
  const shifted = derivative.map((row, i) =>
    row.map((entry, j) => (i === j ? arithmetic.of(upper).sub(entry) : entry.neg())),
  );
  if (!inverseCholesky(shifted, arithmetic.one)) return undefined;
  const enclose = (at: Arithmetic): Interval =>
    at === doubles
      ? at.of(lower).hull(at.of(upper.min(Rational.ONE)))
      : spectralRadius(derivativeAtOptimum(problem, at), at, Math.min(at.bits, MOST_SQUARINGS));
  return { regime: "linear", slowest, lower, ratio: () => enclosedReal(enclose) };
}

/** The power method by repeated squaring, which no gap between eigenvalues is too small for. */
function leadingVector(matrix: readonly number[][]): number[] {
  let power = matrix;
  for (let squarings = 0; squarings < 44; squarings++) {
    const size = dot(power.flat(), power.flat());
    power = power.map((a) => power.map((b) => dot(a, b) / size));
  }
  const diagonal = power.map((row, i) => row[i]);
  return power[diagonal.indexOf(Math.max(...diagonal))];
}
