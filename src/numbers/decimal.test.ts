import Decimal from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import {
  decade,
  formatDigits,
  formatExact,
  parseRational,
  powerOfTen,
  roundToDigits,
  roundToPlace,
} from "./decimal.js";
import { Rational } from "./rational.js";
import { finiteDoubles, integers, rationals } from "./testing/arbitraries.js";

test("a number means what is typed", () => {
  const meanings = {
    "0.1": "1/10",
    "-12.50": "-25/2",
    "+7": "7",
    ".5": "1/2",
    "5.": "5",
    "-0": "0",
    "007": "7",
    "25E-3": "1/40",
    "1.5e+10": "15000000000",
    " 1 / -3\t": "-1/3",
    "0.5/1e1": "1/20",
  };
  for (const [text, value] of Object.entries(meanings)) expect(String(parseRational(text))).toBe(value);
});

test("anything else is refused, with the text and the reason", () => {
  const malformed = [
    "",
    " ",
    ".",
    "-",
    "e5",
    ".e5",
    "1e",
    "1e1.5",
    "--1",
    "1.2.3",
    "1 2",
    "1,5",
    "1_000",
    "0x10",
  ];
  for (const text of [...malformed, "x1", "NaN", "Infinity", "١", "/2", "1/", "1/2/3"]) {
    expect(() => parseRational(text)).toThrow(`${JSON.stringify(text)} is not a number`);
  }
  expect(() => parseRational("1/0.0")).toThrow('"1/0.0" divides by zero');
});

test("the limits on length and exponent are reached but not passed", () => {
  const { exponent, numberLength } = LIMITS;
  expect(parseRational("9".repeat(numberLength)).numerator).toBe(10n ** BigInt(numberLength) - 1n);
  expect(() => parseRational("9".repeat(numberLength + 1))).toThrow(`limit of ${numberLength} characters`);
  expect(parseRational(`1e-${exponent}`).denominator).toBe(10n ** BigInt(exponent));
  for (const beyond of [exponent + 1, -exponent - 1, "9".repeat(400)]) {
    expect(() => parseRational(`1e${beyond}`)).toThrow(`exponent beyond the limit of ±${exponent}`);
  }
});

test("any text gives an InputError, or the number that JavaScript reads in it", () => {
  const pieces = fc.constantFrom(..."0123456789+-.eE/ \nx", "999", "9".repeat(700), "0".repeat(700));
  const texts = fc.oneof(
    fc.string({ unit: pieces, maxLength: 7 }),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  const seen = { read: 0, refused: 0 };
  fc.assert(
    fc.property(texts, (text) => {
      let value: Rational;
      try {
        value = parseRational(text);
      } catch (error) {
        seen.refused++;
        return error instanceof InputError && error.message.length < 400;
      }
      seen.read++;
      return text.includes("/") || value.toNumber() === Number(text);
    }),
    { numRuns: 1000 },
  );
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(50);
});

test("a double's shortest text reads back as that double, at any scale", () => {
  fc.assert(fc.property(finiteDoubles, (value) => parseRational(String(value)).toNumber() === value));
});

test("exact text is a plain decimal, a power of ten or a fraction, as suits the number", () => {
  const plain = ["0", "-7", "120", "0.5", "-12.25", "0.000001", "0.0625", "1000000000", "0.03125"];
  const others = ["1e-7", "-1.5e-30", "1e10", "1.25e300", "1/3", "-7/30", "1/1099511627776", "0.00390625"];
  for (const text of [...plain, ...others]) expect(formatExact(parseRational(text))).toBe(text);
});

test("exact text reads back as the same number", () => {
  const decimals = fc
    .tuple(integers, fc.integer({ min: -100, max: 30 }))
    .map(([digits, place]) => Rational.of(digits).mul(powerOfTen(place)));
  fc.assert(fc.property(fc.oneof(rationals, decimals), (x) => parseRational(formatExact(x)).equals(x)));
});

test("exact text is within the reader's limits, up to the limit of precision", () => {
  const largest = (1n << BigInt(LIMITS.bits)) - 1n;
  const extremes = [
    ...[-4900, -1002, -1001, -1000, 1000, 1001, 4900].map((place) =>
      powerOfTen(place).mul(Rational.of(-125, 100)),
    ),
    Rational.of(-largest, largest - 1n),
    Rational.dyadic(largest, 1 - LIMITS.bits),
  ];
  for (const value of extremes) expect(parseRational(formatExact(value)).equals(value)).toBe(true);
  expect([-1002, 1002].map((place) => formatExact(powerOfTen(place)))).toEqual(["0.01e-1000", "100e1000"]);
});

test("the decade changes exactly at each power of ten", () => {
  for (const exponent of [-300, -31, -3, -1, 0, 1, 2, 3, 28, 300]) {
    const around = ["0.99999999999999999999", "1", "-1", "9.9"].map((factor) => `${factor}e${exponent}`);
    expect(around.map((text) => decade(parseRational(text)))).toEqual([
      exponent - 1,
      exponent,
      exponent,
      exponent,
    ]);
  }
});

test("rounding to digits agrees with decimal.js in each direction", () => {
  const modes = { down: Decimal.ROUND_FLOOR, up: Decimal.ROUND_CEIL, nearest: Decimal.ROUND_HALF_EVEN };
  const Reference = Decimal.clone();
  fc.assert(
    fc.property(rationals, fc.integer({ min: 1, max: 30 }), (value, precision) => {
      for (const [direction, rounding] of Object.entries(modes)) {
        const expected = Reference.set({ precision, rounding }).div(
          `${value.numerator}`,
          `${value.denominator}`,
        );
        expect(parseRational(formatDigits(value, precision, direction))).toEqual(
          parseRational(`${expected}`),
        );
      }
    }),
    { numRuns: 60 },
  );
});

test("rounding is to nearest unless told otherwise", () => {
  const thirds = [Rational.of(100, 3), Rational.of(200, 3)];
  expect(thirds.map((x) => formatDigits(x, 3))).toEqual(["33.3", "66.7"]);
  expect(thirds.map((x) => formatExact(roundToDigits(x, 1)))).toEqual(["30", "70"]);
  expect(thirds.map((x) => formatExact(roundToPlace(x, -2)))).toEqual(["33.33", "66.67"]);
});
