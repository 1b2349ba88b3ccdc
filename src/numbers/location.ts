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

/** Computes once for each precision. */
export function perPrecision<T>(compute: (arithmetic: Arithmetic) => T): (arithmetic: Arithmetic) => T {
  const known = new Map<Arithmetic, T>();
  return (arithmetic) => {
    if (!known.has(arithmetic)) known.set(arithmetic, compute(arithmetic));
    return known.get(arithmetic) as T;
  };
}

/** Computes once, when first asked. */
export function lazily<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => {
    known ??= { value: compute() };
    return known.value;
  };
}
