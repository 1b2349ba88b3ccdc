/**
 * All solutions of T(x) = y lie on one curve. Let b_j = (a_j − y)/unit for the anchors other than y, and let V be
 * their span. For s in [0, 1] and v in V, put
 *   q_j = s + (1 − s)‖b_j‖² − 2 b_j·v,   G = Σ w_j b_j/√q_j.
 * Where every q_j is positive, G is the gradient of a strictly convex function of v, so it has at most one zero
 * v(s). Put H(s) = ‖v(s)‖² − s(1 − s). Write x = y + unit·(v + z)/(1 − s), with z orthogonal to V and
 * s/(1 − s) = ‖x − y‖²/unit². Then q_j is (1 − s)‖x − a_j‖²/unit², so T(x) = y exactly when v = v(s) and
 * ‖z‖² = −H(s). The solutions in the hull are the zeros of H in (0, 1). Those off it lie where H is negative.
 */
import { combine, dot, frameFor, minus, norm, outerSum, plus, scale, square, transpose } from "./algebra.js";
import { type Field, MOST } from "./field.js";
import { anySum, derivative, line, nextOfInverseRoot, product, range, rangeOn, widen } from "./polynomial.js";
import type { Problem } from "./problem.js";
import type { Real, Reals } from "./real.js";
import { below, demand, integer, ONE, PLUS_MINUS, signOf, TWO, upperEnd } from "./real.js";

/** For each b_j, its weight, its squared length, and its products with a basis of V. */
type Spokes = { weights: Reals; squares: Reals; shadows: Reals[] };
export type Centred = Spokes & { y: Reals; unit: Real; basis: Reals[] };
/** Polynomials that hold v, H and dH/dσ at each σ, while s runs through a piece of [0, 1]. */
export type Arc = { from: Real; to: Real; v: Reals[]; height: Reals; slope: Reals };

export function centredOf(problem: Problem, y: Reals, unit: Real, basis: Reals[]): Centred {
  const spokes = problem.without(y, problem.offsets(y)).map((b) => b.map((entry) => entry.div(unit).blur()));
  const weights = problem.without(y, problem.weights).map((weight) => weight.div(problem.whole).blur());
  const shadows = spokes.map((b) => basis.map((direction) => dot(b, direction)));
  return { y, unit, basis, weights, squares: spokes.map(square), shadows };
}

/** The q_j along a curve whose coordinates in the basis are polynomials. */
export const squaresAlong = ({ squares, shadows }: Centred, s: Reals, curve: Reals[]): Reals[] =>
  shadows.map((b, j) => combine([s, minus([ONE], s), combine(curve, b)], [ONE, squares[j], integer(-2)]));

/** A piece gives a polynomial guess at v(s). This bounds the error η of the guess, and that of its derivative. */
export function readArc(centred: Centred, piece: Field): Arc {
  const { basis, weights, shadows } = centred;
  const [from, to] = [piece.get("from").real(), piece.get("to").real()];
  const guess = piece.get("curve").map((p) => p.map((entry) => entry.real().blur(), MOST.terms));
  demand(below(from, to) && guess.length === basis.length, `${piece.place} is no piece of this curve`);
  const s = line(from, to).map((entry) => entry.blur());
  const q = squaresAlong(centred, s, guess);
  const c = q.map((p) => p.reduce((terms: Reals) => terms.concat(nextOfInverseRoot(p, terms)), []));
  const cc = c.map((p) => product(p, p));
  const defects = q.map((p, j) => range(minus(product(cc[j], p), [ONE])).mul(PLUS_MINUS));

  // Measure η in a frame where dG/dη = Σ w_j b_j b_jᵀ/q_j^(3/2) is at least the identity, unless a q_j doubles.
  const tops = q.map((p) => upperEnd(TWO.mul(range(p))));
  const bends = tops.map((top, j) => weights[j].div(top).div(top.sqrt()));
  const frame = frameFor(outerSum(shadows, bends));
  const spokes = shadows.map((shadow) => frame.map((axis) => dot(axis, shadow)));
  const forces = transpose(spokes.map((b, j) => scale(b, weights[j])));
  /** Holds ±‖Σ w_j b_j p_j‖ in that frame. */
  const size = (p: Reals[]): Real => anySum(forces.map((force) => range(combine(p, force))));

  // If c²q = 1 + e with |e| < 1/8, then q^(−1/2) = c(1 ± e) and q^(−3/2) = c³(1 ± 2e). At η = 0, e is the defect.
  // So G points outward on the sphere ‖η‖ = offset, and has its zero within, provided e stays that small there.
  const offset = size(c.map((p, j) => widen(p, defects[j])));
  const drifts = defects.map((e, j) => e.add(TWO.mul(offset).mul(norm(spokes[j])).mul(range(cc[j]))));
  for (const e of drifts) demand(below(e.mul(integer(8)), ONE), `${piece.place} strays from the curve`);
  // Differentiating G = 0 gives (dG/dη) η′ = ½ Σ w_j b_j q_j′/q_j^(3/2), with q_j′ taken along the guess.
  const rates = q.map((p, j) => widen(product(derivative(p), product(cc[j], c[j])), TWO.mul(drifts[j])));
  const speed = size(rates).div(TWO);

  const spread = transpose(frame.map((axis) => combine(basis, axis))).map(norm);
  const centre = transpose(basis).map((factors) => combine(guess, factors));
  const v = centre.map((p, i) => plus(p, [offset.mul(spread[i])]));
  const velocity = centre.map((p, i) => plus(derivative(p), [speed.mul(spread[i])]));
  const hump = product(s, minus([ONE], s));
  const height = minus(v.map((p) => product(p, p)).reduce(plus), hump);
  const slope = minus(v.map((p, i) => product(scale(p, TWO), velocity[i])).reduce(plus), derivative(hump));
  return { from, to, v, height, slope };
}

/** What is proved of H between two values of σ. */
export const behaviour = ({ height, slope }: Arc, from: Real, to: Real): -1 | 1 | "monotone" | undefined =>
  signOf(rangeOn(height, from, to)) ?? (signOf(rangeOn(slope, from, to)) && "monotone");

/** The one solution on an arc, if H is monotone there and changes sign. */
export function solutionOn({ y, unit }: Centred, { from, to, v, height, slope }: Arc): Reals | undefined {
  const [first, last] = [integer(-1), ONE].map((end) => signOf(rangeOn(height, end, end)));
  if (!(first && last && first !== last && signOf(range(slope)) && signOf(from) === 1)) return undefined;
  return plus(y, scale(v.map(range), unit.div(ONE.sub(range(line(from, to))))));
}
