import { describe, expect, test } from "vitest";
import { ballsAround } from "../../commands/balls.js";
import { isBounded, norm, normSquared } from "../../numbers/box.js";
import { doubles } from "../../numbers/double-interval.js";
import { widthOf } from "../../numbers/interval.js";
import { locationOf } from "../../numbers/location.js";
import { squaredDistance } from "../../numbers/point.js";
import { precisionOf } from "../../numbers/precision.js";
import { expectEncloses, expectHolds } from "../../numbers/testing/assertions.js";
import { typicalDistance } from "../../problem/objective.js";
import { point, problemOf, q, referenceCases } from "../../testing/cases.js";
import { weiszfeldMap } from "../maps.js";
import { encloseStep } from "../step.js";
import { signAtStart } from "./end-signs.js";
import { exactCount } from "./exact-count.js";
import { frameAt } from "./frame.js";
import { openCurve } from "./opening.js";
import { preimagesOf, sweptPreimages } from "./preimages.js";
import { DOUBLE_OF_FOUR, DOUBLE_OF_THREE, originOf, SIX_SOLUTIONS, written } from "./testing/problems.js";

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

describe.each([0, 30])("the reference cases, to %i digits", (digits) => {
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
  ["the first anchor, which is extreme too,", [1, 0, 0], "boundary"],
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
  expect(solve(problemOf([[1, 2]]), 1, 2)).toMatchObject({
    position: "interior",
    solutions: [],
    complete: true,
    continuum: true,
  });
  expect(solve(problemOf([[1, 2]]), 1, 2).samples.map((x) => x.exact().join())).toEqual(["2,2", "1,3"]);
  expect(solve(problemOf([[1, 2, 3, 4, 5]]), 1, 2, 3, 4, 5).samples).toHaveLength(4);
});

const sweep = (problem, changes) => sweptPreimages(problem, originOf(problem), changes);
const exactly = ({ solutions }) => solutions.map((x) => [x.exact()?.join(), x.multiplicity]);
const QUICK = { maxBits: () => 128 };
/** The same point, known only by its enclosures. */
const enclosed = (...coordinates) => ({ ...locationOf(point(...coordinates)), exact: () => undefined });

describe("a double zero", () => {
  test.each([
    ["of a simplex", written("25 0, -7 24, -7 -24", "14 15 15"), [["-25,0", 2]], false],
    ["of k + 2 anchors", written("-1 0, -5 0, 2 0", "70 6 125"), undefined, true],
    ["in a hull that fills the space", DOUBLE_OF_THREE, [["-3", 2]], false],
  ])("%s is settled by the exact count", (_, problem, solutions, continuum) => {
    const found = preimagesOf(problem, originOf(problem));
    expect(found).toMatchObject({
      complete: true,
      method: "exact count",
      gaps: [],
      unresolved: [],
      continuum,
    });
    expect(exactly(found).filter(([, multiplicity]) => multiplicity > 1)).toEqual(solutions ?? [["-3,0", 2]]);
  });

  test("of more anchors is undecided and enclosed, and the other solutions are kept", () => {
    const found = solve(DOUBLE_OF_FOUR, 0);
    expect(found).toMatchObject({ complete: false, continuum: false, method: "sweep" });
    expect(exactly(found)).toEqual([
      ["-1/7", 1],
      [undefined, 1],
    ]);
    const [[{ reason, bits, from, to }], [[[side]]]] = [found.gaps, found.unresolved];
    expect([reason, bits, from.compare(q(9)), to.compare(q(9))]).toEqual(["close zeros", 512, -1, 1]);
    expectEncloses(side, q(-3), 200);
  });

  test("is given more precision when the numbers are longer", () => {
    const factor = q("1000000000001/1000000000003");
    const weights = DOUBLE_OF_FOUR.weights.map((weight) => `${weight.mul(factor)}`);
    expect(solve(written("-1, -5, 2, 7", weights.join(" ")), 0).gaps).toMatchObject([{ bits: 1024 }]);
  });

  test.each(["1e-12", "1e-40"])("splits in two or vanishes when the target moves by %s", (shift) => {
    const [up, down] = [shift, `-${shift}`].map((y) => solve(DOUBLE_OF_FOUR, y));
    expect([up.complete, down.complete, Math.abs(up.solutions.length - down.solutions.length)]).toEqual([
      true,
      true,
      2,
    ]);
  });
});

describe("a list that is not complete says why and where", () => {
  const ranges = ({ gaps }) => gaps.map(({ reason, from, to }) => [reason, from.sign(), to?.sign()]);
  const triangle = (weights) => written("3 0, 0 4, -3 -4", weights);

  test("when the budget runs out, and it keeps what it has proved", () => {
    const [all, some] = [sweep(SIX_SOLUTIONS), sweep(SIX_SOLUTIONS, { budget: 15 })];
    expect([some.complete, ranges(some)]).toEqual([false, [["budget", 1, undefined]]]);
    expect(some.unresolved.map(([box]) => [box.length, isBounded(box)])).toEqual([[2, false]]);
    const nearer = all.solutions.filter(
      (x) => normSquared(x.enclose(doubles)).upper().compare(some.gaps[0].from) < 0,
    );
    expect([some.solutions.length, nearer.length > 0]).toEqual([nearer.length, true]);
  });

  test("when charts and close-ups have used the budget up", () => {
    const closely = (budget) => sweep(SIX_SOLUTIONS, { ...QUICK, examine: () => undefined, budget });
    const runs = [20, 80, 200].map(closely);
    expect(runs.map(({ gaps }) => gaps.map(({ reason }) => reason))).toEqual(runs.map(() => ["budget"]));
    // The place that they reach has not grown long on the way.
    expect(runs[2].gaps[0].from.denominator).toBeLessThan(1n << 64n);
    expect(runs[0].gaps[0].from.compare(runs[2].gaps[0].from)).toBe(-1);
  });

  test("when the scales are beyond doubles", () => {
    expect(ranges(sweep(written("1, -1, 1e600, -1e600", "1 1 1e400 1e400")))).toEqual([
      ["scales", 0, undefined],
    ]);
  });

  test("when an enclosed target may be on the boundary, or an anchor", () => {
    const onEdge = preimagesOf(triangle("1 1 1"), enclosed("1/3", "32/9"));
    expect(onEdge).toMatchObject({
      position: undefined,
      complete: false,
      continuum: undefined,
      solutions: [],
    });
    expect([ranges(onEdge), onEdge.unresolved.map(([box]) => isBounded(box))]).toEqual([
      [["unknown position", 0, undefined]],
      [false],
    ]);
    const onAnchor = preimagesOf(written("-1 0, 1/3 0, 2 0", "1 1 1"), enclosed("1/3", 0));
    expect(signAtStart(written("-1, 1/3, 2", "1 1 1"), enclosed("1/3"))).toBeUndefined();
    expect([ranges(onAnchor), onAnchor.continuum]).toEqual([[["precision", 0, undefined]], undefined]);
  });

  test("when an enclosed target may be the optimum, or the centroid", () => {
    const atRest = preimagesOf(triangle("3 4 5"), enclosed(0, 0));
    expect(ranges(atRest)).toEqual([["unknown start", 0, 1]]);
    expectHolds(atRest.unresolved[0][0][0].square(), atRest.gaps[0].to);
    expect(isBounded(atRest.unresolved[0][0])).toBe(true);
    expect(ranges(preimagesOf(triangle("1 1 1"), enclosed(0, 0)))).toEqual([["unknown end", 1, undefined]]);
  });

  test("but a target next to either is decided, with a solution very near it or very far", () => {
    const sizes = (weights) => {
      const { complete, solutions } = preimagesOf(triangle(weights), enclosed("1e-30", 0));
      return [
        complete,
        ...solutions.map((x) => Math.round(norm(x.enclose(precisionOf(512))).log2() / 100) + 0),
      ];
    };
    expect([sizes("3 4 5"), sizes("1 1 1")]).toEqual([
      [true, -1, 0],
      [true, 0, 1],
    ]);
  });
});

test("an enclosed target outside the hull has no preimage", () => {
  expect(preimagesOf(SIX_SOLUTIONS, enclosed(40, 0))).toMatchObject({ position: "outside", complete: true });
});

const { points: THIN, weights: THIN_WEIGHTS } = referenceCases("thin-hulls")[1];

describe.each([
  ["six solutions", SIX_SOLUTIONS, 6],
  [
    "weights 1e12 apart",
    written("-95961/17, 70486/17, -45777/17, -69441/17, 152460/17", "100 1e6 6e-6 3e-6 500"),
    6,
  ],
  ["a thin hull", problemOf(THIN, THIN_WEIGHTS), 6],
  [
    "a thin hull that is turned",
    written("1 1.00000000000000000001, -2 -2, 3 2.99999999999999999999, -5 -5", "1 2 3 1"),
  ],
  ["outliers", written("1 2, -3 1, 1 -2, 1e80 3e80", "1 2 2 1")],
  ["a target by an edge", written("1 -1e-25, -2 -1e-25, 0 3, 4 1", "1 2 3 1")],
  ["the centroid of a flat hull", written("1 -1 0, 0 2 -2, -3 0 3, 1 0 -1", "2 1 2 4")],
])("%s", (_, problem, count) => {
  test("is complete, and T sends each solution and sample to the target", () => {
    const { complete, solutions, samples } = sweep(problem);
    expect([complete, solutions.length]).toEqual([
      true,
      count ?? exactCount(problem, originOf(problem).exact()).solutions.length,
    ]);
    for (const x of [...solutions, ...samples]) {
      const [rough, fine] = [doubles, precisionOf(512)].map((arithmetic) => x.enclose(arithmetic));
      for (const [i, side] of fine.entries()) expectHolds(rough[i], side.lower());
      const image = norm(encloseStep(problem, fine, precisionOf(512)));
      expect([image.isPositive(), image.log2() < -100]).toEqual([false, true]);
    }
  });

  test("encloses each solution to half of 256 bits or better", () => {
    for (const box of sweep(problem).solutions.map((x) => x.enclose(precisionOf(256))))
      expect(norm(box.map(widthOf)).log2() - norm(box).log2()).toBeLessThan(-128);
  });
});

test("close-ups alone, with no help from doubles, find the same solutions", () => {
  const problem = written("-1, 2, 5", "3 1 1");
  const [usual, closely] = [sweep(problem), sweep(problem, { ...QUICK, examine: () => undefined })];
  expect([closely.complete, exactly(closely)]).toEqual([true, exactly(usual)]);
  expect(usual.solutions).toHaveLength(exactCount(problem, originOf(problem).exact()).solutions.length);
});

test("the position of a target inside the hull, or of a corner, takes no linear program", () => {
  const side = (...target) => {
    const problem = SIX_SOLUTIONS;
    const others = [...problem.anchors.keys()].filter((j) => j !== problem.indexOf(point(...target)));
    return openCurve(frameAt(problem, others, locationOf(point(...target)))).side;
  };
  expect([side(0, 0), side(1, 0), side(7, -2), side(30, 30), side(2.5, -1.5)]).toEqual([
    "interior",
    "interior",
    "apart",
    "apart",
    undefined,
  ]);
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

test("a target 1e-104 from an anchor with no pull on it takes few pieces", () => {
  const problem = written("0 0, 0 -7, 4 0, -96 -40, 0 96", "3 6 24 26 16");
  const found = preimagesOf(problem, weiszfeldMap.apply(problem, point("12e-54", "48e-53")));
  expect([found.complete, found.solutions.length]).toEqual([true, 2]);
  expect(found.pieces).toBeLessThan(400);
});

test("an irrational target on a segment of optima is known to have no pull on it", () => {
  const problem = problemOf([
    [0, 0],
    [3, 0],
  ]);
  const found = preimagesOf(problem, weiszfeldMap.apply(problem, point(1, 1)));
  expect([found.complete, found.continuum, found.solutions.length]).toEqual([true, true, 1]);
});
