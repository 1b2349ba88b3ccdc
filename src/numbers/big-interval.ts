/**
 * Intervals of any precision, in two forms. `BigInterval` is [low, high] × 2^exponent with BigInt ends: each operation
 * is done exactly, or with directed rounding, and then cut to length. Most intervals are only a number and its rounding
 * error, though, and `Ball` keeps those as one BigInt and a radius in doubles, at under half the cost.
 */
import { ceilDivide, floorDivide, floorSqrt, roughBitLength } from "./integers.js";
import type { Arithmetic, Interval } from "./interval.js";
import { meter } from "./meter.js";
import { floorLog2, log2, powerOfTwo } from "./portable.js";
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

/** Rounds outward to `kept` bits, and to the range of exponents. */
function rounded(low: bigint, high: bigint, exponent: number, bits: number, kept = bits): BigInterval {
  if (exponent > MOST_EXPONENT && (low !== 0n || high !== 0n)) return wholeLine(bits);
  if (exponent < -MOST_EXPONENT) {
    const lost = BigInt(-MOST_EXPONENT - exponent);
    return rounded(low >> lost, -(-high >> lost), -MOST_EXPONENT, bits);
  }
  const length = roughBitLength(low < 0n ? greatest(-low, high) : high);
  const excess = length - kept;
  if (excess <= 0) return new BigInterval(low, high, length === 0 ? 0 : exponent, length, bits);
  const shift = BigInt(excess);
  return new BigInterval(low >> shift, ((high - 1n) >> shift) + 1n, exponent + excess, bits, bits);
}

type Either = BigInterval | Ball;

/** What both forms do alike, mostly by way of their ends. */
abstract class LongInterval {
  declare exponent: number;
  /** About the bit length of the larger end; 0 only for exact zero. */
  declare length: number;
  declare bits: number;
  abstract readonly ends: BigInterval;

  min(this: Either, other: Either): Either {
    // Returning an operand as it is keeps the digits of one that is far smaller than the other.
    if (this.isBelow(other)) return this;
    return other.isBelow(this) ? other : this.ends.combine(other.ends, least, least);
  }

  max(this: Either, other: Either): Either {
    return this.neg().min(other.neg()).neg();
  }

  hull(other: Either): BigInterval {
    return this.ends.combine(other.ends, least, greatest);
  }

  isBelow(this: Either, other: Either): boolean {
    return this.sub(other).isNegative();
  }

  isBounded(): boolean {
    return this.exponent !== Infinity;
  }

  middle(): Either {
    return asPoint(this.ends.halfway());
  }

  lowerEnd(): Either {
    const { ends } = this;
    return asPoint(ends.withEnds(ends.floor, ends.floor));
  }

  upperEnd(): Either {
    const { ends } = this;
    return asPoint(ends.withEnds(ends.ceiling, ends.ceiling));
  }

  lower(): Rational {
    return Rational.dyadic(this.ends.floor, this.ends.exponent);
  }

  upper(): Rational {
    return Rational.dyadic(this.ends.ceiling, this.ends.exponent);
  }

  bounds(): readonly [number, number] {
    const { ends } = this;
    // Ends of at most 53 bits, in a unit that is a double, convert exactly unless they overflow.
    const unit = Math.max(ends.exponent + ends.length - 52, -1074);
    if (unit > 970) return [-Infinity, Infinity];
    return [Number(ends.floorAt(unit)) * powerOfTwo(unit), Number(ends.ceilingAt(unit)) * powerOfTwo(unit)];
  }

  toNumber(): number {
    if (!this.isBounded()) return Number.NaN;
    const middle = this.ends.halfway();
    const size = middle.exponent + middle.length;
    if (Math.abs(size) < BEYOND_DOUBLES) return middle.lower().toNumber();
    return (middle.floor < 0n ? -1 : 1) * powerOfTwo(size);
  }
}

class BigInterval extends LongInterval {
  declare readonly floor: bigint;
  declare readonly ceiling: bigint;

  constructor(floor: bigint, ceiling: bigint, exponent: number, length: number, bits: number) {
    super();
    this.floor = floor;
    this.ceiling = ceiling;
    this.exponent = exponent;
    this.length = length;
    this.bits = bits;
    meter.operations += 3;
  }

  get ends(): BigInterval {
    return this;
  }

  add({ ends: other }: Either): BigInterval {
    const exponent = this.commonExponent(other);
    if (exponent === Infinity) return wholeLine(this.bits);
    const low = this.floorAt(exponent) + other.floorAt(exponent);
    return rounded(low, this.ceilingAt(exponent) + other.ceilingAt(exponent), exponent, this.bits);
  }

  sub(other: Either): BigInterval {
    return this.add(other.neg());
  }

  mul({ ends: other }: Either): BigInterval {
    const exponent = this.exponent + other.exponent;
    if (exponent === Infinity) return wholeLine(this.bits);
    countProduct(this.length, other.length);
    const { floor: a, ceiling: b } = this;
    const { floor: c, ceiling: d } = other;
    if (c >= 0n) return this.betweenProducts(a, a < 0n ? d : c, b, b < 0n ? c : d, exponent);
    if (d <= 0n) return this.betweenProducts(b, b < 0n ? d : c, a, a < 0n ? c : d, exponent);
    return rounded(least(a * d, b * c), greatest(a * c, b * d), exponent, this.bits);
  }

  div({ ends: other }: Either): BigInterval {
    if (other.isNegative()) return this.neg().div(other.neg());
    if (!other.isPositive() || !this.isBounded()) return wholeLine(this.bits);
    countProduct(this.bits, other.length);
    const extra = Math.max(this.bits + other.length - this.length + 1, 0);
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

  isPositive(): boolean {
    return this.floor > 0n;
  }

  isNegative(): boolean {
    return this.ceiling < 0n;
  }

  log2(): number {
    const dropped = Math.max(this.length - 60, 0);
    const size = greatest(-this.floor, this.ceiling);
    return log2(Number(size >> BigInt(dropped))) + dropped + this.exponent;
  }

  /** One number between the ends. */
  halfway(): BigInterval {
    const twice = this.floor + this.ceiling;
    // Short ends have room for another bit. Without it the middle of [0, 1] is 0, and halving never ends.
    if (this.length < this.bits - 1 && Math.abs(this.exponent) < MOST_EXPONENT)
      return rounded(twice, twice, this.exponent - 1, this.bits);
    return this.withEnds(twice >> 1n, twice >> 1n);
  }

  withEnds(low: bigint, high: bigint): BigInterval {
    return this.isBounded() ? rounded(low, high, this.exponent, this.bits, Infinity) : this;
  }

  combine(other: BigInterval, pickLow: typeof least, pickHigh: typeof least): BigInterval {
    const exponent = this.commonExponent(other);
    if (exponent === Infinity) return wholeLine(this.bits);
    const low = pickLow(this.floorAt(exponent), other.floorAt(exponent));
    return rounded(low, pickHigh(this.ceilingAt(exponent), other.ceilingAt(exponent)), exponent, this.bits);
  }

  /** [uv, xy]. Long ends mostly differ in their last digits alone, so two short products give one from the other. */
  private betweenProducts(u: bigint, v: bigint, x: bigint, y: bigint, exponent: number): BigInterval {
    const low = u * v;
    return rounded(low, this.length > 600 ? low + (x - u) * y + u * (y - v) : x * y, exponent, this.bits);
  }

  /** A unit for both operands: exact if that is cheap, and else a little finer than the result can keep. */
  private commonExponent(other: BigInterval): number {
    if (this.length === 0) return other.exponent;
    if (other.length === 0) return this.exponent;
    const top = Math.max(this.exponent + this.length, other.exponent + other.length);
    return Math.max(Math.min(this.exponent, other.exponent), top - this.bits - 64);
  }

  /** The lower end in units of 2^exponent, rounded down: a negative left shift floors. */
  floorAt(exponent: number): bigint {
    return exponent === this.exponent ? this.floor : this.floor << BigInt(this.exponent - exponent);
  }

  ceilingAt(exponent: number): bigint {
    return exponent === this.exponent ? this.ceiling : -(-this.ceiling << BigInt(this.exponent - exponent));
  }
}

/** Above these precisions a product's radius would overflow, and below them a root would have too few bits to shift. */
const hasBalls = (bits: number): boolean => bits >= 64 && bits <= 448;
/** A ball keeps this many bits more, since it rounds less sharply than ends do. */
const GUARD_BITS = 2;
/** Covers the rounding of the few operations in doubles that make a radius. */
const UPWARD = 1 + powerOfTwo(-45);

function asPoint(point: BigInterval): Either {
  const { floor, ceiling, exponent, bits } = point;
  return hasBalls(bits) && floor === ceiling ? ball(floor, 0, exponent, bits) : point;
}

/** Only ends know what to do when an exponent leaves its range. */
function ball(centre: bigint, radius: number, exponent: number, bits: number): Either {
  const made = new Ball(centre, Math.ceil(radius * UPWARD), exponent, bits);
  return Math.abs(exponent) < MOST_EXPONENT ? made : made.ends;
}

/**
 * (centre ± radius) × 2^exponent. The radius is whole, and `ends` does not round. So both forms hold the very same
 * numbers, which a proof needs that evaluates on a box and then reads its middle or its ends.
 */
class Ball extends LongInterval {
  declare readonly centre: bigint;
  declare readonly radius: number;
  /** |centre|, as the nearest double. */
  declare readonly size: number;
  declare private asEnds: BigInterval | undefined;

  constructor(centre: bigint, radius: number, exponent: number, bits: number) {
    super();
    this.centre = centre;
    this.radius = radius;
    this.exponent = exponent;
    this.bits = bits;
    this.size = Math.abs(Number(centre));
    this.length = Math.max(floorLog2(this.size + radius) + 1, 0) | 0;
    this.asEnds = undefined;
    meter.operations += 3;
  }

  get ends(): BigInterval {
    if (this.asEnds) return this.asEnds;
    const radius = BigInt(this.radius);
    this.asEnds = rounded(this.centre - radius, this.centre + radius, this.exponent, this.bits, Infinity);
    return this.asEnds;
  }

  add(other: Either, sign = 1): Either {
    if (!(other instanceof Ball)) return sign > 0 ? other.add(this) : this.ends.sub(other);
    if (other.length === 0) return this;
    if (this.length === 0) return sign > 0 ? other : other.neg();
    const finest =
      Math.max(this.exponent + this.length, other.exponent + other.length) - this.bits - GUARD_BITS;
    const coarser = Math.max(this.exponent, other.exponent);
    // To keep the unit of one operand spares a shift.
    const exponent =
      coarser <= finest + 2 && coarser > finest - 16
        ? coarser
        : Math.max(Math.min(this.exponent, other.exponent), finest);
    const a = this.centreAt(exponent);
    const b = other.centreAt(exponent);
    const radius = this.radiusAt(exponent, a) + other.radiusAt(exponent, b);
    return ball(sign > 0 ? a + b : a - b, radius, exponent, this.bits);
  }

  sub(other: Either): Either {
    return this.add(other, -1);
  }

  mul(other: Either): Either {
    if (!(other instanceof Ball)) return other.mul(this);
    if (this.length === 0 || other.length === 0) return this.length === 0 ? this : other;
    const spread = this.radius * (other.size + other.radius) + this.size * other.radius;
    const excess = this.length + other.length - this.bits - GUARD_BITS;
    return shortened(this.centre * other.centre, spread, this.exponent + other.exponent, excess, this.bits);
  }

  div(other: Either): Either {
    if (!(other instanceof Ball && other.isNarrow())) return this.ends.div(other);
    const extra = Math.max(this.bits + GUARD_BITS + other.length - this.length, 0);
    const top = this.centre << BigInt(extra);
    const quotient = top / other.centre;
    const spread =
      (powerOfTwo(extra) * (this.radius + (this.size / other.size) * other.radius)) /
      (other.size - other.radius);
    const isExact = spread === 0 && quotient * other.centre === top;
    return ball(quotient, isExact ? 0 : spread + 1, this.exponent - other.exponent - extra, this.bits);
  }

  neg(): Ball {
    return new Ball(-this.centre, this.radius, this.exponent, this.bits);
  }

  abs(): Either {
    if (this.length === 0 || this.isPositive()) return this;
    return this.isNegative() ? this.neg() : this.ends.abs();
  }

  square(): Either {
    return this.mul(this);
  }

  sqrt(): Either {
    if (this.length === 0) return this;
    if (!this.isNarrow() || this.centre < 0n) return this.ends.sqrt();
    const half = Math.floor((this.exponent + this.length) / 2) - this.bits - GUARD_BITS;
    const square = this.centreAt(2 * half);
    const root = floorSqrt(square);
    const spread =
      (this.radius * Math.sqrt(powerOfTwo(this.exponent - 2 * half) / (this.size - this.radius))) / 2;
    return ball(root, spread === 0 && root * root === square ? 0 : spread + 1, half, this.bits);
  }

  widened({ ends }: Either): Either | undefined {
    const isSlight = ends.exponent + ends.length < this.exponent + this.length - 20;
    const radius = Number(greatest(-ends.floor, ends.ceiling));
    return isSlight ? this.add(ball(0n, radius, ends.exponent, this.bits)) : undefined;
  }

  isPositive(): boolean {
    return this.centre > 0n && (this.isNarrow() || this.ends.isPositive());
  }

  isNegative(): boolean {
    return this.centre < 0n && (this.isNarrow() || this.ends.isNegative());
  }

  /** Cut to the precision as far as it stays inside, so that it can be written as a fraction and read again exactly. */
  override middle(): Either {
    const spare = Math.max(Math.min(this.length - this.bits, floorLog2(this.radius)), 0);
    return ball(this.centre >> BigInt(spare), 0, this.exponent + spare, this.bits);
  }

  override toNumber(): number {
    return Math.abs(this.exponent) < 1000
      ? Number(this.centre) * powerOfTwo(this.exponent)
      : super.toNumber();
  }

  log2(): number {
    return log2(this.size + this.radius) + this.exponent;
  }

  /** So far from zero that the slope at the centre, taken a little larger, bounds a quotient or a root sharply. */
  private isNarrow(): boolean {
    return this.radius * 65536 < this.size;
  }

  private centreAt(exponent: number): bigint {
    const shift = this.exponent - exponent;
    return shift === 0
      ? this.centre
      : shift > 0
        ? this.centre << BigInt(shift)
        : this.centre >> BigInt(-shift);
  }

  /** The radius about `moved`, which is the centre in another unit. */
  private radiusAt(exponent: number, moved: bigint): number {
    const lost = exponent - this.exponent;
    const isKept =
      lost <= 0 || (this.radius === 0 && lost < this.length && moved << BigInt(lost) === this.centre);
    return this.radius * powerOfTwo(-lost) + (isKept ? 0 : 1);
  }
}

/** A ball with the last `excess` bits of its centre dropped. */
function shortened(centre: bigint, radius: number, exponent: number, excess: number, bits: number): Either {
  if (excess <= 0) return ball(centre, radius, exponent, bits);
  const shift = BigInt(excess);
  const kept = centre >> shift;
  const isExact = radius === 0 && kept << shift === centre;
  return ball(kept, isExact ? 0 : radius * powerOfTwo(-excess) + 1, exponent + excess, bits);
}

/** Intervals whose ends keep `bits` significant bits. */
export function withBits(bits: number): Arithmetic {
  const whole = (n: bigint): Either =>
    hasBalls(bits) ? shortened(n, 0, 0, roughBitLength(n) - bits - GUARD_BITS, bits) : rounded(n, n, 0, bits);
  const of = ({ numerator, denominator }: Rational): Interval =>
    denominator === 1n ? whole(numerator) : whole(numerator).div(whole(denominator));
  return {
    bits,
    zero: of(Rational.ZERO),
    one: of(Rational.ONE),
    of,
    ofDouble: (value) => of(Rational.fromDouble(value)),
  };
}
