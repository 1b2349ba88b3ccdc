/** The floating-point formats that a subject may work in. Every float32 is also a double, and is held as one. */
import { powerOfTwo } from "../../numbers/portable.js";
import { FLOAT_FORMATS, type Precision } from "../../weiszfeld/double-step.js";

export type { Precision };
export const PRECISIONS = ["float64", "float32"] as const satisfies readonly Precision[];

/** Adding zero turns −0, which JSON cannot carry, into 0. */
export function roundTo(precision: Precision | undefined, value: number): number {
  return (precision === "float32" ? Math.fround(value) : value) + 0;
}

/** The spacing of the numbers next above 1, and next to 0. */
export function spacingOf(precision: Precision = "float64"): { relative: number; least: number } {
  const { bits, leastExponent } = FLOAT_FORMATS[precision];
  return { relative: powerOfTwo(1 - bits), least: powerOfTwo(leastExponent) };
}

/** The double with the shortest decimal that rounds to this number: 0.6 for the float32 0.60000002384…. */
export function shortestFor(precision: Precision | undefined, value: number): number {
  for (let digits = 1; precision === "float32" && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
