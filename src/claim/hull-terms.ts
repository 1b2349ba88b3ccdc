/** The terms with which a claim speaks of the anchors' hulls. Each tries a quick proof first, and exact algebra last. */

import { liesOnAll } from "../iteration/step-map.js";
import { LIMITS } from "../limits.js";
import { doubles } from "../numbers/double-interval.js";
import { type Arithmetic, provedSign } from "../numbers/interval.js";
import { memoised } from "../numbers/location.js";
import { precisionOf, refine } from "../numbers/precision.js";
import { exactly, type Rewriting } from "../numbers/real/exact.js";
import { encloseAll } from "../numbers/real/intervals.js";
import { OpenQuestion, UndefinedTerm } from "../numbers/real/outcomes.js";
import { Real } from "../numbers/real/real.js";
import { type Truth, truth } from "../numbers/real/truth.js";
import { asVector, Vector } from "../numbers/real/vector.js";
import { affineHull } from "../problem/affine-hull.js";
import { convexHull, type Position } from "../problem/convex-hull.js";
import type { Problem } from "../problem/problem.js";

/**
 * The anchors' hulls. The affine hull is the least line, plane or larger flat that holds them all. The convex hull
 * is the set of their weighted means.
 */
export interface HullTerms {
  /** The dimension of the affine hull. The anchors are collinear if it is at most 1. */
  rank(): number;
  /** Independent directions that span the affine hull. */
  hullDirections(): readonly Vector[];
  /** x is in the affine hull. */
  inAffineHull(x: Vector): Truth;
  /** x is in the convex hull. A linear program decides it, which knows nothing of the step. */
  inConvexHull(x: Vector): Truth;
  /** Where x lies in the convex hull. The interior is taken within the affine hull. */
  hullPosition(x: Vector): "interior" | "boundary" | "outside";
  /** At a rational point of the boundary, the outward normal of a hyperplane that touches the convex hull. */
  outwardNormal(x: Vector): Vector;
  /** From a rational point to the convex hull, in the norm that adds the coordinates' sizes. */
  taxicabDistanceToHull(x: Vector): Real;
}

export function inAffineHullOf(problem: Problem, x: Vector): Truth {
  if (asVector(x, problem.dimension).facts.inAffineHullOf === problem) return truth(true);
  const { equations } = affineHull(problem);
  if (x.known || x.varies || equations.length === 0) return liesOnAll(x, equations);
  const gaps = equations.map(({ normal, offset }) => x.dot(Vector.of(normal)).sub(offset).node);
  const isIdentity =
    !encloseAll(gaps, doubles).some(provedSign) &&
    exactly(({ areZero }) => areZero(gaps), LIMITS.exactWork / 1000, anyShares);
  return isIdentity ? truth(true) : liesOnAll(x, equations);
}

/** A mean of the anchors is in their hull whatever its shares are, and that is proved with no square root. */
const anyShares: Rewriting = ({ operation, operands }) =>
  operation === "div" && operands[1].operation === "norm" ? "unknown" : undefined;

export function rationalPoint(x: Vector): NonNullable<Vector["known"]> {
  const point = asVector(x).exact();
  if (!point) throw new OpenQuestion("a rational point was needed, and this one is not known to be");
  return point;
}

/** Beyond this precision a point is likely to be on the boundary, where only its exact value can help. */
const QUICK_BITS = 256;

function positionOf(problem: Problem, x: Vector): Position {
  if (!inAffineHullOf(problem, x).isTrue()) return "outside";
  const hull = convexHull(problem);
  const byBox = (at: Arithmetic): Position | undefined => hull.locateBox(x.enclose(at), at);
  if (!x.known && refine((at) => hull.surrounds(x.enclose(at), at), QUICK_BITS)) return "interior";
  const quick = x.known ? undefined : byBox(precisionOf(128));
  const point = quick ? undefined : x.exact();
  const position = quick ?? (point ? hull.locate(point) : refine(byBox));
  if (!position)
    throw new OpenQuestion("no precision within the limit told a point from the hull's boundary");
  return position;
}

export function hullTerms(problem: Problem): HullTerms {
  const hullPosition = memoised((x: Vector) => positionOf(problem, x), new WeakMap());
  return {
    rank: () => affineHull(problem).dimension,
    hullDirections: () => affineHull(problem).directions.map(Vector.of),
    inAffineHull: (x) => inAffineHullOf(problem, x),
    inConvexHull: (x) =>
      truth(() => hullPosition(x) !== "outside").otherwise(
        "outside the hull",
        () => `${x} is outside the ${inAffineHullOf(problem, x).isTrue() ? "convex" : "affine"} hull.`,
      ),
    hullPosition,
    outwardNormal(x) {
      if (hullPosition(x) !== "boundary")
        throw new UndefinedTerm("only a point of the boundary has a normal");
      return Vector.of(convexHull(problem).outwardNormal(rationalPoint(x)));
    },
    taxicabDistanceToHull: (x) => Real.of(convexHull(problem).taxicabDistance(rationalPoint(x))),
  };
}
