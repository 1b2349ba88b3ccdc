import { join } from "node:path";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { FIXTURE_FORMAT } from "../engine/fixture.js";
import { Draw } from "../generators/draw.js";
import { scratchFolder } from "../testing/cli.js";
import { caseOfCentred, certifiedCount } from "./certify.js";
import { Climber, scored } from "./climber.js";
import { lifted, randomCentred, reflected, withLightAnchor } from "./moves.js";
import { firstProved, shapesIn } from "./preimage-batch.js";
import { search } from "./search.js";
import { inSmallIntegers } from "./small-integers.js";
import { centredInFixture } from "./starting-problem.js";

const SIX = {
  offsets: [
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

const heightOf = ({ offsets, weights }) => Math.max(...[...offsets.flat(), ...weights].map(Math.abs));

describe("the score", () => {
  test("counts what the proof counts", () => {
    const draw = drawFrom("score");
    const seen = new Set();
    for (let turn = 0; turn < 21; turn++) {
      const k = 1 + (turn % 3);
      const { offsets, weights } = randomCentred(draw, k + 3, k);
      const whole = (values) => values.map((value) => Math.round(1e6 * value));
      const centred = { offsets: offsets.map(whole), weights: whole(weights) };
      const { count } = scored(centred);
      expect(certifiedCount(caseOfCentred(centred))).toEqual({ m: k + 3, k, count, complete: true });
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
        offsets: [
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
    const centred = withLightAnchor(drawFrom("light"), SIX, t, 1e-3);
    expect(scored(centred).count).toBe(8);
  });

  test("a reflection keeps the count, and so does a lift that splits an anchor narrowly", () => {
    const draw = drawFrom("lift");
    expect(scored(reflected(draw, SIX)).count).toBe(6);
    const narrow = draw
      .list(30, () => lifted(draw, SIX))
      .filter(({ offsets }) => Math.abs(offsets[4][2]) < 5);
    expect(narrow.length).toBeGreaterThan(3);
    expect(narrow.map((centred) => scored(centred).count)).toEqual(narrow.map(() => 6));
  });
});

test("shrinking makes the reference case's integers four times smaller, and keeps its six solutions", () => {
  const [{ centred }] = inSmallIntegers(new Climber(drawFrom("shrink")), scored(SIX), 1500);
  expect(heightOf(centred)).toBeLessThan(heightOf(SIX) / 4);
  expect(certifiedCount(caseOfCentred(centred))).toMatchObject({ count: 6, complete: true });
});

describe("a record", () => {
  test("has the proved count, whatever the search believed", () => {
    expect(firstProved([{ value: caseOfCentred(SIX), count: 8 }], { m: 4, k: 2 }).record.count).toBe(6);
  });

  test("is not made of anchors that rounding has merged", () => {
    const merged = { offsets: [...SIX.offsets, SIX.offsets[0]], weights: [767, 666, 288, 144, 1] };
    expect(firstProved([{ value: caseOfCentred(merged), count: 6 }], { m: 5, k: 2 }).record).toBeUndefined();
  });
});

describe("a search from a record", () => {
  const FOURTEEN = {
    offsets: [
      [2256, -2090],
      [139, -151],
      [-238, 229],
      [-984, 918],
      [-1970, 1834],
      [-2653, 2468],
    ],
    weights: [2653, 1271, 1291, 530, 121, 34],
  };

  test.each([
    [6, 2, 14],
    [5, 2, 10],
    [7, 2, 16],
    [7, 3, 14],
  ])("reaches m = %d, k = %d with at least %d solutions", (m, k, least) => {
    const { centred, count } = search(new Climber(drawFrom("from")), { m, k }, 600, FOURTEEN);
    expect([centred.offsets.length, centred.offsets[0].length]).toEqual([m, k]);
    expect(count).toBeGreaterThanOrEqual(least);
  });

  function centredOf(points, start) {
    const fixture = { ...FIXTURE_FORMAT, claim: "c", kind: "", explanation: "", points, start };
    return centredInFixture(join(scratchFolder({ "f.json": JSON.stringify(fixture) }), "f.json"));
  }

  test("sees the fixture from its start, and leaves out an anchor that lies there", () => {
    expect(centredOf([[1], [5], [7]], [5])).toEqual({ offsets: [[-4], [2]], weights: [1, 1] });
  });

  test("is refused for a flat problem, or a start outside the hull", () => {
    expect(() =>
      centredOf(
        [
          [1, 0],
          [7, 0],
        ],
        [5, 0],
      ),
    ).toThrow("must span their whole space");
    expect(() => centredOf([[1], [7]], [9])).toThrow("inside the hull");
  });
});

test("a simplex is hunted only when nothing else was asked for", () => {
  expect(shapesIn({ anchors: [3, 4], dimension: [2, 3] })).toEqual([{ m: 4, k: 2 }]);
  expect(shapesIn({ anchors: [3, 3], dimension: [2, 3] })).toEqual([{ m: 3, k: 2 }]);
});
