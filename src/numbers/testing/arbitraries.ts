/** Numbers that arithmetic gets wrong. fast-check's own doubles are nearly all tiny, so these draw the exponent. */
import fc from "fast-check";
import { Rational } from "../rational.js";

const signs = fc.constantFrom(1, -1);

export const integers = fc.oneof(
  fc.bigInt(-12n, 12n),
  fc.tuple(fc.bigInt(-(2n ** 260n), 2n ** 260n), fc.bigInt(0n, 260n)).map(([n, cut]) => n >> cut),
  fc
    .tuple(signs, fc.bigInt(0n, 260n), fc.bigInt(-1n, 1n))
    .map(([sign, power, offset]) => BigInt(sign) * (2n ** power + offset)),
);

export const nonZeroIntegers = integers.filter((n) => n !== 0n);

export const rationals = fc.tuple(integers, nonZeroIntegers).map(([top, bottom]) => Rational.of(top, bottom));

/** Few enough values that ties, zeros and dependent rows are common. */
export const smallRationals = fc
  .tuple(fc.integer({ min: -4, max: 4 }), fc.constantFrom(1, 1, 2, 3))
  .map(([top, bottom]) => Rational.of(top, bottom));

export const listOf = (items, length) => fc.array(items, { minLength: length, maxLength: length });

/** Lists of one to `most` points that share a dimension of one to four. */
export const pointLists = (most) =>
  fc
    .integer({ min: 1, max: 4 })
    .chain((dimension) => fc.array(listOf(smallRationals, dimension), { minLength: 1, maxLength: most }));

export const doublesBetween = (min, max) =>
  fc
    .tuple(signs, fc.noBias(fc.integer({ min: 2 ** 52, max: 2 ** 53 - 1 })), fc.integer({ min, max }))
    .map(([sign, significand, exponent]) => sign * (significand / 2 ** 52) * 2 ** exponent);

/** Zero, the subnormals, the ends of the range, and where products and sums start to round. */
export const EDGE_DOUBLES = [
  0,
  ...[5e-324, 1.5e-323, 2 ** -1022, 2 ** -969, 1e-162, 1, 1 + 2 ** -52, 1e155, Number.MAX_VALUE].flatMap(
    (size) => [size, -size],
  ),
];

export const finiteDoubles = fc.oneof(
  fc.constantFrom(...EDGE_DOUBLES),
  doublesBetween(-3, 3),
  doublesBetween(-1074, 1023),
);

/** The double this many places farther from zero. */
export function adjacent(value, places) {
  const cell = Float64Array.of(value);
  new BigInt64Array(cell.buffer)[0] += BigInt(places);
  return cell[0];
}
