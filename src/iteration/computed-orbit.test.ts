/** Maps of the line whose rounded orbits can be worked out by hand. */
import { describe, expect, test } from "vitest";
import { real } from "../claim/index.js";
import { point, problemOf, q } from "../testing/cases.js";
import { weiszfeldMap } from "../weiszfeld/maps.js";
import { followOrbit, inBits, inDoubles } from "./computed-orbit.js";
import { onLine, UNKNOWN_TWO, withNumber } from "./testing/maps.js";

/** The optimum is 10, and the typical distance from it is about 10. */
const LINE = problemOf([[0], [10], [30]]);

const COMPUTATIONS = {
  "in doubles": (problem, map, start) => inDoubles(problem, map.iteration, start),
  "in 53 bits": (problem, map, start) => inBits(problem, map.iteration, start, 53),
};

describe.each(Object.keys(COMPUTATIONS))("%s", (name) => {
  const follow = (map, x, problem = LINE) =>
    followOrbit(problem, COMPUTATIONS[name](problem, map, point(x)), point(x), { digits: 3, maxSteps: 40 });
  const countingDown = onLine((x) => x.sub(1).max(0));

  test("an orbit arrives at the first step within the accuracy, with its error and ratio", () => {
    const orbit = follow(
      onLine((x) => x.add(10).div(2)),
      2,
    );
    expect(orbit).toMatchObject({ end: "arrived", steps: 10, point: point("1279/128") });
    expect(orbit.error.toNumber()).toBeCloseTo(1 / 128, 12);
    expect(orbit.ratio.toNumber()).toBeCloseTo(0.5, 12);
    expect(Math.abs(orbit.logRelativeError + Math.log2(1280))).toBeLessThan(2);
  });

  test.each([
    ["starts on the optimum", countingDown, 10, { end: "arrived", steps: 0, logRelativeError: -Infinity }],
    ["stops on another anchor", countingDown, 5, { end: "stuck", steps: 5, anchor: 0 }],
    ["stops on the last anchor", onLine(() => real(30)), 5, { end: "stuck", steps: 1, anchor: 2 }],
    ["stops off the anchors", onLine((x) => x.sub(1).max(2)), 5, { end: "stalled", steps: 3 }],
    ["goes to and fro", onLine((x) => x.neg()), 4, { end: "cycles", period: 2 }],
    ["goes round three points", onLine((x) => real(1).div(real(1).sub(x))), 2, { end: "cycles", period: 3 }],
    ["moves only in its last bit", onLine((x) => real(2).pow(-50).add(8).sub(x)), 4, { end: "stalled" }],
    ["squares itself", onLine((x) => x.mul(x)), 2, { end: "overflows" }],
    ["meets a pole", onLine((x) => real(1).div(x.sub(1))), 2, { end: "undefined", steps: 1 }],
    ["drifts", onLine((x) => x.sub(1)), 4, { end: "out of steps", steps: 40, point: point(-36) }],
    ["waits for a later k", onLine((x, { k }) => (k < 5 ? x : real(10))), 4, { end: "arrived", steps: 6 }],
  ])("an orbit that %s", (_, map, x, expected) => {
    expect(follow(map, x)).toMatchObject(expected);
  });

  test("a point is stuck from the step at which it lands, though the memory goes on", () => {
    const map = withNumber(
      () => real(9),
      (x, m) => [x.sub(1).max(0), m.sub(1).max(0)],
    );
    expect(follow(map, 2)).toMatchObject({ end: "stuck", steps: 2 });
  });

  test("a cycle's period is that of its points, and not of its states", () => {
    const map = withNumber(
      () => real(2),
      (x, m) => [x.neg(), real(1).div(real(1).sub(m))],
    );
    expect(follow(map, 4)).toMatchObject({ end: "cycles", period: 2 });
  });

  test("any point of a segment of optima has arrived", () => {
    expect(follow(countingDown, 13, problemOf([[0], [10]]))).toMatchObject({ end: "arrived", steps: 3 });
  });

  test("it is the rounded anchor that an orbit is stuck on", () => {
    const orbit = follow(
      onLine((x) => x),
      "1/3",
      problemOf([["1/3"], [10], [30]]),
    );
    const nearestDouble = point(`${(2n ** 54n - 1n) / 3n}/${2n ** 54n}`);
    expect(orbit).toMatchObject({ end: "stuck", steps: 0, anchor: 0, point: nearestDouble });
  });

  test("an orbit on a rounded optimum is not stuck, though it misses the accuracy", () => {
    const [problem, start] = [problemOf([[0], ["1/3"], [1]]), point("1/3")];
    const still = COMPUTATIONS[name](
      problem,
      onLine((x) => x),
      start,
    );
    expect(followOrbit(problem, still, start, { digits: 30, maxSteps: 9 }).end).toBe("stalled");
  });
});

test.each([
  ["a huge anchor", [["1e400"], [1]], [1, 1], 0],
  ["a tiny anchor", [["1e-400"], [1]], [1, 1], 0],
  ["a huge weight", [[0], [1]], ["1e400", 1], 0],
  ["a tiny weight", [[0], [1]], ["1e-400", 1], 0],
  ["a huge start", [[0], [1]], [1, 1], "1e400"],
])("there is no orbit in doubles with %s", (_, points, weights, x) => {
  expect(inDoubles(problemOf(points, weights), weiszfeldMap.iteration, point(x))).toBeUndefined();
});

test("doubles round each operation, and bits round only the whole step", () => {
  const map = onLine((x) => x.add("1e30").sub("1e30"));
  const images = Object.values(COMPUTATIONS).map((make) => make(LINE, map, point(4)).step(point(4), 0));
  expect(images).toEqual([point(0), point(4)]);
});

describe("in four bits", () => {
  const imageOf = (value, x = 1) => inBits(LINE, onLine(value).iteration, point(x), 4).step(point(x), 0);
  /** The same number, by a formula that no enclosure makes exact. */
  const hidden = (value) => (x) => x.add(2).sqrt().pow(2).sub(x).sub(2).add(value);

  test.each([
    ["1/3", "11/32"],
    ["17/16", 1],
    ["19/16", "5/4"],
    ["-19/16", "-5/4"],
    [real("17/16").add("1e-100"), "9/8"],
    [0, 0],
    [real(2).pow(-300), q(`1/${2n ** 300n}`)],
  ])("%s is rounded to the nearest, and a tie to the even", (value, rounded) => {
    expect([0, 1].map((x) => imageOf(hidden(value), x))).toEqual([point(rounded), point(rounded)]);
  });

  test("a number that may or may not be a tie is not rounded on a guess", () => {
    expect(() => imageOf(() => UNKNOWN_TWO.add("1/8"))).toThrow(/no precision within the limit/);
  });

  test("a number beyond the range is zero, or an overflow", () => {
    const images = [-20_100, -19_900, 19_900, 20_100, 50_000].map((n) => imageOf((x) => x.pow(n), 2));
    expect(images.map((image) => image?.[0].sign())).toEqual([0, 1, 1, undefined, undefined]);
  });
});
