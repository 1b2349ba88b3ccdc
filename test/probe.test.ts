/** Verdicts used as booleans in code that the test runner loads. Code under src/ would count as ours. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkClaim } from "../src/assert/assert-claim.js";
import { scratchFolder } from "../src/testing/cli.js";
import { BOOLEAN_MISTAKES, guessFile, mapFile, SOUND_CHECKS } from "./commands/sources.js";

const small = { maxAnchors: 4, maxDimension: 2, runs: 30 };

function load(text) {
  const file = join(scratchFolder(), "mine.ts");
  writeFileSync(file, text);
  return import(file);
}

const checking = async (...source) => {
  const { it } = await load(guessFile(...source));
  return () => checkClaim(it, small);
};

test.each(BOOLEAN_MISTAKES)("%s is refused", async (check) => {
  expect(await checking(check)).toThrow(/^claim guess: .*(mine\.ts:\d: |"check" returned)/);
});

test.each(SOUND_CHECKS)("%s holds", async (check) => {
  expect((await checking(check))().outcome).toBe("held");
});

test("the line is the file's, though compiling has moved it", async () => {
  const before = "\ninterface Gone {\n  field: number;\n}\n";
  expect(await checking("f(x).below(0) && true", { before })).toThrow(
    /mine\.ts:8: a verdict is used as a boolean/,
  );
});

test.each(["f(x).below(0) && true", "f(x).below(0) || true"])("%s is found on a late case", async (slip) => {
  expect(await checking(`++seen < 25 || (${slip})`, { before: "let seen = 0;" })).toThrow(/mine\.ts:4: /);
});

test("so is a mistake in a hypothesis, and in a map", async () => {
  expect(await checking("true", { options: "assuming: ({ x, isAnchor }) => !isAnchor(x)," })).toThrow(
    /mine\.ts:3: /,
  );
  const { default: map } = await load(mapFile("(f(T(x)).below(0) ? T(x) : x)"));
  const { it } = await load(guessFile("f(T(x)).atMost(f(x))"));
  expect(() => checkClaim(it, { ...small, map })).toThrow(/mine\.ts:2: a verdict is used as a boolean/);
});
