/**
 * Shrink passes that keep a case's shape roughly, and give up its exact numbers. They merge neighbours, turn the case
 * so that it lies along the axes, and try it on lattices of many sizes.
 */
import { transposed } from "../numbers/interval-matrix.js";
import { dot, lengthOf, moved as stepped } from "../numbers/linear-algebra.js";
import { maxNorm, minus, type Point, pointOf, times, toNumbers } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { type Case, caseOf, moved, type RawCase } from "./case.js";
import { spreadOf } from "./motions.js";
import { coarseWeights, onRawCase, rounded, type ShrinkPass } from "./shrink-passes.js";

/** The start gets an axis of its own only once the anchors are flat to within this. */
const START_PRIORITY = 1e-4;

/** The points as seen from the first, in doubles of size about 1. */
function normalised(points: readonly Point[]): number[][] {
  const unit = spreadOf(points).inverse();
  return points.map((point) => toNumbers(times(minus(point, points[0]), unit)));
}

/** Without one anchor, whose weight goes to the nearest of the others. */
export function mergedAway({ problem: { anchors, weights }, start, parameters }: Case, j: number): Case {
  const places = normalised(anchors);
  const gaps = places.map((a, k) => (k === j ? Infinity : lengthOf(stepped(a, -1, places[j]))));
  const nearest = gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b)));
  return caseOf({ points: anchors.with(j, anchors[nearest]), weights, start }, [], parameters);
}

function* mergeAnchors(value: Case): Generator<Case> {
  for (const j of value.problem.anchors.keys()) yield mergedAway(value, j);
}

/**
 * Nearly the same shape, with `centre` at the origin. Each axis points to the anchor that is furthest from the axes
 * before it (Gram–Schmidt with pivoting). So a flat case, even one that rounding has bent, needs only the first few.
 */
export function turned({ points, weights, start }: RawCase, centre: Point): RawCase {
  let rests = normalised([centre, start, ...points]).slice(1);
  const columns = start.map(() => {
    const lengths = rests.map(lengthOf).with(0, lengthOf(rests[0]) * START_PRIORITY);
    const longest = rests[lengths.indexOf(lengths.reduce((a, b) => Math.max(a, b)))];
    const axis = longest.map((side) => side / (lengthOf(longest) || 1));
    const heights = rests.map((rest) => dot(rest, axis));
    rests = rests.map((rest, j) => stepped(rest, -heights[j], axis));
    return heights;
  });
  const [x, ...others] = transposed(columns).map(pointOf);
  return { points: others, weights, start: x };
}

function* flatten(raw: RawCase): Generator<RawCase> {
  const view = turned(raw, raw.points[0]);
  for (let rank = 1; rank < raw.start.length; rank++) yield moved(view, (point) => point.slice(0, rank));
}

/** Scales the gaps between neighbours on each axis, and rounds them up. What was apart stays so, as in a thin triangle. */
function squeezed(raw: RawCase, size: Rational): RawCase {
  const all = [raw.start, ...raw.points];
  const factor = size.div(spreadOf(all));
  const scales = raw.start.map((_, axis) => {
    const sides = all.map((point) => point[axis]).sort((a, b) => a.compare(b));
    let sum = 0n;
    const places = sides.map(
      (side, j) =>
        (sum += side
          .sub(sides[j - 1] ?? side)
          .mul(factor)
          .ceil()),
    );
    return (side: Rational) => Rational.of(places[sides.indexOf(side)]);
  });
  return moved(raw, (point) => point.map((side, axis) => scales[axis](side)));
}

/** Which lattice suits a shape is luck: with a base of 30 a triangle can be equilateral to 0.1%, and with 28 it cannot. */
function* rescale(raw: RawCase): Generator<RawCase> {
  const view = turned(raw, raw.start);
  const reach = maxNorm(view.points.flat());
  const numbers = [...raw.points.flat(), ...raw.start, ...raw.weights];
  const most = numbers.every((number) => number.isInteger()) ? maxNorm(numbers).toNumber() : Infinity;
  for (let whole = 2; whole < Math.min(most, 2_000); whole = Math.ceil(1.2 * whole)) {
    const size = Rational.of(whole);
    yield { ...raw, weights: coarseWeights(raw, size) };
    if (!reach.isZero()) yield moved(view, (point) => rounded(point, size.div(reach)));
    yield squeezed(raw, size);
  }
}

export const SHAPE_PASSES: readonly ShrinkPass[] = [mergeAnchors, onRawCase(flatten), onRawCase(rescale)];
