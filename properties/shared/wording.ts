/** Numbers for the explanations of failures. */
import { formatDigits } from "../../src/numbers/decimal.js";
import type { Interval } from "../../src/numbers/interval.js";
import { formatPoint } from "../../src/numbers/point.js";
import type { Problem } from "../../src/weber/problem.js";

/** Four digits of a bounded interval. */
export function about(value: Interval): string {
  return formatDigits(value.middle().lower(), 4);
}

export function anchorName(problem: Problem, anchor: number): string {
  return `anchor ${anchor + 1} at ${formatPoint(problem.anchors[anchor])}`;
}
