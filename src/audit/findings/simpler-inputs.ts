/** Moves toward a simpler input: the suite's shrink passes, and those that rows of doubles need beside them. */

import { caseOf, moved, type RawCase, rawCaseOf } from "../../generators/case.js";
import { rawCaseAt } from "../../generators/motions.js";
import { GENERAL_PASSES, removeAnchors, simplerNumbers } from "../../generators/shrink-passes.js";
import { decade, parseRational, powerOfTen, roundToDigits, roundToPlace } from "../../numbers/decimal.js";
import {
  integerScale,
  maxNorm,
  minus,
  origin,
  plus,
  samePoint,
  times,
  weightedMean,
} from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { asRepeats, type Input, inputOf, type Scope, shortestFor } from "../cases/input.js";
import { scaled } from "../cases/variations.js";

type Pass = (rows: RawCase) => Iterable<RawCase>;

/** The suite's passes merge repeats into weights, so each result is also offered with its weights as repeats. */
const SUITE_PASSES = GENERAL_PASSES.map(
  (pass): Pass =>
    function* (rows) {
      const merged = caseOf(rows);
      const hasRepeats = merged.problem.anchors.length < rows.points.length;
      for (const simpler of pass(merged)) {
        yield rawCaseOf(simpler);
        const repeated = hasRepeats && asRepeats(rawCaseOf(simpler));
        if (repeated) yield repeated;
      }
    },
);

/** A subject that fails on everything may take a timeout for each try, so the least input comes first. */
function* leastInput({ start }: RawCase): Generator<RawCase> {
  for (const dimension of new Set([1, start.length])) yield rawCaseAt([origin(dimension)], [Rational.ONE]);
}

/** A start may matter for where the other rows put it, and then rows can only go two at a time. */
function* removePairs({ points, weights, start }: RawCase): Generator<RawCase> {
  if (points.length < 3 || points.length > 10) return;
  for (let j = 1; j < points.length; j++) {
    for (let i = 0; i < j; i++) {
      const isKept = (_: unknown, row: number): boolean => row !== i && row !== j;
      yield { points: points.filter(isKept), weights: weights.filter(isKept), start };
    }
  }
}

/** Scales that are less extreme, for a fault that does not survive going all the way to small integers. */
function* moderate(rows: RawCase): Generator<RawCase> {
  const factors = (size: Rational): Rational[] =>
    size.isZero() ? [] : [...simplerNumbers(size)].filter((x) => !x.isZero()).map((x) => x.div(size));
  for (const factor of factors(maxNorm(rows.points.flat()))) yield scaled(rows, factor);
  for (const factor of factors(maxNorm(rows.weights)))
    yield { ...rows, weights: times(rows.weights, factor) };
  for (const weight of [Rational.ONE, roundToDigits(maxNorm(rows.weights), 1)])
    yield { ...rows, weights: rows.weights.map(() => weight) };
}

/** A coarser shape at the same scale, and the same shape at a simpler offset. */
function* coarsenInPlace(rows: RawCase): Generator<RawCase> {
  const [base] = rows.points;
  const spread = maxNorm(rows.points.flatMap((point) => minus(point, base)));
  if (spread.isZero()) return;
  const bases = [
    origin(base.length),
    ...base.flatMap((x, axis) => [...simplerNumbers(x)].slice(0, 7).map((y) => base.with(axis, y))),
  ];
  for (const finer of [0, 1, 2, 4]) {
    const place = decade(spread) - finer;
    for (const to of [bases[0], base.map((x) => roundToDigits(x, 1))]) {
      const shape = moved(rows, (point) =>
        plus(
          minus(point, base).map((x) => roundToPlace(x, place)),
          to,
        ),
      );
      yield shape;
      yield scaled(shape, powerOfTen(-place));
    }
  }
  for (const to of bases) yield moved(rows, (point) => plus(minus(point, base), to));
}

/** If a row is at the centroid, any plain move takes the centroid off it. So it is put back after each. */
function keepingCentroid(pass: Pass): Pass {
  return function* (rows) {
    for (const isWeighted of [true, false]) {
      const mean = ({ points, weights }: RawCase): RawCase["start"] =>
        weightedMean(points, isWeighted ? weights : weights.map(() => Rational.ONE));
      const centroid = mean(rows);
      const row = rows.points.findIndex((point) => samePoint(point, centroid));
      if (row < 0 || rows.points.length < 3) continue;
      const others = {
        ...rows,
        points: rows.points.toSpliced(row, 1),
        weights: rows.weights.toSpliced(row, 1),
      };
      for (const fewer of pass(others)) {
        const centre = mean(fewer);
        const points = [centre, ...fewer.points].map((point) => minus(point, centre));
        const factor = integerScale(points.flat());
        const weights = [rows.weights[row], ...fewer.weights];
        yield { points: points.map((point) => times(point, factor)), weights, start: fewer.start };
      }
      return;
    }
  };
}

const PLAIN_PASSES: readonly Pass[] = [removeAnchors, ...SUITE_PASSES];

/** Incomplete rows that are cut to fewer coordinates must still lack one. */
function inDimension(rows: Input["incomplete"], dimension: number): Input["incomplete"] {
  return rows?.map((row) => {
    const point = row.point.slice(0, dimension);
    return { ...row, point: point.some(Number.isNaN) ? point : point.with(0, Number.NaN) };
  });
}

function* simplifyIncomplete(input: Input): Generator<Input> {
  const { incomplete = [] } = input;
  for (const [index, row] of incomplete.entries()) {
    yield { ...input, incomplete: incomplete.length > 1 ? incomplete.toSpliced(index, 1) : undefined };
    const filled = [Number.NaN, 0, 1].map((plain) =>
      row.point.map((value) => (Number.isNaN(value) ? value : plain)),
    );
    const changes = [...filled.map((point) => ({ point })), ...[1, 2, 10].map((weight) => ({ weight }))];
    for (const change of changes)
      yield { ...input, incomplete: incomplete.with(index, { ...row, ...change }) };
  }
}

/** Works on the decimals that the doubles print as, since those are what should come out short. */
function onInput(pass: Pass, { grid }: Scope): (input: Input) => Iterable<Input> {
  return function* (input) {
    const { points, weights, x, precision } = input;
    const printed = (values: readonly number[]): Rational[] =>
      values.map((value) => parseRational(String(shortestFor(precision, value))));
    const rows = {
      points: points.map(printed),
      weights: printed(weights),
      start: x ? printed(x) : origin(points[0].length),
    };
    for (const simpler of pass(rows)) {
      const rounded = inputOf(simpler, { step: x !== undefined, precision, grid });
      if (rounded) yield { ...rounded, incomplete: inDimension(input.incomplete, simpler.start.length) };
    }
  };
}

/** Boldest first. Their results need not be smaller: the caller checks. */
export function inputPasses(scope: Scope): ((input: Input) => Iterable<Input>)[] {
  const passes = [
    leastInput,
    ...PLAIN_PASSES.slice(0, -1),
    coarsenInPlace,
    moderate,
    removePairs,
    ...PLAIN_PASSES.map(keepingCentroid),
    ...PLAIN_PASSES.slice(-1),
  ];
  return [simplifyIncomplete, ...passes.map((pass) => onInput(pass, scope))];
}
