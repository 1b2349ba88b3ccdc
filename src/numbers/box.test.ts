import fc from "fast-check";
import { expect, test } from "vitest";
import { point, q } from "../testing/cases.js";
import * as box from "./box.js";
import { doubles } from "./double-interval.js";
import * as exact from "./point.js";
import { Rational } from "./rational.js";
import { listOf, smallRationals } from "./testing/arbitraries.js";
import { between, endsOf, expectEncloses, expectEnclosesPoint, wholeLine } from "./testing/assertions.js";

const enclose = (x) => box.enclosePoint(x, doubles);

test("each operation on boxes encloses the same one on points", () => {
  fc.assert(
    fc.property(listOf(listOf(smallRationals, 3), 3), ([a, b, c]) => {
      const [x, y, z] = [a, b, c].map(enclose);
      expectEnclosesPoint(box.add(x, y), exact.plus(a, b), 40);
      expectEnclosesPoint(box.subtract(x, y), exact.minus(a, b), 40);
      expectEnclosesPoint(box.scale(x, y[0]), exact.times(a, b[0]), 40);
      expectEnclosesPoint(box.combine([x, y, z], z), exact.combination([a, b, c], c), 40);
      expectEncloses(box.total(x), Rational.sum(a), 40);
      expectEncloses(box.inner(x, y), exact.dot(a, b), 40);
      expectEncloses(box.normSquared(x), exact.squaredNorm(a), 40);
      expectEncloses(box.distance(x, y).square(), exact.squaredDistance(a, b), 40);
    }),
    { numRuns: 20 },
  );
  expectEncloses(box.norm(enclose(point(3, -4, 12))), q(13), 45);
});

test("a box has a middle, and is bounded only if every side is", () => {
  const sides = [between(doubles, 1, 2), between(doubles, -4, 0)];
  expect(box.centre(sides)).toEqual(point(1.5, -2));
  expect(box.middle(sides).map(endsOf)).toEqual(["3/2 3/2", "-2 -2"]);
  expect([sides, [...sides, wholeLine(doubles)]].map(box.isBounded)).toEqual([true, false]);
});

test("the smallest value is the first of the least", () => {
  expect(box.indexOfSmallest(enclose(point(5, 2, 9, 2, 3)))).toBe(1);
});
