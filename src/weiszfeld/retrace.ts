/** Follows an orbit in exact numbers, which alone can prove that it lands on an anchor. */

import type { OrbitFate } from "../iteration/fate.js";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import { Vector } from "../numbers/real/vector.js";
import { testAnchor } from "../problem/anchor-test.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors, seenFrom, weiszfeldStep } from "../problem/seen-from.js";
import { rationalStep } from "./step.js";

/** Rational iterates lengthen geometrically. Retracing stops at the working precision, and always at this many bits. */
const LONGEST_RATIONAL = 6_000;
/** Irrational ones nest their roots. They are retraced only from this precision on, and only this many. */
const IRRATIONAL = { bits: 512, most: 12 };

/** Extends the exact orbit to `steps` steps, as far as is worth it at this precision, and reports a landing. */
export function retrace(
  problem: Problem,
  path: Vector[],
  steps: number,
  bits: number,
): OrbitFate | undefined {
  const longest = 1n << BigInt(Math.min(bits, LONGEST_RATIONAL));
  for (let step = path.length - 1; ; step++) {
    const x = path[step];
    const point = step === 0 ? x.exact() : x.known;
    const irrational = path.filter(({ known }) => !known).length;
    if (!point && (bits < IRRATIONAL.bits || irrational > IRRATIONAL.most)) return undefined;
    const landing = landingAt(problem, path);
    if (landing) return landing;
    if (step >= steps || (step > 0 && point?.some(({ denominator }) => denominator > longest)))
      return undefined;
    const image = point && rationalStep(problem, point);
    path.push(image ? Vector.of(image) : weiszfeldStep(problem, x));
  }
}

/** The fate of an exact orbit whose last point is an anchor, or cannot be told from one. */
function landingAt(problem: Problem, path: readonly Vector[]): OrbitFate | undefined {
  const steps = path.length - 1;
  try {
    const anchor = seenFrom(problem, path[steps]).anchor();
    if (anchor < 0) return undefined;
    return testAnchor(problem, anchor).optimal
      ? { verdict: "converges", steps }
      : { verdict: "trapped", steps, anchor, path: path.with(steps, anchorVectors(problem)[anchor]) };
  } catch (error) {
    if (!(error instanceof OpenQuestion)) throw error;
    return { verdict: "undecided", steps, reason: `it may have landed on an anchor, but ${error.message}` };
  }
}
