/**
 * Moves toward a simpler case: fewer anchors, fewer axes, shorter numbers. A pass only proposes. The arbitrary discards
 * what is not smaller, and the claim judges the rest. Passes need only a case's values, so one from a file shrinks too.
 */

import { decade, powerOfTen, roundToDigits } from "../numbers/decimal.js";
import { memoised } from "../numbers/location.js";
import {
  integerScale,
  maxNorm,
  minus,
  origin,
  type Point,
  squaredDistance,
  times,
} from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { type Case, caseOf, integers, moved, type RawCase, rawCaseOf } from "./case.js";
import { compareSizes, sizeOf } from "./case-size.js";

export type ShrinkPass = (value: Case) => Iterable<Case>;

/** A pass that leaves the parameters alone. */
export function onRawCase(pass: (raw: RawCase) => Iterable<RawCase>): ShrinkPass {
  return function* (value) {
    for (const raw of pass(rawCaseOf(value))) yield caseOf(raw, [], value.parameters);
  };
}

const BEST_FEW = 4;

/** The smallest few of some raw cases, for a pass that makes too many to judge. They get the parameters of `from`. */
export function smallestOf(raws: Iterable<RawCase | undefined>, from: Case): Case[] {
  const size = memoised(sizeOf);
  return [...raws]
    .flatMap((raw) => (raw ? caseOf(raw, [], from.parameters) : []))
    .sort((a, b) => compareSizes(size(a), size(b)))
    .slice(0, BEST_FEW);
}

/** Without half of the anchors, then each quarter, and so on down to each one. At least one stays. */
export function* removeAnchors({ points, weights, start }: RawCase): Generator<RawCase> {
  for (let length = points.length >> 1; length >= 1; length >>= 1) {
    for (let first = 0; first < points.length; first += length) {
      yield { points: points.toSpliced(first, length), weights: weights.toSpliced(first, length), start };
    }
  }
}

function* dropAxes(raw: RawCase): Generator<RawCase> {
  if (raw.start.length === 1) return;
  for (const axis of raw.start.keys()) yield moved(raw, (point) => point.toSpliced(axis, 1));
}

/** The raw case seen from the origin, from the anchor nearest the start, and from the first few anchors. */
function* viewpoints(raw: RawCase): Generator<RawCase> {
  const { points, start } = raw;
  const squared = points.map((point) => squaredDistance(point, start));
  const nearest = points[squared.indexOf(squared.reduce((least, next) => least.min(next)))];
  for (const centre of new Set([origin(start.length), nearest, ...points.slice(0, 4)])) {
    yield moved(raw, (point) => minus(point, centre));
  }
}

/** Similarities only, so any exact coincidence survives. */
function* normalise(raw: RawCase): Generator<RawCase> {
  yield { ...raw, weights: times(raw.weights, integerScale(raw.weights)) };
  for (const view of viewpoints(raw)) {
    for (const numbers of [[...view.points, view.start].flat(), view.points.flat()]) {
      const factor = integerScale(numbers);
      yield moved(view, (point) => times(point, factor));
    }
    yield view;
  }
}

const COARSE_SIZES = [1, 2, 3, 5, 10, 30, 100, 1e3, 1e4, 1e6, 1e9, 1e15].map((size) => Rational.of(size));

export function rounded(values: Point, factor: Rational): Point {
  return times(values, factor).map((value) => Rational.of(value.round()));
}

/** Whole weights in about the same proportion, of which the largest is `size`. */
export function coarseWeights({ weights }: RawCase, size: Rational): Point {
  return rounded(weights, size.div(maxNorm(weights))).map((weight) => weight.max(Rational.ONE));
}

/** Scales down to small integers, which keeps the shape where shrinking one number at a time would not. */
function* coarsen(raw: RawCase): Generator<RawCase> {
  const views = [...viewpoints(raw)].slice(0, 3);
  for (const size of COARSE_SIZES) {
    yield { ...raw, weights: coarseWeights(raw, size) };
    for (const view of views) {
      const largest = maxNorm(view.points.flat());
      if (largest.isZero()) continue;
      const factor = size.div(largest);
      const coarse = moved(view, (point) => rounded(point, factor));
      yield coarse;
      // A start may matter for being very near something.
      yield { ...coarse, start: times(view.start, factor).map((value) => roundToDigits(value, 1)) };
    }
  }
}

export function* simplerNumbers(value: Rational): Generator<Rational> {
  if (value.isZero()) return;
  const sign = Rational.of(value.sign());
  yield Rational.ZERO;
  yield Rational.ONE;
  yield Rational.of(value.round());
  const exponent = decade(value);
  for (const nearer of [Math.trunc(exponent / 2), exponent - Math.sign(exponent), exponent]) {
    yield powerOfTen(nearer).mul(sign);
  }
  for (const digits of [1, 2, 4, 8, 16, 32]) yield roundToDigits(value, digits);
  for (const bits of [1, 4, 12, 30]) yield value.roundToBits(bits);
  if (!value.isInteger()) return;
  yield Rational.of(value.numerator / 2n);
  // Steps of one are for small numbers only: on large ones they could go on for ever.
  if (exponent < 2) yield value.sub(sign);
  yield value.abs();
}

export function* withSimplerEntry(values: Point): Generator<Point> {
  for (const [index, value] of values.entries()) {
    const tried = [value];
    for (const simpler of simplerNumbers(value)) {
      if (tried.some((other) => other.equals(simpler))) continue;
      tried.push(simpler);
      yield values.with(index, simpler);
    }
  }
}

function* simplifyNumbers(raw: RawCase): Generator<RawCase> {
  for (const weights of withSimplerEntry(raw.weights)) {
    if (weights.every((weight) => weight.sign() > 0)) yield { ...raw, weights };
  }
  for (const start of withSimplerEntry(raw.start)) yield { ...raw, start };
  for (const [j, point] of raw.points.entries()) {
    for (const simpler of withSimplerEntry(point)) yield { ...raw, points: raw.points.with(j, simpler) };
  }
}

function* simplifyParameters(value: Case): Generator<Case> {
  for (const parameters of withSimplerEntry(value.parameters)) yield { ...value, parameters, labels: [] };
  for (const index of value.parameters.keys())
    yield { ...value, parameters: value.parameters.with(index, Rational.of(1, 2)), labels: [] };
}

/** A last resort. A plain bug shows on two anchors on a line, though no small move may lead there. */
export const tryTwoAnchors: ShrinkPass = onRawCase(function* () {
  const starts = [...integers([0, 1, 2, -1]), Rational.dyadic(1n, -30)];
  for (const start of starts)
    for (const far of [1, 2, 3])
      for (const extra of [0, 1])
        for (const weights of [integers([1 + extra, 1]), integers([1, 2 + extra])])
          yield { points: [integers([0]), integers([far])], weights, start: [start] };
});

/** Boldest first. */
export const GENERAL_PASSES: readonly ShrinkPass[] = [
  ...[removeAnchors, dropAxes, normalise, coarsen].map(onRawCase),
  simplifyParameters,
  onRawCase(simplifyNumbers),
];
