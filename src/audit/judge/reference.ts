/**
 * What answers are compared with: where the optimum is, and how large the problem is around it. The fast solver only
 * suggests a point, since it may itself be under audit. The proof is that of `problem/`, which shares nothing with it.
 */

import { rowsOf } from "../../median/given-points.js";
import { solveRows } from "../../median/solve-rows.js";
import { powerOfTen } from "../../numbers/decimal.js";
import { maxNorm, nearestOnSegment, type Point, times, toNumbers } from "../../numbers/point.js";
import { refine } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { isCollinear } from "../../problem/affine-hull.js";
import { testAnchor } from "../../problem/anchor-test.js";
import { typicalDistance } from "../../problem/objective.js";
import { certifiedOptimum, collinearOptima, type Optimum } from "../../problem/optimum.js";
import { boundOptimum } from "../../problem/optimum-bound.js";
import type { Problem } from "../../problem/problem.js";

export interface Reference {
  readonly optimum: Omit<Optimum, "objective">;
  /** The optimum, or both ends of a segment of optima. */
  readonly ends: readonly Point[];
  /** The greater of the ends' typical distances, from below. */
  readonly typical: Rational;
}

/** A suggestion that cannot be proved with this many bits is given up. */
const MOST_BITS = 512;
const SPARE_DIGITS = 2;

function referenceAt(problem: Problem, optimum: Reference["optimum"]): Reference {
  const ends = optimum.anchors.length > 0 ? optimum.anchors.map((j) => problem.anchors[j]) : [optimum.point];
  const typical = ends.map((end) => typicalDistance(problem, end)).reduce((most, next) => most.max(next));
  return { optimum, ends, typical };
}

function atAnchors(problem: Problem, anchors: readonly number[]): Reference {
  const [point, { ZERO }] = [problem.anchors[anchors[0]], Rational];
  return referenceAt(problem, { point, radius: ZERO, gap: ZERO, anchors, reached: true });
}

/** The fast path: a suggestion, proved by the same tests that `certifiedOptimum` ends with. */
function fromSuggestion(problem: Problem, digits: number): Reference | undefined {
  const { anchors, weights } = problem;
  // The weights of repeated points may add up to more than a double holds.
  const rows = rowsOf(anchors.map(toNumbers), toNumbers(times(weights, maxNorm(weights).inverse())));
  const { solution } = solveRows(rows, digits + SPARE_DIGITS, (work) => work());
  if (!solution) return undefined;
  const { point, optimalRows: [anchor] = [] } = solution;
  if (anchor !== undefined)
    return testAnchor(problem, anchor).optimal ? atAnchors(problem, [anchor]) : undefined;
  const typical = typicalDistance(problem, point);
  // Far from the origin, it takes more bits only to tell the point from its neighbours.
  const offsetBits = Math.max(maxNorm(point).max(typical).roughLog2() - typical.roughLog2() - 32, 0);
  return refine(
    (arithmetic) => {
      const bound = boundOptimum(problem, point, arithmetic);
      if (!bound) return undefined;
      const radius = bound.radius.upper();
      if (radius.compare(typical.sub(radius).mul(powerOfTen(-digits))) > 0) return undefined;
      const optimum = { point, radius, gap: bound.gap.upper(), anchors: [], reached: true };
      return { optimum, ends: [point], typical };
    },
    MOST_BITS + 2 * offsetBits,
  );
}

/** To within 10^−digits of the typical distance. */
export function referenceOf(problem: Problem, digits: number): Reference {
  if (isCollinear(problem)) return atAnchors(problem, collinearOptima(problem));
  return fromSuggestion(problem, digits) ?? referenceAt(problem, certifiedOptimum(problem, digits));
}

export function nearestOptimum({ ends: [from, to] }: Reference, x: Point): Point {
  return to ? nearestOnSegment(from, to, x) : from;
}
