/**
 * What the code of one judgement shares without passing it round. A user's check calls our terms directly, so
 * nothing can be handed down to them. `within` changes the context for some work, and `context()` reads it.
 * claim/judgement.ts adds what only claims need.
 */
import { LIMITS } from "../limits.js";
import type { VerdictLog } from "./real/verdict-log.js";

export interface Context {
  /** A comparison that needs more precision than this is undecided. */
  readonly mostBits: number;
  /** The mistakes made so far. They are kept, since code between a mistake and the judge may catch its error. */
  readonly misuses?: Error[];
  /** Follows each verdict, while a user's function runs. */
  readonly log?: VerdictLog;
  /** One object for all contexts, so that it outlasts work that a time limit cut off. */
  readonly lasting: Lasting;
}

/** @public */
// biome-ignore lint/suspicious/noEmptyInterface: claim/judgement.ts adds to it.
export interface Lasting {}

let current: Context = { mostBits: LIMITS.bits, lasting: {} };

export const context = (): Context => current;

export function within<T>(changes: Partial<Context>, work: () => T): T {
  const outer = current;
  current = { ...outer, ...changes };
  try {
    return work();
  } finally {
    current = outer;
  }
}
