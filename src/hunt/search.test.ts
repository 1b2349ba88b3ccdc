import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { Draw } from "../generators/draw.js";
import { storedFixtures } from "../suite/fixture.js";
import { shippedStore } from "../suite/replay.js";
import { caseOfStar, certifiedCount } from "./certify.js";
import { Climber } from "./climber.js";
import { lifted, randomStar, reflected, withLightAnchor } from "./moves.js";
import { firstProved, shapesIn } from "./preimage-batch.js";
import { scored } from "./score.js";
import { search } from "./search.js";
import { inSmallIntegers } from "./small-integers.js";
import { starInFixture } from "./starting-star.js";

const SIX = {
  spokes: [
    [-447, 466],
    [58, -103],
    [491, 966],
    [190, -658],
  ],
  weights: [768, 666, 288, 144],
};

// How often a search succeeds is a matter of chance, so these seeds are fixed.
function drawFrom(seed) {
  const random = seedrandom(`search test ${seed};`);
  return new Draw({ nextInt: (least, most) => least + Math.floor(random() * (most - least + 1)) });
}

const heightOf = ({ spokes, weights }) => Math.max(...[...spokes.flat(), ...weights].map(Math.abs));

describe("the score", () => {
  test("counts what the proof counts", () => {
    const draw = drawFrom("score");
    const seen = new Set();
    for (let turn = 0; turn < 21; turn++) {
      const k = 1 + (turn % 3);
      const { spokes, weights } = randomStar(draw, k + 3, k);
      const whole = (values) => values.map((value) => Math.round(1e6 * value));
      const star = { spokes: spokes.map(whole), weights: whole(weights) };
      const { count } = scored(star);
      expect(certifiedCount(caseOfStar(star))).toEqual({ m: k + 3, k, count, complete: true });
      seen.add(count);
    }
    expect([...seen]).toEqual(expect.arrayContaining([0, 2, 4]));
  });

  test("rises as a dip of h nears zero", () => {
    // Weight on the last anchor deepens a dip, which crosses zero before 142.
    const [far, near] = [135, 140].map((last) => scored({ ...SIX, weights: [768, 666, 288, last] }));
    expect([far.count, near.count]).toEqual([2, 2]);
    expect(near.promise).toBeGreaterThan(far.promise);
  });

  test("is lowest when the target is outside the hull", () => {
    expect(
      scored({
        spokes: [
          [1, 0],
          [0, 1],
          [2, 3],
        ],
        weights: [1, 1, 1],
      }).count,
    ).toBe(-1);
  });
});

describe("the moves", () => {
  test.each([1e3, 4e3, 3e6])("a light anchor at t = %d, where h is positive, adds two solutions", (t) => {
    const star = withLightAnchor(drawFrom("light"), SIX, t, 1e-3);
    expect(scored(star).count).toBe(8);
  });

  test("a reflection keeps the count, and so does a lift that splits an anchor narrowly", () => {
    const draw = drawFrom("lift");
    expect(scored(reflected(draw, SIX)).count).toBe(6);
    const narrow = draw.list(30, () => lifted(draw, SIX)).filter(({ spokes }) => Math.abs(spokes[4][2]) < 5);
    expect(narrow.length).toBeGreaterThan(3);
    expect(narrow.map((star) => scored(star).count)).toEqual(narrow.map(() => 6));
  });
});

test("shrinking makes the reference case's integers four times smaller, and keeps its six solutions", () => {
  const [{ star }] = inSmallIntegers(new Climber(drawFrom("shrink")), scored(SIX), 1500);
  expect(heightOf(star)).toBeLessThan(heightOf(SIX) / 4);
  expect(certifiedCount(caseOfStar(star))).toMatchObject({ count: 6, complete: true });
});

describe("a record", () => {
  test("has the proved count, whatever the search believed", () => {
    expect(firstProved([{ star: SIX, count: 8 }], { m: 4, k: 2 }).record.count).toBe(6);
  });

  test("is not made of anchors that rounding has merged", () => {
    const merged = { spokes: [...SIX.spokes, SIX.spokes[0]], weights: [767, 666, 288, 144, 1] };
    expect(firstProved([{ star: merged, count: 6 }], { m: 5, k: 2 }).record).toBeUndefined();
  });
});

describe("a search from a fixture", () => {
  const fixtures = (claim) => storedFixtures(shippedStore(), claim);
  const fourteen = fixtures("preimage-count-bound").find(
    ({ fixture }) => fixture.kind === "14 solutions for m = 6, k = 2",
  );

  test.each([
    [6, 2, 14],
    [5, 2, 10],
    [7, 3, 14],
  ])("reaches m = %d, k = %d with at least %d solutions", (m, k, least) => {
    const { star, count } = search(
      new Climber(drawFrom("from")),
      { m, k },
      900,
      starInFixture(fourteen.file),
    );
    expect([star.spokes.length, star.spokes[0].length]).toEqual([m, k]);
    expect(count).toBeGreaterThanOrEqual(least);
  });

  test("is refused for a flat problem", () => {
    expect(() => starInFixture(fixtures("katz-finite-preimages")[0].file)).toThrow(
      "must span their whole space",
    );
  });
});

test("a simplex is hunted only when nothing else was asked for", () => {
  expect(shapesIn({ anchors: [3, 4], dimension: [2, 3] })).toEqual([{ m: 4, k: 2 }]);
  expect(shapesIn({ anchors: [3, 3], dimension: [2, 3] })).toEqual([{ m: 3, k: 2 }]);
});
