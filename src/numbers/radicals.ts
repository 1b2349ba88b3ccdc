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

/** Odd primes from 101 on, which seldom divide the numbers that people write. */
const PRIMES = Array.from({ length: 280 }, (_, index) => 101 + 2 * index)
  .filter((n) => [3, 5, 7, 11, 13, 17, 19, 23].every((divisor) => n % divisor !== 0))
  .map((prime) => {
    const isNoSquare = new Uint8Array(prime).fill(1);
    for (let root = 0; root < prime; root++) isNoSquare[(root * root) % prime] = 0;
    return { prime, isNoSquare };
  });

/** The product of five of them is a double, so one long division serves all five. */
const GROUPS = Array.from({ length: Math.ceil(PRIMES.length / 5) }, (_, index) => {
  const primes = PRIMES.slice(5 * index, 5 * index + 5);
  return { primes, modulus: BigInt(primes.reduce((product, { prime }) => product * prime, 1)) };
});

/** One bit for each prime. The bits of a product are the exclusive or of its factors' bits, so a square changes none. */
export function residueBits({ numerator, denominator }: Rational): bigint {
  const product = numerator * denominator;
  let all = 0n;
  for (const { primes, modulus } of GROUPS) {
    const remainder = Number(product < modulus ? product : product % modulus);
    let bits = 0;
    for (const { prime, isNoSquare } of primes) {
      const residue = remainder - Math.floor(remainder / prime) * prime;
      bits = 2 * bits + isNoSquare[residue || residueWithout(product, BigInt(prime))];
    }
    all = (all << 5n) | BigInt(bits);
  }
  return all;
}

/** Modulo a prime, of what is left when the prime is divided out. */
function residueWithout(multiple: bigint, prime: bigint): number {
  let rest = multiple;
  while (rest % prime === 0n) rest /= prime;
  return Number(rest % prime);
}

/** The same sum with one term a class, and without the classes that cancel. */
export function collectRadicals(terms: readonly Radical[]): Radical[] {
  const buckets = new Map<bigint, Radical[]>();
  for (const term of terms) {
    if (term.radicand.isZero() || isOrigin(term.coefficient)) continue;
    // The key is equal within a class and seldom across, which spares comparing every pair of terms.
    const key = residueBits(term.radicand);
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
