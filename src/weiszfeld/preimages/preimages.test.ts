import { describe, expect, test } from "vitest";
import { locationOf } from "../../numbers/location.js";
import { squaredDistance, toNumbers } from "../../numbers/point.js";
import { ballsAround } from "../../report/balls.js";
import { point, problemOf, q, referenceCases } from "../../testing/cases.js";
import { typicalDistance } from "../../weber/objective.js";
import { weiszfeldMap } from "../weiszfeld-map.js";
import { preimagesOf } from "./preimages.js";

const solve = (problem, ...target) => preimagesOf(problem, locationOf(point(...target)));
const isWithin = (a, b, radius) => squaredDistance(a, b).compare(radius.pow(2)) <= 0;
const EXAMPLE_2 = problemOf(
  [
    [1, 0, 0],
    [-1, 0, 0],
    [0, 0, 0],
    [0, 2, 0],
    [0, -2, 0],
  ],
  [1, 1, 1, 3, 1],
);

describe.each([0, 12, 30])("the reference cases, to %i digits", (digits) => {
  test.each(referenceCases("preimages"))("$name", ({ points, weights, target, solutions, continuum }) => {
    const problem = problemOf(points, weights);
    const found = solve(problem, ...target);
    expect([found.complete, found.continuum, found.solutions.length]).toEqual([
      true,
      continuum,
      solutions.length,
    ]);
    const balls = ballsAround(problem, found.solutions, digits, true);
    for (const solution of solutions.map((row) => point(...row))) {
      // The references have 40 digits.
      const around = balls.filter((ball) => isWithin(ball.point, solution, ball.radius.add(q("1e-35"))));
      expect(around).toHaveLength(1);
      expect(
        around[0].radius.compare(typicalDistance(problem, solution).mul(q(`1e-${digits}`))),
      ).toBeLessThanOrEqual(0);
    }
  });
});

test.each([
  ["an extreme anchor", [0, 2, 0], "boundary"],
  ["a point of an edge", [0.5, 1, 0], "boundary"],
  ["1e-99 beyond that edge", [0.5, `1.${"0".repeat(98)}1`, 0], "outside"],
  ["1e-99 off the plane", [0, 0, "1e-99"], "outside"],
])("%s has no preimage", (_, target, position) => {
  expect(solve(EXAMPLE_2, ...target)).toMatchObject({
    position,
    solutions: [],
    complete: true,
    continuum: false,
  });
});

test("every other point is a preimage of a lone anchor", () => {
  expect(solve(problemOf([[1, 2]]), 1, 2)).toMatchObject({ solutions: [], complete: true, continuum: true });
});

describe("a double zero", () => {
  test("of a simplex is settled exactly: it lies on the circumcircle", () => {
    const { solutions, complete } = solve(
      problemOf(
        [
          [25, 0],
          [-7, 24],
          [-7, -24],
        ],
        [14, 15, 15],
      ),
      0,
      0,
    );
    expect([complete, solutions.map((x) => [toNumbers(x.exact()), x.multiplicity])]).toEqual([
      true,
      [[[-25, 0], 2]],
    ]);
  });

  // T(−3) = 0 and T′(−3) = 0.
  const line = problemOf([[-1], [-5], [2], [7]], [280, 34, 125, 250]);

  test("elsewhere is undecided, and enclosed", () => {
    const { complete, unresolved } = solve(line, 0);
    expect([complete, unresolved.length]).toEqual([false, 1]);
    expect(
      unresolved[0].some(([side]) => side.lower().compare(q(-3)) <= 0 && side.upper().compare(q(-3)) >= 0),
    ).toBe(true);
  });

  test.each(["1e-12", "1e-60"])("splits in two or vanishes when the target moves by %s", (shift) => {
    const [up, down] = [shift, `-${shift}`].map((y) => solve(line, y));
    expect([up.complete, down.complete, Math.abs(up.solutions.length - down.solutions.length)]).toEqual([
      true,
      true,
      2,
    ]);
  });
});

test.each([
  [
    "a first piece that is far too wide",
    [
      [7, -2],
      [0, 1],
      [-16, 12],
      [-2, -1],
      [1, 0],
    ],
    [9, 7, 5, 16, 1],
    [0, 0],
    6,
  ],
  [
    "weights 1e12 apart",
    [[-7570], [2221], [-4618], [-6010], [7043]],
    [100, 1e6, 6e-6, 3e-6, 500],
    ["-32729/17"],
    6,
  ],
])("%s does not stop the sweep", (_, points, weights, target, count) => {
  const { complete, solutions } = solve(problemOf(points, weights), ...target);
  expect([complete, solutions.length]).toEqual([true, count]);
});

test("a very thin simplex takes few pieces, because the tube factors out the common growth", () => {
  const problem = problemOf(
    [
      [0, 0],
      [1, "1e-20"],
      [3, 0],
    ],
    [1, 2, 2],
  );
  const found = preimagesOf(problem, weiszfeldMap.apply(problem, point(2, 1)));
  expect([found.complete, found.solutions.length]).toEqual([true, 2]);
  expect(found.pieces).toBeLessThan(100);
});

test("an irrational target on a segment of optima is known to have no pull on it", () => {
  const problem = problemOf([
    [0, 0],
    [3, 0],
  ]);
  const found = preimagesOf(problem, weiszfeldMap.apply(problem, point(1, 1)));
  expect([found.complete, found.continuum, found.solutions.length]).toEqual([true, true, 1]);
});
