import { expect, test } from "vitest";
import { testSeed } from "../src/testing/seeded.js";
import { claims, FIRST_CLAIMS } from "./index.js";
import { BROKEN, casesToCatch } from "./testing/broken.js";

test.each(BROKEN.flatMap(({ name, subject, caughtBy }) => caughtBy.map((id) => [id, name, subject])))(
  "%s catches: %s",
  (id, _, subject) => {
    expect(casesToCatch(subject, id, testSeed)).toBeGreaterThan(0);
  },
);

test("every first claim that should hold has been seen to fail", () => {
  const catchers = BROKEN.flatMap(({ caughtBy }) => caughtBy);
  const idle = claims.filter(
    ({ id, expected }) => expected === "holds" && FIRST_CLAIMS.includes(id) && !catchers.includes(id),
  );
  expect(idle.map(({ id }) => id)).toEqual([]);
});
