import { quoted } from "./input-error.js";

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}

/** ` (did you mean "…"?)` if a known name begins with, contains or is a few slips from the given one. */
export function didYouMean(given: string, known: readonly string[]): string {
  const wanted = given.slice(0, 100).toLowerCase();
  const cost = (name: string): number => {
    const lower = name.toLowerCase();
    const asPart = wanted.length < 3 ? Infinity : lower.startsWith(wanted) ? 1.25 : 1.5;
    return Math.min(editDistance(wanted, lower), lower.includes(wanted) ? asPart : Infinity);
  };
  const [nearest] = known.toSorted((a, b) => cost(a) - cost(b));
  const isNear = nearest !== undefined && cost(nearest) <= Math.max(2, wanted.length / 3);
  return isNear ? ` (did you mean ${quoted(nearest)}?)` : "";
}
