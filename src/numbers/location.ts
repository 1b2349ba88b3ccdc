import { type Box, enclosePoint } from "./box.js";
import type { Arithmetic } from "./interval.js";
import type { Point } from "./point.js";

/** A real point, which may be irrational. Its boxes shrink to it as the precision grows. */
export interface Location {
  /** The box is unbounded when the precision is too low to say anything. */
  enclose(arithmetic: Arithmetic): Box;
  /** The point itself, if it is known to be rational. */
  exact(): Point | undefined;
}

export function locationOf(point: Point): Location {
  return { enclose: (arithmetic) => enclosePoint(point, arithmetic), exact: () => point };
}

/** Computes once for each key. A `WeakMap` as `known` lets the keys go. */
export function memoised<Key, T>(
  compute: (key: Key) => T,
  known: Pick<Map<Key, T>, "has" | "get"> & { set(key: Key, value: T): void } = new Map(),
): (key: Key) => T {
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}

/** Computes once for each precision. */
export const perPrecision = <T>(compute: (at: Arithmetic) => T): typeof compute => memoised(compute);

/** Computes once, when first asked. */
export function lazily<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => {
    known ??= { value: compute() };
    return known.value;
  };
}
