import { describe, expect, test } from "vitest";
import { monotoneDecrease } from "../../../properties/monotone-decrease.js";
import { checkClaim } from "../../assert/assert-claim.js";
import {
  bound,
  claim,
  distance,
  generators,
  integerIn,
  min,
  numberIn,
  real,
  sum,
} from "../../claim/index.js";
import { shipped } from "../../claim/subject.js";
import { sizeFrom } from "../../generators/case-arbitrary.js";
import { Draw } from "../../generators/draw.js";
import { Batch } from "../batch.js";
import { evolving } from "./evolution.js";

const PLANE = { minDimension: 2, maxDimension: 2, maxAnchors: 8, runs: 50 };
const kinds = generators.kinds.filter((kind) => !kind.includes("symmetric"));
const guess = (check, more = {}) =>
  claim({ id: "guess", statement: "A guess.", expected: "holds", check, ...more });
const ratio = ({ anchors, f, optimum }) => min(anchors.map(f)).div(f(optimum));

test("the evolution strategy follows a narrow, slanted ridge", () => {
  const cost = ([a, b, c]) => 1000 * Math.abs(a - b) + Math.abs(a + b - 2) + Math.abs(c + 1);
  const evolution = evolving(Draw.seeded("ridge"), 3, 0.1);
  let [least, order] = [Infinity, []];
  for (let generation = 0; generation < 600; generation++) {
    const costs = evolution.next(order).value.map(cost);
    order = [...costs.keys()].sort((i, j) => costs[i] - costs[j]);
    least = Math.min(least, ...costs);
  }
  expect(least).toBeLessThan(1e-4);
});

describe("a climb refutes what sampling passes", () => {
  const narrow = { given: { t: numberIn(0, 1) } };
  test.each([
    ["over anchors and weights", guess((terms) => ratio(terms).atMost("1.18"), { kinds })],
    ["over a variable", guess(({ t }) => real("1e-5").atMost(t.sub("0.3712").abs()), narrow)],
    [
      "over the start",
      guess(({ x, anchors }) => {
        const [a, b = a] = anchors;
        return distance(a, b)
          .mul("1e-4")
          .atMost(distance(x, a.add(b.sub(a).scale("0.3712"))));
      }),
    ],
  ])("%s", (_, wrong) => {
    expect(checkClaim(wrong, PLANE)).toMatchObject({ outcome: "held", climbed: 0 });
    expect(checkClaim(wrong, { ...PLANE, climb: 1 })).toMatchObject({
      outcome: "refuted",
      foundBy: "a climb",
    });
  });
});

test("a true claim survives it, and the climbed cases are counted apart", () => {
  const result = checkClaim(monotoneDecrease, { ...PLANE, climb: 0.2 });
  expect(result).toMatchObject({ outcome: "held", runs: 50 });
  expect(result.climbed).toBeGreaterThan(100);
});

test("it keeps to the claim's kinds and hypothesis", () => {
  const onLine = guess((terms) => ratio(terms).atMost("1.001"), { kinds: ["collinear"] });
  const assumed = guess((terms) => ratio(terms).atMost("1.001"), { assuming: ({ rank }) => rank() <= 1 });
  for (const sound of [onLine, assumed])
    expect(checkClaim(sound, { ...PLANE, climb: 0.2 }).outcome).toBe("held");
});

test("it ends on a claim that has no room to follow", () => {
  const from = [{ points: [["0"], ["1"]], weights: ["1", "1"] }];
  const plan = {
    seed: "s",
    batch: 0,
    runs: 5,
    size: sizeFrom({}),
    climb: { effort: 1000, from, others: [] },
  };
  expect(
    new Batch(
      guess(() => true),
      shipped,
      plan,
    )
      .run()
      .result().climbed,
  ).toBe(0);
});

test("a claim that costs too much to climb is not said to have been climbed", () => {
  const costly = guess(({ x, f, orbit }) => f(orbit(x).at(30)).atMost(f(x)), { kinds: ["general position"] });
  expect(checkClaim(costly, { ...PLANE, runs: 5, climb: 0.001 })).toMatchObject({
    outcome: "held",
    climbed: 0,
  });
});

describe("a bound", () => {
  const asking = (goal) => bound({ id: "asked", statement: "How far?", ...goal });

  test("rises with the climb, stays below the supremum, and repeats with its seed", () => {
    const asked = asking({ maximise: ratio, kinds });
    const [sampled, climbed, again] = [0, 0.5, 0.5].map(
      (climb) => checkClaim(asked, { ...PLANE, climb }).best,
    );
    expect(Number(climbed.value.lower)).toBeGreaterThan(Number(sampled.value.upper));
    expect(Number(climbed.value.upper)).toBeLessThan(4 / Math.PI);
    expect(climbed.history.at(-1).value).toBe(climbed.value.lower);
    expect([climbed.seemsUnbounded, climbed.case.start]).toEqual([false, climbed.case.points[0]]);
    expect(again).toEqual(climbed);
  });

  test("finds a least value, and writes a round one exactly", () => {
    const asked = asking({
      given: { k: integerIn(-50, 50) },
      minimise: ({ k }) =>
        real(k - 17)
          .abs()
          .add("1.25"),
    });
    const { best } = checkClaim(asked, { ...PLANE, runs: 5, climb: 0.2 });
    expect([best.value, best.case.given]).toEqual([{ lower: "1.25", upper: "1.25" }, { k: "17" }]);
  });

  test("says when the value seems to have no bound", () => {
    const asked = asking({
      maximise: ({ x, f, optimum, weights }) => f(x).div(f(optimum).add(sum(weights))),
    });
    expect(checkClaim(asked, { ...PLANE, climb: 0.2 }).best.seemsUnbounded).toBe(true);
  });

  test.each([
    [{}, /give one function/],
    [{ maximise: ratio, minimise: ratio }, /give one function/],
    [{ maximize: ratio }, /no option "maximize".*maximise/],
    [{ maximise: ({ x, f }) => f(x).atMost(1) }, /"maximise" returned .* but must return a Real/],
    [{ maximise: () => 0.5 }, /must return a Real/],
  ])("refuses a mistake: %#", (goal, message) => {
    expect(() => checkClaim(asking(goal), PLANE)).toThrow(message);
  });
});
