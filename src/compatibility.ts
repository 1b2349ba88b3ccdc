/** What only programs written with `defineClaim` call. The vocabulary of `weiszfeld-check/claim` replaces it. */

import type { Verdict } from "./claim/verdict.js";
import * as plain from "./claim/verdict.js";
import type { Arithmetic, Interval } from "./numbers/interval.js";
import { refine } from "./numbers/precision.js";
import { type Handed, handOut } from "./numbers/real/verdict-log.js";

/** Lets the probe see whether a verdict is read. One that holds is true to JavaScript too, so it does no harm. */
function followed(verdict: Verdict, mayBeAbsent = false): Verdict {
  const { status } = verdict;
  if (status === "holds") return verdict;
  const entry: Handed = { status, mayBeAbsent };
  return handOut(entry, {
    ...verdict,
    get status() {
      entry.use = "inspected";
      return status;
    },
  } as Verdict);
}

export const fails = (kind: string, explanation: string): Verdict =>
  followed(plain.fails(kind, explanation), true);

export const undecided = (reason: string): Verdict => followed(plain.undecided(reason), true);

/**
 * Judges a strict inequality, raising the precision until intervals show it or its opposite. Sides that are
 * exactly equal stay undecided, so settle those cases first.
 */
export function proveBelow(
  sides: (arithmetic: Arithmetic) => readonly [lesser: Interval, greater: Interval],
  otherwise: (lesser: Interval, greater: Interval) => Verdict,
): Verdict {
  const verdict = refine((arithmetic): Verdict | undefined => {
    const [lesser, greater] = sides(arithmetic);
    if (!lesser.isBounded() || !greater.isBounded()) return undefined;
    if (greater.isBelow(lesser)) return otherwise(lesser, greater);
    if (!lesser.isBelow(greater)) return undefined;
    const margin = greater.sub(lesser).log2() - Math.max(lesser.log2(), greater.log2());
    return { status: "holds", labels: [], margin: Number.isFinite(margin) ? margin : undefined };
  });
  return followed(verdict ?? plain.undecided("no precision within the limit told the two sides apart"));
}

/** Holds if every part does. It stops at a failure, which outranks a part that was undecided. */
export function allOf(parts: Iterable<Verdict>): Verdict {
  const labels = new Set<string>();
  let margin: number | undefined;
  let open: Verdict | undefined;
  for (const part of parts) {
    if (part.status === "fails") return followed(part);
    if (part.status === "undecided") open ??= part;
    else {
      for (const label of part.labels) labels.add(label);
      if (part.margin !== undefined) margin = Math.min(margin ?? Infinity, part.margin);
    }
  }
  return open ? followed(open) : { status: "holds", labels: [...labels], margin };
}
