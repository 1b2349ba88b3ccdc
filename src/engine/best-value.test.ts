import fc from "fast-check";
import { expect, test } from "vitest";
import { BestValues, seemsUnbounded } from "./best-value.js";
import { Findings } from "./findings.js";

/** A batch of 100 cases, whose best improved after 10, 20, … of them. */
function batchOf(goal, batch, values) {
  const last = `${values.at(-1)}`;
  const best = {
    goal,
    value: { lower: last, upper: last },
    case: { points: [[`${batch}`]], weights: ["1"], start: ["0"] },
    history: values.map((value, place) => ({ cases: 10 * (place + 1), value: `${value}` })),
    withShortNumbers: `${values[0]}`,
    seemsUnbounded: false,
  };
  return { batch, cases: 40, climbed: 60, undecided: 0, labels: {}, records: [], failures: [], best };
}

test.each([
  ["maximise", 1],
  ["minimise", -1],
])(
  "the history is that of the batches in their order, whichever came first or was stored: %s",
  (goal, sign) => {
    const batches = [[1, 3], [2], [1, 3, 4, 6], [5, 6], [2, 7]].map((values, batch) =>
      batchOf(
        goal,
        batch,
        values.map((value) => sign * value),
      ),
    );
    const history = [
      [10, 1],
      [20, 3],
      [230, 4],
      [240, 6],
      [420, 7],
    ];
    const expected = {
      ...batches[4].best,
      history: history.map(([cases, value]) => ({ cases, value: `${sign * value}` })),
      withShortNumbers: `${sign * 5}`,
      mayHaveStalled: false,
    };
    fc.assert(
      fc.property(fc.shuffledSubarray(batches, { minLength: 5 }), (order) => {
        const [direct, stored] = [new Findings(), new Findings()];
        for (const batch of [...order, order[0]]) stored.add(direct.add(batch));
        expect([direct.summary().best, stored.summary().best]).toEqual([expected, expected]);
        expect(direct.summary().climbed).toBe(300);
      }),
    );
  },
);

test.each([
  ["maximise", "1e60", "1000", true],
  ["minimise", "-138", "-7", true],
  ["minimise", "1e-60", "1e-3", false],
  ["maximise", "1e6", "9e5", false],
  ["maximise", "1", "0.01", false],
])("%s: with %s beside %s for short numbers, it seems unbounded: %s", (goal, best, short, expected) => {
  expect(seemsUnbounded(goal, best, short)).toBe(expected);
});

test("the simplest of all batches is within 0.1% of the best of all, whichever came first or was stored", () => {
  const offers = [
    ["1000", "1000", "1"],
    ["1002", "1001", "20"],
    ["1002", "1001.5", "30"],
    ["1002.2", "1002", "400"],
    ["1002", "1001.4", "5000"],
  ].map(([best, value, far], batch) => {
    const simplest = {
      value: { lower: value, upper: value },
      case: { points: [["0"], [far]], weights: ["1", "1"] },
    };
    return [batch, { ...batchOf("maximise", batch, [best]).best, simplest }];
  });
  fc.assert(
    fc.property(fc.shuffledSubarray(offers, { minLength: 5 }), (order) => {
      const [direct, stored] = [new BestValues(), new BestValues()];
      for (const offer of order) if (direct.offer(...offer)) stored.offer(...offer);
      expect([direct.sum([]).simplest, stored.sum([]).simplest]).toEqual([
        offers[2][1].simplest,
        offers[2][1].simplest,
      ]);
    }),
  );
});

test.each([
  [{ lower: "1", upper: "1" }, 38_000, true],
  [{ lower: "1", upper: "1" }, 50, false],
  [{ lower: "1.060660171", upper: "1.060660172" }, 38_000, false],
])("with %j at case 10 of %i, the search may have stalled: %s", (value, cases, expected) => {
  const values = new BestValues();
  values.offer(0, { ...batchOf("maximise", 0, [value.lower]).best, value });
  expect(values.sum([cases]).best.mayHaveStalled).toBe(expected);
});
