import { undecided, type Verdict } from "../../src/suite/verdict.js";
import type { Preimages } from "../../src/weiszfeld/preimages/preimages.js";

export const INCOMPLETE: Verdict = undecided("the enumeration is not complete, as at a double zero of h");

export function countLabel({ solutions: { length } }: Preimages): string {
  return length >= 4 ? "4 or more solutions" : length === 1 ? "1 solution" : `${length} solutions`;
}
