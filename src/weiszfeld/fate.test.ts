import { describe, expect, test } from "vitest";
import { locationOf } from "../numbers/location.js";
import { withPrecisionUsed } from "../numbers/meter.js";
import { real } from "../numbers/real/real.js";
import { vector } from "../numbers/real/vector.js";
import { weiszfeldStep } from "../problem/seen-from.js";
import { point, problemOf, q } from "../testing/cases.js";
import { fateOf } from "./fate.js";
import { trapsOf } from "./traps.js";

const KITE = problemOf(
  [
    [59, 0],
    [20, 0],
    [-20, 48],
    [-20, -48],
  ],
  [5, 5, 13, 13],
);
/** From 1 the orbit is −1, −3, −5, −7. */
const LINE = problemOf([[-7], [-15], [3], [0], [-2]], [70308, 348040, 170248, 23355, 19755]);
/** From (9, 0) the distance to the second and third anchors is 3√10, and the second step lands on the first. */
const CROSS = problemOf(
  [
    [0, 0],
    [0, 3],
    [0, -3],
    [11, 0],
    [-16, 0],
    [10, 0],
  ],
  [1348353, 5060880, 5060880, 447200, 7461575, 2327160],
);
const fate = (problem, start, maxSteps?) => fateOf(problem, locationOf(point(...start)), maxSteps);
const pathOf = ({ path }) => path.map((x) => x.exact()?.join() ?? "irrational");

describe("a trap", () => {
  test.each([
    ["on an anchor", KITE, [59, 0], 0, ["59,0"]],
    ["of one step", KITE, [44, 0], 1, ["44,0", "20,0"]],
    ["of four steps", LINE, [1], 0, ["1", "-1", "-3", "-5", "-7"]],
    ["with an irrational iterate", CROSS, [9, 0], 0, ["9,0", "irrational", "0,0"]],
  ])("%s is proved, with its orbit", (_, problem, start, anchor, path) => {
    const found = fate(problem, start);
    expect(found).toMatchObject({ verdict: "trapped", anchor, steps: path.length - 1 });
    expect(pathOf(found)).toEqual(path);
  });

  test("with a rational orbit needs no more than doubles", () => {
    expect(withPrecisionUsed(() => fate(LINE, [1])).bits).toBe(53);
  });

  test("may be irrational itself, or a term that turns out rational", () => {
    const between = weiszfeldStep(CROSS, vector([9, 0]));
    expect(fateOf(CROSS, between)).toMatchObject({ verdict: "trapped", steps: 1 });
    const one = vector([real(2).sqrt().pow(2).sub(1)]);
    expect(withPrecisionUsed(() => fateOf(LINE, one))).toMatchObject({ result: { steps: 4 }, bits: 53 });
  });

  test.each([
    [KITE, 44, "1e-40"],
    [KITE, 44, "1e-400"],
    [CROSS, 9, "1e-40"],
    [CROSS, 9, "1e-400"],
  ])("is told from a start beside it: %#", (problem, ...start) => {
    expect(fate(problem, start).verdict).toBe("converges");
  });

  test("that is known only by enclosures is undecided, and never said to converge", () => {
    const [{ location }] = trapsOf(KITE, 1).traps;
    const rough = {
      exact: () => undefined,
      enclose: (at) => (at.bits > 512 ? [at.one.div(at.zero), at.zero] : location.enclose(at)),
    };
    expect(fateOf(KITE, rough)).toMatchObject({
      verdict: "undecided",
      steps: 1,
      reason: expect.stringContaining("it may have landed on an anchor"),
    });
  });

  test("cannot be told from a start that is nearer than the limit of precision", () => {
    const start = locationOf([q(1).add(q("1e-1000").pow(6))]);
    expect(fateOf(LINE, start)).toEqual({
      verdict: "undecided",
      steps: 4,
      reason: "no precision within the limit told it apart from a non-optimal anchor",
    });
  });

  test("is found in exactly as many steps as it takes, and is undecided in fewer", () => {
    expect(fate(LINE, [1], 4).verdict).toBe("trapped");
    expect(fate(LINE, [1], 3)).toEqual({
      verdict: "undecided",
      steps: 3,
      reason: "it earned no certificate in 3 steps",
    });
  });
});

describe("convergence", () => {
  test("is immediate if every anchor is optimal", () => {
    expect(fate(problemOf([[0], [1]]), [7])).toEqual({ verdict: "converges", steps: 0 });
    expect(fate(problemOf([[0]]), [7])).toEqual({ verdict: "converges", steps: 0 });
  });

  test("includes a landing on the optimum", () => {
    expect(fate(problemOf([[0], [-1], [1]], [2, 3, 1]), [2])).toEqual({ verdict: "converges", steps: 1 });
  });

  // f(0) = 3 and the margin is 1/8, so the level is reached at −1/32.
  test.each([
    ["just below the level is proved at once", "-0.031", 0],
    ["just above it takes a step", "-0.032", 1],
    ["exactly on it takes a step", "-1/32", 1],
  ])("%s", (_, start, steps) => {
    expect(withPrecisionUsed(() => fate(problemOf([[0], [1]], [1, 3]), [start]))).toEqual({
      result: { verdict: "converges", steps },
      bits: 53,
    });
  });

  test("takes more precision, and not more steps, when far anchors drown the level", () => {
    const problem = problemOf([[0], [1], ["-1e20"], ["1e20"]], [1, 3, 1, 1]);
    expect(withPrecisionUsed(() => fate(problem, ["-1/2"]))).toEqual({
      result: { verdict: "converges", steps: 1 },
      bits: 128,
    });
  });

  // The orbit crawls from near 0 to 10, past a very light anchor.
  const crawl = (light, weight) =>
    fate(problemOf([[0, 0], [10, 0], light], [weight, weight + 1, "1e-6"]), [1, 0]);

  test("of a slow orbit does not wait for an anchor on the boundary, which nothing lands on", () => {
    expect(crawl([9, "1/100"], 100)).toEqual({ verdict: "converges", steps: 48 });
  });

  test.each([
    [100, 400],
    [300, 1200],
  ])(
    "waits until the orbit has passed an inner anchor, which has traps of every depth: %#",
    (weight, least) => {
      const { verdict, steps } = crawl([9, 0], weight);
      expect(verdict).toBe("converges");
      expect(steps).toBeGreaterThan(least);
    },
  );

  test("of an orbit that crawls toward a cluster is proved once it has outlasted every trap", () => {
    const points = [
      ["16.9999999999993", "73.0000000000005"],
      ["39.9999999999996", 74],
      [21.997, 36.993],
      ["16.9999999999995", "72.9999999999993"],
      ["40.0000000000001", "74.0000000000004"],
      ["17.0000000000002", 73],
      ["17.0000000000002", "72.9999999999991"],
      [21.999, 36.993],
    ];
    const problem = problemOf(points, [795, 907, 2, 595, 958, 145, 494, 640]);
    expect(fate(problem, [73, 127])).toEqual({ verdict: "converges", steps: 1000 });
  });
});
