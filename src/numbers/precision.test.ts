import { expect, test, vi } from "vitest";
import { LIMITS } from "../limits.js";
import { doubles } from "./double-interval.js";
import { withPrecisionUsed } from "./meter.js";
import {
  exactSign,
  precisionOf,
  precisions,
  refine,
  refineUntilAnswered,
  signByIntervals,
} from "./precision.js";
import { Rational } from "./rational.js";

/** Encloses (1/3 + offset) − 1/3, whose sign shows only at a precision that holds the offset. */
const hidden = (offset) => (arithmetic) => {
  const third = Rational.of(1, 3);
  return arithmetic.of(third.add(offset)).sub(arithmetic.of(third));
};
const from = (least) => (arithmetic) => (arithmetic.bits >= least ? arithmetic.bits : undefined);

test("precision starts with doubles and doubles up to the limit, with one object for each", () => {
  expect([...precisions(512)].map(({ bits }) => bits)).toEqual([53, 128, 256, 512]);
  expect([...precisions(100)]).toEqual([doubles]);
  expect([...precisions()].at(-1)).toBe(precisionOf(LIMITS.bits));
});

test("refine stops at the first answer, even a falsy one, and is undecided at the limit", () => {
  expect(refine(from(200))).toBe(256);
  expect(refine(({ bits }) => bits > 53)).toBe(false);
  expect(refine(from(200), 128)).toBeUndefined();
  expect(refine(from(LIMITS.bits + 1))).toBeUndefined();
  expect(refineUntilAnswered(from(LIMITS.bits + 1))).toBe(2 * LIMITS.bits);
});

test("intervals show the sign of a tiny number, and never give zero one", () => {
  expect(signByIntervals(hidden(Rational.dyadic(1n, -400)))).toBe(1);
  expect(signByIntervals(hidden(Rational.dyadic(-1n, -400)))).toBe(-1);
  expect(signByIntervals(hidden(Rational.dyadic(1n, -400)), 256)).toBeUndefined();
  expect(signByIntervals(hidden(Rational.ZERO), 1024)).toBeUndefined();
});

test("the exact zero test runs once, and only if 128 bits show no sign", () => {
  const decide = (offset) => {
    const isZero = vi.fn(() => offset.isZero());
    return { ...exactSign(hidden(offset), isZero), tests: isZero.mock.calls.length };
  };
  expect(decide(Rational.ONE)).toEqual({ sign: 1, bits: 53, tests: 0 });
  expect(decide(Rational.dyadic(1n, -100))).toEqual({ sign: 1, bits: 128, tests: 0 });
  expect(decide(Rational.dyadic(-1n, -400))).toEqual({ sign: -1, bits: 512, tests: 1 });
  expect(decide(Rational.ZERO)).toEqual({ sign: 0, bits: 128, tests: 1 });
});

test("the precision used is the highest within the action, measurements inside it included", () => {
  expect(withPrecisionUsed(() => refine(from(500)) + refine(from(100)))).toEqual({ result: 640, bits: 512 });
  expect(withPrecisionUsed(() => refine(from(1))).bits).toBe(53);
  const nested = withPrecisionUsed(() => {
    refine(from(500));
    return withPrecisionUsed(() => refine(from(100))).bits;
  });
  expect(nested).toEqual({ result: 128, bits: 512 });
});
