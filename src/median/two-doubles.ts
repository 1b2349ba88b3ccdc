/** A number as a double and what that double leaves out. The errors below are exact, barring underflow. */
import { Rational } from "../numbers/rational.js";

export function inTwoDoubles(value: Rational): [high: number, low: number] {
  const high = value.toNumber();
  return [high, Number.isFinite(high) ? value.sub(Rational.fromDouble(high)).toNumber() : 0];
}

/** a + b − sum, where `sum` is a + b rounded (Knuth). */
export function sumError(a: number, b: number, sum: number): number {
  const taken = sum - a;
  return a - (sum - taken) + (b - taken);
}

/** a·b − product, where `product` is a·b rounded (Dekker). */
export function productError(a: number, b: number, product: number): number {
  const splitA = 134_217_729 * a;
  const splitB = 134_217_729 * b;
  const highA = splitA - (splitA - a);
  const highB = splitB - (splitB - b);
  return highA * highB - product + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}
