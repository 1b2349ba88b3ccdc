import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distance, real, vector } from "../claim/index.js";
import { cases } from "../generators/case-arbitrary.js";
import { holdsPoint, isWithin } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { precisionOf } from "../numbers/precision.js";
import { Vector } from "../numbers/real/vector.js";
import { isFlat } from "../problem/affine-hull.js";
import { point, problemOf, q, referenceCases } from "../testing/cases.js";
import { mapNamed, weiszfeldMap } from "../weiszfeld/maps.js";
import { preimagesOf } from "../weiszfeld/preimages/preimages.js";
import { trapsInBall } from "../weiszfeld/traps.js";
import { BallSearch, merged } from "./map-preimages.js";
import { MAPS, onLine, rawStep, UNKNOWN_TWO, written } from "./testing/maps.js";

const REFERENCES = referenceCases("map-preimages");
const KUHNS_TRAP = problemOf(
  [
    [59, 0],
    [20, 0],
    [-20, 48],
    [-20, -48],
  ],
  [5, 5, 13, 13],
);
const LINE = problemOf([[-1], [0], [1]]);

const searchOf = (problem, map, radius) => new BallSearch(problem, map.iteration, q(radius));

test.each(REFERENCES)(
  "$map at $parameter",
  ({ points, weights, map, parameter, anchor, within, solutions }) => {
    const problem = problemOf(points, weights);
    const found = searchOf(problem, MAPS[map](parameter), within).preimages(
      Vector.of(problem.anchors[anchor - 1]),
    );
    expect(found.unresolved).toEqual([]);
    expect(found.solutions.map((x, i) => x.agreesWith(vector(solutions[i]), "1e-35").status)).toEqual([
      "holds",
    ]);
  },
);

test("from raw sums, it lists what the enumerator does", () => {
  const plain = cases({
    kinds: ["small lattice"],
    starts: ["start in the convex hull"],
    maxAnchors: 5,
    minDimension: 2,
    maxDimension: 2,
  });
  let solutions = 0;
  for (const { problem, start } of fc.sample(plain, 14).filter(({ problem }) => !isFlat(problem))) {
    const search = searchOf(problem, written(rawStep), 20);
    const target = weiszfeldMap.step(problem, Vector.of(start.map((side, i) => side.add(q(`1/${7 + i}`)))));
    const found = search.preimages(target);
    const known = preimagesOf(problem, target)
      .solutions.map((x) => Vector.at(x, 2))
      .filter((x) => distance(x, Vector.of(search.centre)).atMost(20).isTrue());
    const isKnown = (x) => known.some((other) => !other.isApartFrom(x, precisionOf(128)));
    expect(found.solutions.every(isKnown)).toBe(true);
    if (found.unresolved.length > 0) continue;
    expect(found.solutions).toHaveLength(known.length);
    solutions += known.length;
  }
  expect(solutions).toBeGreaterThan(3);
});

test("a continuum, a double solution and a jump are named as unresolved", () => {
  const maps = [
    written(({ x }) => x.scale(0).add(vector([2]))),
    written(({ x }) => vector([x.dot(x).add(2)])),
    written(({ x }) => (x.coordinates[0].below("1/3").isTrue() ? x.add(vector([9])) : x.sub(vector([9])))),
  ];
  for (const map of maps) {
    const { solutions, unresolved } = searchOf(LINE, map, 3).preimages(vector([2]));
    expect([solutions.length, unresolved.length]).toEqual([0, 1]);
  }
});

test("an anchor that is sent to the target is listed, and the target itself is not", () => {
  const problem = problemOf([[0], [4]], [1, 3]);
  const { solutions, unresolved } = searchOf(problem, mapNamed("vardi-zhang"), 5).preimages(
    Vector.of(point("8/3")),
  );
  expect([solutions.map((x) => x.toString()), unresolved]).toEqual([["(1.6)", "(0)"], []]);
});

test("Kuhn's trap is found, and a map that leaves anchors has none", () => {
  const { traps, complete } = trapsInBall(searchOf(KUHNS_TRAP, weiszfeldMap, 60), 1);
  expect([complete, traps.map(({ location }) => `${location.exact()}`)]).toEqual([
    true,
    expect.arrayContaining(["44,0"]),
  ]);
  expect(trapsInBall(searchOf(KUHNS_TRAP, mapNamed("vardi-zhang"), 60), 2)).toMatchObject({
    traps: [],
    nonOptimal: [],
  });
});

test("a trap whose orbit leaves the ball on its way is not missed", () => {
  // 1/2 goes to 8, and 8 to the anchor at −1.
  const map = written(({ x }) => {
    const [t] = x.coordinates;
    return vector([t.add(1).mul(t.sub(8)).mul("-4/5").sub(1)]);
  });
  const { traps, complete } = trapsInBall(searchOf(LINE, map, 2), 2);
  expect([complete, traps.map(({ location, depth }) => `${location} ${depth}`)]).toEqual([
    true,
    ["(8) 1", "(0.5) 2"],
  ]);
});

test.each([
  [MAPS.momentum("1/2"), /has a state/],
  [written(({ x, k }) => x.scale(k)), /reads k/],
])("a map whose image a point does not fix is refused: %#", (map, message) => {
  expect(() => searchOf(LINE, map, 1)).toThrow(message);
});

test("solutions outside the ball are left out, and one on its edge is kept", () => {
  const search = searchOf(
    LINE,
    onLine((x) => x.mul(x)),
    3,
  );
  const solutionsFor = (target) => search.preimages(vector([target])).solutions.map(String);
  expect([4, 9, "9.000001"].map(solutionsFor)).toEqual([["(2)", "(-2)"], ["(3)", "(-3)"], []]);
});

test("a solution that cannot be placed inside the ball or outside it is unresolved", () => {
  const map = onLine((x) => UNKNOWN_TWO.add(1).sub(x));
  const { solutions, unresolved } = searchOf(LINE, map, 2).preimages(vector([1]));
  expect([solutions, unresolved.map((box) => holdsPoint(box, point(2)))]).toEqual([[], [true]]);
});

test("the bound on an image is rounded up", () => {
  const search = searchOf(
    LINE,
    onLine(() => real("7.001")),
    1,
  );
  expect(search.imageRadius(q(1))).toEqual(q("7.01"));
});

describe("unresolved regions", () => {
  const boxOf = (low, high) => [doubles.ofDouble(low).hull(doubles.ofDouble(high))];

  test("are joined where they touch, and only there", () => {
    const regions = merged([boxOf(0, 1), boxOf(7, 8), boxOf(2, 3), boxOf(1, 2)]);
    expect(regions.map(([side]) => side.bounds().join())).toEqual(["7,8", "0,3"]);
  });

  test.each([12, 13, 100, 1000])("are a dozen at most, and still hold all of %i boxes", (count) => {
    const boxes = Array.from({ length: count }, (_, i) => boxOf(2 * i, 2 * i + 1));
    const regions = merged(boxes);
    expect(regions).toHaveLength(12);
    expect(boxes.filter((box) => !regions.some((region) => isWithin(box, region)))).toEqual([]);
  });
});
