/** Numbers and names as a mathematician prints them. */
import { formatDigits } from "../numbers/decimal.js";
import { Rational } from "../numbers/rational.js";
import type { Problem } from "../problem/problem.js";
import { plural } from "../text.js";

/** "a₁₂". */
export function indexed(letter: string, index: number): string {
  return letter + String(index).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

/** "10⁻¹²". */
export function tenToThe(exponent: number): string {
  return `10${String(exponent).replace(/./g, (sign) => (sign === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)]))}`;
}

/** A double to a few digits. Exact values keep their hyphens, so that they can be pasted into a file. */
export function toFewDigits(value: number, digits = 3): string {
  return formatDigits(Rational.fromDouble(value), digits).replaceAll("-", "−");
}

/** "a₁", "a₂" and so on, by their rows in the file. */
export function anchorNames(problem: Problem, numbers?: readonly number[]): string[] {
  return problem.anchors.map((_, anchor) => indexed("a", numbers?.[anchor] ?? problem.numberOf(anchor)));
}

/** "5 anchors in dimension 3". */
export const sizeText = ({ anchors, dimension }: Problem): string =>
  `${plural(anchors.length, "anchor")} in dimension ${dimension}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
