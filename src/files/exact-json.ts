/** JSON whose numbers keep every digit. `JSON.parse` would turn 0.1 into a double, and 1e-400 into 0. */
import { LosslessNumber, parse, stringify } from "lossless-json";
import { at, InputError, messageOf } from "../input-error.js";
import { parseRational } from "../numbers/decimal.js";
import type { Point } from "../numbers/point.js";
import { plain } from "../text.js";

export type JsonObject = Readonly<Record<string, unknown>>;

export function parseExactJson(text: string): unknown {
  try {
    return parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    if (error instanceof RangeError) throw new InputError("the JSON is nested too deeply");
    const withLine = messageOf(error).replace(/at position (\d+)/, (_, position: string) => {
      const lines = text.slice(0, Number(position)).split("\n");
      return `at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    });
    throw new InputError(`not valid JSON: ${plain(withLine)}`);
  }
}

/** The first key that an object of some valid JSON has twice. `parse` lets one pass if its values are equal. */
export function repeatedKey(text: string): string | undefined {
  const open: Set<string>[] = [];
  // With these two escapes spelt in hexadecimal, a string ends at the next quote.
  const spelt = text.replace(/\\["\\]/g, (found) => (found === '\\"' ? "\\u0022" : "\\u005c"));
  for (const [token, string, colon] of spelt.matchAll(/("[^"]*")\s*(:)?|[{}]/g)) {
    if (token === "{") open.push(new Set());
    if (token === "}") open.pop();
    if (!colon) continue;
    const [keys, key] = [open[open.length - 1], JSON.parse(string)];
    if (keys.has(key)) return key;
    keys.add(key);
  }
  return undefined;
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** A JSON number or a string, as it was written. */
export function numberText(value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  if (value instanceof LosslessNumber) return value.value;
  throw new InputError(`expected a number, but found ${describe(value)}`);
}

/** A list of numbers, as the exact rationals written. `itemName` is what a message calls one of them. */
export function exactNumbers(value: unknown, itemName: string): Point {
  return listOf(value).map((item, index) =>
    at(`${itemName} ${index + 1}`, () => parseRational(numberText(item))),
  );
}

export function listOf(value: unknown): readonly unknown[] {
  if (!Array.isArray(value)) throw new InputError(`expected a list, but found ${describe(value)}`);
  return value;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  return isJsonObject(value) ? "an object" : (stringify(value)?.slice(0, 40) ?? "nothing");
}
