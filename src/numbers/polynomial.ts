/** Polynomials in one variable with integer coefficients, the constant first. The last one is never zero. */
import { gcd } from "./integers.js";
import type { Rational } from "./rational.js";

export type Polynomial = readonly bigint[];

const PRIME = 2n ** 61n - 1n;

export function polynomialOf(coefficients: readonly bigint[]): Polynomial {
  return coefficients.slice(0, coefficients.findLastIndex((entry) => entry !== 0n) + 1);
}

/** Σ factors_j · polynomials_j. */
export function mixture(polynomials: readonly Polynomial[], factors: readonly bigint[]): Polynomial {
  const length = Math.max(...polynomials.map((p) => p.length));
  return polynomialOf(
    Array.from({ length }, (_, i) => polynomials.reduce((sum, p, j) => sum + (p[i] ?? 0n) * factors[j], 0n)),
  );
}

export function product(a: Polynomial, b: Polynomial): Polynomial {
  const sums = new Array<bigint>(a.length + b.length).fill(0n);
  for (const [i, left] of a.entries()) for (const [j, right] of b.entries()) sums[i + j] += left * right;
  return polynomialOf(sums);
}

export function derivative(p: Polynomial): Polynomial {
  return p.slice(1).map((entry, i) => entry * BigInt(i + 1));
}

/** p(x) times x's denominator to the degree of p: an integer with the sign of p(x). */
export function clearedValue(p: Polynomial, { numerator, denominator }: Rational): bigint {
  let [value, power] = [0n, 1n];
  for (const entry of p.toReversed()) {
    value = value * numerator + entry * power;
    power *= denominator;
  }
  return value;
}

/** a/b, which must be known to have integer coefficients and no remainder. */
export function quotient(a: Polynomial, b: Polynomial): Polynomial {
  const rest = [...a];
  const result: bigint[] = [];
  for (let shift = a.length - b.length; shift >= 0; shift--) {
    const factor = rest[shift + b.length - 1] / leading(b);
    for (const [i, entry] of b.entries()) rest[shift + i] -= factor * entry;
    result.unshift(factor);
  }
  return result;
}

/** The greatest common divisor, up to its sign, with coefficients that share no factor. `a` must not be zero. */
export function commonDivisor(a: Polynomial, b: Polynomial): Polynomial {
  if (areCoprimeModulo(a, b)) return [1n];
  let [larger, smaller] = a.length < b.length ? [b, a] : [a, b];
  // Collins's reduced sequence: each remainder is divisible by what the step before multiplied in.
  for (let surplus = 1n; smaller.length > 0; ) {
    const rest = pseudoRemainder(larger, smaller).map((entry) => entry / surplus);
    surplus = leading(smaller) ** BigInt(larger.length - smaller.length + 1);
    [larger, smaller] = [smaller, rest];
  }
  // The divisor's leading coefficient divides a's, so this is a short multiple of it.
  const short = larger.map((entry) => (entry * leading(a)) / leading(larger));
  const content = short.reduce(gcd);
  return short.map((entry) => entry / content);
}

function leading(p: Polynomial): bigint {
  return p[p.length - 1];
}

/** A common divisor keeps its degree modulo a prime that does not divide a's leading coefficient. */
function areCoprimeModulo(a: Polynomial, b: Polynomial): boolean {
  const reduce = (p: Polynomial): Polynomial => polynomialOf(p.map((entry) => entry % PRIME));
  let [left, right] = [reduce(a), reduce(b)];
  if (left.length < a.length) return false;
  while (right.length > 0) [left, right] = [right, reduce(pseudoRemainder(left, right))];
  return left.length === 1;
}

/** The remainder by b of a × b's leading coefficient, once for each term of the quotient. */
function pseudoRemainder(a: Polynomial, b: Polynomial): Polynomial {
  let rest = a;
  for (let shift = a.length - b.length; shift >= 0; shift--) {
    const top = leading(rest);
    rest = rest.slice(0, -1).map((entry, i) => entry * leading(b) - top * (b[i - shift] ?? 0n));
  }
  return polynomialOf(rest);
}
