import { combine, enclosePoint, inner, norm, subtract } from "../numbers/box.js";
import { solveLinear } from "../numbers/interval-matrix.js";
import type { Point } from "../numbers/point.js";
import { refine } from "../numbers/precision.js";
import { affineHull } from "../weber/affine-hull.js";
import type { Problem } from "../weber/problem.js";

/** An exactly singular derivative looks the same at every precision, so the search stops early. */
const MOST_BITS = 2048;

/**
 * Whether T, restricted to the affine hull, is proved to have a regular derivative at x, where T(x) = y. Then x
 * is the only preimage of y near it in the hull. Up to a factor, the derivative is Σ w_j (a_j − y)(a_j − x)ᵀ/d_j³.
 */
export function isRegularStep(problem: Problem, x: Point, y: Point): boolean {
  const { axes, directions } = affineHull(problem);
  const proof = refine((arithmetic) => {
    const { anchors, weights } = problem.enclosed(arithmetic);
    const [from, to] = [x, y].map((point) => enclosePoint(point, arithmetic));
    const offsets = anchors.map((anchor) => subtract(anchor, from));
    const lengths = offsets.map(norm);
    const spokes = anchors.map((anchor) => subtract(anchor, to));
    const derivative = directions.map((direction) => {
      const along = enclosePoint(direction, arithmetic);
      const rates = offsets.map((offset, j) =>
        weights[j].mul(inner(offset, along)).div(lengths[j].square().mul(lengths[j])),
      );
      const change = combine(spokes, rates);
      return axes.map((axis) => change[axis]);
    });
    return solveLinear(derivative, []);
  }, MOST_BITS);
  return proof !== undefined;
}
