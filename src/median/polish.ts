/**
 * Takes a solution in doubles, off the anchors, to any accuracy, in memory and time linear in the input. This is
 * iterative refinement: the gradient is enclosed at high precision from the exact rows, while Newton's step and the
 * curvature, which need few digits, come from the doubles. The bounds are those of error-bounds.ts.
 */

import { withBits } from "../numbers/big-interval.js";
import { norm } from "../numbers/box.js";
import { powerOfTen } from "../numbers/decimal.js";
import { type Doubles, dot, moved } from "../numbers/linear-algebra.js";
import { maxNorm, minus, plus, pointOf, times, toNumbers } from "../numbers/point.js";
import { LOG2_OF_TEN } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import type { Cloud } from "./cloud.js";
import { surroundingsOf } from "./error-bounds.js";
import type { SolutionInDoubles } from "./in-doubles.js";
import { pullInIntervals, pullInPairs } from "./pull.js";
import type { Rows } from "./rows.js";
import { isWithin, type Solution } from "./solution.js";
import { survey } from "./survey.js";

/** For the sum over the rows, and for a curvature far below the stiffness. */
const SPARE_BITS = 80;
const MOST_CONJUGATE_STEPS = 200;

/** `undefined` when the doubles showed no curvature, or their steps stop gaining. */
export function polish(rows: Rows, rough: SolutionInDoubles, digits: number): Solution | undefined {
  if (rough.typicalDistance.isZero() || rough.optimalRows?.length) return undefined;
  const { cloud, origin, lengthUnit, weightUnit } = rough.placement;
  const offsetBits = Math.max(maxNorm(rough.point).roughLog2() - rough.typicalDistance.roughLog2(), 0);
  const arithmetic = withBits(Math.ceil(digits * LOG2_OF_TEN) + offsetBits + SPARE_BITS);
  const accuracy = powerOfTen(-digits);
  const reach = rough.typicalDistance.div(lengthUnit).toNumber() / 1024;
  let { point } = rough;
  // Pairs of doubles are far quicker, and serve until their steps stop gaining.
  for (const pullAt of [pullInPairs, pullInIntervals]) {
    for (let lastSlope = Infinity; ; ) {
      const found = pullAt(rows, point, arithmetic, rough.placement);
      const slope = found && norm(found.pull).upperEnd();
      if (!(slope && slope.log2() < lastSlope - 4)) break;
      const { pull, value } = found;
      lastSlope = slope.log2();
      const here = survey(cloud, toNumbers(times(minus(point, origin), lengthUnit.inverse())));
      const size = slope.upper().mul(lengthUnit).div(weightUnit);
      const boundsFor = (curvature: number): Solution => {
        const step = size.div(Rational.fromDouble(curvature));
        const gap = slope.upper().mul(step).div(Rational.of(2));
        const objective = { lower: value.lower().sub(gap), upper: value.upper() };
        return {
          point,
          radius: step.add(step),
          gap,
          objective,
          optimalRows: [],
          typicalDistance: rough.typicalDistance,
        };
      };
      if (!(here.stiffness > 0 && here.stiffness < Infinity)) return undefined;
      // The stiffness exceeds the curvature, which is dearer to find.
      const near = isWithin(boundsFor(here.stiffness), accuracy) && surroundingsOf(cloud, here, reach);
      if (near) {
        if (!(near.curvature > 0)) return undefined;
        const solution = boundsFor(near.curvature);
        const room = Rational.fromDouble(Math.min(reach, near.clearance)).mul(lengthUnit);
        if (isWithin(solution, accuracy) && solution.radius.compare(room) < 0) return solution;
      }
      const step = newtonStep(
        cloud,
        here.x,
        pull.map((side) => side.div(slope).toNumber()),
      );
      if (!step.every(Number.isFinite)) return undefined;
      point = plus(point, times(pointOf(step), size.roundToBits(64)));
    }
  }
  return undefined;
}

/** Solves H·step = pull by conjugate gradients, for a pull of length about 1. */
function newtonStep(cloud: Cloud, x: Doubles, pull: Doubles): Doubles {
  let step: Doubles = x.map(() => 0);
  let residual = pull;
  let direction = pull;
  let squared = dot(residual, residual);
  for (let steps = 0; steps < MOST_CONJUGATE_STEPS && squared > 1e-28; steps++) {
    const bent = hessianTimes(cloud, x, direction);
    const along = squared / dot(direction, bent);
    step = moved(step, along, direction);
    residual = moved(residual, -along, bent);
    const previous = squared;
    squared = dot(residual, residual);
    direction = moved(residual, squared / previous, direction);
  }
  return step;
}

function hessianTimes(
  { count, dimension, coordinates, weights }: Cloud,
  x: Doubles,
  vector: Doubles,
): Doubles {
  const product = x.map(() => 0);
  for (let row = 0; row < count; row++) {
    let squared = 0;
    let along = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const offset = coordinates[row * dimension + axis] - x[axis];
      squared += offset * offset;
      along += offset * vector[axis];
    }
    const share = (weights ? weights[row] : 1) / Math.sqrt(squared);
    along /= squared;
    for (let axis = 0; axis < dimension; axis++) {
      product[axis] += share * (vector[axis] - along * (coordinates[row * dimension + axis] - x[axis]));
    }
  }
  return product;
}
