import fc from "fast-check";
import { expect, test } from "vitest";
import { point, q } from "../testing/cases.js";
import { enclosePoint } from "./box.js";
import { doubles } from "./double-interval.js";
import { inverseCholesky, solveLinear, timesTriangle } from "./interval-matrix.js";
import { dot, unitVector } from "./point.js";
import { precisionOf } from "./precision.js";
import { listOf, smallRationals } from "./testing/arbitraries.js";
import { between, expectEnclosesPoint, expectHolds } from "./testing/assertions.js";
import { cramer } from "./testing/determinant.js";

const enclose = (rows, arithmetic = doubles) => rows.map((row) => enclosePoint(row, arithmetic));
const squares = (extraRows) =>
  fc.integer({ min: 1, max: 4 }).chain((size) => listOf(listOf(smallRationals, size), size + extraRows));

test("solutions are enclosed tightly, and a singular matrix gets none", () => {
  fc.assert(
    fc.property(squares(2), ([first, second, ...matrix]) => {
      const solved = solveLinear(enclose(matrix), enclose([first, second]));
      if (!cramer(matrix, first)) return solved === undefined;
      expectEnclosesPoint(solved[0], cramer(matrix, first), 25);
      expectEnclosesPoint(solved[1], cramer(matrix, second), 25);
    }),
    { numRuns: 40 },
  );
});

test("a tiny pivot is passed over", () => {
  const [matrix, side] = [[point("1e-30", 1), point(-1, 1)], point(1, 2)];
  expectEnclosesPoint(solveLinear(enclose(matrix), enclose([side]))[0], cramer(matrix, side), 45);
});

test("an answer holds for every matrix within, so there is none if one of them is singular", () => {
  const { one } = doubles;
  const solve = (low, high) =>
    solveLinear(
      [
        [one, one],
        [one, between(doubles, low, high)],
      ],
      enclose([point(0, 6)]),
    );
  for (const y of [6, 3]) expectHolds(solve(2, 3)[0][1], q(y));
  expect(solve(0.5, 3)).toBeUndefined();
});

test("what doubles cannot tell from singular, more bits solve", () => {
  const [matrix, side] = [[point(1, 1), point(1, "1.00000000000000000001")], point(0, 1)];
  expect(solveLinear(enclose(matrix), enclose([side]))).toBeUndefined();
  const fine = precisionOf(128);
  expectEnclosesPoint(solveLinear(enclose(matrix, fine), enclose([side], fine))[0], point(-1e20, 1e20), 55);
});

test("the inverse Cholesky factor of C·Cᵀ is the inverse of C", () => {
  fc.assert(
    fc.property(squares(0), (entries) => {
      const factor = entries.map((row, i) =>
        row.map((x, k) => (k < i ? x : k === i ? x.abs().add(q(1)) : q(0))),
      );
      const triangle = factor.map((row, i) => factor.slice(0, i + 1).map((other) => dot(row, other)));
      const inverse = inverseCholesky(enclose(triangle), doubles.one);
      expect(inverse.map((row) => row.length)).toEqual(triangle.map((row) => row.length));
      for (const [i, row] of enclose(factor).entries()) {
        expectEnclosesPoint(timesTriangle(row, inverse), unitVector(factor.length, i), 20);
      }
    }),
    { numRuns: 40 },
  );
});

test("a matrix that is not positive definite has no Cholesky factor", () => {
  for (const triangle of [[point(-1)], [point(1), point(2, 1)], [point(9), point(3, 1)]]) {
    expect(inverseCholesky(enclose(triangle), doubles.one)).toBeUndefined();
  }
});
