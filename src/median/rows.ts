/** A problem as it was given, row by row: in doubles for speed, and exactly on demand. */
import { type Point, samePoint } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { Problem } from "../problem/problem.js";
import { picked } from "./cloud.js";

/** An exact number with a positive denominator, not necessarily in lowest terms: reducing takes most of the time. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Rows may repeat, and may have no weight, but at least one has some. */
export interface Rows {
  readonly count: number;
  readonly dimension: number;
  /** Row after row. With its remainder, each is within 2^-96 of its size, plus 2^-1074, of the exact one. */
  readonly coordinates: Float64Array;
  /** What each double leaves out. None means that the doubles are exact. */
  readonly remainders?: Float64Array;
  /** Rounded, but zero only where the exact weight is. None means all 1. */
  readonly weights?: Float64Array;
  /** As `remainders` are to the coordinates. */
  readonly weightRemainders?: Float64Array;
  exactPoint(row: number): readonly Fraction[];
  exactWeight(row: number): Fraction;
  /** Rows with one spelling are the same point. The converse need not hold. */
  spelling(row: number): string;
}

export function reduced({ numerator, denominator }: Fraction): Rational {
  return Rational.of(numerator, denominator);
}

export function pointAt(rows: Rows, row: number): Point {
  return rows.exactPoint(row).map(reduced);
}

export function hasWeight({ weights }: Rows, row: number): boolean {
  return !weights || weights[row] > 0;
}

/** Some of the rows, in this order. */
export function someRows(rows: Rows, chosen: readonly number[]): Rows {
  const { dimension, coordinates, remainders, weights, weightRemainders } = rows;
  return {
    count: chosen.length,
    dimension,
    coordinates: picked(coordinates, dimension, chosen),
    remainders: remainders && picked(remainders, dimension, chosen),
    weights: weights && picked(weights, 1, chosen),
    weightRemainders: weightRemainders && picked(weightRemainders, 1, chosen),
    exactPoint: (row) => rows.exactPoint(chosen[row]),
    exactWeight: (row) => rows.exactWeight(chosen[row]),
    spelling: (row) => rows.spelling(chosen[row]),
  };
}

/** Tests whether a row is exactly the same point as row `first`. */
export function sameAsRow(rows: Rows, first: number): (row: number) => boolean {
  const point = pointAt(rows, first);
  const spellings = new Set<string>();
  return (row) => {
    const spelling = rows.spelling(row);
    if (!spellings.has(spelling) && samePoint(point, pointAt(rows, row))) spellings.add(spelling);
    return spellings.has(spelling);
  };
}

/** An exact sum of many weights, which mostly share a few denominators. */
export class WeightSum {
  private readonly numerators = new Map<bigint, bigint>();

  add({ numerator, denominator }: Fraction): void {
    this.numerators.set(denominator, (this.numerators.get(denominator) ?? 0n) + numerator);
  }

  total(): Rational {
    return Rational.sum(
      [...this.numerators].map(([denominator, numerator]) => Rational.of(numerator, denominator)),
    );
  }
}

export interface MergedRows {
  readonly problem: Problem;
  /** For each anchor, the first row that holds it. */
  readonly firstRows: readonly number[];
}

/** The exact problem, unless it has more than `most` anchors. Rows that repeat cost little. */
export function mergeRows(rows: Rows, most: number): MergedRows | undefined {
  const anchors = new Map<string, { row: number; point: Point; weight: WeightSum }>();
  const bySpelling = new Map<string, WeightSum>();
  for (let row = 0; row < rows.count; row++) {
    if (!hasWeight(rows, row)) continue;
    const spelling = rows.spelling(row);
    let weight = bySpelling.get(spelling);
    if (!weight) {
      const point = pointAt(rows, row);
      const key = point.join();
      if (!anchors.has(key)) anchors.set(key, { row, point, weight: new WeightSum() });
      if (anchors.size > most) return undefined;
      weight = anchors.get(key)?.weight as WeightSum;
      bySpelling.set(spelling, weight);
    }
    weight.add(rows.exactWeight(row));
  }
  const merged = [...anchors.values()];
  return {
    problem: Problem.of(
      merged.map(({ point }) => point),
      merged.map(({ weight }) => weight.total()),
    ),
    firstRows: merged.map(({ row }) => row),
  };
}
