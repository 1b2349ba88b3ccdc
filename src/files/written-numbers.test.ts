import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../input-error.js";
import { reduced } from "../median/rows.js";
import { parseRational } from "../numbers/decimal.js";
import { Rational } from "../numbers/rational.js";
import { PLAIN } from "./notation.js";
import { WrittenNumbers } from "./written-numbers.js";

function written(text) {
  const numbers = new WrittenNumbers(`7${text}7`, PLAIN, 1);
  numbers.push(1, 1 + text.length);
  return numbers;
}

test("two doubles are within 2^-96 of the number as typed, which is kept exactly", () => {
  const digits = (minLength) =>
    fc.string({ unit: fc.constantFrom(..."00123456789999"), minLength, maxLength: 20, size: "max" });
  const exponent = fc.oneof(
    fc.constant(""),
    fc.integer({ min: -350, max: 280 }).map((power) => `e${power}`),
  );
  const decimal = fc.tuple(
    fc.constantFrom("", "-", "+"),
    digits(1),
    fc.constantFrom(".", ""),
    digits(0),
    exponent,
  );
  fc.assert(
    fc.property(decimal, (parts) => {
      const text = parts.join("");
      fc.pre(Number.isFinite(Number(text)));
      const value = parseRational(text);
      const numbers = written(text);
      const error = Rational.fromDouble(numbers.highs[0])
        .add(Rational.fromDouble(numbers.lows[0]))
        .sub(value)
        .abs();
      expect(
        error.compare(value.abs().mul(Rational.dyadic(1n, -96)).add(Rational.dyadic(1n, -1074))),
      ).toBeLessThan(1);
      expect(reduced(numbers.exact(0))).toEqual(value);
    }),
    { numRuns: 3_000 },
  );
});

test.each([
  "",
  "-",
  ".",
  "-.",
  "1e",
  "1e+",
  "e5",
  ".e5",
  "1.2.3",
  "1e2.5",
  "1ee2",
  "--1",
  "1-",
  "1x",
  "0x10",
])("%j is not a number", (text) => {
  expect(() => written(text)).toThrow(InputError);
});
