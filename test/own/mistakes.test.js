// In a user's project, with no configuration of vitest, each of these false claims must be red.
import { expect, test, vi } from "vitest";
import { assertClaim, assertSolver } from "weiszfeld-check";
import { claim, real } from "weiszfeld-check/claim";
import "weiszfeld-check/vitest";
import { both } from "./both.js";

const asserting = (check) => () =>
  assertClaim(claim({ id: "guess", statement: "False.", expected: "holds", check }));

test.each([
  ({ anchors, isOptimal }) => anchors.every(isOptimal),
  ({ anchors, isOptimal }) => anchors.some(isOptimal),
  ({ anchors, isOptimal }) => anchors.filter(isOptimal).length > 0,
  ({ x, f }) => both(f(x).below(0), f(x).neg().atMost(0)),
  ({ x, f }) => {
    const r = { ok: f(x).below(0) };
    // biome-ignore lint/complexity/noUselessTernary: it is the mistake on trial.
    return r.ok ? true : false;
  },
])("a verdict as a boolean: %#", (check) => {
  expect(asserting(check)).toThrow(/mistakes\.test\.js:\d+: a verdict is used as a boolean/);
});

test("an assertion", () => {
  expect(() => expect(real(1).below(0)).toBeTruthy()).toThrow(/use toHold/);
  expect(asserting(({ anchors }) => expect(anchors).toHaveLength(0))).toThrow(
    /refuted[\s\S]*to have a length/,
  );
});

test("a solver that hangs while the timers are fake", { timeout: 60_000 }, async () => {
  vi.useFakeTimers();
  await expect(assertSolver(() => new Promise(() => {}), { runs: 1, timeout: 50 })).rejects.toThrow(/hang/);
  vi.useRealTimers();
});
