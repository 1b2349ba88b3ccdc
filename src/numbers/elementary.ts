/** Powers, roots, exp and log of intervals. They use only + − × ÷ and √, so they round outward as those do. */
import { type Arithmetic, type Interval, widen, widthOf } from "./interval.js";
import { powerOfTwo } from "./portable.js";

export const wholeLine = (at: Arithmetic): Interval => at.one.div(at.zero);

/** By repeated squaring, for an exponent of at least 1. */
export function wholePower<T>(base: T, exponent: number, multiply: (a: T, b: T) => T): T {
  if (exponent === 1) return base;
  const half = wholePower(base, Math.floor(exponent / 2), multiply);
  const even = multiply(half, half);
  return exponent % 2 === 0 ? even : multiply(even, base);
}

export function enclosePower(base: Interval, exponent: number): Interval {
  return wholePower(base, exponent, (a, b) => (a === b ? a.square() : a.mul(b)));
}

/** The root of a number that is not negative. */
export function encloseRoot(value: Interval, degree: number, at: Arithmetic): Interval {
  return degree === 2 ? value.sqrt() : encloseExp(encloseLog(value, at).div(at.ofDouble(degree)), at);
}

/** A series widens a wide interval further, so a rising function is then taken at the two ends. */
function rising(value: Interval, logScale: number, image: (value: Interval) => Interval): Interval {
  const isNarrow = widthOf(value).log2() < logScale - 20;
  return isNarrow ? image(value) : image(value.lowerEnd()).hull(image(value.upperEnd()));
}

/** The exponent of e^(2⁴⁸) is still one that an interval can have. */
const LARGEST_LOG = 48;

export function encloseExp(value: Interval, at: Arithmetic): Interval {
  if (!value.isBounded()) return wholeLine(at);
  return rising(value, 0, (x) => {
    if (x.log2() < LARGEST_LOG) return expBySeries(x, at);
    return x.isNegative() ? at.zero.hull(expBySeries(at.ofDouble(-powerOfTwo(47)), at)) : wholeLine(at);
  });
}

/** e^x = (e^y)^(2^s), with |y| so small that the series' tail is less than its last term. */
function expBySeries(x: Interval, at: Arithmetic): Interval {
  const halvings = Math.max(Math.ceil(x.log2() + Math.sqrt(at.bits) / 2), 0);
  const y = x.mul(at.ofDouble(powerOfTwo(-halvings)));
  let [sum, term] = [at.one.add(y), y];
  for (let order = 2; term.log2() > -at.bits; order++) {
    term = term.mul(y).div(at.ofDouble(order));
    sum = sum.add(term);
  }
  sum = widen(sum, term);
  for (let squarings = 0; squarings < halvings; squarings++) sum = sum.square();
  return sum;
}

/** For any guess g, log x = g + 2(u + u³/3 + u⁵/5 + …), with z = x/e^g and u = (z − 1)/(z + 1). */
export function encloseLog(value: Interval, at: Arithmetic): Interval {
  if (!value.isPositive() || !value.isBounded()) return wholeLine(at);
  return rising(value, value.log2(), (x) => {
    const guess = at.ofDouble(x.log2() * Math.LN2);
    const z = x.div(encloseExp(guess, at));
    const u = z.sub(at.one).div(z.add(at.one));
    // While |u| < 1/2, the series' tail is less than the last power of u.
    if (!u.abs().isBelow(at.ofDouble(0.5))) return wholeLine(at);
    const square = u.square();
    let [sum, power, order] = [u, u, 1];
    do {
      [power, order] = [power.mul(square), order + 2];
      sum = sum.add(power.div(at.ofDouble(order)));
    } while (power.log2() > -at.bits);
    return guess.add(widen(sum, power).mul(at.ofDouble(2)));
  });
}
