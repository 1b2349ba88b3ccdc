/**
 * The positive roots of an integer polynomial, exactly. Repeated factors are divided out, Descartes's rule of signs
 * isolates each root, and secant steps then narrow it to any precision.
 */
import { absolute, floorDivide, lcm, roughBitLength } from "./integers.js";
import type { Arithmetic, Interval } from "./interval.js";
import { clearedValue, commonDivisor, derivative, type Polynomial, quotient } from "./polynomial.js";
import { exactSign } from "./precision.js";
import { Rational, type Sign } from "./rational.js";
import { midway } from "./simplest.js";

/** The only root of `simple`, a polynomial with no repeated factor, in an interval whose ends are not roots. */
export class Root {
  /** How many bits the next secant step hopes to gain. */
  private ambition = 2;

  constructor(
    private readonly simple: Polynomial,
    private low: Rational,
    private high: Rational,
    readonly multiplicity: number,
  ) {}

  enclose({ of, bits }: Arithmetic): Interval {
    const wanted = this.low.mul(Rational.dyadic(1n, -bits));
    while (this.high.sub(this.low).compare(wanted) > 0) this.narrow(bits);
    return of(this.low).hull(of(this.high));
  }

  /** The exact sign of another polynomial here. */
  signOf(p: Polynomial): Sign {
    const value = (arithmetic: Arithmetic): Interval => {
      const x = this.enclose(arithmetic);
      return p.reduceRight(
        (sum, entry) => sum.mul(x).add(arithmetic.of(Rational.of(entry))),
        arithmetic.zero,
      );
    };
    return exactSign(value, () => hasRootWithin(commonDivisor(this.simple, p), this.low, this.high)).sign;
  }

  /** Abbott's method: try the cell of a grid that the secant points to, and refine the grid while that succeeds. */
  private narrow(mostBits: number): void {
    const { simple, low, high } = this;
    const power = simple.length - 1;
    const atLow = clearedValue(simple, low) * high.denominator ** BigInt(power);
    const fall = atLow - clearedValue(simple, high) * low.denominator ** BigInt(power);
    const cell = floorDivide((fall < 0n ? -atLow : atLow) << BigInt(this.ambition), absolute(fall));
    const [from, to] = [cell, cell + 1n].map((index) =>
      low.add(high.sub(low).mul(Rational.dyadic(index, -this.ambition))),
    );
    const isHit = hasRootWithin(simple, from, to);
    this.ambition = isHit ? Math.min(2 * this.ambition, mostBits) : Math.max(this.ambition >> 1, 2);
    if (isHit) [this.low, this.high] = [from, to];
    else {
      const cut = cutBetween(simple, low, high);
      [this.low, this.high] = hasRootWithin(simple, low, cut) ? [low, cut] : [cut, high];
    }
  }
}

/** In increasing order. The polynomial must not be zero. */
export function positiveRoots(polynomial: Polynomial): Root[] {
  // The i-th layer has, once each, the roots of multiplicity above i.
  const layers: Polynomial[] = [];
  let rest: Polynomial = polynomial.slice(polynomial.findIndex((entry) => entry !== 0n));
  while (rest.length > 1) {
    const repeated = commonDivisor(rest, derivative(rest));
    layers.push(quotient(rest, repeated));
    rest = repeated;
  }
  const [simple] = layers;
  if (!simple) return [];

  const isolate = (low: Rational, high: Rational): Root[] => {
    const most = signChanges(simple, low, high);
    if (most === 0) return [];
    if (most === 1)
      return [new Root(simple, low, high, layers.filter((layer) => hasRootWithin(layer, low, high)).length)];
    const cut = cutBetween(simple, low, high);
    return [...isolate(low, cut), ...isolate(cut, high)];
  };
  return isolate(rootBound(simple.toReversed()).inverse(), rootBound(simple));
}

/** A power of two above every root, from Fujiwara's bound 2·max |a_i/a_n|^(1/(n − i)). */
function rootBound(p: Polynomial): Rational {
  const [top, ...rest] = p.toReversed().map(roughBitLength);
  return Rational.dyadic(
    1n,
    2 + Math.max(...rest.map((length, i) => Math.ceil((length - top + 2) / (i + 1)))),
  );
}

/** For an interval that holds at most one root, a simple one: whether it is strictly inside. */
function hasRootWithin(p: Polynomial, low: Rational, high: Rational): boolean {
  return clearedValue(p, low) * clearedValue(p, high) < 0n;
}

/** A point between two positive ones that is no root. Where they are far apart, it halves the range of exponents. */
function cutBetween(p: Polynomial, low: Rational, high: Rational): Rational {
  const [least, most] = [low.roughLog2(), high.roughLog2()];
  let cut = most - least > 8 ? Rational.dyadic(1n, (least + most) >> 1) : midway(low, high);
  while (clearedValue(p, cut) === 0n) cut = midway(low, cut);
  return cut;
}

/** Descartes's bound on the roots in an open interval. It is exact when it is 0 or 1. */
function signChanges(p: Polynomial, low: Rational, high: Rational): number {
  const unit = lcm(low.denominator, high.denominator);
  const [from, to] = [low, high].map(({ numerator, denominator }) => numerator * (unit / denominator));
  // x = (from + (to − from)/(1 + z))/unit takes the positive z to the interval.
  const cleared = p.map((entry, i) => entry * unit ** BigInt(p.length - 1 - i));
  const stretched = shifted(cleared, from).map((entry, i) => entry * (to - from) ** BigInt(i));
  const signs = shifted(stretched.toReversed(), 1n).flatMap((entry) => (entry === 0n ? [] : [entry > 0n]));
  return signs.slice(1).filter((sign, i) => sign !== signs[i]).length;
}

/** p(x + by). */
function shifted(p: Polynomial, by: bigint): bigint[] {
  const result = [...p];
  for (let done = 0; done < p.length; done++) {
    for (let i = p.length - 2; i >= done; i--) result[i] += by * result[i + 1];
  }
  return result;
}
