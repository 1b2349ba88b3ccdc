/**
 * Intervals of any precision: [low, high] × 2^exponent with BigInt ends. Each operation is done exactly,
 * or with directed rounding, and then cut to length.
 */
import { ceilDivide, floorDivide, floorSqrt, roughBitLength } from "./integers.js";
import type { Arithmetic, Interval } from "./interval.js";
import { meter } from "./meter.js";
import { log2, powerOfTwo } from "./portable.js";
import { Rational } from "./rational.js";

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** Only long products, quotients and roots count as work. */
function countProduct(oneLength: number, otherLength: number): void {
  meter.work += (oneLength >> 10) * (otherLength >> 10);
}

/** An infinite exponent marks the whole line. Its ends ±1 make the sign tests fail without a special case. */
function wholeLine(bits: number): BigInterval {
  return new BigInterval(-1n, 1n, Infinity, 1, bits);
}

/** An exponent is a double, and sums of a few that are no larger than this are exact. */
const MOST_EXPONENT = powerOfTwo(50);
/** Further from 1 than 2 to this power, a number is infinite or zero as a double. */
const BEYOND_DOUBLES = 1100;

/** Rounds outward to `bits` bits, and to the range of exponents. */
function rounded(low: bigint, high: bigint, exponent: number, bits: number): BigInterval {
  if (exponent > MOST_EXPONENT && (low !== 0n || high !== 0n)) return wholeLine(bits);
  if (exponent < -MOST_EXPONENT) {
    const lost = BigInt(-MOST_EXPONENT - exponent);
    return rounded(low >> lost, -(-high >> lost), -MOST_EXPONENT, bits);
  }
  const length = roughBitLength(low < 0n ? greatest(-low, high) : high);
  const excess = length - bits;
  if (excess <= 0) return new BigInterval(low, high, length === 0 ? 0 : exponent, length, bits);
  const shift = BigInt(excess);
  return new BigInterval(low >> shift, ((high - 1n) >> shift) + 1n, exponent + excess, bits, bits);
}

class BigInterval implements Interval {
  declare readonly floor: bigint;
  declare readonly ceiling: bigint;
  declare readonly exponent: number;
  /** About the bit length of the larger end; 0 only for exact zero. */
  declare readonly length: number;
  declare readonly bits: number;

  constructor(floor: bigint, ceiling: bigint, exponent: number, length: number, bits: number) {
    this.floor = floor;
    this.ceiling = ceiling;
    this.exponent = exponent;
    this.length = length;
    this.bits = bits;
    meter.operations += 3;
  }

  add(other: BigInterval): BigInterval {
    const exponent = this.commonExponent(other);
    if (exponent === Infinity) return wholeLine(this.bits);
    const low = this.floorAt(exponent) + other.floorAt(exponent);
    return rounded(low, this.ceilingAt(exponent) + other.ceilingAt(exponent), exponent, this.bits);
  }

  sub(other: BigInterval): BigInterval {
    return this.add(other.neg());
  }

  mul(other: BigInterval): BigInterval {
    const exponent = this.exponent + other.exponent;
    if (exponent === Infinity) return wholeLine(this.bits);
    countProduct(this.length, other.length);
    const { floor: a, ceiling: b } = this;
    const { floor: c, ceiling: d } = other;
    if (c >= 0n) return rounded(a * (a < 0n ? d : c), b * (b < 0n ? c : d), exponent, this.bits);
    if (d <= 0n) return rounded(b * (b < 0n ? d : c), a * (a < 0n ? c : d), exponent, this.bits);
    return rounded(least(a * d, b * c), greatest(a * c, b * d), exponent, this.bits);
  }

  div(other: BigInterval): BigInterval {
    if (other.isNegative()) return this.neg().div(other.neg());
    if (!other.isPositive() || !this.isBounded()) return wholeLine(this.bits);
    countProduct(this.bits, other.length);
    const extra = this.bits + other.length - this.length + 1;
    const a = this.floor << BigInt(extra);
    const b = this.ceiling << BigInt(extra);
    const low = floorDivide(a, a < 0n ? other.floor : other.ceiling);
    const high = ceilDivide(b, b < 0n ? other.ceiling : other.floor);
    return rounded(low, high, this.exponent - other.exponent - extra, this.bits);
  }

  neg(): BigInterval {
    return new BigInterval(-this.ceiling, -this.floor, this.exponent, this.length, this.bits);
  }

  abs(): BigInterval {
    if (this.floor >= 0n || !this.isBounded()) return this;
    return this.withEnds(greatest(-this.ceiling, 0n), greatest(-this.floor, this.ceiling));
  }

  square(): BigInterval {
    const size = this.abs();
    return size.mul(size);
  }

  sqrt(): BigInterval {
    if (this.isNegative() || !this.isBounded()) return wholeLine(this.bits);
    countProduct(2 * this.bits, this.bits);
    const half = Math.floor((this.exponent + this.length) / 2) - this.bits;
    const low = floorSqrt(greatest(this.floorAt(2 * half), 0n));
    const top = this.ceilingAt(2 * half);
    return rounded(low, top === 0n ? 0n : floorSqrt(top - 1n) + 1n, half, this.bits);
  }

  min(other: BigInterval): BigInterval {
    // Returning an operand as it is keeps the digits of one that is far smaller than the other.
    if (this.isBelow(other)) return this;
    return other.isBelow(this) ? other : this.combine(other, least, least);
  }

  max(other: BigInterval): BigInterval {
    return this.neg().min(other.neg()).neg();
  }

  hull(other: BigInterval): BigInterval {
    return this.combine(other, least, greatest);
  }

  isPositive(): boolean {
    return this.floor > 0n;
  }

  isNegative(): boolean {
    return this.ceiling < 0n;
  }

  isBelow(other: BigInterval): boolean {
    return this.sub(other).isNegative();
  }

  isBounded(): boolean {
    return this.exponent !== Infinity;
  }

  middle(): BigInterval {
    const twice = this.floor + this.ceiling;
    // Short ends have room for another bit. Without it the middle of [0, 1] is 0, and halving never ends.
    if (this.length < this.bits - 1 && Math.abs(this.exponent) < MOST_EXPONENT)
      return rounded(twice, twice, this.exponent - 1, this.bits);
    return this.withEnds(twice >> 1n, twice >> 1n);
  }

  lowerEnd(): BigInterval {
    return this.withEnds(this.floor, this.floor);
  }

  upperEnd(): BigInterval {
    return this.withEnds(this.ceiling, this.ceiling);
  }

  lower(): Rational {
    return Rational.dyadic(this.floor, this.exponent);
  }

  upper(): Rational {
    return Rational.dyadic(this.ceiling, this.exponent);
  }

  bounds(): readonly [number, number] {
    if (!this.isBounded()) return [-Infinity, Infinity];
    // Ends of at most 53 bits, in a unit that is a double, convert exactly unless they overflow.
    const unit = Math.max(this.exponent + this.length - 52, -1074);
    if (unit > 970) return [-Infinity, Infinity];
    return [Number(this.floorAt(unit)) * powerOfTwo(unit), Number(this.ceilingAt(unit)) * powerOfTwo(unit)];
  }

  toNumber(): number {
    if (!this.isBounded()) return Number.NaN;
    const middle = this.middle();
    const size = middle.exponent + middle.length;
    if (Math.abs(size) < BEYOND_DOUBLES) return middle.lower().toNumber();
    return (middle.floor < 0n ? -1 : 1) * powerOfTwo(size);
  }

  log2(): number {
    const dropped = Math.max(this.length - 60, 0);
    const size = greatest(-this.floor, this.ceiling);
    return log2(Number(size >> BigInt(dropped))) + dropped + this.exponent;
  }

  private withEnds(low: bigint, high: bigint): BigInterval {
    return this.isBounded() ? rounded(low, high, this.exponent, this.bits) : this;
  }

  private combine(other: BigInterval, pickLow: typeof least, pickHigh: typeof least): BigInterval {
    const exponent = this.commonExponent(other);
    if (exponent === Infinity) return wholeLine(this.bits);
    const low = pickLow(this.floorAt(exponent), other.floorAt(exponent));
    return rounded(low, pickHigh(this.ceilingAt(exponent), other.ceilingAt(exponent)), exponent, this.bits);
  }

  /** A unit for both operands: exact if that is cheap, and else a little finer than the result can keep. */
  private commonExponent(other: BigInterval): number {
    if (this.length === 0) return other.exponent;
    if (other.length === 0) return this.exponent;
    const top = Math.max(this.exponent + this.length, other.exponent + other.length);
    return Math.max(Math.min(this.exponent, other.exponent), top - this.bits - 64);
  }

  /** The lower end in units of 2^exponent, rounded down: a negative left shift floors. */
  private floorAt(exponent: number): bigint {
    return exponent === this.exponent ? this.floor : this.floor << BigInt(this.exponent - exponent);
  }

  private ceilingAt(exponent: number): bigint {
    return exponent === this.exponent ? this.ceiling : -(-this.ceiling << BigInt(this.exponent - exponent));
  }
}

/** Intervals whose ends keep `bits` significant bits. */
export function withBits(bits: number): Arithmetic {
  const of = ({ numerator, denominator }: Rational): Interval => {
    if (denominator === 1n) return rounded(numerator, numerator, 0, bits);
    const extra = Math.max(bits + roughBitLength(denominator) - roughBitLength(numerator) + 1, 0);
    const top = numerator << BigInt(extra);
    return rounded(floorDivide(top, denominator), ceilDivide(top, denominator), -extra, bits);
  };
  return {
    bits,
    zero: of(Rational.ZERO),
    one: of(Rational.ONE),
    of,
    ofDouble: (value) => of(Rational.fromDouble(value)),
  };
}
