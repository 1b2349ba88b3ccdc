/** What can be said of a wrong answer from where it lies, with no further question to the subject. */
import { dot, maxNorm, minus, type Point, squaredDistance } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { convexHull } from "../../problem/convex-hull.js";
import type { Problem } from "../../problem/problem.js";
import type { Diagnosis } from "./failure.js";
import { GROSS_SHARE, type Mistake } from "./judge.js";

/** An answer counts as being on an anchor when it is this much nearer to that than to the optimum. */
const ON_ANCHOR = Rational.of(1, 10_000);

/**
 * Outliers have dragged an answer if the farthest point is beyond this many typical distances, the answer has gone
 * this part of the way to it, and it has left behind all but this share of the weight. A rule that stops at a
 * relative change in f of 1e-6 leaves an error too small for that.
 */
const OUTLIERS = { beyond: Rational.of(10), drag: Rational.of(1, 10_000), share: Rational.of(1, 3) };

/** Whether the linear program for the distance to the hull is too slow to run on every case. */
export function hasCostlyHull({ anchors, dimension }: Problem): boolean {
  return anchors.length * dimension * dimension > 1_000;
}

export function isNearer(x: Point, near: Point, far: Point, ratio: Rational): boolean {
  return squaredDistance(x, near).compare(squaredDistance(x, far).mul(ratio.pow(2))) < 0;
}

function wrongAnchorAt({ problem, x, reference, nearest }: Mistake): number {
  return problem.anchors.findIndex(
    (anchor, j) => !reference.optimum.anchors.includes(j) && isNearer(x, anchor, nearest, ON_ANCHOR),
  );
}

/** Whether a few far points have pulled the answer away from all the others. They inflate f*, so it need not be gross. */
function isDragged({ problem, reference, nearest, distance, leeway, relativeGap }: Mistake): boolean {
  const { typical } = reference;
  // At a relative gap of 1, the mean distance to the points has grown by a whole typical distance.
  if (!relativeGap || relativeGap.mul(typical).sub(leeway).compare(typical) <= 0) return false;
  const lengths = problem.anchors.map((anchor) => maxNorm(minus(anchor, nearest)));
  const [farthest, bulk] = [maxNorm(lengths), typical.mul(OUTLIERS.beyond)];
  if (farthest.compare(bulk) <= 0 || distance.compare(farthest.mul(OUTLIERS.drag)) <= 0) return false;
  const behind = bulk.min(distance.div(Rational.of(2)));
  const far = problem.weights.filter((_, j) => lengths[j].compare(behind) > 0);
  return Rational.sum(far).compare(Rational.sum(problem.weights).mul(OUTLIERS.share)) <= 0;
}

/** Whether no loose stopping rule explains it: it is gross, dragged, or on a wrong anchor that is not next door. */
export function looksDefective(mistake: Mistake): boolean {
  const { distance, leeway, reference, isGross } = mistake;
  const isFar = distance.sub(leeway).compare(reference.typical.mul(GROSS_SHARE)) > 0;
  return isGross || isDragged(mistake) || (isFar && wrongAnchorAt(mistake) >= 0);
}

/** Rounding alone takes a point out of a flat hull, so it must be farther out than the leeway. */
function isOutsideHull({ problem, x, nearest, leeway }: Mistake): boolean {
  const { anchors, dimension } = problem;
  const margin = leeway.mul(Rational.of(dimension));
  if (!hasCostlyHull(problem)) return convexHull(problem).taxicabDistance(x).compare(margin) > 0;
  // A large problem is only tried against a few hyperplanes, which may miss an answer that is just outside.
  const isBeyond = (heights: readonly Rational[], by: Rational): boolean =>
    heights.every((height) => height.compare(by) > 0) ||
    heights.every((height) => height.neg().compare(by) > 0);
  const spokes = anchors.map((anchor) => minus(x, anchor));
  const outward = minus(x, nearest);
  return (
    x.some((_, axis) =>
      isBeyond(
        spokes.map((spoke) => spoke[axis]),
        margin,
      ),
    ) ||
    isBeyond(
      spokes.map((spoke) => dot(spoke, outward)),
      margin.mul(maxNorm(outward)),
    )
  );
}

export function symptomOf(mistake: Mistake, isDefect: boolean): Diagnosis {
  const { problem, x } = mistake;
  const stuckOn = wrongAnchorAt(mistake);
  if (stuckOn >= 0) {
    const where = problem.indexOf(x) === stuckOn ? "" : "all but on ";
    return {
      kind: "stuck-on-anchor",
      explanation: `The answer is ${where}anchor ${problem.numberOf(stuckOn)}, which is not optimal.`,
    };
  }
  if (isOutsideHull(mistake))
    return { kind: "outside-hull", explanation: "The answer is outside the convex hull of the points." };
  // An absolute tolerance leaves tiny data looking dragged, but that is no defect.
  if (isDefect && isDragged(mistake)) {
    const explanation = "A few far points have dragged the answer away from the rest, as they would a mean.";
    return { kind: "not-robust", explanation };
  }
  return { kind: "stopped-early", explanation: "The answer is short of the optimum." };
}
