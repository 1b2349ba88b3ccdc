import { add, centre, inner, norm, scale, subtract, total } from "../numbers/box.js";
import { widthOf } from "../numbers/interval.js";
import type { Point } from "../numbers/point.js";
import { refine } from "../numbers/precision.js";
import { pullOn } from "./anchor-test.js";
import type { Problem } from "./problem.js";

/** How many bits nearer than any other anchor the optimum must seem, for the estimate to be good. */
const NEAR = 10;

export interface Waypoint {
  readonly x: Point;
  /** log₂ of a smoothing ε under which the minimiser is about x. */
  readonly logEpsilon: number;
}

/**
 * Estimates the optimum when an anchor only just fails its test: along the pull, where the curvature of the
 * other terms has used up the excess ‖R‖ − w. The smoothing path would take hundreds of steps to get there.
 */
export function optimumNear(problem: Problem, anchor: number): Waypoint | undefined {
  const found = refine((arithmetic): { waypoint?: Waypoint } | undefined => {
    const { anchors, weights } = problem.enclosed(arithmetic);
    const { force, stiffness } = pullOn(problem, anchor, arithmetic);
    const excess = norm(force).sub(weights[anchor]);
    if (!excess.isPositive()) return undefined;
    const along = scale(force, arithmetic.one.div(norm(force)));
    const offsets = anchors.toSpliced(anchor, 1).map((other) => subtract(other, anchors[anchor]));
    const lengths = offsets.map(norm);
    const flat = weights
      .toSpliced(anchor, 1)
      .map((weight, i) => weight.div(lengths[i]).mul(inner(offsets[i], along).div(lengths[i]).square()));
    const way = excess.div(stiffness.sub(total(flat)));
    const depth = lengths.reduce((least, length) => least.min(length)).log2() - way.log2();
    if (!(depth > NEAR)) return {};
    const x = add(anchors[anchor], scale(along, way));
    const logEpsilon = Math.floor(way.log2() - depth) - 4;
    return norm(x.map(widthOf)).log2() < logEpsilon - 8
      ? { waypoint: { x: centre(x), logEpsilon } }
      : undefined;
  });
  return found?.waypoint;
}
