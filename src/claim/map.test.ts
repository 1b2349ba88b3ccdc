import { expect, test } from "vitest";
import { map } from "./map.js";

const step = ({ x }) => x;

test.each([
  [{ step }, /"name" must be a text that is not empty/],
  [{ name: "", step }, /"name" must be a text that is not empty/],
  [{ name: "m" }, /^map "m": "step" must be a function/],
  [{ name: "m", step, state: { before: 0 } }, /^map "m": "state" must be a function, such as/],
  [{ name: "m", step, stretch: "-1/2" }, /^map "m": "stretch" must be a positive fraction/],
  [{ name: "m", step, stretch: 1.5 }, /write it as a string/],
])("a slip in the options gets a message: %#", (options, message) => {
  expect(() => map(options)).toThrow(message);
});

test("options of the user's own are let through, and a stretch is kept", () => {
  expect(`${map({ name: "m", step, source: "a paper", stretch: "3/2" }).stretch}`).toBe("3/2");
});
