/**
 * Writes the square root of a rational as a product of roots already met, where it is one: √6 = √2·√3.
 * Quadratic residues turn products into sums of bits, so elimination proposes the factors with no factoring.
 * An integer square root then checks the proposal, so a wrong one costs nothing but a spare symbol.
 */
import { rationalSqrt } from "../radicals.js";
import type { Rational } from "../rational.js";

/** Odd primes from 101 on, which seldom divide the numbers that people write. */
const PRIMES = Array.from({ length: 280 }, (_, index) => 101 + 2 * index)
  .filter((n) => [3, 5, 7, 11, 13, 17, 19, 23].every((divisor) => n % divisor !== 0))
  .map((prime) => ({
    prime: BigInt(prime),
    squares: new Set(Array.from({ length: prime }, (_, root) => (root * root) % prime)),
  }));

/** One bit for each prime. The bits of a product are the exclusive or of its factors' bits. */
function residueBits({ numerator, denominator }: Rational): bigint {
  const product = numerator * denominator;
  const bits = PRIMES.map(({ prime, squares }) => {
    let rest = product;
    let residue = rest % prime;
    for (; residue === 0n; residue = rest % prime) rest /= prime;
    return squares.has(Number(residue)) ? "0" : "1";
  });
  return BigInt(`0b${bits.join("")}`);
}

/** √radicand = factor × the product of the roots of these members. */
export interface RootProduct {
  readonly factor: Rational;
  readonly members: readonly number[];
}

export class SquareClasses {
  readonly members: Rational[] = [];
  /** Rows in echelon form. `members` has a bit for each member that went into the row. */
  private readonly rows: { residues: bigint; members: bigint }[] = [];
  /** Members that found no room among the rows, by their residues. */
  private readonly spare = new Map<bigint, bigint>();

  /** For a positive radicand, which becomes a member if it is no product of the others. */
  express(radicand: Rational): RootProduct {
    const whole = rationalSqrt(radicand);
    if (whole) return { factor: whole, members: [] };
    const own = residueBits(radicand);
    let [residues, members] = [own, 0n];
    for (const row of this.rows) {
      if ((residues & row.residues & -row.residues) === 0n) continue;
      residues ^= row.residues;
      members ^= row.members;
    }
    const known = residues === 0n ? this.checked(radicand, this.spare.get(own) ?? members) : undefined;
    if (known) return known;
    const added = 1n << BigInt(this.members.push(radicand) - 1);
    if (residues === 0n) this.spare.set(own, added);
    else this.rows.push({ residues, members: members ^ added });
    return this.checked(radicand, added) as RootProduct;
  }

  private checked(radicand: Rational, chosen: bigint): RootProduct | undefined {
    const members = [...this.members.keys()].filter((index) => (chosen >> BigInt(index)) & 1n);
    const factor = rationalSqrt(members.reduce((rest, index) => rest.div(this.members[index]), radicand));
    return factor && { factor, members };
  }
}
