import { expect, test, vi } from "vitest";
import { point } from "../testing/cases.js";
import { doubles } from "./double-interval.js";
import { lazily, locationOf, perPrecision } from "./location.js";
import { precisionOf } from "./precision.js";
import { expectEnclosesPoint } from "./testing/assertions.js";

test("a rational point is a location that knows itself", () => {
  const x = point("1/3", -2);
  expect(locationOf(x).exact()).toBe(x);
  expectEnclosesPoint(locationOf(x).enclose(precisionOf(256)), x, 250);
});

test("perPrecision computes once for each precision", () => {
  const compute = vi.fn(({ bits }) => bits);
  const cached = perPrecision(compute);
  expect([doubles, precisionOf(128), doubles, precisionOf(128)].map(cached)).toEqual([53, 128, 53, 128]);
  expect(compute).toHaveBeenCalledTimes(2);
});

test.each([7, undefined])("lazily computes %s once, when first asked", (value) => {
  const compute = vi.fn(() => value);
  const cached = lazily(compute);
  expect(compute).not.toHaveBeenCalled();
  expect([cached(), cached()]).toEqual([value, value]);
  expect(compute).toHaveBeenCalledTimes(1);
});
