/**
 * From a configuration that the search in doubles likes to a count that is proved: it is made an exact case, and the
 * enumerator lists its solutions.
 */
import { type Case, caseOf, integers } from "../generators/case.js";
import { locationOf } from "../numbers/location.js";
import { origin } from "../numbers/point.js";
import { affineHull } from "../problem/affine-hull.js";
import type { CentredProblem } from "../weiszfeld/preimages/height-curve.js";
import { preimagesOf } from "../weiszfeld/preimages/preimages.js";
import type { Shape } from "./search.js";

export interface Count extends Shape {
  /** Solutions of T(x) = y in the affine hull that are proved to exist, y itself left out. */
  readonly count: number;
  /** Whether it is proved that there are no others. */
  readonly complete: boolean;
}

/** The problem's numbers must be integers. The case's start is the target. */
export function caseOfCentred({ offsets, weights }: CentredProblem): Case {
  const start = origin(offsets[0].length);
  return caseOf({ points: offsets.map(integers), weights: integers(weights), start });
}

/** m counts the anchors other than the target. */
export function shapeOf({ problem, start }: Case): Shape {
  return {
    m: problem.anchors.length - (problem.indexOf(start) < 0 ? 0 : 1),
    k: affineHull(problem).dimension,
  };
}

export function certifiedCount(value: Case): Count {
  const { solutions, complete } = preimagesOf(value.problem, locationOf(value.start));
  return { ...shapeOf(value), count: solutions.length, complete };
}

/** A count above this refutes the claim `preimage-count-bound`. */
export const naturalBound = ({ m, k }: Shape): number => 2 * (m - k);

/** In that claim's own words, since a fixture replays only if its kind is the claim's. */
export function describeExcess({ count, m, k }: Shape & { readonly count: number }): {
  kind: string;
  explanation: string;
} {
  return {
    kind: `${count} solutions for m = ${m}, k = ${k}`,
    explanation:
      `With the start as y, T(x) = y is proved to have ${count} solutions in the affine hull. There are ${m} anchors ` +
      `other than y and the hull has dimension ${k}, so 2(m − k) is only ${naturalBound({ m, k })}.`,
  };
}

export const COUNT_CLAIM = "preimage-count-bound";
