/**
 * Numbers that stay in the text they came from, so that the exact value of any one is at hand, beside two doubles
 * whose sum is within 2^-96 of its size (plus 2^-1074, for underflow).
 *
 * A decimal of up to 30 digits is (A·10^k + B)·10^e, where A, B and 10^k are exact doubles. Dekker's product and
 * sum give the integer as two doubles, and 10^e is tabulated as two. Their product leaves out, or rounds,
 * terms that come to less than 16u² of the result, with u = 2^-53. With |e| ≤ 200 nothing underflows. Any other
 * number is read as a rational and rounded twice.
 */
import { quoted } from "../input-error.js";
import type { Fraction } from "../median/rows.js";
import { inTwoDoubles, productError } from "../median/two-doubles.js";
import { powerOfTen } from "../numbers/decimal.js";
import { allowsMissing, isMissingCell, isNodata, type MissingOptions, MissingValue } from "./missing.js";
import { type Notation, parseCell } from "./notation.js";

const [PLUS, MINUS, ZERO, LOWER_E, LOWER_CASE] = [43, 45, 48, 101, 32];
const EXACT_DIGITS = 15;
const QUICK_EXPONENT = 200;
const QUICK_LENGTH = 64;
const SIMPLE_DECIMAL = /^(-?\d+)(?:[.,](\d+))?(?:e([+-]?\d+))?$/i;

const tens: [high: number, low: number][] = new Array(2 * QUICK_EXPONENT + 1).fill(undefined);
const bigTens: bigint[] = [];

function bigTen(exponent: number): bigint {
  bigTens[exponent] ??= 10n ** BigInt(exponent);
  return bigTens[exponent];
}

export class WrittenNumbers {
  length = 0;
  readonly highs: Float64Array;
  readonly lows: Float64Array;
  /** Where each begins and ends in the text. */
  readonly spans: Uint32Array;
  private readonly mark: number;

  constructor(
    private readonly text: string,
    private readonly notation: Notation,
    capacity: number,
    private readonly missing: MissingOptions = {},
  ) {
    this.highs = new Float64Array(capacity);
    this.lows = new Float64Array(capacity);
    this.spans = new Uint32Array(2 * capacity);
    this.mark = notation.mark.charCodeAt(0);
  }

  /** Adds the number between two positions of the text. Its high part has the exact number's sign, or is NaN for a missing one. */
  push(start: number, end: number): void {
    const index = this.length;
    this.spans[2 * index] = start;
    this.spans[2 * index + 1] = end;
    if (!this.readQuickly(index, start, end)) this.readSlowly(index);
    const { nodata } = this.missing;
    if (nodata && isNodata(this.highs[index], nodata)) this.highs[index] = Number.NaN;
    this.length++;
  }

  private readSlowly(index: number): void {
    const spelling = this.spelling(index);
    if (isMissingCell(spelling)) {
      this.highs[index] = Number.NaN;
      if (allowsMissing(this.missing)) return;
      throw new MissingValue(
        spelling ? `${quoted(spelling)} is not a finite number` : "the value is missing",
      );
    }
    const value = parseCell(spelling, this.notation);
    const [high, low] = inTwoDoubles(value);
    this.highs[index] = high || value.sign() * Number.MIN_VALUE;
    this.lows[index] = low;
  }

  spelling(index: number): string {
    return this.text.slice(this.spans[2 * index], this.spans[2 * index + 1]);
  }

  exact(index: number): Fraction {
    return this.shortDecimal(this.spans[2 * index], this.spans[2 * index + 1]) ?? this.anyNumber(index);
  }

  /** The commonest numbers need no string. */
  private shortDecimal(start: number, end: number): Fraction | undefined {
    if (end - start > EXACT_DIGITS) return undefined;
    const { text, mark } = this;
    const isNegative = text.charCodeAt(start) === MINUS;
    let digits = 0;
    let places = 0;
    for (let at = isNegative ? start + 1 : start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === mark) places = end - at - 1;
      else if (code >= ZERO && code <= ZERO + 9) digits = 10 * digits + (code - ZERO);
      else return undefined;
    }
    return { numerator: BigInt(isNegative ? -digits : digits), denominator: bigTen(places) };
  }

  private anyNumber(index: number): Fraction {
    const spelling = this.spelling(index);
    // Without grouping, a number that was accepted can hold only the decimal mark.
    const match = !this.notation.grouped && SIMPLE_DECIMAL.exec(spelling);
    if (!match) return parseCell(spelling, this.notation);
    const fraction = match[2] ?? "";
    const digits = BigInt(match[1] + fraction);
    const exponent = Number(match[3] ?? 0) - fraction.length;
    return exponent > 0
      ? { numerator: digits * bigTen(exponent), denominator: 1n }
      : { numerator: digits, denominator: bigTen(-exponent) };
  }

  private readQuickly(index: number, start: number, end: number): boolean {
    if (end - start > QUICK_LENGTH) return false;
    const { text, mark } = this;
    const first = text.charCodeAt(start);
    const digitsFrom = first === MINUS || first === PLUS ? start + 1 : start;
    let leading = 0;
    let trailing = 0;
    let shift = 1;
    let digits = 0;
    let markAt = -1;
    let at = digitsFrom;
    for (; at < end; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) {
        if (digit + ZERO !== mark || markAt >= 0) break;
        markAt = at;
      } else if (digits < EXACT_DIGITS) {
        leading = 10 * leading + digit;
        if (leading > 0) digits++;
      } else {
        trailing = 10 * trailing + digit;
        shift *= 10;
        digits++;
      }
    }
    if (at - digitsFrom <= (markAt < 0 ? 0 : 1) || digits > 2 * EXACT_DIGITS) return false;
    const written = at < end ? this.exponentBetween(at, end) : 0;
    const exponent = written - (markAt < 0 ? 0 : at - markAt - 1);
    if (Math.abs(exponent) > QUICK_EXPONENT) return false;

    const shifted = leading * shift;
    const whole = shifted + trailing;
    const wholeLow = productError(leading, shift, shifted) + (trailing - (whole - shifted));
    tens[exponent + QUICK_EXPONENT] ??= inTwoDoubles(powerOfTen(exponent));
    const ten = tens[exponent + QUICK_EXPONENT];
    const product = whole * ten[0];
    const rest = productError(whole, ten[0], product) + (whole * ten[1] + wholeLow * ten[0]);
    const high = product + rest;
    const sign = first === MINUS ? -1 : 1;
    this.highs[index] = sign * high;
    this.lows[index] = sign * (rest - (high - product));
    return true;
  }

  /** The value of a suffix such as "e-05". Anything else gives one that is out of the quick range. */
  private exponentBetween(start: number, end: number): number {
    const { text } = this;
    const outOfRange = 10 * QUICK_EXPONENT;
    const sign = text.charCodeAt(start + 1);
    const digitsFrom = start + (sign === MINUS || sign === PLUS ? 2 : 1);
    if ((text.charCodeAt(start) | LOWER_CASE) !== LOWER_E || digitsFrom >= end || end - digitsFrom > 3)
      return outOfRange;
    let size = 0;
    for (let at = digitsFrom; at < end; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) return outOfRange;
      size = 10 * size + digit;
    }
    return sign === MINUS ? -size : size;
  }
}
