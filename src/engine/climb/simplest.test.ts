import fc from "fast-check";
import { expect, test } from "vitest";
import { checkClaim } from "../../assert/assert-claim.js";
import { anyPoint, bound, distance, min, sum } from "../../claim/index.js";

const search = (goal, options) =>
  checkClaim(bound({ id: "asked", statement: "How far?", ...goal }), { seed: "s", runs: 20, ...options });

const centroidRatio = ({ anchors, weights, f, optimum }) =>
  f(sum(anchors.map((a, j) => a.scale(weights[j].div(sum(weights)))))).div(f(optimum));

test("the centroid's 2 is shown on two anchors on a line, with their optimum and no start", () => {
  const { best, simplest } = search({ maximise: centroidRatio }, { climb: 0.2 });
  expect(Number(best.value.lower)).toBeCloseTo(2, 3);
  const { points, weights } = simplest.case;
  expect([points.flat().sort(), weights.toSorted()]).toEqual([
    ["0", "1"],
    ["1", "1000"],
  ]);
  expect(simplest.case).not.toHaveProperty("start");
  expect(simplest.optimum).toEqual(points[weights.indexOf("1000")]);
  // 2000/1001.
  expect(simplest.value).toEqual({ lower: "1.998001998", upper: "1.998001999" });
});

test("a plateau at 1 is left, for the three anchors in the plane that reach 3/√8", () => {
  function maximise({ x, anchors, weights, optimum }) {
    const radii = anchors.map((a) => distance(a, x));
    const leftOut = (radius) => sum([0, ...weights.filter((_, j) => radius.below(radii[j]).isTrue())]);
    return distance(optimum, x).div(
      min(radii.filter((radius) => leftOut(radius).mul(4).atMost(sum(weights)).isTrue())),
    );
  }
  // A climb this short leaves it about every other time. Together they have the effort of one batch of a hunt.
  let [best, simplest] = [];
  for (let tries = 0; tries < 6 && !(Number(best?.value.lower) > 1.05); tries++)
    ({ best, simplest } = search({ maximise }, { climb: 1, maxAnchors: 8, seed: "s".repeat(tries + 1) }));
  expect(Number(best.value.lower)).toBeGreaterThan(1.05);
  expect(Number(best.value.upper)).toBeLessThan(3 / Math.sqrt(8));
  expect(Number(simplest.value.lower)).toBeGreaterThanOrEqual(0.999 * Number(best.value.lower));
  expect([simplest.case.points.length, simplest.case.start.length, best.mayHaveStalled]).toEqual([
    3,
    2,
    false,
  ]);
});

test("a start on an anchor is shown if the value depends on it, and a round value that stood is doubted", () => {
  const { best, simplest } = search(
    { minimise: ({ x, anchors }) => min(anchors.map((a) => distance(a, x))) },
    { climb: 0.05 },
  );
  expect(simplest).toMatchObject({ value: { upper: "0" }, case: { points: [["0"]], start: ["0"] } });
  expect(best.mayHaveStalled).toBe(true);
});

test("it keeps to the claim's kinds and dimension, and carries the claim's variables", () => {
  const { simplest } = search(
    {
      kinds: ["general position"],
      given: { y: anyPoint(), k: fc.constant(3) },
      maximise: ({ x, y, k }) => distance(x, y).min(k),
    },
    { minDimension: 2 },
  );
  expect(simplest.value.lower).toBe("3");
  expect(simplest.case.points).toHaveLength(3);
  expect(simplest.case.given).toMatchObject({ k: "3", y: [expect.any(String), expect.any(String)] });
});
