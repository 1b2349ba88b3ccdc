/**
 * Writes the square root of a rational as a product of roots already met, where it is one: √6 = √2·√3.
 * Quadratic residues turn products into sums of bits, so elimination proposes the factors with no factoring.
 * An integer square root then checks the proposal, so a wrong one costs nothing but a spare symbol.
 */
import { rationalSqrt, residueBits } from "../radicals.js";
import { Rational } from "../rational.js";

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
