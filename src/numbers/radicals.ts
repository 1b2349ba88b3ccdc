/**
 * Sums Σ c_k √q_k, decided exactly. Two roots are in one class when their ratio is rational, and roots of
 * different classes are linearly independent over the rationals. So a sum is zero exactly when each class
 * cancels, and any other sum shows its sign at some precision. Coefficients are vectors, because the
 * coordinates of one vector share their radicands; a number is a vector of length one.
 */
import { floorSqrt } from "./integers.js";
import { isOrigin, type Point, plus, times } from "./point.js";
import { Rational } from "./rational.js";

/** coefficient × √radicand, with radicand ≥ 0. */
export interface Radical {
  readonly coefficient: Point;
  readonly radicand: Rational;
}

/** The square root of a non-negative number, if it is rational. */
export function rationalSqrt({ numerator, denominator }: Rational): Rational | undefined {
  const top = floorSqrt(numerator);
  if (top * top !== numerator) return undefined;
  const bottom = floorSqrt(denominator);
  return bottom * bottom === denominator ? Rational.of(top, bottom) : undefined;
}

const PRIMES = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const MODULUS = BigInt(PRIMES.reduce((product, prime) => product * prime));
const SQUARES = PRIMES.map(
  (prime) => new Set(Array.from({ length: prime }, (_, root) => (root * root) % prime)),
);

/** A key that is equal within a class and seldom across, which spares comparing every pair of terms. */
function fingerprint({ numerator, denominator }: Rational): number {
  const product = numerator * denominator;
  const remainder = Number(product % MODULUS);
  return PRIMES.reduce((key, prime, place) => {
    let residue = remainder % prime;
    if (residue === 0) {
      const square = BigInt(prime * prime);
      let rest = product;
      while (rest % square === 0n) rest /= square;
      residue = Number(rest % square) % prime;
    }
    return 3 * key + (residue === 0 ? 0 : SQUARES[place].has(residue) ? 1 : 2);
  }, 0);
}

/** The same sum with one term a class, and without the classes that cancel. */
export function collectRadicals(terms: readonly Radical[]): Radical[] {
  const buckets = new Map<number, Radical[]>();
  for (const term of terms) {
    if (term.radicand.isZero() || isOrigin(term.coefficient)) continue;
    const key = fingerprint(term.radicand);
    const classes = buckets.get(key) ?? [];
    buckets.set(key, classes);
    addToClass(classes, term);
  }
  return [...buckets.values()].flat().filter(({ coefficient }) => !isOrigin(coefficient));
}

function addToClass(classes: Radical[], term: Radical): void {
  for (const [index, { coefficient, radicand }] of classes.entries()) {
    const ratio = rationalSqrt(term.radicand.div(radicand));
    if (ratio) {
      classes[index] = { coefficient: plus(coefficient, times(term.coefficient, ratio)), radicand };
      return;
    }
  }
  classes.push(term);
}

export function radicalsCancel(terms: readonly Radical[]): boolean {
  return collectRadicals(terms).length === 0;
}
