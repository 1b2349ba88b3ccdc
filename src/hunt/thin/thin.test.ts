import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { Draw } from "../../generators/draw.js";
import { toNumbers } from "../../numbers/point.js";
import { certifiedCount } from "../certify.js";
import { leastNorm } from "./least-norm.js";
import { Limit } from "./limit.js";
import { flattened, isThin, levelled, plantedCentred, withTwin } from "./problems.js";
import { ThinSearch } from "./search.js";
import { Linearisation } from "./steps.js";
import { thickened } from "./thickened.js";

// How often a search succeeds is a matter of chance, so these seeds are fixed.
function drawFrom(seed) {
  const random = seedrandom(`thin test ${seed};`);
  return new Draw({ nextInt: (least, most) => least + Math.floor(random() * (most - least + 1)) });
}

const probesOf = ({ centred, zeros }) => zeros.map(({ t, u }) => new Limit(centred).probe(t, u));

test("the shortest solution is found from rows that normal equations could not tell apart", () => {
  const x = leastNorm([
    { row: [1, 1e-10, 0, 0], value: 1 },
    { row: [1, 0, 1e-10, 0], value: 1 + 2e-10 },
  ]);
  for (const [i, entry] of [1, -1, 1, 0].entries()) expect(x[i]).toBeCloseTo(entry, 4);
});

describe("a thin problem", () => {
  const start = plantedCentred(drawFrom("planted"), { m: 6, k: 3 });

  test("keeps its planted zero when it is levelled, and when an anchor is split", () => {
    const twinned = withTwin(drawFrom("twin"), start);
    expect(twinned.centred.offsets).toHaveLength(7);
    for (const each of [start, { ...start, centred: levelled(start.centred) }, twinned]) {
      const [{ lift, noise, h }] = probesOf(each);
      expect(Math.abs(lift) / noise).toBeLessThan(1e-14);
      expect(h).toBeLessThan(0);
    }
  });

  test.each(["lift", "h"])("has a gradient of %s that predicts a small step of each unknown", (of) => {
    const held = { limit: new Limit(start.centred), zeros: probesOf(start), marks: [] };
    const from = new Linearisation(held);
    const row = from.emptyRow();
    row[from.slides.from] = held.limit.addGradient(row, of, held.zeros[0], from.units) * from.slides.units[0];
    for (let column = 0; column <= from.slides.from; column++) {
      const [ahead, behind] = [1e-5, -1e-5].map((share) =>
        from.taken(from.emptyRow().with(column, 1), share),
      );
      expect((ahead.zeros[0][of] - behind.zeros[0][of]) / 2e-5).toBeCloseTo(row[column], 6);
    }
  });
});

describe("the search", () => {
  const found = new ThinSearch(drawFrom("c"), 2_500).best({ m: 5, k: 3 });
  const value = thickened(found).at(-1);

  test("finds 8 solutions for five anchors in space, which the proof confirms", () => {
    expect(found.zeros).toHaveLength(4);
    expect(certifiedCount(value)).toEqual({ m: 5, k: 3, count: 8, complete: true });
  });

  test("finds the zeros of its own record again, and builds on them with one more anchor", () => {
    const centred = {
      offsets: value.problem.anchors.map(toNumbers),
      weights: toNumbers(value.problem.weights),
    };
    expect([isThin(centred), flattened(centred).zeros.length]).toEqual([true, 4]);
    const { limit, zeros } = new ThinSearch(drawFrom("six"), 1_000).best({ m: 6, k: 3 }, centred);
    expect(limit.centred.offsets).toHaveLength(6);
    expect(zeros.length).toBeGreaterThanOrEqual(6);
  });

  test("keeps a record's count with one more anchor and one more dimension", () => {
    const centred = {
      offsets: value.problem.anchors.map(toNumbers),
      weights: toNumbers(value.problem.weights),
    };
    const lifted = thickened(new ThinSearch(drawFrom("up"), 1_000).best({ m: 6, k: 4 }, centred)).at(-1);
    const { count, ...rest } = certifiedCount(lifted);
    expect(rest).toEqual({ m: 6, k: 4, complete: true });
    expect(count).toBeGreaterThanOrEqual(8);
  });
});
