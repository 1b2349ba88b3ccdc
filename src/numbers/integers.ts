/** What BigInt lacks: lengths, gcds, directed quotients and roots. */
import { meter } from "./meter.js";
import { floorLog2 } from "./portable.js";

export const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
/** Below this, a root in doubles never rounds up to a whole number. */
const SHORT_SQUARE = 1n << 50n;
const FEW_SHIFTS = 1n << 8000n;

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
  return floorLog2(size) + 1;
}

/** The number of binary digits of |n|. */
export function bitLength(n: bigint): number {
  const hex = absolute(n).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** A double holds this many leading bits of a number, and Euclid's steps on them stand until about half are used. */
const LEADING_BITS = 52;
const SPENT = 1 << 28;

export function gcd(first: bigint, second: bigint): bigint {
  if (first === 1n || second === 1n) return 1n;
  let a = absolute(first);
  let b = absolute(second);
  if (b > SAFE && a !== 0n && (b & (b - 1n)) === 0n) {
    // Doubles and interval ends have a power of two below the line, and Euclid is slow on those.
    const lowestBit = a & -a;
    return lowestBit < b ? lowestBit : b;
  }
  // Lehmer's method: many steps are found in doubles, and taken at once. Any such steps keep the gcd, right or not.
  for (let length = 0; a > SAFE && b > SAFE; ) {
    if (a < b) [a, b] = [b, a];
    // The length of the round before spares measuring the whole number again.
    const known = Math.max(length - 500, 0);
    length = known + roughBitLength(known > 0 ? a >> BigInt(known) : a);
    const dropped = BigInt(length - LEADING_BITS);
    let [x, y, p, q, r, s, steps] = [Number(a >> dropped), Number(b >> dropped), 1, 0, 0, 1, 0];
    for (; y > SPENT; steps++) {
      const times = Math.floor(x / y);
      [x, y, p, q, r, s] = [y, x - times * y, r, s, p - times * r, q - times * s];
    }
    meter.reducing += ((steps || 1) * (1 + (length >> 10))) / 8;
    if (steps === 0) [a, b, length] = [b, a % b, 0];
    else [a, b] = [absolute(a * BigInt(p) + b * BigInt(q)), absolute(a * BigInt(r) + b * BigInt(s))];
  }
  if (b > SAFE) [a, b] = [b, a];
  if (b === 0n) return a;
  let x = Number(b);
  let y = Number(a > SAFE ? a % b : a);
  while (y !== 0) {
    const remainder = x - Math.floor(x / y) * y;
    x = y;
    y = remainder;
  }
  return x === 1 ? 1n : BigInt(x);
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
  if (n < SHORT_SQUARE) return BigInt(Math.floor(Math.sqrt(Number(n))));
  const length = roughBitLength(n);
  const isShort = length < 1000;
  const quarter = BigInt(length >> 2);
  let root = isShort ? BigInt(Math.ceil(Math.sqrt(Number(n)))) : floorSqrt(n >> (2n * quarter)) << quarter;
  // Each Newton step doubles the bits that are right, and from any positive guess it is at least the answer.
  for (let right = isShort ? 50 : length / 4; ; right *= 2) {
    root = (root + n / root) >> 1n;
    if (4 * right >= length) break;
  }
  while (root * root > n) root -= 1n;
  return root;
}
