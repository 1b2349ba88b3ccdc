/**
 * The judge's fast path: a good answer x proves itself in one pass of double intervals, with no search for the optimum.
 *
 * The optimum is in the hull, so within R = max d_j of x, and by convexity f(x) − f* ≤ ‖∇f(x)‖R. That says nothing
 * next to an anchor a of weight w. There ‖y − a‖ ≥ ‖y − x‖ − d gives f(x) − f* ≤ 2wd + max(‖g‖ − w, 0)R, where g is
 * the gradient of the other terms.
 *
 * The typical distance is at least half the least distance δ between anchors. From an anchor all others are δ away.
 * From an optimum elsewhere at most one is within δ/2, and it has under half the weight, or it would be optimal.
 */

import { add, combine, indexOfSmallest, norm, scale, total } from "../../numbers/box.js";
import { doubles } from "../../numbers/double-interval.js";
import { largestSize } from "../../numbers/portable.js";
import type { Rational } from "../../numbers/rational.js";
import { type Input, leastSeparation } from "../cases/input.js";

const { zero, ofDouble } = doubles;

/** True only if the gap is proved to be within the tolerance. False says nothing. */
export function isPlainlyRight(
  { points, weights }: Input,
  x: readonly number[],
  tolerance: Rational,
): boolean {
  const separation = leastSeparation(points);
  if (separation === Infinity) return false;
  // These bring the sizes near 1, so that squares stay within the doubles' range.
  const [perLength, perWeight] = [ofDouble(1 / separation), ofDouble(1 / largestSize(weights))];
  const masses = weights.map((weight) => ofDouble(weight).mul(perWeight));
  const offsets = points.map((point) =>
    point.map((coordinate, axis) => ofDouble(x[axis]).sub(ofDouble(coordinate)).mul(perLength)),
  );
  const lengths = offsets.map(norm);
  const reach = lengths.reduce((most, length) => most.max(length));

  const nearest = indexOfSmallest(lengths);
  const isNearest = points.map((point) => point.every((value, axis) => value === points[nearest][axis]));
  const own = total(masses.filter((_, row) => isNearest[row]));
  const others = combine(
    offsets,
    masses.map((mass, row) => (isNearest[row] ? zero : mass.div(lengths[row]))),
  );
  const slope = norm(add(others, scale(offsets[nearest], own.div(lengths[nearest]))));
  const excess = norm(others).sub(own).max(zero);
  const gaps = [slope.mul(reach), own.add(own).mul(lengths[nearest]).add(excess.mul(reach))];

  // A little under a half, for the one rounding in `separation`.
  const typical = ofDouble(separation).mul(perLength).mul(ofDouble(0.499));
  const allowed = doubles.of(tolerance).mul(total(masses)).mul(typical);
  return gaps.some((gap) => gap.isBelow(allowed));
}
