import { expect, test } from "vitest";
import { point, problemOf } from "../testing/cases.js";
import { mapNamed } from "../weiszfeld/maps.js";
import { claim } from "./claim.js";
import { numberIn } from "./given.js";
import { illustrated } from "./illustration.js";
import { judge } from "./judgement.js";
import { shipped } from "./subject.js";

const problem = problemOf([
  [0, 0],
  [4, 0],
  [0, 3],
]);

function illustrationOf(options, parameters = []) {
  const mine = claim({ id: "mine", statement: "So.", expected: "holds", ...options });
  const subject = { ...shipped, map: mapNamed("ostresh=3/2") };
  const value = { problem, start: point(1, 1), parameters, labels: [] };
  const [verdict, illustration] = illustrated(() => judge(mine, value, subject));
  expect(verdict).toEqual(judge(mine, value, subject));
  return illustration;
}

test.each([
  ["no map", ({ x, f }) => f(x).below(0), []],
  ["T twice over", ({ x, T }) => T(T(x)).equals(T(x)), [["ostresh=3/2", 2, false]]],
  ["a derivative of T", ({ x, T, derivative }) => derivative(T, x).times(x).equals(x), []],
  ["an orbit's point", ({ x, orbit }) => orbit(x).at(5).equals(x), [["ostresh=3/2", 5, false]]],
  [
    "an orbit's steps to a distance",
    ({ x, orbit }) => orbit(x).stepsTo("1/100") < 0,
    [["ostresh=3/2", 5, false]],
  ],
  [
    "another map's fate",
    ({ x, orbit }) => orbit(x, mapNamed("ostresh=1/2")).converges(),
    [["ostresh=1/2", 0, true]],
  ],
  [
    "two maps",
    ({ x, T, fate }) =>
      T(x)
        .equals(x)
        .or(fate(x).verdict === "trapped"),
    [
      ["ostresh=3/2", 1, false],
      ["weiszfeld", 0, true],
    ],
  ],
])("a check that uses %s has just those orbits", (_, check, expected) => {
  const { orbits } = illustrationOf({ check });
  expect(orbits.map(({ map, steps, isWhole = false }) => [map.name, steps, isWhole])).toEqual(expected);
});

test("a variable that hides a term stays a variable, and what is shown adds no orbit", () => {
  const { variables, shows, orbits } = illustrationOf(
    {
      given: { T: numberIn(0, 9) },
      check: ({ T }) => T.below(1),
      shows: ({ x, T, weiszfeld }) => ({ far: x.scale(T), next: weiszfeld(x) }),
    },
    point(2),
  );
  expect([`${variables.T}`, `${shows().far}`, orbits]).toEqual(["2", "(2, 2)", []]);
});
