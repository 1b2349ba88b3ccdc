/**
 * Weights under which Weiszfeld's map follows a given orbit. A step from x to y says Σ w_j (a_j − y)/‖a_j − x‖ = 0,
 * which is linear in the weights, so a linear program finds them. It runs in doubles, which say which anchors get a weight, and
 * exact elimination then gives those weights.
 */

import { guessBalance } from "../numbers/balance.js";
import { doubles } from "../numbers/double-interval.js";
import { Span } from "../numbers/echelon.js";
import { transposed } from "../numbers/interval-matrix.js";
import { lengthOf, moved, scaled } from "../numbers/linear-algebra.js";
import {
  combination,
  integerScale,
  isOrigin,
  maxNorm,
  minus,
  type Point,
  samePoint,
  squaredDistance,
  times,
  toNumbers,
} from "../numbers/point.js";
import { rationalSqrt } from "../numbers/radicals.js";
import { Rational } from "../numbers/rational.js";
import { exactly } from "../numbers/real/exact.js";
import { real } from "../numbers/real/real.js";
import { distance, Vector } from "../numbers/real/vector.js";
import { integers } from "./case.js";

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
  const raised = guessBalance(transposed(rows), least, true);
  if (!raised) return undefined;
  // With the raised anchors first, each of the others has a solution in which only it and they have weight.
  const solved = raised.filter((j) => j >= 0);
  const fixed = [...least.keys()].filter((j) => !solved.includes(j));
  const used = [...solved, ...fixed];
  const span = new Span();
  for (const row of equations) span.add(used.map((j) => row[j]));
  const solutions = span.normals(used.length);
  if (solutions.length !== fixed.length || fixed.length === 0) return undefined;
  const found = combination(solutions, integers(fixed.map((j) => least[j])));
  const whole = times(found, integerScale(found).mul(Rational.of(found[solved.length].sign())));
  const weights = points.map((_, j) => whole[used.indexOf(j)] ?? Rational.ZERO);
  return weights.every((weight, j) => weight.sign() >= (j < least.length ? 1 : 0)) ? weights : undefined;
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
    equations.push(...transposed(forces));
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
