/** Suggests the name that a user probably meant. */
import { distance } from "fastest-levenshtein";
import { quoted } from "./input-error.js";

/** ` (did you mean "…"?)` if a known name begins with, contains or is a few slips from the given one. */
export function didYouMean(given: string, known: readonly string[]): string {
  const wanted = given.slice(0, 100).toLowerCase();
  const cost = (name: string): number => {
    const lower = name.toLowerCase();
    const asPart = wanted.length < 3 ? Infinity : lower.startsWith(wanted) ? 1.25 : 1.5;
    return Math.min(distance(wanted, lower), lower.includes(wanted) ? asPart : Infinity);
  };
  const [nearest] = known.toSorted((a, b) => cost(a) - cost(b));
  const isNear = nearest !== undefined && cost(nearest) <= Math.max(2, wanted.length / 3);
  return isNear ? ` (did you mean ${quoted(nearest)}?)` : "";
}
