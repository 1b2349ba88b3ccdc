import {
  all,
  distance,
  type Real,
  real,
  sum,
  type Terms,
  type Truth,
  truth,
  type Vector,
} from "weiszfeld-check/claim";

// A step in doubles answers y, which stands for any point within `allowance` of it. These are the theorems for such a step.

/** f is W-Lipschitz, so the allowance excuses W times itself, and the step may be that much shorter. */
export function decreaseWhenRounded(
  { x, f, S, weights, isAnchor }: Terms,
  y: Vector,
  allowance: Real,
): Truth {
  if (y.equals(x).isTrue()) return truth(true).label("fixed point");
  const length = distance(y, x).sub(allowance).max(0);
  const due = isAnchor(x).isTrue() ? real(0) : S(x).mul(length.pow(2)).div(2);
  const least = f(y).sub(sum(weights).mul(allowance));
  return all([
    least.atMost(f(x)).otherwise("f rises", "The step raises f by more than rounding can."),
    least.below(f(x).sub(due)).otherwise("f falls too little", "The step lowers f by less than is due."),
  ]);
}

export function containmentWhenRounded(
  { hullPosition, taxicabDistanceToHull }: Terms,
  y: Vector,
  allowance: Real,
): Truth {
  if (hullPosition(y) !== "outside") return truth(true).label(`image in the hull's ${hullPosition(y)}`);
  return taxicabDistanceToHull(y)
    .atMost(allowance)
    .label("image within rounding of the hull")
    .otherwise("outside the hull", "The step leaves the convex hull by more than rounding can.");
}
