/** Weighted selection in worst-case linear time, by the median of medians (Blum, Floyd, Pratt, Rivest, Tarjan). */
import { Rational } from "./rational.js";

type Compare<T> = (a: T, b: T) => number;

const GROUP = 5;

function partition<T>(items: readonly T[], compare: Compare<T>): [T[], T[], T[]] {
  const medians: T[] = [];
  for (let first = 0; first < items.length; first += GROUP) {
    const group = items.slice(first, first + GROUP).sort(compare);
    medians.push(group[group.length >> 1]);
  }
  const pivot = select(medians, medians.length >> 1, compare);
  const parts: [T[], T[], T[]] = [[], [], []];
  for (const item of items) parts[Math.sign(compare(item, pivot)) + 1].push(item);
  return parts;
}

/** The item that sorting would put at position `rank`. */
export function select<T>(items: readonly T[], rank: number, compare: Compare<T>): T {
  if (items.length <= GROUP) return items.toSorted(compare)[rank];
  const [below, equal, above] = partition(items, compare);
  if (rank < below.length) return select(below, rank, compare);
  const passed = below.length + equal.length;
  return rank < passed ? equal[0] : select(above, rank - passed, compare);
}

/**
 * The least and the greatest weighted median of one or more items with positive weights. They differ only
 * when the weight splits exactly in half between them.
 */
export function weightedMedians<T>(
  items: readonly T[],
  weightOf: (item: T) => Rational,
  compare: Compare<T>,
): [T, T] {
  let candidates = items;
  let wanted = Rational.sum(items.map(weightOf)).div(Rational.of(2));
  for (;;) {
    const [below, equal, above] = partition(candidates, compare);
    const afterBelow = wanted.sub(Rational.sum(below.map(weightOf)));
    const afterEqual = afterBelow.sub(Rational.sum(equal.map(weightOf)));
    if (afterBelow.sign() <= 0) candidates = below;
    else if (afterEqual.sign() > 0) [candidates, wanted] = [above, afterEqual];
    else if (afterEqual.sign() < 0) return [equal[0], equal[0]];
    else {
      const greater = items.filter((item) => compare(item, equal[0]) > 0);
      return [equal[0], greater.reduce((next, item) => (compare(item, next) < 0 ? item : next))];
    }
  }
}
