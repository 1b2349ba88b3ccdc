/** What a subject says, read leniently: its mistakes are failures, so nothing here throws. */
import { inspect } from "node:util";
import { isJsonObject, type JsonObject } from "../../files/exact-json.js";
import { LIMITS } from "../../limits.js";
import { plural } from "../../text.js";
import type { Input } from "../cases/input.js";

export type Reply =
  | { readonly point: readonly number[]; readonly changedArguments?: boolean }
  | { readonly unsupported: string }
  | {
      readonly fault: "crash" | "hang" | "misshapen";
      readonly explanation: string;
      /** Milliseconds of waiting and restarting that it cost. */
      readonly lost?: number;
      /** Whether it was given less time than usual. */
      readonly hurried?: boolean;
    };

/** The implementation under audit, however it is reached. `within` shortens its timeout, in milliseconds. */
export type Ask = (input: Input, within?: number) => Promise<Reply>;

/** A subject's text for a message: one line of bounded length. */
export function excerpt(text: string, keep: "start" | "end" = "start"): string {
  const most = LIMITS.subjectExcerpt;
  const line = text.trim().replace(/\s+/g, " ");
  if (line.length <= most) return line;
  return keep === "start" ? `${line.slice(0, most)}...` : `...${line.slice(-most)}`;
}

const LARGEST_INT32 = 0x7fff_ffff;

/** One line of the protocol. NaN is null, and large numbers get an exponent, or Python would read other integers. */
export function requestLine(id: number, { points, weights, x }: Input): string {
  const list = (values: readonly number[]): string =>
    `[${values.map((value) => (Math.abs(value) > LARGEST_INT32 ? value.toExponential() : JSON.stringify(value)))}]`;
  return `{"id":${id},"points":[${points.map(list)}],"weights":${list(weights)}${x ? `,"x":${list(x)}` : ""}}\n`;
}

/** How Python, R and C spell what JSON cannot. */
const NOT_FINITE = /^[+-]?(?:nan?|inf(?:inity)?)$/i;

function coordinateOf(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (value === null) return Number.NaN;
  if (typeof value !== "string" || !NOT_FINITE.test(value)) return undefined;
  return Number(value.replace(/inf.*/i, "Infinity"));
}

/** A value as Node would print it, without running any code of its own. */
function shown(value: unknown): string {
  return value == null ? "nothing" : excerpt(inspect(value, { customInspect: false }));
}

/** Takes an array or a typed array of the right length, or `{ unsupported: "why" }`. */
export function replyOfValue(value: unknown, dimension: number, changedArguments = false): Reply {
  const misshapen = (found: string): Reply => ({
    fault: "misshapen",
    explanation: `The answer should be a list of ${plural(dimension, "number")}, but ${found}. It returned ${shown(value)}.`,
  });
  const unsupported = (value as JsonObject | null | undefined)?.unsupported;
  if (typeof unsupported === "string") return { unsupported: excerpt(unsupported) };
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return misshapen("is no list");
  const list = value as ArrayLike<unknown>;
  if (list.length !== dimension) return misshapen(`has length ${list.length}`);
  const point = Array.from(list, coordinateOf);
  const bad = point.indexOf(undefined);
  return bad < 0
    ? { point: point as number[], ...(changedArguments && { changedArguments }) }
    : misshapen(`entry ${bad + 1} is no number`);
}

export function thrownReply(error: unknown): Reply {
  const isReadable = error instanceof Error || typeof error !== "object";
  const message = (error as Partial<Error> | null)?.message;
  const text = isReadable ? String(error) : typeof message === "string" ? message : shown(error);
  return { fault: "crash", explanation: `It reported an error: ${excerpt(text)}` };
}

function objectIn(text: string): JsonObject | undefined {
  // A bare NaN or Infinity in a list is quoted, and then read as R's own strings are.
  const repaired = text.replace(/(?<=[[,] ?)[+-]?(?:nan?|inf(?:inity)?)(?= ?[,\]])/gi, '"$&"');
  for (const attempt of new Set([text, repaired])) {
    try {
      const json: unknown = JSON.parse(attempt);
      if (isJsonObject(json)) return json;
    } catch {
      // It is a log, unless the next attempt reads it.
    }
  }
  return undefined;
}

/** The reply to case `id` on this line. Any other line is a log, and a log may also precede the reply. */
export function parseReply(line: string, id: number, dimension: number): Reply | undefined {
  if (!line.includes('"id"')) return undefined;
  for (const start of new Set([line.indexOf("{"), line.lastIndexOf("{")])) {
    const json = objectIn(line.slice(start));
    if (json?.id !== id) continue;
    if (json.error != null) return thrownReply(json.error);
    const { unsupported } = json;
    if (unsupported != null && unsupported !== false)
      return {
        unsupported: excerpt(typeof unsupported === "string" ? unsupported : JSON.stringify(unsupported)),
      };
    if ("point" in json) return replyOfValue(json.point, dimension, json.changedArguments === true);
  }
  return undefined;
}
