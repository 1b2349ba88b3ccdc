import fc from "fast-check";
import { expect, test } from "vitest";
import { point } from "../testing/cases.js";
import { invert, Span } from "./echelon.js";
import { combination, dot, unitVector } from "./point.js";
import { listOf, pointLists, smallRationals } from "./testing/arbitraries.js";
import { determinant } from "./testing/determinant.js";

const areIndependent = (vectors) => !determinant(vectors.map((a) => vectors.map((b) => dot(a, b)))).isZero();

test("a span grows exactly by independent vectors, and its normals complete the space", () => {
  fc.assert(
    fc.property(pointLists(3), listOf(smallRationals, 3), (vectors, factors) => {
      const span = new Span();
      const basis = [];
      for (const vector of vectors) {
        const isNew = areIndependent([...basis, vector]);
        expect(span.add(vector)).toBe(isNew);
        if (isNew) basis.push(vector);
      }
      expect(span.add(combination(vectors, factors))).toBe(false);
      expect(span.rank).toBe(basis.length);
      const normals = span.normals(vectors[0].length);
      expect(normals).toHaveLength(vectors[0].length - basis.length);
      expect(areIndependent(normals)).toBe(true);
      expect(normals.every((normal) => vectors.every((vector) => dot(normal, vector).isZero()))).toBe(true);
    }),
    { numRuns: 60 },
  );
});

test("an inverse times its matrix is the identity, and a singular matrix has none", () => {
  const matrices = fc.integer({ min: 1, max: 4 }).chain((size) => listOf(listOf(smallRationals, size), size));
  fc.assert(
    fc.property(matrices, (matrix) => {
      if (determinant(matrix).isZero()) expect(() => invert(matrix)).toThrow("the matrix is singular");
      else {
        const product = invert(matrix).map((row) => combination(matrix, row));
        expect(product).toEqual(matrix.map((_, axis) => unitVector(matrix.length, axis)));
      }
    }),
    { numRuns: 40, examples: [[[point(1, 2), point(2, 4)]], [[point(0, 2), point(3, 0)]]] },
  );
});
