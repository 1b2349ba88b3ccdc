/** A short run of the soak in bench/enclosures.ts. */
import { describe, expect, test } from "vitest";
import { widen } from "../numbers/interval.js";
import { testSeed } from "../testing/seeded.js";
import { checkCase, FAMILIES, SUBJECTS, soak } from "./testing/enclosure-soak.js";

describe.each(Object.keys(SUBJECTS))(
  "%s agree in doubles, at high precision and in decimal.js",
  (subject) => {
    test.each(Object.keys(FAMILIES))("on %s", (family) => {
      expect(soak(subject, family, 25, testSeed).enclosures).toBeGreaterThanOrEqual(25 * 9);
    });
  },
);

test.each([
  ["at 53 bits misses the enclosure at 256 bits", (x, { bits }) => (bits === 53 ? x.middle() : x)],
  ["at 256 bits misses the value from decimal.js", (x, { bits }) => (bits === 256 ? x.middle() : x)],
  ["at 128 bits is too wide", (x, { ofDouble }) => widen(x, ofDouble(2 ** -100))],
])("a damaged enclosure is caught: one that %s", (fault, damage) => {
  const inputs = [1, 3];
  const sound = SUBJECTS["+ − × ÷, square and root"](() => inputs.shift());
  const enclose = (arithmetic) => sound.enclose(arithmetic).map((x) => damage(x, arithmetic));
  expect(() => checkCase({ ...sound, enclose })).toThrow(fault);
});
