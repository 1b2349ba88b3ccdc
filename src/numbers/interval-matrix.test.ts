import fc from "fast-check";
import { expect, test } from "vitest";
import { point, q } from "../testing/cases.js";
import { enclosePoint } from "./box.js";
import { doubles } from "./double-interval.js";
import {
  inverse,
  inverseCholesky,
  multiply,
  solveLinear,
  spectralRadius,
  stretchBound,
  timesTriangle,
} from "./interval-matrix.js";
import { dot, unitVector } from "./point.js";
import { precisionOf } from "./precision.js";
import { listOf, smallRationals } from "./testing/arbitraries.js";
import {
  between,
  expectAtMost,
  expectEncloses,
  expectEnclosesPoint,
  expectHolds,
  wholeLine,
} from "./testing/assertions.js";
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
      const found = inverseCholesky(enclose(triangle), doubles.one);
      expect(found.map((row) => row.length)).toEqual(triangle.map((row) => row.length));
      for (const [i, row] of enclose(factor).entries()) {
        expectEnclosesPoint(timesTriangle(row, found), unitVector(factor.length, i), 20);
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

const FINE = precisionOf(256);
/** Rows are parted by semicolons. */
const matrixOf = (text, at = FINE) =>
  enclose(
    text.split("; ").map((row) => point(...row.split(" "))),
    at,
  );

test.each([
  ["a negative eigenvalue", "-0.9 0; 0 0.5", "0.9", 150],
  ["two that cancel in the trace", "0 2; 1/8 0", "1/2", 150],
  ["a complex pair", "0.3 -0.4; 0.4 0.3", "1/2", 100],
  ["a Jordan block", "1/3 1; 0 1/3", "1/3", 50],
  ["a norm far above the radius", "0.1 1000000; 0 0.2", "0.2", 100],
  ["no eigenvalue but zero", "0 1 2; 0 0 3; 0 0 0", "0", 150],
])("the spectral radius is sharp with %s", (_, text, radius, bits) => {
  expectEncloses(spectralRadius(matrixOf(text), FINE, 170), q(radius), bits);
  for (const squarings of [0, 1, 14])
    expectHolds(spectralRadius(matrixOf(text, doubles), doubles, squarings), q(radius));
});

test("eigenvalues that cancel in the trace of every square are still bounded", () => {
  const radius = spectralRadius(matrixOf("0 1 0; 0 0 1; 1/8 0 0"), FINE, 170);
  expectHolds(radius, q("1/2"));
  expectAtMost(radius.upper(), q("0.5001"));
});

test("that of a matrix similar to a triangle is the largest size on the diagonal", () => {
  const pairs = fc
    .integer({ min: 1, max: 4 })
    .chain((size) => listOf(listOf(listOf(smallRationals, size), size), 2));
  fc.assert(
    fc.property(pairs, ([entries, basis]) => {
      fc.pre(cramer(basis, basis[0]) !== undefined);
      const triangle = enclose(
        entries.map((row, i) => row.map((x, j) => (j < i ? q(0) : x))),
        FINE,
      );
      const similar = multiply(multiply(enclose(basis, FINE), triangle), inverse(enclose(basis, FINE), FINE));
      const radius = entries.reduce((most, row, i) => most.max(row[i].abs()), q(0));
      expectEncloses(spectralRadius(similar, FINE, 170), radius, 12);
    }),
    { numRuns: 12 },
  );
});

test("the bounds hold for every matrix within", () => {
  const { zero } = doubles;
  const rows = [
    [between(doubles, 0.25, 0.75), zero],
    [zero, doubles.ofDouble(0.5)],
  ];
  for (const radius of ["1/2", "3/4"]) expectHolds(spectralRadius(rows, doubles, 14), q(radius));
  expectAtMost(q("3/4"), stretchBound(rows, doubles).lower());
  expect(spectralRadius([[wholeLine(doubles)]], doubles, 14).isBounded()).toBe(false);
});

test.each([
  ["3 -4; 4 3", 5],
  ["0 2; 0 0", 2],
  ["3 4; 0 0", 5],
  ["2 3; 0 2", 4],
])("%s stretches a vector by %s at most", (text, stretch) => {
  const bound = stretchBound(matrixOf(text, doubles), doubles).lower();
  expectAtMost(q(stretch), bound);
  expectAtMost(bound, q(stretch).mul(q("1.0001")));
});
