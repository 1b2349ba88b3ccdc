/**
 * Weights under which Weiszfeld's map follows a given orbit. A step from x to y says Σ w_j (a_j − y)/‖a_j − x‖ = 0,
 * which is linear in the weights, so a linear program finds them.
 */

import { guessBalance } from "../numbers/balance.js";
import { doubles } from "../numbers/double-interval.js";
import { lengthOf, moved, scaled } from "../numbers/linear-algebra.js";
import { minimise } from "../numbers/linear-program.js";
import {
  integerScale,
  isOrigin,
  maxNorm,
  minus,
  origin,
  type Point,
  samePoint,
  squaredDistance,
  times,
  toNumbers,
  unitVector,
} from "../numbers/point.js";
import { rationalSqrt } from "../numbers/radicals.js";
import { Rational } from "../numbers/rational.js";
import { exactly } from "../numbers/real/exact.js";
import { real } from "../numbers/real/real.js";
import { distance, Vector } from "../numbers/real/vector.js";

/** Orbits with a few short roots take far less. Others are not worth the wait. */
const WORK = 50_000;

/**
 * Whole weights, of which the first few are at least in the proportion `least`, and the rest may be zero. Of the
 * orbit, only the last point may be one of `points`.
 */
export function weightsAlong(
  points: readonly Point[],
  orbit: readonly Vector[],
  least: readonly number[],
): Point | undefined {
  const stops = orbit.map((x) => x.enclose(doubles).map((side) => side.toNumber()));
  const roughForces = points.map(toNumbers).map((a) => {
    const force: number[] = [];
    for (let step = 1; step < stops.length; step++)
      force.push(...scaled(moved(a, -1, stops[step]), 1 / lengthOf(moved(a, -1, stops[step - 1]))));
    return force;
  });
  // Most orbits have no weights, and doubles tell that in a hundredth of the time.
  if (!guessBalance(roughForces, least)) return undefined;
  const equations = plainEquations(points, orbit) ?? equationsOf(points.map(Vector.of), orbit);
  if (!equations) return undefined;
  const rows = equations.map((row) => scaled(toNumbers(row), 1 / maxNorm(row).toNumber()));
  const raised = guessBalance(
    points.map((_, j) => rows.map((row) => row[j])),
    least,
    true,
  );
  if (!raised) return undefined;
  // The exact program is left only the anchors that get a weight.
  const used = [...points.keys()].filter((j) => j < least.length || raised.includes(j));
  const weights = positiveSolution(
    equations.map((row) => used.map((j) => row[j])),
    used.length,
    least,
  );
  return weights && points.map((_, j) => weights[used.indexOf(j)] ?? Rational.ZERO);
}

/** The equations as they stand, if every distance that matters is rational. */
function plainEquations(points: readonly Point[], orbit: readonly Vector[]): Point[] | undefined {
  const equations: Point[] = [];
  for (let step = 1; step < orbit.length; step++) {
    const [x, y] = [orbit[step - 1].known, orbit[step].known];
    if (!x || !y) return undefined;
    const forces: Point[] = [];
    for (const a of points) {
      const length = samePoint(a, y) ? Rational.ONE : rationalSqrt(squaredDistance(a, x));
      if (!length || samePoint(a, x)) return undefined;
      forces.push(times(minus(a, y), length.inverse()));
    }
    equations.push(...y.map((_, axis) => forces.map((force) => force[axis])));
  }
  return equations.filter((row) => !isOrigin(row));
}

/** Rational equations in the weights: over one divisor, each product of roots must cancel by itself. */
function equationsOf(anchors: readonly Vector[], orbit: readonly Vector[]): Point[] | undefined {
  if (orbit.slice(0, -1).some((x) => anchors.some((anchor) => !x.isApartFrom(anchor)))) return undefined;
  return exactly(
    (exact) =>
      orbit.slice(1).flatMap((y, step) => {
        const forces = anchors.map((a) => a.sub(y).scale(real(1).div(distance(a, orbit[step]))));
        return y.nodes.flatMap((_, axis) => {
          const { tops } = exact.field.overOneDivisor(forces.map(({ nodes }) => exact.formOf(nodes[axis])));
          const products = new Set(tops.flatMap((top) => [...top.keys()]));
          return [...products].map((roots) => tops.map((top) => top.get(roots) ?? Rational.ZERO));
        });
      }),
    WORK,
  );
}

/** Finds the largest t with w ≥ t·least and Σ w ≤ 1. That is the dual of `minimise`. */
function positiveSolution(
  equations: readonly Point[],
  count: number,
  least: readonly number[],
): Point | undefined {
  const negated = (row: Point): Point => times(row, Rational.ONE.neg());
  const bounds = [
    [...origin(count).map(() => Rational.ONE), Rational.ZERO],
    ...origin(count).map((_, j) => [...negated(unitVector(count, j)), Rational.of(least[j] ?? 0)]),
    ...equations
      .map((row) => [...times(row, integerScale(row)), Rational.ZERO])
      .flatMap((row) => [row, negated(row)]),
  ];
  const best = minimise({
    costs: bounds.map((_, index) => (index === 0 ? 1n : 0n)),
    rows: bounds[0].map((_, unknown) => bounds.map((bound) => bound[unknown])),
    targets: unitVector(count + 1, count),
  });
  if (best.value.isZero()) return undefined;
  const weights = best.dual().slice(0, count);
  return times(weights, integerScale(weights));
}
