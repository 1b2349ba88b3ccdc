import { invert } from "../../numbers/echelon.js";
import { combination, dot, minus, type Point, plus, squaredNorm, times } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";

/**
 * The double solution of T(x) = y, if there is one, for y inside a simplex. No sweep can resolve it.
 *
 * Only one set of c_j has Σ c_j b_j = 0, so d_j² = σ(w_j/c_j)² for some σ > 0. That is linear in u, t and σ,
 * which makes h = ‖u‖² − t a quadratic in σ with rational coefficients.
 */
export function doubleSolution(
  corners: readonly Point[],
  weights: readonly Rational[],
  y: Point,
): Point | undefined {
  const [first, ...basis] = corners.map((corner) => minus(corner, y));
  const inverseGram = invert(basis.map((row) => basis.map((column) => dot(row, column))));
  const coordinates = (products: Point): Point => inverseGram.map((row) => dot(row, products));
  const shares = [Rational.ONE, ...coordinates(basis.map((spoke) => dot(spoke, first).neg()))];

  /** Solves t − 2 b_j·u = side_j. */
  const solve = (sides: Point): { u: Point; t: Rational } => {
    const t = dot(shares, sides).div(Rational.sum(shares));
    return {
      t,
      u: combination(basis, coordinates(sides.slice(1).map((side) => t.sub(side).div(Rational.of(2))))),
    };
  };
  const fixed = solve([first, ...basis].map((spoke) => squaredNorm(spoke).neg()));
  const perSigma = solve(weights.map((weight, j) => weight.div(shares[j]).pow(2)));

  const a = squaredNorm(perSigma.u);
  const halfB = dot(fixed.u, perSigma.u).sub(perSigma.t.div(Rational.of(2)));
  const c = squaredNorm(fixed.u).sub(fixed.t);
  if (halfB.sign() >= 0 || !halfB.pow(2).equals(a.mul(c))) return undefined;
  return plus(y, plus(fixed.u, times(perSigma.u, halfB.div(a).neg())));
}
