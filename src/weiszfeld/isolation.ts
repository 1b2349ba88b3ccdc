import { type Box, combine, enclosePoint, norm, scale, subtract } from "../numbers/box.js";
import type { Arithmetic } from "../numbers/interval.js";
import { solveLinear, timesVector } from "../numbers/interval-matrix.js";
import type { Location } from "../numbers/location.js";
import { refine } from "../numbers/precision.js";
import { affineHull } from "../problem/affine-hull.js";
import type { Problem } from "../problem/problem.js";
import { preimagesOf } from "./preimages/preimages.js";

/** An exactly singular derivative looks the same at every precision, so the search stops early. */
const MOST_BITS = 2048;

/**
 * The derivative of Σ w_j (a_j − y)/d_j in x, which is Σ w_j (a_j − y)(a_j − x)ᵀ/d_j³. Where y = T(x) it is S(x)T′(x).
 * There is a column for each direction of the affine hull, and a row for each of its axes.
 */
export function derivativeInHull(problem: Problem, x: Box, y: Box, arithmetic: Arithmetic): Box[] {
  const { axes, directions } = affineHull(problem);
  const { anchors, weights } = problem.enclosed(arithmetic);
  const alongs = directions.map((direction) => enclosePoint(direction, arithmetic));
  const rates = anchors.map((anchor, j) => {
    const offset = subtract(anchor, x);
    const length = norm(offset);
    return scale(timesVector(alongs, offset), weights[j].div(length.square().mul(length)));
  });
  return axes.map((axis) =>
    combine(
      rates,
      anchors.map((anchor) => anchor[axis].sub(y[axis])),
    ),
  );
}

/**
 * Whether x, where T(x) = y, is proved to be the only preimage of y near it in the affine hull: by a regular
 * derivative, or else by a complete list, as at a double solution that the exact count settles.
 */
export function isIsolatedPreimage(problem: Problem, x: Location, y: Location): boolean {
  const regular = refine(
    (at) => solveLinear(derivativeInHull(problem, x.enclose(at), y.enclose(at), at), []),
    MOST_BITS,
  );
  return regular !== undefined || preimagesOf(problem, y).complete;
}
