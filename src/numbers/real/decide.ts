/** How every comparison is decided: doubles, then growing precision, with an exact test for a tie on the way. */

import { LIMITS } from "../../limits.js";
import { context, within } from "../context.js";
import { doubles } from "../double-interval.js";
import { type Arithmetic, isExactZero, provedSign } from "../interval.js";
import { precisions } from "../precision.js";
import type { Sign } from "../rational.js";
import { exactly } from "./exact.js";
import type { Node } from "./graph.js";
import { encloseAll } from "./intervals.js";
import { isBeyondSolving } from "./solved.js";
import { noteLook, steeredSign } from "./trace.js";

export const TOO_CLOSE =
  "the most bits allowed did not tell the two sides apart, and no exact test within the limit showed them equal";

/**
 * The work allowed after each precision. Near ties are common and intervals settle them cheaply, so the first try
 * is short, and shortest for an inequality, where a tie is least expected.
 */
const TRIES = {
  equality: new Map([
    [128, LIMITS.exactWork / 10_000],
    [512, LIMITS.exactWork / 100],
    [4096, LIMITS.exactWork / 10],
    [LIMITS.bits, LIMITS.exactWork],
  ]),
  inequality: new Map([
    [256, LIMITS.exactWork / 10_000],
    [4096, LIMITS.exactWork / 10],
    [LIMITS.bits, LIMITS.exactWork],
  ]),
};

export type Question = keyof typeof TRIES;

export interface Decision {
  /** Of some node that is not zero, or 0 if all are. */
  readonly sign: Sign;
  /** The precision that showed it. */
  readonly arithmetic: Arithmetic;
}

/** For work that can do without an answer, and is likely to meet ties. It gives up on them sooner. */
export function withPrecisionCap<T>(work: () => T, bits = 512): T {
  return within({ mostBits: Math.min(bits, context().mostBits) }, work);
}

/** Whoever branches on the answer must tell a running trace, by `noteSign`. */
export function decide(nodes: readonly Node[], question: Question): Decision | undefined {
  const steered = steeredSign(nodes);
  if (steered !== undefined) return { sign: steered, arithmetic: doubles };
  let isZero: boolean | undefined;
  for (const arithmetic of precisions(context().mostBits)) {
    const box = encloseAll(nodes, arithmetic);
    const sign = box.map(provedSign).find(Boolean);
    if (sign) return { sign, arithmetic };
    const work = TRIES[question].get(arithmetic.bits);
    if (work) isZero ??= exactly(({ areZero }) => areZero(nodes), work);
    if (isZero || box.every(isExactZero)) return { sign: 0, arithmetic };
    if (isBeyondSolving(nodes, arithmetic.bits)) break;
  }
  noteLook(nodes);
  return undefined;
}
