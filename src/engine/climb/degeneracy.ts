/**
 * Most inequalities become ties in some degenerate case, as f(T(x)) ≤ f(x) does at the optimum. The room shrinks on
 * the way there, and never turns. So a climb can add to the margin a penalty that grows faster than the margin falls.
 * A true crossing still draws it, since there the margin falls without limit.
 */

import type { Claim } from "../../claim/definition.js";
import { numbered, split } from "../../claim/given.js";
import type { Case } from "../../generators/case.js";
import { type Doubles, dot, lengthOf, moved, moveInPlace } from "../../numbers/linear-algebra.js";
import { toNumbers } from "../../numbers/point.js";
import { log2 } from "../../numbers/portable.js";

/** The penalty outgrows a tie of this order. */
const ORDER = 4;
/** A case that is degenerate by construction has a constant penalty. */
const FLOOR = 1e-12;

const apart = (a: Doubles, b: Doubles): number => lengthOf(moved(a, -1, b));

/** The first two kinds below: a start at the optimum, and one on an anchor. */
export const DEGENERATE_STARTS = [0, 1];

/**
 * Each is 0 in one kind of degenerate case, and about 1 far from it. After those two come a start at infinity, two
 * anchors in one place, anchors on a line, an anchor of no weight, and a variable at the start or at an end of its range.
 */
export function distancesFromDegenerate(value: Case, claim: Claim): number[] {
  const variables = numbered(claim.variables);
  const [anchors, weights] = [value.problem.anchors.map(toNumbers), toNumbers(value.problem.weights)];
  const x = toNumbers(value.start);
  const farthestFrom = (from: Doubles): Doubles =>
    anchors.reduce((far, a) => (apart(a, from) > apart(far, from) ? a : far));
  const end = farthestFrom(anchors[0]);
  const axis = moved(farthestFrom(end), -1, end);
  const diameter = lengthOf(axis);
  const offAxis = anchors.map((a) => {
    const offset = moved(a, -1, end);
    return lengthOf(moved(offset, -dot(offset, axis) / dot(axis, axis), axis));
  });
  const lengths = anchors.map((a) => apart(a, x));
  const pull = x.map(() => 0);
  for (const [j, a] of anchors.entries())
    if (lengths[j] > 0) moveInPlace(pull, weights[j] / lengths[j], moved(a, -1, x));
  const own = (split(variables, value) ?? []).flatMap((numbers, part) => {
    const { range } = variables[part];
    if (!range) return apart(toNumbers(numbers), x) / diameter;
    if (range.isWhole) return [];
    const { low, high } = range;
    const share = numbers[0].sub(low).toNumber() / (high?.sub(low).toNumber() ?? 1);
    return high ? [share, 1 - share] : [share, 1 / share];
  });
  return [
    lengthOf(pull) / weights.reduce((a, b) => a + b),
    Math.min(...lengths) / diameter,
    diameter / Math.max(...lengths),
    Math.min(...anchors.slice(1).map((a, j) => apart(a, anchors[j]))) / diameter,
    Math.max(...offAxis) / diameter,
    Math.min(...weights) / Math.max(...weights),
    ...own,
  ];
}

/** In the unit of a margin. It begins at about the distance `reach`. */
export function penaltyOf(distances: Doubles, reach: number): number {
  return distances.reduce(
    (sum, distance) => sum + ORDER * log2(1 + reach / (distance > FLOOR ? distance : FLOOR)),
    0,
  );
}
