/** Exact fractions of BigInts. They are always reduced, so equal numbers have equal parts. */
import { absolute, bitLength, ceilDivide, floorDivide, gcd, roughBitLength, SAFE } from "./integers.js";
import { floorLog2, powerOfTwo } from "./portable.js";

export type Sign = -1 | 0 | 1;

// Most denominators and common factors are 1, and to compare BigInts is much quicker than to make one.
const times = (a: bigint, b: bigint): bigint => (b === 1n ? a : a === 1n ? b : a * b);
const over = (a: bigint, b: bigint): bigint => (b === 1n ? a : a / b);

/** An exact fraction, in lowest terms and with a positive denominator. */
export class Rational {
  static readonly ZERO: Rational = new Rational(0n, 1n);
  static readonly ONE: Rational = new Rational(1n, 1n);

  // `declare` keeps the compiler from emitting field initialisers, which slow construction.
  declare readonly numerator: bigint;
  declare readonly denominator: bigint;

  private constructor(numerator: bigint, denominator: bigint) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** The quotient of two integers. */
  static of(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
    const top = BigInt(numerator);
    const bottom = BigInt(denominator);
    if (bottom === 1n) return new Rational(top, 1n);
    if (bottom === 0n) throw new RangeError("division by zero");
    const common = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
    return new Rational(over(top, common), over(bottom, common));
  }

  /** mantissa × 2^exponent. */
  static dyadic(mantissa: bigint, exponent: number): Rational {
    return exponent >= 0
      ? new Rational(mantissa << BigInt(exponent), 1n)
      : Rational.of(mantissa, 1n << BigInt(-exponent));
  }

  /** The exact value of a finite double: 0.1 is not 1/10. */
  static fromDouble(value: number): Rational {
    if (Number.isInteger(value)) return new Rational(BigInt(value), 1n);
    if (!Number.isFinite(value)) throw new RangeError(`${value} is not a finite number`);
    const exponent = Math.max(floorLog2(value) - 52, -1074);
    return Rational.dyadic(BigInt(value / powerOfTwo(exponent)), exponent);
  }

  static sum(terms: readonly Rational[]): Rational {
    return terms.reduce((total, term) => total.add(term), Rational.ZERO);
  }

  add(other: Rational): Rational {
    const { numerator: a, denominator: b } = this;
    const { numerator: c, denominator: d } = other;
    if (a === 0n || c === 0n) return a === 0n ? other : this;
    if (b === d) return Rational.of(a + c, b);
    // Only a factor that the denominators share can cancel.
    const shared = gcd(b, d);
    const top = times(a, over(d, shared)) + times(c, over(b, shared));
    const common = gcd(top, shared);
    return new Rational(over(top, common), times(over(b, shared), over(d, common)));
  }

  sub(other: Rational): Rational {
    const isWhole = this.denominator === 1n && other.denominator === 1n;
    return isWhole ? new Rational(this.numerator - other.numerator, 1n) : this.add(other.neg());
  }

  mul(other: Rational): Rational {
    const { numerator: a, denominator: b } = this;
    const { numerator: c, denominator: d } = other;
    if (a === 0n || c === 0n) return Rational.ZERO;
    const left = gcd(a, d);
    const right = gcd(c, b);
    return new Rational(times(over(a, left), over(c, right)), times(over(b, right), over(d, left)));
  }

  div(other: Rational): Rational {
    return this.mul(other.inverse());
  }

  inverse(): Rational {
    if (this.isZero()) throw new RangeError("division by zero");
    return new Rational(this.numerator < 0n ? -this.denominator : this.denominator, absolute(this.numerator));
  }

  /** This number to any integer power. */
  pow(exponent: number): Rational {
    if (exponent < 0) return this.inverse().pow(-exponent);
    return new Rational(this.numerator ** BigInt(exponent), this.denominator ** BigInt(exponent));
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return new Rational(absolute(this.numerator), this.denominator);
  }

  sign(): Sign {
    return this.numerator < 0n ? -1 : this.numerator > 0n ? 1 : 0;
  }

  /** The sign of this − other. */
  compare(other: Rational): Sign {
    const left = times(this.numerator, other.denominator);
    const right = times(other.numerator, this.denominator);
    return left < right ? -1 : left > right ? 1 : 0;
  }

  equals(other: Rational): boolean {
    return this.numerator === other.numerator && this.denominator === other.denominator;
  }

  isZero(): boolean {
    return this.numerator === 0n;
  }

  isInteger(): boolean {
    return this.denominator === 1n;
  }

  min(other: Rational): Rational {
    return this.compare(other) > 0 ? other : this;
  }

  max(other: Rational): Rational {
    return this.compare(other) < 0 ? other : this;
  }

  floor(): bigint {
    return floorDivide(this.numerator, this.denominator);
  }

  ceil(): bigint {
    return ceilDivide(this.numerator, this.denominator);
  }

  /** The nearest integer; a half goes to the even one. */
  round(): bigint {
    return roundDivide(this.numerator, this.denominator);
  }

  /** log₂|this| to within 2, at any size. */
  roughLog2(): number {
    return this.isZero() ? -Infinity : roughBitLength(this.numerator) - roughBitLength(this.denominator);
  }

  /** The nearest number with `precision` significant bits and any exponent. */
  roundToBits(precision: number): Rational {
    const exponent = this.binade() + 1 - precision;
    return Rational.dyadic(this.unitsOf(exponent), exponent);
  }

  /** The nearest double, which is infinite or zero outside the doubles' range. */
  toNumber(): number {
    if (this.denominator === 1n || (absolute(this.numerator) <= SAFE && this.denominator <= SAFE)) {
      return Number(this.numerator) / Number(this.denominator);
    }
    const exponent = Math.max(this.binade() - 52, -1074);
    return Number(this.unitsOf(exponent)) * powerOfTwo(exponent);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }

  /** ⌊log₂|this|⌋. */
  private binade(): number {
    const estimate = bitLength(this.numerator) - bitLength(this.denominator);
    const [top, bottom] = this.inUnits(estimate);
    return absolute(top) >= bottom ? estimate : estimate - 1;
  }

  /** The nearest whole number of units of 2^exponent. */
  private unitsOf(exponent: number): bigint {
    return roundDivide(...this.inUnits(exponent));
  }

  /** this / 2^exponent, as an unreduced fraction. */
  private inUnits(exponent: number): [bigint, bigint] {
    return exponent >= 0
      ? [this.numerator, this.denominator << BigInt(exponent)]
      : [this.numerator << BigInt(-exponent), this.denominator];
  }
}

function roundDivide(top: bigint, bottom: bigint): bigint {
  const floor = floorDivide(top, bottom);
  const excess = 2n * (top - floor * bottom) - bottom;
  return excess > 0n || (excess === 0n && (floor & 1n) === 1n) ? floor + 1n : floor;
}
