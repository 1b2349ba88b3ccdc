import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational } from "./rational.js";
import { select, weightedMedians } from "./selection.js";

test("selection, which chooses the pivots, agrees with sorting at every rank", () => {
  const ascending = (a, b) => a - b;
  fc.assert(
    fc.property(fc.array(fc.nat(30), { maxLength: 40, size: "max" }), (items) => {
      expect(items.map((_, rank) => select(items, rank, ascending))).toEqual(items.toSorted(ascending));
    }),
    { numRuns: 20 },
  );
});

test("the medians are the least and greatest items with at most half the weight on each side", () => {
  const item = fc.record({ key: fc.integer({ min: 0, max: 40 }), weight: fc.constantFrom(1, 1, 1, 2, 9) });
  const lists = fc.oneof(
    ...[6, 80].map((maxLength) => fc.array(item, { minLength: 1, maxLength, size: "max" })),
  );
  fc.assert(
    fc.property(lists, (items) => {
      const weightWhere = (holds) =>
        items.reduce((sum, { key, weight }) => sum + (holds(key) ? weight : 0), 0);
      const half = weightWhere(() => true) / 2;
      const medians = items
        .map(({ key }) => key)
        .filter(
          (median) =>
            weightWhere((key) => key < median) <= half && weightWhere((key) => key > median) <= half,
        );
      const found = weightedMedians(
        items,
        ({ weight }) => Rational.of(weight),
        (a, b) => a.key - b.key,
      );
      expect(found.map(({ key }) => key)).toEqual([Math.min(...medians), Math.max(...medians)]);
    }),
    { numRuns: 150 },
  );
});

/** McIlroy's adversary fixes an item's value as late as it can, and so makes any cheap choice of pivot bad. */
function adversary(size) {
  const values = new Array(size).fill(size);
  let [fixed, candidate] = [0, 0];
  const state = {
    comparisons: 0,
    compare(a, b) {
      state.comparisons++;
      if (values[a] === size && values[b] === size) values[a === candidate ? a : b] = fixed++;
      if (values[a] === size) candidate = a;
      else if (values[b] === size) candidate = b;
      return values[a] - values[b];
    },
  };
  return state;
}

function comparisonsPerItem(method, size) {
  const state = adversary(size);
  method([...Array(size).keys()], state.compare);
  return state.comparisons / size;
}

test("the adversary makes quickselect quadratic", () => {
  const quickselect = (items, compare) => {
    for (let rest = items; rest.length > items.length / 2; ) {
      const pivot = rest[rest.length >> 1];
      rest = rest.filter((item) => compare(item, pivot) > 0);
    }
  };
  expect(comparisonsPerItem(quickselect, 500)).toBeGreaterThan(80);
});

test.each([500, 8000])("but %i items still take a bounded number of comparisons each", (size) => {
  const medians = (items, compare) => weightedMedians(items, () => Rational.ONE, compare);
  expect(comparisonsPerItem(medians, size)).toBeLessThan(14);
});
