import { InputError } from "../input-error.js";
import { type Box, enclosePoint } from "../numbers/box.js";
import type { Arithmetic } from "../numbers/interval.js";
import { type Point, pointOf, samePoint } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";

export interface EnclosedProblem {
  readonly anchors: readonly Box[];
  readonly weights: Box;
}

/** Up to this many, to compare every pair of points is quicker than to write each one out. */
const FEW_POINTS = 100;

/** A Fermat–Weber problem: distinct anchors with positive weights, all exact. */
export class Problem {
  readonly dimension: number;
  // Truly private, so that comparing or printing problems does not see the cache.
  readonly #derived = new Map<object, unknown>();

  private constructor(
    readonly anchors: readonly Point[],
    readonly weights: readonly Rational[],
    /** For each row given, the index of its anchor, or −1 if its weight was zero. */
    readonly anchorOfRow: readonly number[],
  ) {
    this.dimension = anchors[0].length;
  }

  /** Merges repeated points, adding their weights, and drops points of weight zero. Weights default to 1. */
  static of(
    points: readonly Point[],
    weights: readonly Rational[] = points.map(() => Rational.ONE),
  ): Problem {
    checkShape(points, weights);
    const anchors: Point[] = [];
    const merged: Rational[] = [];
    const isFew = points.length <= FEW_POINTS;
    const indexOf = new Map<string, number>();
    const indexByText = (point: Point): number => {
      const key = `${point.map(({ numerator, denominator }) => `${numerator.toString(16)}/${denominator.toString(16)}`)}`;
      const index = indexOf.get(key);
      if (index === undefined) indexOf.set(key, anchors.length);
      return index ?? -1;
    };
    const anchorOfRow = points.map((point, row) => {
      if (weights[row].isZero()) return -1;
      const index = isFew ? anchors.findIndex((anchor) => samePoint(anchor, point)) : indexByText(point);
      if (index < 0) {
        merged.push(weights[row]);
        return anchors.push(point) - 1;
      }
      merged[index] = merged[index].add(weights[row]);
      return index;
    });
    if (anchors.length === 0) throw new InputError("every weight is zero; at least one must be positive");
    return new Problem(anchors, merged, anchorOfRow);
  }

  /** The problem that these finite doubles stand for exactly. */
  static ofDoubles(points: readonly ArrayLike<number>[], weights?: ArrayLike<number>): Problem {
    return Problem.of(points.map(pointOf), weights && pointOf(weights));
  }

  /** The index of the anchor at this point, or −1. */
  indexOf(point: Point): number {
    return this.anchors.findIndex((anchor) => samePoint(anchor, point));
  }

  /** What people call an anchor: the first row that holds it, counted from 1. */
  numberOf(anchor: number): number {
    return this.anchorOfRow.indexOf(anchor) + 1;
  }

  /** The anchors and weights as intervals. */
  enclosed(arithmetic: Arithmetic): EnclosedProblem {
    return this.remember(arithmetic, () => ({
      anchors: this.anchors.map((anchor) => enclosePoint(anchor, arithmetic)),
      weights: enclosePoint(this.weights, arithmetic),
    }));
  }

  /** Computes something about this problem once for each key. */
  remember<T>(key: object, compute: () => T): T {
    if (!this.#derived.has(key)) this.#derived.set(key, compute());
    return this.#derived.get(key) as T;
  }
}

export function sameProblem(a: Problem, b: Problem): boolean {
  const [first, second] = [a, b].map(({ anchors, weights }) => [...anchors.flat(), ...weights]);
  return a.dimension === b.dimension && first.length === second.length && samePoint(first, second);
}

function checkShape(points: readonly Point[], weights: readonly Rational[]): void {
  if (points.length === 0) throw new InputError("there are no points");
  const dimension = points[0].length;
  if (dimension === 0) throw new InputError("point 1 has no coordinates");
  const ragged = points.findIndex((point) => point.length !== dimension);
  if (ragged >= 0) {
    throw new InputError(
      `point ${ragged + 1} has ${points[ragged].length} coordinates, but point 1 has ${dimension}`,
    );
  }
  if (weights.length !== points.length) {
    throw new InputError(`there are ${points.length} points but ${weights.length} weights`);
  }
  const negative = weights.findIndex((weight) => weight.sign() < 0);
  if (negative >= 0) throw new InputError(`weight ${negative + 1} is negative; use 0 to leave a point out`);
}
