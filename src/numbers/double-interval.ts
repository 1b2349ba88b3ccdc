/**
 * Intervals with double ends. JavaScript rounds only to nearest, so each result is then moved outward by at
 * least one unit in the last place, which covers the half unit that + − × ÷ √ can lose, underflow included.
 */
import type { Arithmetic, Interval } from "./interval.js";
import { meter } from "./meter.js";
import { log2, powerOfTwo } from "./portable.js";
import { Rational } from "./rational.js";

/** The smallest step that arithmetic on subnormals, which is slow, need not take. */
const NORMAL = powerOfTwo(-969);

function down(x: number): number {
  const size = Math.abs(x);
  if (size < NORMAL) return x - size * Number.EPSILON - Number.MIN_VALUE;
  // An overflow to +∞ stands for a finite number; NaN comes from ∞ − ∞ or 0 × ∞ and stands for any.
  if (size < Infinity) return x - size * Number.EPSILON;
  return x > 0 ? Number.MAX_VALUE : -Infinity;
}

function up(x: number): number {
  return -down(-x);
}

/** A sum that comes out as zero is exact, even among subnormals. */
function sum(low: number, high: number): DoubleInterval {
  return new DoubleInterval(low === 0 ? 0 : down(low), high === 0 ? 0 : up(high));
}

function spanning(a: number, b: number, c: number, d: number): DoubleInterval {
  return new DoubleInterval(down(Math.min(a, b, c, d)), up(Math.max(a, b, c, d)));
}

class DoubleInterval implements Interval {
  declare readonly low: number;
  declare readonly high: number;

  constructor(low: number, high: number) {
    this.low = low;
    this.high = high;
    meter.operations++;
  }

  add(other: DoubleInterval): DoubleInterval {
    return sum(this.low + other.low, this.high + other.high);
  }

  sub(other: DoubleInterval): DoubleInterval {
    return sum(this.low - other.high, this.high - other.low);
  }

  mul({ low: c, high: d }: DoubleInterval): DoubleInterval {
    const { low: a, high: b } = this;
    if ((a === 0 && b === 0) || (c === 0 && d === 0)) return ZERO;
    // Most factors are positive, and then two products will do.
    if (c > 0 && d < Infinity) return new DoubleInterval(down(a * (a < 0 ? d : c)), up(b * (b < 0 ? c : d)));
    return spanning(a * c, a * d, b * c, b * d);
  }

  div({ low: c, high: d }: DoubleInterval): DoubleInterval {
    const { low: a, high: b } = this;
    if (c <= 0 && d >= 0) return WHOLE_LINE;
    if (a === 0 && b === 0) return ZERO;
    return spanning(a / c, a / d, b / c, b / d);
  }

  neg(): DoubleInterval {
    return new DoubleInterval(-this.high, -this.low);
  }

  abs(): DoubleInterval {
    return new DoubleInterval(Math.max(this.low, -this.high, 0), Math.max(-this.low, this.high));
  }

  square(): DoubleInterval {
    const { low, high } = this.abs();
    return high === 0 ? ZERO : new DoubleInterval(Math.max(down(low * low), 0), up(high * high));
  }

  sqrt(): DoubleInterval {
    if (this.high <= 0) return this.high === 0 ? ZERO : WHOLE_LINE;
    return new DoubleInterval(this.low > 0 ? down(Math.sqrt(this.low)) : 0, up(Math.sqrt(this.high)));
  }

  min(other: DoubleInterval): DoubleInterval {
    return new DoubleInterval(Math.min(this.low, other.low), Math.min(this.high, other.high));
  }

  max(other: DoubleInterval): DoubleInterval {
    return new DoubleInterval(Math.max(this.low, other.low), Math.max(this.high, other.high));
  }

  hull(other: DoubleInterval): DoubleInterval {
    return new DoubleInterval(Math.min(this.low, other.low), Math.max(this.high, other.high));
  }

  isPositive(): boolean {
    return this.low > 0;
  }

  isNegative(): boolean {
    return this.high < 0;
  }

  isBelow(other: DoubleInterval): boolean {
    return this.high < other.low;
  }

  isBounded(): boolean {
    return this.low > -Infinity && this.high < Infinity;
  }

  middle(): DoubleInterval {
    return exactly(this.toNumber());
  }

  lowerEnd(): DoubleInterval {
    return exactly(this.low);
  }

  upperEnd(): DoubleInterval {
    return exactly(this.high);
  }

  lower(): Rational {
    return Rational.fromDouble(this.low);
  }

  upper(): Rational {
    return Rational.fromDouble(this.high);
  }

  bounds(): readonly [number, number] {
    return [this.low, this.high];
  }

  toNumber(): number {
    return Math.min(Math.max(this.low / 2 + this.high / 2, this.low), this.high);
  }

  log2(): number {
    return log2(Math.max(-this.low, this.high));
  }
}

const ZERO = new DoubleInterval(0, 0);
const WHOLE_LINE = new DoubleInterval(-Infinity, Infinity);

function exactly(value: number): DoubleInterval {
  return Number.isFinite(value) ? new DoubleInterval(value, value) : WHOLE_LINE;
}

/** Every number within `radius` of `middle`, among the `doubles`. */
export function around(middle: number, radius: number): Interval {
  return sum(middle - radius, middle + radius);
}

/** The fast path: 53 bits, and the doubles' range of exponents. */
export const doubles: Arithmetic = {
  bits: 53,
  zero: ZERO,
  one: exactly(1),
  ofDouble: exactly,
  of(value) {
    const nearest = value.toNumber();
    const isExact = value.isInteger() && Number.isSafeInteger(nearest);
    return isExact ? exactly(nearest) : new DoubleInterval(down(nearest), up(nearest));
  },
};
