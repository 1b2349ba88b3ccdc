/**
 * The solutions of T(x) = y by algebra, for at most k + 2 anchors other than y in a hull of dimension k. It judges
 * the sweep, so it shares nothing with it above the number layer.
 *
 * At a solution the numbers c_j = w_j/d_j are positive and have Σ c_j (a_j − y) = 0. Up to a factor, all such c lie
 * on one ray c(s), s > 0, so the squared distances are proportional to p_j = (w_j/c_j(s))². Let G hold the squared
 * distances between the anchors. Some point of the hull has such distances exactly when pᵀG⁻¹p = 0, a polynomial
 * equation in s, and that point is the mean of the anchors with the weights G⁻¹p.
 */
import {
  add,
  type Box,
  combine,
  distance,
  enclosePoint,
  inner,
  isBounded,
  scale,
  total,
} from "../../numbers/box.js";
import { invert, Span } from "../../numbers/echelon.js";
import { type Arithmetic, provedSign } from "../../numbers/interval.js";
import { type Location, perPrecision } from "../../numbers/location.js";
import {
  combination,
  dot,
  integerScale,
  isOrigin,
  minus,
  type Point,
  plus,
  squaredDistance,
  squaredNorm,
  times,
  toIntegers,
  weightedMean,
} from "../../numbers/point.js";
import { mixture, type Polynomial, polynomialOf, product, quotient } from "../../numbers/polynomial.js";
import { positiveRoots, type Root } from "../../numbers/positive-roots.js";
import { refineUntilAnswered } from "../../numbers/precision.js";
import { radicalsCancel } from "../../numbers/radicals.js";
import { Rational } from "../../numbers/rational.js";
import type { Problem } from "../../problem/problem.js";

export interface CountedPreimage extends Location {
  /** 1 for a simple solution, 2 for a double one, and so on. */
  readonly multiplicity: number;
}

export interface ExactCount {
  /** All those in the affine hull, y itself left out, nearest to y first. */
  readonly solutions: readonly CountedPreimage[];
  /** Whether a larger space would hold a continuum of solutions off the hull. */
  readonly reachesOffHull: boolean;
}

/** The anchors other than y, and the ray c_j(s) = ray_j[0] + s·ray_j[1]. */
interface Pencil {
  readonly anchors: readonly Point[];
  readonly weights: Point;
  readonly ray: readonly Point[];
}

/** `undefined` if there are more than k + 2 anchors other than y. */
export function exactCount(problem: Problem, y: Point): ExactCount | undefined {
  const own = problem.indexOf(y);
  const anchors = problem.anchors.filter((_, j) => j !== own);
  const weights = problem.weights.filter((_, j) => j !== own);
  const offsets = anchors.map((anchor) => minus(anchor, y));
  const span = new Span();
  for (const axis of y.keys()) span.add(offsets.map((offset) => offset[axis]));
  if (offsets.length > span.rank + 2) return undefined;

  let found = candidates(anchors, weights, span.normals(offsets.length));
  const reachesOffHull = anchors.length === 0 || found.some(({ multiplicity }) => multiplicity % 2 === 1);
  // The equation also counts the point at infinity if y is the centroid, and y if the pull on it is zero.
  if (anchors.length > 0 && isOrigin(combination(offsets, weights))) found = allButOne(found, isBounded);
  const pull = offsets.map((offset, j) => ({
    coefficient: times(offset, weights[j]),
    radicand: squaredNorm(offset).inverse(),
  }));
  if (radicalsCancel(pull))
    found = allButOne(found, (x, arithmetic) => distance(x, enclosePoint(y, arithmetic)).isPositive());
  return { solutions: found.toSorted((a, b) => compareDistances(y, a, b)), reachesOffHull };
}

/** `relations` is a basis of the c with Σ c_j (a_j − y) = 0. */
function candidates(
  anchors: readonly Point[],
  weights: Point,
  relations: readonly Point[],
): CountedPreimage[] {
  const heavy = relations.find((relation) => !Rational.sum(relation).isZero());
  if (!heavy) return [];
  const shares = times(heavy, Rational.sum(heavy).inverse());
  const other = relations.find((relation) => relation !== heavy);
  if (!other) {
    if (shares.some((share) => share.sign() <= 0)) return [];
    const ray = shares.map((share) => [share, Rational.ZERO]);
    return mirrorPair({ anchors, weights, ray }, positiveRoots([-1n, 1n])[0]);
  }

  const dependence = minus(other, times(shares, Rational.sum(other)));
  const ray = positiveRay(shares, dependence);
  if (!ray) return [];
  const pencil = { anchors, weights, ray };
  if (!dot(dependence, anchors.map(squaredNorm)).isZero()) {
    const inverse = inverseDistances(anchors);
    return positiveRoots(quadraticForm(inverse, clearedSquares(pencil))).map((root) => ({
      enclose: pointAt(pencil, inverse, root, 0),
      exact: () => undefined,
      multiplicity: root.multiplicity,
    }));
  }
  // On a sphere G is singular. The squared distances then obey the anchors' own dependence, which fixes s.
  const [root] = positiveRoots(mixture(clearedSquares(pencil), toIntegers(dependence)));
  const spare = dependence.findIndex((entry) => !entry.isZero());
  return mirrorPair(
    {
      anchors: anchors.toSpliced(spare, 1),
      weights: weights.toSpliced(spare, 1),
      ray: ray.toSpliced(spare, 1),
    },
    root,
  );
}

/** The part of the line shares + s·dependence that is positive, as the sums of its two ends. */
function positiveRay(shares: Point, dependence: Point): Point[] | undefined {
  const [first, last] = [1, -1].map((side) => {
    const limits = shares.flatMap((share, j) =>
      dependence[j].sign() === side ? [share.div(dependence[j].abs())] : [],
    );
    const room = limits.reduce((a, b) => a.min(b));
    return minus(shares, times(dependence, room.mul(Rational.of(side))));
  });
  const isOpen =
    [...first, ...last].every((c) => c.sign() >= 0) && plus(first, last).every((c) => !c.isZero());
  return isOpen ? first.map((c, j) => [c, last[j]]) : undefined;
}

/**
 * The points whose squared distances from the corners of a simplex are proportional to p. They are inverse in its
 * sphere, and pᵀG⁻¹p is positive, zero or negative as they are two, one double point, or none.
 */
function mirrorPair(simplex: Pencil, root: Root): CountedPreimage[] {
  const inverse = inverseDistances(simplex.anchors);
  const sign = root.signOf(quadraticForm(inverse, clearedSquares(simplex)));
  const exact = (): Point | undefined => {
    if (sign !== 0 || simplex.ray.some(([, rate]) => !rate.isZero())) return undefined;
    const p = simplex.ray.map(([share], j) => simplex.weights[j].div(share).pow(2));
    return weightedMean(
      simplex.anchors,
      inverse.map((row) => dot(row, p)),
    );
  };
  return [[], [0], [1, -1]][sign + 1].map((side) => ({
    enclose: pointAt(simplex, inverse, root, side),
    exact,
    multiplicity: 2 - sign,
  }));
}

function inverseDistances(anchors: readonly Point[]): Point[] {
  return invert(anchors.map((a) => anchors.map((b) => squaredDistance(a, b))));
}

/** Polynomials in s that are the p_j times one positive factor. */
function clearedSquares({ weights, ray }: Pencil): Polynomial[] {
  const forms = ray.map((c) => polynomialOf(toIntegers(c)));
  const distinct = [...new Map(forms.map((form) => [form.join(), form])).values()];
  const common = distinct.reduce(product);
  const factors = toIntegers(ray.map((c, j) => weights[j].mul(integerScale(c))));
  return forms.map((form, j) => {
    const length = mixture([quotient(common, form)], [factors[j]]);
    return product(length, length);
  });
}

/** pᵀ·matrix·p, times a positive factor. */
function quadraticForm(matrix: readonly Point[], p: readonly Polynomial[]): Polynomial {
  const factor = integerScale(matrix.flat());
  const terms = matrix.map((row, j) => product(p[j], mixture(p, toIntegers(row, factor))));
  return mixture(
    terms,
    terms.map(() => 1n),
  );
}

/** The mean of the anchors with the weights G⁻¹(p + side·√(pᵀG⁻¹p / 1ᵀG⁻¹1)·1). */
function pointAt(pencil: Pencil, inverse: readonly Point[], root: Root, side: number): Location["enclose"] {
  return perPrecision((arithmetic) => {
    const { of, one, ofDouble } = arithmetic;
    const s = root.enclose(arithmetic);
    const p = pencil.ray.map(([c, rate], j) =>
      of(pencil.weights[j])
        .div(of(c).add(of(rate).mul(s)))
        .square(),
    );
    let masses: Box = inverse.map((row) => inner(enclosePoint(row, arithmetic), p));
    if (side !== 0) {
      const centre = inverse.map((row) => of(Rational.sum(row)));
      masses = add(masses, scale(centre, inner(p, masses).div(total(centre)).sqrt().mul(ofDouble(side))));
    }
    const corners = pencil.anchors.map((anchor) => enclosePoint(anchor, arithmetic));
    return scale(combine(corners, masses), one.div(total(masses)));
  });
}

/** Drops the one point that is known to fail a test, by proving that the rest pass it. */
function allButOne(
  points: readonly CountedPreimage[],
  passes: (x: Box, arithmetic: Arithmetic) => boolean,
): CountedPreimage[] {
  return refineUntilAnswered((arithmetic) => {
    const passing = points.filter((point) => passes(point.enclose(arithmetic), arithmetic));
    return passing.length >= points.length - 1 ? passing : undefined;
  });
}

/** No two solutions are equally far from y, so this ends. */
function compareDistances(y: Point, a: Location, b: Location): number {
  return refineUntilAnswered((arithmetic) => {
    const [first, second] = [a, b].map((x) => distance(x.enclose(arithmetic), enclosePoint(y, arithmetic)));
    return provedSign(first.sub(second));
  });
}
