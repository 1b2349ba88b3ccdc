/**
 * A record of the verdicts that one run of a user's function was handed, and of what it did with each. It can also
 * hand out a plain boolean in a verdict's place. claim/probe.ts uses both to find a verdict taken for a boolean.
 */
import { context } from "../context.js";

export interface Handed {
  /** "uncalled" stands for a method that gives a verdict. */
  readonly status: "holds" | "fails" | "undecided" | "uncalled";
  /** "joined": by `and`, `all`, `isTrue` and the like. "inspected": a field was read, which a boolean would not survive. */
  use?: "joined" | "inspected";
  /** What was handed out. */
  value?: unknown;
  /** Where a boolean was handed out in its place. */
  swappedAt?: Error;
  /** Programs rightly ask whether they have one of these, as in `fault(a) || holds()`. */
  mayBeAbsent?: boolean;
}

export interface VerdictLog {
  readonly handed: Handed[];
  /** The positions in `handed` that get a boolean. */
  readonly swaps: readonly number[];
}

/** Every verdict reaches its caller through here. Whoever reads it must set `entry.use`. */
export function handOut<T>(entry: Handed, verdict: T): T {
  const { log } = context();
  if (!log) return verdict;
  if (log.swaps.includes(log.handed.push(entry) - 1)) entry.swappedAt = new Error();
  entry.value = entry.swappedAt ? entry.status === "holds" : verdict;
  return entry.value as T;
}

/** `if (v.isZero)` makes no verdict to follow. So these methods are handed out as verdicts are, and a call reads them. */
export function mustBeCalled<T extends object>(owner: T, ...names: (keyof T)[]): T {
  for (const name of names) {
    const method = owner[name] as () => unknown;
    const get = (): unknown => {
      if (!context().log) return method;
      const entry: Handed = { status: "uncalled" };
      return handOut(entry, function (this: T) {
        entry.use = "inspected";
        return method.call(this);
      });
    };
    Object.defineProperty(owner, name, { get });
  }
  return owner;
}
