/** Verdicts used as booleans in code that the test runner loads. Code under src/ would count as ours. */
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { checkClaim } from "../src/assert/assert-claim.js";
import { scratchFolder } from "../src/testing/cli.js";
import { BOOLEAN_MISTAKES, claimFile, guessFile, mapFile, SOUND_CHECKS } from "./commands/sources.js";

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

test("a verdict that fails, and is compared with true, gives the right outcome as it is", async () => {
  expect((await checking("f(x).below(0) === true"))().outcome).toBe("refuted");
});

test("so is a mistake in a bound", async () => {
  const { it } = await load(`import { bound } from "weiszfeld-check/claim";
    export const it = bound({ id: "b", statement: "?", maximise: ({ x, T, f }) => (f(x).below(0) ? f(x) : f(T(x))) });`);
  expect(() => checkClaim(it, small)).toThrow(/mine\.ts:2: a verdict is used as a boolean/);
});

test("a step may leave a spare verdict", async () => {
  const { default: map } = await load(mapFile("{ const spare = f(x).below(0); return T(x).scale(1); }"));
  const { it } = await load(guessFile("f(T(x)).atMost(f(x))"));
  expect(checkClaim(it, { ...small, map }).outcome).toBe("held");
});

test.each([
  "f(x).below(0)",
  "{ const spare = x.isZero; return false; }",
  "all([f(x).below(0), anchors.length > 0 && f(x).neg().atMost(0)].filter(Boolean))",
  "{ const bad = [f(x).below(0)].find((p) => !p.isTrue()); return bad ? bad.otherwise('bad') : true; }",
  "{ let so; for (const a of anchors) so = so ? so.and(f(a).below(0)) : f(a).below(0); return so; }",
])("the false %s is refuted, and not refused", async (check) => {
  expect((await checking(check))().outcome).toBe("refuted");
});

test("a check from defineClaim may ask whether it has a failure, but not join two with &&", async () => {
  const outcomeOf = async (body) => {
    const text = claimFile("a", body).replace('"weiszfeld-check"', JSON.stringify(resolve("src/index.ts")));
    return checkClaim((await load(text)).it, small).outcome;
  };
  const fault = '(problem.anchors.length > 1 ? fails("k", "") : undefined)';
  expect(await outcomeOf(`return ${fault} || holds();`)).toBe("refuted");
  await expect(outcomeOf('return fails("k", "") && holds();')).rejects.toThrow(
    /mine\.ts:5: a verdict is used/,
  );
});

test("a bound may catch errors around a verdict that it joins", async () => {
  const { it } = await load(`import { bound } from "weiszfeld-check/claim";
    export const it = bound({ id: "b", statement: "?", maximise({ x, f }) {
      try { return f(x).below(0).not().isTrue() ? 1 : 0; }
      catch { return f(x).atMost(0).or(f(x).below(1)).isTrue() ? 2 : 3; }
    } });`);
  expect(checkClaim(it, small).best.value.lower).toBe("1");
});
