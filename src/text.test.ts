import { expect, test } from "vitest";
import { indent, paragraphs, plain, plainJson, shellWord, table } from "./text.js";

const TEXT = "a\x1b\n\x7f\x9b\u202e\u2066\u2028λ";

test("no control character is left in text, in JSON or in a command", () => {
  expect(plain(TEXT)).toBe("a\\x1b\\x0a\\x7f\\x9b\\u202e\\u2066\\u2028λ");
  expect(plainJson(TEXT) + shellWord(TEXT)).toMatch(/^[ -~λ]+$/);
  expect(JSON.parse(plainJson([TEXT]))).toEqual([TEXT]);
});

test("a long cell at the end of its row does not widen its column", () => {
  const long = "9".repeat(70);
  const rows = [
    ["anchor", "(1)", "weight 2"],
    ["start", long],
  ];
  expect(table(rows)).toEqual(["anchor  (1)  weight 2", `start   ${long}`]);
});

test("an absent line, row or paragraph leaves no gap, and an empty line stays", () => {
  expect(indent("a", false, [["b", null], ""])).toEqual(["  a", "  b", ""]);
  expect(table([["a", "b"], undefined, ["cc", "d"]])).toEqual(["a   b", "cc  d"]);
  expect(paragraphs(false, ["a", "b"], [[], null], "c")).toBe("a\nb\n\nc");
});
