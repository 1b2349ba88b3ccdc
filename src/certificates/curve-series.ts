/** Guesses at the curve v(s) of checker/curve.ts, as Taylor polynomials. Nothing here needs to be rigorous. */
import { combine, dot, frameFor, minus, outerSum, plus, scale, transpose } from "../checker/algebra.js";
import { type Centred, squaresAlong } from "../checker/curve.js";
import { nextOfInverseRoot } from "../checker/polynomial.js";
import { below, demand, integer, ONE, type Real, type Reals, signOf, TWO, ZERO } from "../checker/real.js";
import { roughBitLength } from "../numbers/integers.js";
import { guessAt } from "./checker-arithmetic.js";

/** A point of the curve, by its coordinates in the star's basis. */
export interface SeriesCentre {
  readonly v: Reals;
  readonly q: Reals;
  /** Its squares add up to the inverse of dG/dv. */
  readonly frame: Reals[];
}

const NEWTON_STEPS = 500;

/** About log₂ of the largest size among these numbers. */
export const logSize = (values: Reals): number =>
  Math.max(
    ...values.map(({ low, high, over }) => roughBitLength(high > -low ? high : -low) - roughBitLength(over)),
  );

const squaresAt = (centred: Centred, s: Real, v: Reals): Reals =>
  squaresAlong(centred, [s], transpose([v])).map(([q]) => guessAt(q));

const isFeasible = (q: Reals): boolean => q.every((square) => signOf(square) === 1);

/** The change of v that cancels G = Σ w_j b_j c_j to first order. */
function correction({ shadows, weights }: Centred, frame: Reals[], c: Reals): Reals {
  const force = combine(
    shadows,
    c.map((entry, j) => entry.mul(weights[j])),
  );
  return combine(
    frame,
    frame.map((axis) => ZERO.sub(dot(axis, force))),
  ).map(guessAt);
}

/** Newton's method for the maximum of the concave Σ w_j √q_j. At v = 0 every q_j is positive. */
export function curveAt(centred: Centred, s: Real, bits: number, near?: Reals): SeriesCentre {
  const { weights, shadows, basis } = centred;
  const merit = (q: Reals): Real =>
    dot(
      weights,
      q.map((square) => square.sqrt()),
    );
  let v = near && isFeasible(squaresAt(centred, s, near)) ? near : basis.map(() => ZERO);
  let previous = Infinity;
  for (let steps = 0; ; steps++) {
    demand(steps < NEWTON_STEPS, "Newton's method did not find the curve");
    const q = squaresAt(centred, s, v);
    const c = q.map((square) => guessAt(ONE.div(square.sqrt())));
    const bends = c.map((entry, j) => guessAt(weights[j].mul(entry).div(q[j])));
    const frame = frameFor(outerSum(shadows, bends)).map((axis) => axis.map(guessAt));
    let step = correction(centred, frame, c);
    const change = logSize(shadows.map((shadow, j) => dot(shadow, step).div(q[j])));
    if (change < 8 - bits || (previous < -8 && change >= previous)) return { v, q, frame };
    previous = change;
    const isProgress = (next: Reals): boolean =>
      isFeasible(minus(scale(next, integer(8)), q)) && below(merit(q), merit(next));
    for (let size = change; size > -4 && !isProgress(squaresAt(centred, s, plus(v, step))); size--)
      step = step.map((entry) => entry.div(TWO));
    v = plus(v, step).map(guessAt);
  }
}

/** The Taylor polynomials in σ of the coordinates of v(s + halfWidth·σ), one order at a time. */
export function curveSeries(centred: Centred, point: SeriesCentre, halfWidth: Real, degree: number): Reals[] {
  const orders = [point.v];
  const q = point.q.map((square) => [square]);
  const c = point.q.map((square) => [guessAt(ONE.div(square.sqrt()))]);
  for (let n = 1; n <= degree; n++) {
    const nextOf = (j: number): Real => guessAt(nextOfInverseRoot(q[j], c[j]));
    for (const [j, square] of centred.squares.entries())
      q[j].push(n === 1 ? halfWidth.mul(ONE.sub(square)) : ZERO);
    const order = correction(
      centred,
      point.frame,
      c.map((_, j) => nextOf(j)),
    );
    for (const [j, shadow] of centred.shadows.entries()) {
      q[j][n] = guessAt(q[j][n].sub(TWO.mul(dot(shadow, order))));
      c[j].push(nextOf(j));
    }
    orders.push(order);
  }
  return transpose(orders);
}

/** Newton's method for a zero of H, from an s that is already close. */
export function zeroNear(centred: Centred, start: Real, bits: number): { s: Real; point: SeriesCentre } {
  let [s, previous] = [start.blur(), Infinity];
  for (let point = curveAt(centred, s, bits); ; point = curveAt(centred, s, bits, point.v)) {
    const [v, velocity] = transpose(curveSeries(centred, point, ONE, 1)).map((order) =>
      combine(centred.basis, order),
    );
    const height = dot(v, v).sub(s.mul(ONE.sub(s)));
    const slope = TWO.mul(dot(v, velocity).add(s)).sub(ONE);
    const step = guessAt(height.mul(slope).div(slope.mul(slope)));
    if (logSize([step]) >= previous) return { s, point };
    [s, previous] = [guessAt(s.sub(step)), logSize([step])];
  }
}
