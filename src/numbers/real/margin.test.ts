import { expect, test } from "vitest";
import { doubles } from "../double-interval.js";
import { smoothed } from "./margin.js";
import { max, min, real } from "./real.js";
import { all, any, tightest, truth } from "./truth.js";

/** Each room as [untried, the relative gap]. */
const slacksOf = ({ finding: { slacks = [] } }) =>
  slacks.map(({ untried, margin }) => [untried, Number((2 ** margin).toPrecision(6))]);

const holdsBy = (percent) => real(100 - percent).atMost(100);
const failsBy = (percent) => real(100).below(100 - percent);

test.each([
  ["an inequality that holds", () => holdsBy(10), [[0, 0.1]]],
  ["one that fails", () => failsBy(20), [[0, 0.2]]],
  ["negative sides", () => real(-100).below(-90), [[0, 0.1]]],
  ["a difference beside zero", () => real(45).sub(55).atMost(0), [[0, 0.1]]],
  ["the opposite of one", () => real(55).sub(45).neg().atMost(0), [[0, 0.1]]],
  ["a multiple of one", () => real(0).below(real(55).sub(45).mul(3).div(7)), [[0, 0.1]]],
  ["one too deep to look for", () => real(55).sub(45).mul(2).mul(3).mul(4).atMost(0), [[0, 1]]],
  ["a number with no parts, by its size", () => real("1/16").sqrt().atMost(0), [[0, 0.2]]],
  ["the least of some", () => real(0).below(min([real(55).sub(45), real(99).sub(1)])), [[0, 0.1]]],
  ["sides of unlike sign", () => real(45).sub(55).atMost(7), [[0, 1.1]]],
  ["a tie", () => real(2).sqrt().pow(2).atMost(2), []],
  ["an equation", () => real(1).equals(2).not(), []],
  ["not", () => failsBy(20).not(), [[0, 0.2]]],
  ["a named failure", () => failsBy(20).otherwise("kind").not().label("seen"), [[0, 0.2]]],
  [
    "all, which any part turns",
    () => all([holdsBy(30), true, holdsBy(10)]),
    [
      [0, 0.3],
      [0, 0.1],
    ],
  ],
  [
    "any, of which all must turn",
    () => any([failsBy(90), holdsBy(10), failsBy(80), holdsBy(30)]),
    [[0, 0.3]],
  ],
  ["any, with parts that have no gap", () => any([holdsBy(10), () => false, true, false]), [[2, 0.1]]],
  ["any, after its first part has turned", () => failsBy(1).or(() => holdsBy(30)), [[0, 0.3]]],
  ["not all", () => all([failsBy(10), holdsBy(90), failsBy(30)]).not(), [[0, 0.3]]],
  [
    "not any",
    () => any([failsBy(10), failsBy(30)]).not(),
    [
      [0, 0.1],
      [0, 0.3],
    ],
  ],
  ["a conclusion", () => holdsBy(10).implies(holdsBy(30)), [[0, 0.3]]],
  ["a false premise", () => failsBy(10).implies(() => holdsBy(30)), [[0, 0.1]]],
  [
    "one beside evidence",
    () => holdsBy(30).and(failsBy(10).implies(false)),
    [
      [0, 0.3],
      [1, 0.1],
    ],
  ],
  ["booleans alone", () => truth(true).or(true), []],
])("the room in %s", (_, verdict, slacks) => {
  expect(slacksOf(verdict())).toEqual(slacks);
});

test("the tightest room has the fewest conditions untried, then the least gap, wherever it stands", () => {
  const [best, wider, blocked] = [
    [0, -2],
    [0, -1],
    [1, -9],
  ].map(([untried, margin]) => ({ untried, margin }));
  for (const slacks of [
    [best, wider, blocked],
    [blocked, best, wider],
    [wider, best, { ...best }],
  ])
    expect(tightest(slacks)).toBe(best);
  expect(tightest([])).toBeUndefined();
});

test("a later boolean must turn as well only if it agrees with the part that settled the list", () => {
  const lists = [true, false].flatMap((later) => [all([failsBy(20), later]), any([holdsBy(20), later])]);
  expect(lists.map(slacksOf)).toEqual([[[0, 0.2]], [[1, 0.2]], [[1, 0.2]], [[0, 0.2]]]);
});

/** The soft minimum by its textbook formula, with a width of a tenth of the least. */
const soft = (a, b, width = Math.abs(Math.min(a, b)) / 10) =>
  -width * Math.log2(2 ** (-a / width) + 2 ** (-b / width));

test.each([
  ["a value with no corner", () => real(3).add(4), 7],
  ["a tie", () => min([10, 10]), 9],
  ["a near tie", () => min([11, 10]), soft(10, 11)],
  ["a maximum", () => max([10, 11]), -soft(-10, -11)],
  ["a quotient", () => min([10, 11]).div(4), soft(10, 11) / 4],
  ["sides far apart", () => min([10, 1000]), 10],
  ["a tie at zero", () => min([0, 0]), 0],
])("a climb sees a value with its corners rounded off: %s", (_, value, expected) => {
  expect(smoothed(value().node, doubles, 0.1)).toBeCloseTo(expected, 9);
});
