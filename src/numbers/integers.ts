/** What BigInt lacks: lengths, gcds, directed quotients and roots. */
import { meter } from "./meter.js";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const FEW_SHIFTS = 1n << 8000n;
const bits = new DataView(new ArrayBuffer(8));

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of binary digits of |n|, or one more: converting to a double may round up to a power of two. */
export function roughBitLength(n: bigint): number {
  const size = Math.abs(Number(n));
  if (size === 0) return 0;
  if (size === Infinity) {
    // Shifting is far quicker than printing, until many shifts are needed.
    const rest = absolute(n) >> 1000n;
    return rest < FEW_SHIFTS ? 1000 + roughBitLength(rest) : bitLength(n);
  }
  bits.setFloat64(0, size);
  return (bits.getUint16(0) >> 4) - 1022;
}

/** The number of binary digits of |n|. */
export function bitLength(n: bigint): number {
  const hex = absolute(n).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = absolute(first);
  let b = absolute(second);
  if (b > SAFE && a !== 0n && (b & (b - 1n)) === 0n) {
    // Doubles and interval ends have a power of two below the line, and Euclid is slow on those.
    const lowestBit = a & -a;
    return lowestBit < b ? lowestBit : b;
  }
  if (b > SAFE) {
    const stepCost = (1 + (roughBitLength(a < b ? a : b) >> 10)) / 8;
    for (; b > SAFE; meter.reducing += stepCost) [a, b] = [b, a % b];
  }
  if (b === 0n) return a;
  let x = Number(b);
  let y = Number(a % b);
  while (y !== 0) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return BigInt(x);
}

export function lcm(a: bigint, b: bigint): bigint {
  return b === 1n ? a : (a / gcd(a, b)) * b;
}

/** ⌊a/b⌋ for b > 0. */
export function floorDivide(a: bigint, b: bigint): bigint {
  return a < 0n ? (a - b + 1n) / b : a / b;
}

/** ⌈a/b⌉ for b > 0. */
export function ceilDivide(a: bigint, b: bigint): bigint {
  return a > 0n ? (a + b - 1n) / b : a / b;
}

/** ⌊√n⌋ for n ≥ 0. */
export function floorSqrt(n: bigint): bigint {
  if (n === 0n) return 0n;
  const length = roughBitLength(n);
  const quarter = BigInt(length >> 2);
  const guess =
    length <= 200 ? BigInt(Math.ceil(Math.sqrt(Number(n)))) : floorSqrt(n >> (2n * quarter)) << quarter;
  // One Newton step from any positive guess is at least the answer, and from this one it is close.
  let root = (guess + n / guess) >> 1n;
  while (root * root > n) root -= 1n;
  return root;
}
