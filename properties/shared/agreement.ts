/**
 * Intervals can prove two real points different, but never equal. Where a claim is that they are equal, it says to
 * how many bits, and that much is proved. A difference of any size that the intervals show is a failure.
 */
import { type Box, distance, isBounded } from "../../src/numbers/box.js";
import type { Arithmetic } from "../../src/numbers/interval.js";
import type { Location } from "../../src/numbers/location.js";
import { refine } from "../../src/numbers/precision.js";
import { Rational } from "../../src/numbers/rational.js";
import { fails, holds, undecided, type Verdict } from "../../src/suite/verdict.js";
import { distances } from "../../src/weber/objective.js";
import type { Problem } from "../../src/weber/problem.js";
import { encloseStep } from "../../src/weiszfeld/weiszfeld-map.js";

export type Enclosed = Pick<Location, "enclose">;

const MOST_BITS = 4096;

/** False if a and b are proved different, true if they are proved to agree to `bits` of a's largest distance to an anchor. */
export function agree(problem: Problem, a: Enclosed, b: Enclosed, bits = 30): boolean | undefined {
  return refine((arithmetic) => {
    const [first, second] = [a.enclose(arithmetic), b.enclose(arithmetic)];
    if (!isBounded(first) || !isBounded(second)) return undefined;
    const gap = distance(first, second);
    if (gap.isPositive()) return false;
    const reach = distances(problem, first, arithmetic).reduce((most, length) => most.max(length));
    return gap.isBelow(reach.mul(arithmetic.of(Rational.dyadic(1n, -bits)))) || undefined;
  }, MOST_BITS);
}

/** Whether a point agrees with one of these. */
export function isAmong(problem: Problem, point: Enclosed, others: readonly Enclosed[]): boolean | undefined {
  const answers = others.map((other) => agree(problem, point, other));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** Whether T(x) agrees with y, by the definition of T and not by the curve that found x. */
export function isSentTo(problem: Problem, x: Enclosed, y: Enclosed): boolean | undefined {
  const enclose = (arithmetic: Arithmetic): Box => encloseStep(problem, x.enclose(arithmetic), arithmetic);
  return agree(problem, y, { enclose });
}

/** The verdict on a fact that may be unknown. */
export function shown(fact: boolean | undefined, kind: string, explanation: string): Verdict {
  if (fact === undefined) return undecided(`no precision within the limit ruled out: ${kind}`);
  return fact ? holds() : fails(kind, explanation);
}
