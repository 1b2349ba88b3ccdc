import fc from "fast-check";
import { expect, test } from "vitest";
import { above, BallMatrix } from "./ball-matrix.js";
import { withBits } from "./big-interval.js";
import { around, doubles } from "./double-interval.js";
import { zeroRow } from "./packed.js";
import { dot } from "./point.js";
import { Rational } from "./rational.js";
import { doublesBetween, listOf, rationals } from "./testing/arbitraries.js";
import { expectAtMost, expectHolds, wholeLine } from "./testing/assertions.js";

const exact = Rational.fromDouble;
const numbers = fc.oneof(fc.constant(0), doublesBetween(-3, 3), doublesBetween(-560, -500));
/** A ball, and one of its ends. */
const entries = fc.tuple(numbers, fc.oneof(fc.constant(0), numbers.map(Math.abs)), fc.constantFrom(-1, 1));

const matrices = (rows, columns) =>
  listOf(listOf(entries, columns), rows).map((cells) => {
    const balls = new BallMatrix(rows, columns);
    const member = cells.map((row, i) =>
      row.map(([middle, radius, side], j) => {
        balls.set(i, j, middle, radius);
        return exact(middle).add(exact(side * radius));
      }),
    );
    return { balls, member };
  });

function expectAll(balls, valueAt) {
  for (let i = 0; i < balls.rows; i++) {
    for (let j = 0; j < balls.columns; j++)
      expectAtMost(
        valueAt(i, j)
          .sub(exact(balls.middle(i, j)))
          .abs(),
        exact(balls.radius(i, j)),
      );
  }
}

test("products, scalings and bounds hold whatever their operands allow, underflow included", () => {
  fc.assert(
    fc.property(matrices(2, 3), matrices(3, 2), (a, b) => {
      const column = (j) => b.member.map((row) => row[j]);
      expectAll(a.balls.times(b.balls), (i, j) => dot(a.member[i], column(j)));
      const bounds = a.balls.bound([0, 1, 2].map((i) => above(b.balls.size(i, 0))));
      for (const [i, row] of a.member.entries()) expectAtMost(dot(row, column(0)).abs(), exact(bounds[i]));
      expectAll(a.balls.scale("column", b.balls, 1), (i, j) => a.member[i][j].mul(b.member[j][1]));
      expectAll(a.balls.scale("row", b.balls, 0), (i, j) =>
        a.member[i][j].mul(b.member[j][1]).mul(b.member[i][0]),
      );
    }),
  );
});

test("a product of exact matrices is wrong by a few roundings at most", () => {
  const product = BallMatrix.ofColumns([
    [1, 2],
    [3, 4],
  ]).times(BallMatrix.ofColumns([[5, -6]]));
  expect([product.middle(0, 0), product.middle(1, 0)]).toEqual([-13, -14]);
  expect(product.radius(1, 0)).toBeLessThan(1e-14);
  expect(product.interval(1, 0).bounds()).toEqual([expect.closeTo(-14, 13), expect.closeTo(-14, 13)]);
});

test.each([doubles, withBits(20), withBits(200)])(
  "an interval of $bits bits is rounded outward",
  (arithmetic) => {
    fc.assert(
      fc.property(rationals, fc.constantFrom(0, 0, -1200, -1070, 600), (some, exponent) => {
        const value = some.mul(Rational.dyadic(1n, exponent));
        const [low, high] = arithmetic.of(value).bounds();
        expectAtMost(exact(low), value);
        expectAtMost(value, exact(high));
        expect(high - low).toBeLessThanOrEqual(Math.abs(high) * 1e-5 + 1e-322);
        expectAll(BallMatrix.enclosing([[arithmetic.of(value)]]), () => value);
      }),
    );
    expect(wholeLine(arithmetic).bounds()).toEqual([-Infinity, Infinity]);
    expect(arithmetic.of(Rational.dyadic(1n, 1024)).bounds()[1]).toBe(Infinity);
    expect(
      BallMatrix.enclosing([[wholeLine(arithmetic)]])
        .interval(0, 0)
        .isBounded(),
    ).toBe(false);
  },
);

test("a ball becomes an interval that holds its ends", () => {
  for (const side of [1, -1]) expectHolds(around(1, 1e-30), exact(1).add(exact(side * 1e-30)));
  expect(zeroRow(1000)).toHaveLength(1000);
});
