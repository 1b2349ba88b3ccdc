import { expect, test } from "vitest";
import { plus } from "../numbers/point.js";
import { Vector, vector } from "../numbers/real/vector.js";
import { point, problemOf, q } from "../testing/cases.js";
import { weiszfeldMap } from "../weiszfeld/maps.js";
import { memoryless } from "./iteration.js";
import { imageAt, isAt, stepMapOf, stepWith } from "./step-map.js";

const mapOf = (step) => stepMapOf(memoryless("test", (_, x) => step({ x })));

test("an exact point lies on planes only if it lies on each", () => {
  const { liesOn } = imageAt(Vector.of(point(1, 2)));
  const plane = (offset) => ({ normal: point(1, 1), offset: q(offset) });
  expect([[plane(3)], [plane(3), plane(4)], []].map(liesOn)).toEqual([true, false, true]);
});

const firstImage = () =>
  weiszfeldMap.apply(
    problemOf(
      [
        [0, 7],
        [1, 7],
      ],
      [2, 1],
    ),
    point(0.5, 7),
  );
const offsets = [
  [0, 0],
  [0, 1],
  ["1e-100", 0],
  [0, "1e-100"],
];
const isAtEach = (image, x) => offsets.map((offset) => isAt(image, plus(x, point(...offset))));

test("an image is at one point only, however near another is", () => {
  expect(isAtEach(firstImage(), point("1/3", 7))).toEqual([true, false, false, false]);
});

test("so is the image of an image", () => {
  expect(isAtEach(firstImage().next(), point("1/5", 7))).toEqual([true, false, false, false]);
});

test("an image known only by enclosures is never said to be at a point, nor off one that they hold", () => {
  const blurred = mapOf(({ x }) => Vector.at({ enclose: (at) => x.enclose(at), exact: () => undefined }, 2));
  const x = point("1/5", 7);
  expect(isAtEach(blurred.apply(problemOf([[0, 0]], [1]), x), x)).toEqual([undefined, false, false, false]);
});

test("a map with no step goes on from rational points and from its own images, and from nothing else", () => {
  const problem = problemOf([
    [0, 0],
    [1, 0],
    [0, 2],
  ]);
  const plain = { name: "plain", stretch: q(1), apply: weiszfeldMap.apply };
  const twice = (map) => stepWith(map, problem, stepWith(map, problem, vector([1, 1])));
  expect(twice(plain).agreesWith(twice(weiszfeldMap), "1e-30").status).toBe("holds");
  const foreign = stepWith({ ...plain }, problem, vector([1, 1]));
  expect(() => stepWith(plain, problem, foreign)).toThrow('the map "plain" takes only rational points');
});
