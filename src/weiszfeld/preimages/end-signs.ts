/** The signs of h at the two ends of the curve, where it may vanish with no solution to show for it. */
import { type Box, combine, distance, enclosePoint, norm, subtract } from "../../numbers/box.js";
import { type Arithmetic, provedSign } from "../../numbers/interval.js";
import type { Location } from "../../numbers/location.js";
import { samePoint, weightedMean } from "../../numbers/point.js";
import { refine } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { affineHull } from "../../problem/affine-hull.js";
import { hasZeroPull } from "../../problem/objective.js";
import type { Problem } from "../../problem/problem.js";
import { TARGET_BITS } from "./frame.js";

/** Just after t = 0: h starts at zero and falls if the pull on y is zero, and else it is positive. */
export function signAtStart(problem: Problem, target: Location): -1 | 1 | undefined {
  const y = target.exact();
  if (y) return hasZeroPull(problem, y) ? -1 : 1;
  return refine((arithmetic) => signOnBox(problem, target.enclose(arithmetic), arithmetic), TARGET_BITS);
}

/** Just before t = ∞: h is negative if y is the centroid, and else it is positive. */
export function signAtEnd(problem: Problem, target: Location): -1 | 1 | undefined {
  const y = target.exact();
  const centroid = weightedMean(problem.anchors, problem.weights);
  if (y) return samePoint(y, centroid) ? -1 : 1;
  return refine(
    (arithmetic) => provedSign(distance(target.enclose(arithmetic), enclosePoint(centroid, arithmetic))),
    TARGET_BITS,
  );
}

/** `signAtStart` for an enclosure of y. The pull can be proved to vanish only on a line, where it is constant between anchors. */
function signOnBox(problem: Problem, y: Box, arithmetic: Arithmetic): -1 | 1 | undefined {
  const { anchors, weights } = problem.enclosed(arithmetic);
  const offsets = anchors.map((anchor) => subtract(anchor, y));
  const { axes } = affineHull(problem);
  if (axes.length > 1) {
    const shares = offsets.map((offset, j) => weights[j].div(norm(offset)));
    return provedSign(norm(combine(offsets, shares)));
  }
  const sides = offsets.map((offset) => provedSign(offset[axes[0]]));
  if (sides.includes(undefined)) return undefined;
  return Rational.sum(problem.weights.map((weight, j) => (sides[j] === 1 ? weight : weight.neg()))).isZero()
    ? -1
    : 1;
}
