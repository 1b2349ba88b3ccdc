/**
 * Writes the square root of a rational as a product of roots already met, where it is one: √6 = √2·√3.
 * Quadratic residues turn products into sums of bits, so elimination proposes the factors with no factoring.
 * An integer square root then checks the proposal, so a wrong one costs nothing but a spare symbol.
 */
import { rationalSqrt } from "../radicals.js";
import { Rational } from "../rational.js";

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

/** One bit for each prime. The bits of a product are the exclusive or of its factors' bits. */
function residueBits({ numerator, denominator }: Rational): bigint {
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

/** √radicand = factor × the product of the roots of these members. */
export interface RootProduct {
  readonly factor: Rational;
  readonly members: readonly number[];
}

export class SquareClasses {
  readonly members: Rational[] = [];
  /** Rows in echelon form, each added for one member. `parts` has a bit for each row whose member went into it. */
  private readonly rows: { residues: bigint; parts: bigint; member: number }[] = [];
  /** Members that found no room among the rows, by their residues. */
  private readonly spare = new Map<bigint, number[]>();

  /** For a positive radicand, which becomes a member if it is no product of the others. */
  express(radicand: Rational): RootProduct {
    const whole = rationalSqrt(radicand);
    if (whole) return { factor: whole, members: [] };
    const own = residueBits(radicand);
    let [residues, parts] = [own, 0n];
    for (const row of this.rows) {
      if ((residues & row.residues & -row.residues) === 0n) continue;
      residues ^= row.residues;
      parts ^= row.parts;
    }
    const proposed =
      this.spare.get(own) ??
      this.rows.filter((_, i) => (parts >> BigInt(i)) & 1n).map(({ member }) => member);
    const known = residues === 0n && this.checked(radicand, proposed);
    if (known) return known;
    const member = this.members.push(radicand) - 1;
    if (residues === 0n) this.spare.set(own, [member]);
    else this.rows.push({ residues, parts: parts ^ (1n << BigInt(this.rows.length)), member });
    return { factor: Rational.ONE, members: [member] };
  }

  private checked(radicand: Rational, members: readonly number[]): RootProduct | undefined {
    const factor = rationalSqrt(members.reduce((rest, index) => rest.div(this.members[index]), radicand));
    return factor && { factor, members };
  }
}
