/** What comes with a verdict: its step, its bound on later points, and the effort that it may take. */
import { describe, expect, test } from "vitest";
import { real, vector } from "../claim/index.js";
import { LIMITS } from "../limits.js";
import { meter } from "../numbers/meter.js";
import { precisionOf } from "../numbers/precision.js";
import { problemOf } from "../testing/cases.js";
import { memoryless } from "./iteration.js";
import { RealOrbit } from "./orbit.js";
import { onLine, withNumber, written } from "./testing/maps.js";

const LINE = problemOf([[0], [10], [30]]);
const AMPLE = { steps: 100_000, work: 6_000_000 };
const ROOT = real(2).sqrt();
const orbitOf = (map, start, effort = AMPLE, problem = LINE) =>
  new RealOrbit(problem, map.iteration, vector(start), effort);

describe("an orbit that drifts", () => {
  test.each([
    ["in fractions", 1],
    ["in irrational numbers", ROOT],
  ])("%s is given up at about the last step allowed", (_, stride) => {
    const fate = orbitOf(
      onLine((x) => x.add(stride)),
      [1],
      { ...AMPLE, steps: 50 },
    ).fate();
    expect(fate).toMatchObject({ verdict: "undecided", reason: expect.stringMatching(/effort allowed/) });
    expect([50, 51]).toContain(fate.steps);
  });

  test("is followed about twice as far with twice the work, and no more is spent", () => {
    const stepsWith = (work) => {
      const before = meter.onBranches;
      const { steps } = orbitOf(
        onLine((x) => x.add(1)),
        [1],
        { steps: 1e6, work },
      ).fate();
      expect(meter.onBranches - before).toBeLessThan(work);
      return steps;
    };
    expect(stepsWith(800_000) / stepsWith(400_000)).toBeCloseTo(2, 0);
  });
});

test.each([5, 6, 9, 14, 40])("a landing at step %i of an irrational orbit is dated", (steps) => {
  const map = onLine((x) => (x.atMost(ROOT).isTrue() ? real(0) : x.sub(ROOT)));
  const fate = orbitOf(map, [ROOT.mul(steps - 1).add(1)]).fate();
  expect(fate).toMatchObject({ verdict: "trapped", anchor: 0, steps });
});

describe.each([
  ["nears it along a line", ([x, y]) => [x.div(2), y.div(3)], true, "1/2"],
  ["zigzags in", ([x, y]) => [x.div(-2), y.div(3)], false, "1/2"],
  ["spirals in", ([x, y]) => [x.mul(3).sub(y.mul(4)).div(10), x.mul(4).add(y.mul(3)).div(10)], true],
])("about an anchor where the step has a corner, an orbit that %s", (_, linear, hasTail, rate) => {
  const map = written(({ x }) => vector(linear(x.coordinates)).scale(x.norm().div(9).add(1)));
  const orbit = orbitOf(map, [1, 2], AMPLE, problemOf([[0, 0]]));

  test("converges, and stays within any bound that is given for its tail", () => {
    const { verdict, steps, tail } = orbit.fate();
    expect([verdict, tail !== undefined]).toEqual(["converges", hasTail]);
    const [radius, factor] = tail?.map((side) => real(side.upper())) ?? [real(3), real(1)];
    const isWithin = (later) =>
      orbit
        .at(steps + later)
        .norm()
        .atMost(radius.mul(factor.pow(later))).status;
    expect([0, 1, 30].map(isWithin)).toEqual(["holds", "holds", "holds"]);
  });

  test("has a rate only if its direction settles", () => {
    expect(orbit.rate()?.sub(rate).abs().below("1e-20").status).toBe(rate && "holds");
  });
});

test("a point that no precision follows is still enclosed, by the bound on the tail", () => {
  // Each step squares the distance to 10, so step 20 is 2^(−2^20) from it.
  const orbit = orbitOf(
    onLine((x) => x.sub(10).mul(x.sub(10).abs()).add(10)),
    ["21/2"],
  );
  const [side] = orbit.at(400).enclose(precisionOf(128));
  const [low, high] = [real(side.lower()), real(side.upper())];
  const verdicts = [low.atMost(10), real(10).below(high), high.below("10.000001")];
  expect(verdicts.map(({ status }) => status)).toEqual(["holds", "holds", "holds"]);
});

test("a late point of a step that has no formula is left open, and an early one is exact", () => {
  const orbit = orbitOf(
    onLine((x) => (`${x}`.length > 99 ? x : x.add(1))),
    [0],
  );
  expect(orbit.at(LIMITS.exactSteps).equals(vector([LIMITS.exactSteps])).status).toBe("holds");
  expect(() => orbit.at(LIMITS.exactSteps + 1)).toThrow(/no enclosure followed the orbit/);
});

describe("a map under which f falls", () => {
  const descending = (step, start) => {
    const iteration = memoryless("test", (_, x) => vector([step(x.coordinates[0])]), { descends: true });
    return orbitOf({ iteration }, [start]);
  };

  test("can still be trapped while f is above its value at one anchor, though below it at another", () => {
    const stride = ROOT.div(9);
    const step = (x) => (x.add(stride).below(0).isTrue() ? x.add(stride) : real(0));
    expect(descending(step, stride.mul("-27/2")).fate()).toMatchObject({ verdict: "trapped", steps: 14 });
  });

  test("converges once f is below them all, and its limit is the optimum", () => {
    // It is too slow for the general proof, since the distance to 10 falls as 1/k.
    const orbit = descending((x) => x.sub(x.sub(10).pow(2).div(9)), ROOT.add(10));
    expect([orbit.fate().verdict, `${orbit.attractor()}`]).toEqual(["converges", "(10)"]);
  });
});

test("an irrational orbit is at rest only if it repeats exactly", () => {
  const verdictWith = (stride) =>
    orbitOf(
      onLine((x) => x.add(stride)),
      [ROOT],
      { ...AMPLE, steps: 20 },
    ).fate().verdict;
  expect([0, "1e-200"].map(verdictWith)).toEqual(["settles", "undecided"]);
});

test.each([
  [4, "converges"],
  ["-1/1000", "settles"],
  [12, "settles"],
  [ROOT.neg(), "settles"],
])("with the optima from 0 to 10, an orbit that tends to %s %s", (limit, verdict) => {
  const map = onLine((x) => x.add(limit).div(2));
  expect(orbitOf(map, [1], AMPLE, problemOf([[0], [10]])).fate().verdict).toBe(verdict);
});

test("a slow memory that the point feels only to second order does not give the rate", () => {
  const map = withNumber(
    () => real(0),
    (x, m) => [x.sub(7).mul(m.add("1/2")).add(7), m.mul("9/10").add(x.sub(7))],
  );
  const orbit = orbitOf(map, ["7.001"]);
  expect(orbit.fate().verdict).toBe("settles");
  expect([undefined, "0.5"]).toContain(orbit.rate()?.toString());
});

test("a trapped orbit has no rate, though a theorem gives one to the map", () => {
  const iteration = memoryless("test", () => vector([0]), { rate: () => real("1/2") });
  expect(orbitOf({ iteration }, [4]).rate()).toBeUndefined();
});

test("an orbit that is lost where the step has no value is told why", () => {
  const { reason } = orbitOf(
    onLine((x) => x.sqrt().pow(2).sub(ROOT)),
    [ROOT.mul(20).add(1)],
  ).fate();
  expect(reason).toMatch(/has no value.*\(.*negative.*\)/);
});

test("the points before a cycle are kept once the cycle is known", () => {
  const orbit = orbitOf(
    onLine((x) => x.sub(1).abs()),
    [4],
  );
  expect([9, 8, 0, 1, 2].map((step) => `${orbit.at(step)}`)).toEqual(["(1)", "(0)", "(4)", "(3)", "(2)"]);
});

test("the order in which a step lists the parts of its state does not matter", () => {
  const map = written(
    ({ x, state: { a, b } }) => ({
      x: x.add(vector([a])).scale("1/2"),
      state: { b: b.div(2), a: a.add(7).div(2) },
    }),
    () => ({ a: real(1), b: real(5) }),
  );
  expect(
    orbitOf(map, [1])
      .at(200)
      .agreesWith(vector([7]), "1e-30").status,
  ).toBe("holds");
});
