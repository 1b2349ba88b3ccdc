import { decade, powerOfTen, roundToDigits, roundToPlace } from "../numbers/decimal.js";
import { doubles } from "../numbers/double-interval.js";
import { maxNorm, minus } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { isCollinear } from "../problem/affine-hull.js";
import { testAnchor } from "../problem/anchor-test.js";
import { typicalDistance } from "../problem/objective.js";
import { certifiedOptimum, type Optimum } from "../problem/optimum.js";
import type { MergedRows } from "./rows.js";

/** What is proved about the optimum of some rows, in whichever way it was found. */
export interface Solution extends Pick<Optimum, "point" | "radius" | "gap" | "objective"> {
  /** The first row of each optimal anchor, counted from 0. `undefined` when that is not proved. */
  readonly optimalRows?: readonly number[];
  /** The precision of the test that proved an anchor optimal. Collinear anchors need none: weights decide. */
  readonly anchorBits?: number;
  /** A lower bound on the typical distance from the optimum. It may be zero when the radius is. */
  readonly typicalDistance: Rational;
}

/** Whether the radius is within `accuracy` times the typical distance. */
export function isWithin({ radius, typicalDistance }: Omit<Solution, "gap">, accuracy: Rational): boolean {
  return radius.compare(typicalDistance.mul(accuracy)) <= 0;
}

export function solveExactly({ problem, firstRows }: MergedRows, digits: number): Solution {
  const { anchors, reached, ...bounds } = certifiedOptimum(problem, digits);
  const { point, radius } = bounds;
  return {
    ...bounds,
    optimalRows: reached ? anchors.map((anchor) => firstRows[anchor]) : undefined,
    anchorBits:
      anchors.length > 0 && !isCollinear(problem) ? testAnchor(problem, anchors[0]).bits : undefined,
    typicalDistance: radius.isZero()
      ? radius
      : typicalDistance(problem, point).sub(radius).max(Rational.ZERO),
  };
}

const FOUR = Rational.of(4);

/**
 * The solution cut down to the decimals that are worth printing, with bounds that hold for the printed point.
 * Rounding moves the point by at most a quarter of 10^−digits typical distances. A point that is not proved that
 * close keeps six digits beyond its radius, since it is usually far better than its proof.
 */
export function roundedSolution(solution: Solution, digits: number): Omit<Solution, "gap"> {
  const { point, radius, objective, typicalDistance } = solution;
  const outward = {
    lower: roundToDigits(objective.lower, digits + 3, "down"),
    upper: roundToDigits(objective.upper, digits + 3, "up"),
  };
  if (radius.isZero()) return { ...solution, objective: outward };
  const rootOfDimension = doubles.ofDouble(point.length).sqrt().upper();
  const allowed = typicalDistance
    .mul(powerOfTen(-digits))
    .max(radius.mul(powerOfTen(-6)))
    .div(FOUR);
  const place = decade(allowed.add(allowed).div(rootOfDimension));
  const rounded = point.map((coordinate) => roundToPlace(coordinate, place));
  const moved = maxNorm(minus(rounded, point)).mul(rootOfDimension);
  return {
    ...solution,
    point: rounded,
    radius: roundToDigits(radius.add(moved), 2, "up"),
    objective: outward,
  };
}
