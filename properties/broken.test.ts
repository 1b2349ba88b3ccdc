import { expect, test } from "vitest";
import { testSeed } from "../src/testing/seeded.js";
import { claims } from "./index.js";
import { BROKEN, casesToCatch } from "./testing/broken.js";

test.each(BROKEN.flatMap(({ name, subject, caughtBy }) => caughtBy.map((id) => [id, name, subject])))(
  "%s catches: %s",
  (id, _, subject) => {
    expect(casesToCatch(subject, id, testSeed)).toBeGreaterThan(0);
  },
);

test("every claim that should hold has been seen to fail", () => {
  const catchers = BROKEN.flatMap(({ caughtBy }) => caughtBy);
  const idle = claims.filter(({ id, expected }) => expected === "holds" && !catchers.includes(id));
  expect(idle.map(({ id }) => id)).toEqual([]);
});
