import { Command } from "commander";
import { expect, test } from "vitest";
import { z } from "zod";
import { asTyped, commandLine } from "./command-line.js";
import { addOptions, flag, listOption, option, range, SHARED, wholeNumber } from "./options.js";

const TABLE = {
  maxDim: option("<N> how many", wholeNumber(1, 9)),
  dim: option("<D> which", range(1, 9)),
  on: listOption("<FILE> where"),
  way: z.enum(["up", "down"]).default("up").describe("<WAY> whither"),
  quiet: flag("say less"),
  store: SHARED.store,
};

const parsed = (...words) =>
  addOptions(new Command().exitOverride().configureOutput({ writeErr() {} }), TABLE)
    .parse(words, { from: "user" })
    .opts();

test("a table gives flags, defaults and lists", () => {
  expect(parsed()).toEqual({ way: "up", store: "counterexamples" });
  expect(parsed("--dim", "2..3", "--store", "s")).toEqual({ way: "up", store: "s", dim: [2, 3] });
});

test("options come back from the words that are made of them", () => {
  const options = { maxDim: 3, on: ["-a", "b c"], way: "down", quiet: true, store: "" };
  expect(parsed(...asTyped(options).map((parts) => parts.join("=")))).toEqual(options);
});

test.each([
  ["--max-dim=0x2", /whole number from 1 to 9/],
  ["--max-dim=10", /whole number from 1 to 9/],
  ["--dim=3..2", /a range such as/],
  ["--way=left", /up, down/],
])("%s is refused", (word, message) => {
  expect(() => parsed(word)).toThrow(message);
});

test("a command keeps each value one word, and leaves out what was not given", () => {
  const options = { seed: "-it's", runs: 0, json: false, map: undefined, on: ["a", "b c"], step: true };
  expect(commandLine("replay", "-x.json", options)).toBe(
    "npx weiszfeld replay ./-x.json --seed='-it'\\''s' --runs 0 --on a --on 'b c' --step",
  );
});
