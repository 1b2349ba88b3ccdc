import { expect, test } from "vitest";
import { checkClaim } from "../assert/assert-claim.js";
import { anyPoint, claim, distance, integerIn, numberIn, oneOf } from "./index.js";

const guess = (check, more = {}) =>
  claim({ id: "guess", statement: "A guess.", expected: "holds", check, ...more });
const SMALL = { runs: 50, maxDimension: 3, maxAnchors: 5 };

test("an example is judged first, from its weighted centroid", () => {
  const examples = [{ points: [[0], [1]] }, { points: [[0], [4936]], weights: [3, 1] }];
  const result = checkClaim(
    guess(({ x }) => x.coordinates[0].equals(1234).not(), { examples }),
    SMALL,
  );
  expect(result).toMatchObject({ outcome: "refuted", foundBy: "example 2", runs: 2 });
  expect(result.ownCases.map(({ status }) => status)).toEqual(["holds", "fails"]);
});

test("an example's variables are taken by name, and the others are drawn", () => {
  const given = { k: integerIn(0, 1e9), y: anyPoint() };
  const examples = [{ points: [[0], [1]], given: { k: 271828 } }];
  const { counterexample, ownCases } = checkClaim(
    guess(({ k }) => k !== 271828, { given, examples }),
    SMALL,
  );
  expect(counterexample.given.k).toBe("271828");
  expect(ownCases[0].note).toMatch(/no value for y/);
});

test("an example outside the hypothesis is reported, and not counted", () => {
  const options = { assuming: ({ anchors }) => anchors.length > 1, examples: [{ points: [[0]] }] };
  const { runs, ownCases } = checkClaim(
    guess(() => true, options),
    SMALL,
  );
  expect([runs, ownCases[0].status]).toEqual([50, "skipped"]);
});

test.each([
  [{ examples: [[[0], [1]]] }, /example 1: it must be of the form/],
  [{ examples: [{ points: [[0]], weight: [1] }] }, /example 1: there is no field "weight"/],
  [{ examples: [{ points: [[0], [1, 2]] }] }, /example 1/],
  [{ given: { t: numberIn(0, 1) }, examples: [{ points: [[0]], given: { s: 1 } }] }, /no variable "s"/],
  [{ given: { c: oneOf(["a", "b"]) }, examples: [{ points: [[0]], given: { c: "z" } }] }, /one of "a", "b"/],
])("a faulty example is refused: %#", (options, message) => {
  expect(() => guess(() => true, options)).toThrow(message);
});

test("integerIn and oneOf draw their ends, stay inside, and shrink to the first that fails", () => {
  const seen = new Set();
  const given = { k: integerIn(2, 5), c: oneOf(["a", "b", "c"]) };
  checkClaim(
    guess(({ k, c }) => Boolean(seen.add(k).add(c)), { given }),
    SMALL,
  );
  expect([...seen].sort()).toEqual([2, 3, 4, 5, "a", "b", "c"]);
  const { counterexample } = checkClaim(
    guess(({ k, c }) => k < 3 || c === "a", { given }),
    SMALL,
  );
  expect(counterexample.given).toEqual({ k: "3", c: "b" });
  expect(() => integerIn(0.5, 2)).toThrow(/whole numbers/);
  expect(() => oneOf("a", "b")).toThrow(/one list/);
});

test("the usual cases have traps of more than one step", () => {
  const oneStep = guess(({ x, T, fate, isAnchor }) => fate(x).verdict !== "trapped" || isAnchor(T(x)));
  expect(checkClaim(oneStep).outcome).toBe("refuted");
});

test.each([{}, { maxDimension: 3, maxAnchors: 8 }])(
  "about half have their optimum on an anchor: %o",
  (size) => {
    const counted = guess(({ optimum, isAnchor }) => {
      const isOn = isAnchor(optimum).isTrue();
      return distance(optimum, optimum)
        .equals(0)
        .label(isOn ? "on" : "off");
    });
    const { labels, runs } = checkClaim(counted, { ...size, runs: 400 });
    expect(Math.abs(labels.on / runs - 0.5)).toBeLessThan(0.1);
  },
);
