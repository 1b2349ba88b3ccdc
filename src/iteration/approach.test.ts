import { expect, test } from "vitest";
import { real, vector } from "../claim/index.js";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import { problemOf } from "../testing/cases.js";
import { weiszfeldMap } from "../weiszfeld/maps.js";
import { closestApproach } from "./approach.js";
import { RealOrbit } from "./orbit.js";
import { onLine, orbitFor, withNumber, written } from "./testing/maps.js";

// biome-ignore format: a problem reads best on one line.
const FIVE = { points: [[0, 0], [7, 1], [9, 6], [1, 4], [4, -3]], weights: [2, 3, 2, 3, 1], start: ["3/2", "3/2"] };
/** The only optimum is the origin. */
const from = (...start) => ({ points: [start.map(() => 0)], weights: [1], start });
const halving = written(({ x }) => x.scale("1/2"));

test.each([
  [2, 0],
  [1, 0],
  ["1/1024", 10],
  [real("1/1024").sub("1e-300"), 11],
  ["1e-100", 333],
])("halving from distance 1 comes within %s at step %i, and a tie counts as within", (radius, steps) => {
  expect(orbitFor(from("3/5", "4/5"), halving).stepsTo(radius)).toBe(steps);
});

test("Weiszfeld's steps to an accuracy are those of an orbit in 80 digits", () => {
  const orbit = orbitFor(FIVE, weiszfeldMap);
  expect(["1e-3", "1e-12", "1e-30"].map((radius) => orbit.stepsTo(radius))).toEqual([28, 103, 253]);
});

test("it is the first step that counts, though the orbit leaves again", () => {
  const passing = written(({ x }) => x.sub(vector([1])));
  expect(orbitFor(from(12), passing).stepsTo(0)).toBe(12);
});

test("an orbit that waits on an anchor is not taken for a trapped one", () => {
  const waiting = written(({ x, k, optimum }) => (k < 5 ? x : optimum));
  expect(orbitFor({ ...FIVE, start: [0, 0] }, waiting).stepsTo("1e-9")).toBe(6);
});

test("a step that reads k is followed", () => {
  const harmonic = written(({ x, k }) => x.scale(real(k + 1).div(k + 2)));
  expect(orbitFor(from(1), harmonic).stepsTo("2/101")).toBe(50);
});

test.each([
  [[2, 8], 3],
  [[10, 0], 2],
])("with a segment of optima, the distance from %j is to its nearest point", (start, steps) => {
  // biome-ignore format: as above.
  const segment = { points: [[0, 0], [4, 0]], weights: [1, 1], start };
  const toMiddle = written(({ x }) => x.add(vector([2, 0])).scale("1/2"));
  expect(orbitFor(segment, toMiddle).stepsTo(1)).toBe(steps);
});

test("an orbit that never comes near is undecided, and a distance must be one", () => {
  const trapped = orbitFor({ ...FIVE, start: [0, 0] }, weiszfeldMap);
  expect(() => trapped.stepsTo(1)).toThrow(OpenQuestion);
  expect(() => trapped.stepsTo(1)).toThrow(/trapped/);
  const flipping = orbitFor(
    from(2),
    written(({ x }) => x.scale(-1)),
  );
  expect(() => flipping.stepsTo(1)).toThrow(/did not come that near an optimum in [\d,]+ steps/);
  expect(() => trapped.stepsTo(-1)).toThrow(/distance of 0 or more/);
  expect(() => trapped.stepsTo(1e-9)).toThrow(/write it as a string/);
});

test("an orbit that is trapped only later may come near first", () => {
  const waiting = withNumber(
    () => real(0),
    (x, m) => [m.below(2).isTrue() ? x : real(m.below(3).isTrue() ? 10 : 0), m.add(1).min(3)],
  );
  const orbit = orbitFor({ points: [[0], [10], [30]], start: [30] }, waiting);
  expect([orbit.stepsTo(0), orbit.verdict]).toEqual([3, "trapped"]);
});

test.each([
  ["all the digits asked for", 2, (x) => x.add(200).div(2), undefined, { radius: "0.01", step: 15 }],
  ["what it has by the last step", 2, (x) => x.add(200).div(2), 12, { radius: "0.1", step: 11 }],
  ["every radius at once", 2, () => real(200), undefined, { radius: "0.01", step: 1 }],
  ["the radius before a trap", 170, () => real(0), undefined, { radius: "100", step: 0 }],
  ["nothing from afar", 2, () => real(0), undefined, undefined],
])("the closest approach is a power of ten: %s", (_, x, step, lastStep, expected) => {
  // The optimum is 200, and the typical distance from it is some hundreds.
  const problem = problemOf([[0], [200], [500]]);
  const orbit = new RealOrbit(problem, onLine(step).iteration, vector([x]), { steps: 1000, work: 1e6 });
  expect(closestApproach(problem, orbit, 4, lastStep)).toEqual(expected);
});
