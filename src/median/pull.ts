/**
 * −∇f and f at a point, enclosed beyond the precision of doubles, in one pass over the rows.
 *
 * Pairs of doubles give about 24 digits, some fifty times as fast as intervals. Write u = 2^-53, m for the number
 * of rows, n for the dimension, W = Σ w_j and S = Σ w_j/d_j. Rows are within 2^-96 of their size, so an offset
 * a_j − x comes out within δ_j = 2^-94 d_j + δ, where δ = 2^-94‖x‖₁ + what underflowed. That moves d_j by δ_j, and
 * the unit vector by 2δ_j/d_j. The low parts of d_j², d_j and w_j/d_j are at most (n + 8)u of the high ones, so
 * rounding them and dropping their products costs a term less than 6(n + 8)²u² of its size. Each addition to a total
 * costs 4u² of the terms' sizes so far. With the weights' own 2^-96, and
 *   ε = 2^-92 + 8(m + (n + 8)²)u²,
 * the pull is within εW + 2δS and f within εf + δW. Both are doubled, which covers their own rounding. Scaled
 * distances lie in [2^-200, 2^410] and weights in [2^-391, 2], so nothing overflows, and underflow is negligible.
 */

import { add, type Box, enclosePoint, norm, scale, subtract } from "../numbers/box.js";
import { type Arithmetic, type Interval, widen } from "../numbers/interval.js";
import type { Point } from "../numbers/point.js";
import { powerOfTwo, square } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { UNIT_ROUNDOFF } from "./cloud.js";
import type { Placement } from "./in-doubles.js";
import { type Fraction, hasWeight, type Rows } from "./rows.js";
import { inTwoDoubles, productError, sumError } from "./two-doubles.js";

const [LEAST_SQUARE, MOST_SQUARE] = [powerOfTwo(-400), powerOfTwo(820)];

interface PullAndValue {
  readonly pull: Box;
  readonly value: Interval;
}

/** The pull is unbounded at an anchor. */
export function pullInIntervals(rows: Rows, point: Point, arithmetic: Arithmetic): PullAndValue {
  const enclose = ({ numerator, denominator }: Fraction): Interval => {
    const top = arithmetic.of(Rational.of(numerator));
    return denominator === 1n ? top : top.div(arithmetic.of(Rational.of(denominator)));
  };
  const x = enclosePoint(point, arithmetic);
  let pull: Box = x.map(() => arithmetic.zero);
  let value = arithmetic.zero;
  for (let row = 0; row < rows.count; row++) {
    if (!hasWeight(rows, row)) continue;
    const offset = subtract(rows.exactPoint(row).map(enclose), x);
    const length = norm(offset);
    const weight = enclose(rows.exactWeight(row));
    pull = add(pull, scale(offset, weight.div(length)));
    value = value.add(weight.mul(length));
  }
  return { pull, value };
}

class Pairs {
  readonly highs: Float64Array;
  readonly lows: Float64Array;

  constructor(length: number) {
    this.highs = new Float64Array(length);
    this.lows = new Float64Array(length);
  }

  set(index: number, high: number, low: number): void {
    const sum = high + low;
    this.highs[index] = sum;
    this.lows[index] = sumError(high, low, sum);
  }

  addProduct(index: number, a: number, aLow: number, b: number, bLow: number): void {
    const product = a * b;
    const productLow = productError(a, b, product) + (a * bLow + aLow * b);
    const sum = this.highs[index] + product;
    this.set(index, sum, sumError(this.highs[index], product, sum) + this.lows[index] + productLow);
  }
}

/** `undefined` too near an anchor, or too far from all of them. */
export function pullInPairs(
  rows: Rows,
  point: Point,
  arithmetic: Arithmetic,
  { lengthUnit, weightUnit }: Placement,
): PullAndValue | undefined {
  const { count, dimension, coordinates, remainders, weights, weightRemainders } = rows;
  const [lengthScale, weightScale] = [lengthUnit, weightUnit].map((unit) => unit.inverse().toNumber());
  // The remainders of smaller weights may have underflowed.
  if (weightScale > powerOfTwo(400)) return undefined;
  const x = new Pairs(dimension);
  for (const [axis, value] of point.entries()) x.set(axis, ...inTwoDoubles(value.div(lengthUnit)));
  const offset = new Pairs(dimension);
  // The pull's coordinates, and then f.
  const totals = new Pairs(dimension + 1);
  let [totalWeight, stiffness] = [0, 0];
  for (let row = 0; row < count; row++) {
    if (!hasWeight(rows, row)) continue;
    let squared = 0;
    let squaredLow = 0;
    for (let axis = 0, at = row * dimension; axis < dimension; axis++, at++) {
      const to = coordinates[at] * lengthScale;
      const apart = to - x.highs[axis];
      const apartLow = (remainders ? remainders[at] * lengthScale : 0) - x.lows[axis];
      offset.set(axis, apart, sumError(to, -x.highs[axis], apart) + apartLow);
      const side = offset.highs[axis];
      const square = side * side;
      const sum = squared + square;
      squaredLow +=
        sumError(squared, square, sum) + productError(side, side, square) + 2 * side * offset.lows[axis];
      squared = sum;
    }
    if (!(squared >= LEAST_SQUARE && squared <= MOST_SQUARE)) return undefined;
    const length = Math.sqrt(squared);
    const lengthLow = (residual(squared, length, length) + squaredLow) / (2 * length);
    const weight = (weights ? weights[row] : 1) * weightScale;
    const weightLow = weightRemainders ? weightRemainders[row] * weightScale : 0;
    const share = weight / length;
    const shareLow = (residual(weight, share, length) + weightLow - share * lengthLow) / length;
    for (let axis = 0; axis < dimension; axis++)
      totals.addProduct(axis, share, shareLow, offset.highs[axis], offset.lows[axis]);
    totals.addProduct(dimension, weight, weightLow, length, lengthLow);
    totalWeight += weight;
    stiffness += share;
  }

  const size = x.highs.reduce((sum, coordinate) => sum + Math.abs(coordinate), 0);
  const drift = powerOfTwo(-94) * size + dimension * powerOfTwo(-1070) * Math.max(lengthScale, 1);
  const error = powerOfTwo(-92) + 8 * (count + square(dimension + 8)) * square(UNIT_ROUNDOFF);
  const enclose = (index: number, bound: number, unit: Rational): Interval => {
    const total = arithmetic.ofDouble(totals.highs[index]).add(arithmetic.ofDouble(totals.lows[index]));
    return widen(total, arithmetic.ofDouble(2 * bound)).mul(arithmetic.of(unit));
  };
  return {
    pull: point.map((_, axis) => enclose(axis, error * totalWeight + 2 * drift * stiffness, weightUnit)),
    value: enclose(
      dimension,
      error * totals.highs[dimension] + drift * totalWeight,
      weightUnit.mul(lengthUnit),
    ),
  };
}

/** total − a·b, where a·b is within a few roundings of the total. */
function residual(total: number, a: number, b: number): number {
  const product = a * b;
  return total - product - productError(a, b, product);
}
