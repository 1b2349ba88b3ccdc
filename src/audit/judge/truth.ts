/** Where the optimum is, and how large the problem is around it. */
import { centroid } from "../../median/cloud.js";
import { search } from "../../median/search.js";
import { powerOfTen } from "../../numbers/decimal.js";
import { dot, minus, type Point, plus, pointOf, squaredNorm, times, toNumbers } from "../../numbers/point.js";
import { refine } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { isCollinear } from "../../weber/affine-hull.js";
import { testAnchor } from "../../weber/anchor-test.js";
import { typicalDistance } from "../../weber/objective.js";
import { certifiedOptimum, collinearOptima, type Optimum } from "../../weber/optimum.js";
import { boundOptimum } from "../../weber/optimum-bound.js";
import type { Problem } from "../../weber/problem.js";
import { largestSize } from "../cases/input.js";

export interface Truth {
  readonly optimum: Omit<Optimum, "objective">;
  /** The optimum, or both ends of a segment of optima. */
  readonly ends: readonly Point[];
  /** The greater of the ends' typical distances, from below. */
  readonly typical: Rational;
}

/** A guess in doubles gains nothing from more. */
const GUESS_BITS = 128;

function truthAt(problem: Problem, optimum: Truth["optimum"]): Truth {
  const ends = optimum.anchors.length > 0 ? optimum.anchors.map((j) => problem.anchors[j]) : [optimum.point];
  const typical = ends.map((end) => typicalDistance(problem, end)).reduce((most, next) => most.max(next));
  return { optimum, ends, typical };
}

function atAnchors(problem: Problem, anchors: readonly number[]): Truth {
  const [point, { ZERO }] = [problem.anchors[anchors[0]], Rational];
  return truthAt(problem, { point, radius: ZERO, gap: ZERO, anchors, reached: true });
}

/** Searches in doubles, with the anchors moved to the origin and brought to a plain scale. It proves nothing. */
function guess({ anchors, weights, dimension }: Problem): { anchor: number } | { point: Point } | undefined {
  const [rows, masses] = [anchors.map(toNumbers), toNumbers(weights)];
  const centre = rows[0].map(
    (_, axis) => rows.map((row) => row[axis]).sort((a, b) => a - b)[rows.length >> 1],
  );
  const offsets = rows.flatMap((row) => row.map((value, axis) => value - centre[axis]));
  const [unit, heaviest] = [2 ** Math.floor(Math.log2(largestSize(offsets))), largestSize(masses)];
  const cloud = {
    count: rows.length,
    dimension,
    coordinates: Float64Array.from(offsets.map((offset) => offset / unit)),
    weights: Float64Array.from(masses.map((mass) => mass / heaviest)),
  };
  const { x, rowHere } = search(cloud, centroid(cloud));
  if (rowHere >= 0) return { anchor: rowHere };
  const shift = x.map((value) => value * unit);
  return shift.every(Number.isFinite) ? { point: plus(pointOf(centre), pointOf(shift)) } : undefined;
}

/** The fast path: a guess, proved by the same tests that `certifiedOptimum` ends with. */
function fromGuess(problem: Problem, digits: number): Truth | undefined {
  const found = guess(problem);
  if (!found) return undefined;
  if ("anchor" in found)
    return testAnchor(problem, found.anchor).optimal ? atAnchors(problem, [found.anchor]) : undefined;
  const { point } = found;
  const typical = typicalDistance(problem, point);
  return refine((arithmetic) => {
    const bound = boundOptimum(problem, point, arithmetic);
    if (!bound) return undefined;
    const radius = bound.radius.upper();
    if (radius.compare(typical.sub(radius).mul(powerOfTen(-digits))) > 0) return undefined;
    const optimum = { point, radius, gap: bound.gap.upper(), anchors: [], reached: true };
    return { optimum, ends: [point], typical };
  }, GUESS_BITS);
}

/** To within 10^−digits of the typical distance. */
export function truthOf(problem: Problem, digits: number): Truth {
  const known = problem.remember(truthOf, () => new Map<number, Truth>());
  const find = (): Truth =>
    isCollinear(problem)
      ? atAnchors(problem, collinearOptima(problem))
      : (fromGuess(problem, digits) ?? truthAt(problem, certifiedOptimum(problem, digits)));
  const truth = known.get(digits) ?? find();
  known.set(digits, truth);
  return truth;
}

export function nearestOptimum({ ends: [from, to] }: Truth, x: Point): Point {
  if (!to) return from;
  const along = minus(to, from);
  const share = dot(minus(x, from), along).div(squaredNorm(along));
  return plus(from, times(along, share.max(Rational.ZERO).min(Rational.ONE)));
}
