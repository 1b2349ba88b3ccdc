/** A solution cut down to the decimals that are worth printing, with bounds that hold for the printed point. */
import { decade, powerOfTen, roundToDigits, roundToPlace } from "../numbers/decimal.js";
import { doubles } from "../numbers/double-interval.js";
import { maxNorm, minus } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import type { Solution } from "./solution.js";

const FOUR = Rational.of(4);

/**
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
