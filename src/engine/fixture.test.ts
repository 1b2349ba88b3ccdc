import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { claims } from "../../properties/index.js";
import { claimNamed } from "../claim/definition.js";
import { shipped } from "../claim/subject.js";
import { cases } from "../generators/case-arbitrary.js";
import { InputError } from "../input-error.js";
import { scratchFolder } from "../testing/cli.js";
import { caseFromJson, caseToJson, fixtureName, fixtureText, keepFixture, parseFixture } from "./fixture.js";
import { replayFixture } from "./store.js";
import { readStored } from "./stored-file.js";

const VERSION_1 = fileURLToPath(new URL("testing/fixture-1.json", import.meta.url));
const read = (file) => parseFixture(readStored(file));
const withPoints = (points, kind = "one") => ({
  claim: "trial",
  kind,
  explanation: "Because.",
  value: caseFromJson({ points: points.map((x) => [x]), start: ["0"] }),
});

test("a fixture of format version 1 opens whole, and replays", () => {
  const fixture = read(VERSION_1);
  expect(fixtureText(fixture)).toBe(readFileSync(VERSION_1, "utf8"));
  expect(replayFixture(fixture, claimNamed(claims, fixture.claim), shipped).reproduced).toBe(true);
});

test("any case, and any text, comes back exactly", () => {
  const file = join(scratchFolder(), "one.json");
  const roundTrip = (value, text) => {
    writeFileSync(file, fixtureText({ claim: "trial", kind: text, explanation: text, seed: text, value }));
    const back = read(file);
    expect([back.seed, back.explanation, caseToJson(back.value)]).toEqual([text, text, caseToJson(value)]);
  };
  fc.assert(fc.property(cases(), fc.string({ unit: "binary" }), roundTrip));
});

test("the name depends on the values, not on their order or their provenance", () => {
  expect(fixtureName({ ...withPoints(["2", "1"]), seed: "other" })).toBe(fixtureName(withPoints(["1", "2"])));
  expect(fixtureName(withPoints(["1", "3"]))).not.toBe(fixtureName(withPoints(["1", "2"])));
});

test("only what is new in kind or smaller is stored, and nothing is removed", () => {
  const store = scratchFolder();
  const first = keepFixture(store, withPoints(["1", "2", "3"]));
  expect(keepFixture(store, withPoints(["1", "2", "3", "4"]))).toBe(first);
  expect(keepFixture(store, withPoints(["1", "-2", "3"]))).toBe(first);
  expect(keepFixture(store, withPoints(["1", "2", "3", "4"], "another"))).not.toBe(first);
  expect(keepFixture(store, withPoints(["1", "2"]))).not.toBe(first);
  expect(readdirSync(join(store, "trial"))).toHaveLength(3);
});

test("fuzz: a damaged fixture gives a verdict or an error that names the file", () => {
  const file = join(scratchFolder(), "damaged.json");
  const text = readFileSync(VERSION_1, "utf8");
  const splinters = fc.oneof(
    fc.string({ maxLength: 3 }),
    fc.constantFrom("null", "[]", "{}", "1e999999999", "-", "/0", '"__proto__":', "\0"),
  );
  const spliced = fc
    .tuple(fc.nat(text.length), fc.nat(12), splinters)
    .map(([at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut));
  const refilled = fc
    .tuple(fc.constantFrom(...Object.keys(JSON.parse(text)), "parameters", "map"), fc.jsonValue())
    .map(([key, value]) => JSON.stringify({ ...JSON.parse(text), [key]: value }));
  const tryIt = (damaged) => {
    writeFileSync(file, damaged);
    let fixture: ReturnType<typeof read> | undefined;
    try {
      fixture = read(file);
      expect(replayFixture(fixture, claimNamed(claims, fixture.claim), shipped).explanation).not.toMatch(
        /threw an error/,
      );
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      if (!fixture) expect(error.message).toContain(file);
    }
  };
  fc.assert(fc.property(fc.oneof(spliced, refilled), tryIt), { numRuns: 1000 });
});
