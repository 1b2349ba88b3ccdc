/**
 * Powers and logarithms that give the same double on every engine. The language fixes the rounding of + − × ÷ and
 * the square root, but not of `**`, `Math.exp`, `Math.log` and their kin, and those do differ between versions of Node.
 */
const bits = new DataView(new ArrayBuffer(8));

export const LOG2_OF_TEN = Math.LN10 / Math.LN2;

export function square(value: number): number {
  return value * value;
}

/** Exactly 2^exponent for a whole exponent, or 0 or Infinity outside the doubles' range. */
export function powerOfTwo(exponent: number): number {
  if (exponent > 1023) return Infinity;
  if (exponent < -1022) return exponent < -1074 ? 0 : powerOfTwo(exponent + 52) * Number.EPSILON;
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** Exactly ⌊log₂|value|⌋, which is −Infinity for 0. */
export function floorLog2(value: number): number {
  if (value === 0) return -Infinity;
  if (!Number.isFinite(value)) return Math.abs(value);
  bits.setFloat64(0, value);
  const biased = (bits.getUint16(0) >> 4) & 0x7ff;
  return biased === 0 ? floorLog2(value / Number.EPSILON) - 52 : biased - 1023;
}

/** log₂|value|, to a few units in the last place, and exact for a power of two. */
export function log2(value: number): number {
  const below = floorLog2(value);
  if (!Number.isFinite(below)) return below;
  const significand = Math.abs(value) / powerOfTwo(below);
  const [whole, rest] = significand > Math.SQRT2 ? [below + 1, significand / 2] : [below, significand];
  // ln(rest) = 2 (z + z³/3 + z⁵/5 + …), with |z| < 0.18.
  const z = (rest - 1) / (rest + 1);
  let series = 0;
  for (let odd = 21; odd > 0; odd -= 2) series = series * z * z + 1 / odd;
  return whole + 2 * z * series * Math.LOG2E;
}

/** 2^exponent, to a few units in the last place, and exact for a whole exponent. */
export function exp2(exponent: number): number {
  if (Math.abs(exponent) > 1100) return exponent > 0 ? Infinity : 0;
  const whole = Math.round(exponent);
  const rest = (exponent - whole) * Math.LN2;
  let series = 1;
  for (let term = 14; term > 0; term--) series = 1 + (series * rest) / term;
  return series * powerOfTwo(whole >> 1) * powerOfTwo(whole - (whole >> 1));
}

export function largestSize(entries: readonly number[]): number {
  return entries.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
}

/** The Euclidean length, without overflow or underflow on the way. */
export function hypot(entries: readonly number[]): number {
  const largest = largestSize(entries);
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  const unit = powerOfTwo(floorLog2(largest));
  return unit * Math.sqrt(entries.reduce((sum, entry) => sum + square(entry / unit), 0));
}
