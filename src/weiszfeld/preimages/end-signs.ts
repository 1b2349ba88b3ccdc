import { type Box, combine, distance, enclosePoint, norm, subtract } from "../../numbers/box.js";
import { type Arithmetic, provedSign } from "../../numbers/interval.js";
import type { Location } from "../../numbers/location.js";
import { samePoint, weightedMean } from "../../numbers/point.js";
import { refine } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { affineHull } from "../../weber/affine-hull.js";
import { hasZeroPull } from "../../weber/objective.js";
import type { Problem } from "../../weber/problem.js";
import { TARGET_BITS } from "./frame.js";

/** The signs of h just after t = 0 and just before t = ∞. */
export interface EndSigns {
  readonly near: -1 | 1;
  readonly far: -1 | 1;
}

/** h starts at zero and falls if the pull on y is zero. It ends negative if y is the centroid. Else it is positive. */
export function endSigns(problem: Problem, target: Location): EndSigns | undefined {
  const y = target.exact();
  const centroid = weightedMean(problem.anchors, problem.weights);
  if (y) return { near: hasZeroPull(problem, y) ? -1 : 1, far: samePoint(y, centroid) ? -1 : 1 };
  return refine((arithmetic): EndSigns | undefined => {
    const box = target.enclose(arithmetic);
    const atRest = isAtRest(problem, box, arithmetic);
    if (atRest === undefined || !distance(box, enclosePoint(centroid, arithmetic)).isPositive())
      return undefined;
    return { near: atRest ? -1 : 1, far: 1 };
  }, TARGET_BITS);
}

/** Whether the pull vanishes. For an enclosure that can be proved only on a line, where it is constant between anchors. */
function isAtRest(problem: Problem, y: Box, arithmetic: Arithmetic): boolean | undefined {
  const { anchors, weights } = problem.enclosed(arithmetic);
  const spokes = anchors.map((anchor) => subtract(anchor, y));
  const { axes } = affineHull(problem);
  if (axes.length > 1) {
    const shares = spokes.map((spoke, j) => weights[j].div(norm(spoke)));
    return norm(combine(spokes, shares)).isPositive() ? false : undefined;
  }
  const sides = spokes.map((spoke) => provedSign(spoke[axes[0]]));
  if (sides.includes(undefined)) return undefined;
  return Rational.sum(problem.weights.map((weight, j) => (sides[j] === 1 ? weight : weight.neg()))).isZero();
}
