/**
 * A command's options are a table of zod schemas, by name. The table gives the flags, their help, the checks on their
 * values, and the type that the command receives. A description begins with the name of the option's value, such as
 * "<N>", if it takes one. `command-line.ts` goes the other way, from values to flags.
 */
import { randomBytes } from "node:crypto";
import { type Command, InvalidArgumentError, Option } from "commander";
import { z } from "zod";
import { at, InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { parseRational } from "../numbers/decimal.js";
import type { Point } from "../numbers/point.js";
import { flagOf } from "./command-line.js";

export type OptionTable = Record<string, z.ZodOptional | z.ZodDefault>;

/** What a command with this table is given. */
export type Flags<Options extends OptionTable> = Readonly<z.output<z.ZodObject<Options>>>;

export const option = <Value extends z.ZodType>(help: string, value: Value): z.ZodOptional<Value> =>
  value.optional().describe(help);
export const flag = (help: string) => option(help, z.boolean());
export const textOption = (help: string) => option(help, z.string());
export const listOption = (help: string) =>
  option(`${help}; may be repeated`, z.array(z.string()).readonly());

export function addOptions(command: Command, table: OptionTable): Command {
  for (const [name, schema] of Object.entries(table)) {
    const [, value = "", help] = /^(<.*?>)? ?(.*)/.exec(`${schema.description}`) ?? [];
    const one = new Option(`${flagOf(name)} ${value}`.trim(), help).default(schema.parse(undefined));
    const inner = schema.unwrap();
    const parse = (text: string, earlier: unknown): unknown => {
      // An option that takes a list is given one item at a time.
      const { data, error } = schema.safeParse(
        schema.safeParse([]).success ? [earlier ?? [], text].flat() : text,
      );
      if (error) throw new InvalidArgumentError(error.issues[0].message);
      return data;
    };
    if (inner instanceof z.ZodEnum) one.choices(inner.options.map(String));
    else if (value) one.argParser(parse);
    command.addOption(one);
  }
  return command;
}

const numberWhere = (pattern: RegExp, fits: (value: number) => boolean, error: string) =>
  z.coerce.string().regex(pattern, error).transform(Number).refine(fits, error);

export const wholeNumber = (least: number, most: number) =>
  numberWhere(
    /^\d+(e\d+)?$/,
    (n) => n >= least && n <= most,
    `Give a whole number from ${least} to ${most}.`,
  );

const DECIMAL = /^[\d.]+(e[+-]?\d+)?$/;

/** A length of time. */
export const duration = numberWhere(
  DECIMAL,
  (value) => value > 0 && value <= 1_000_000,
  "Give a positive number, such as 0.5 or 480, of at most 1000000.",
);

export const effort = numberWhere(DECIMAL, (value) => value <= 1_000_000, "Give a number from 0 to 1000000.");

/** Reads "4" or "4..7". */
export const range = (least: number, most: number) =>
  z
    .string()
    .transform((text): [number, number] => {
      const [, from, to = from] = /^(\d+)(?:\.\.(\d+))?$/.exec(text) ?? [];
      return [Number(from), Number(to)];
    })
    .refine(
      ([from, to]) => least <= from && from <= to && to <= most,
      `Give a number, or a range such as 2..3, from ${least} to ${most}.`,
    );

export const DEFAULT_STORE = "counterexamples";

/** The options that several commands share. For other words in one command's help, call `describe` on it. */
export const SHARED = {
  json: flag("print one JSON document and nothing else"),
  digits: wholeNumber(0, LIMITS.digits)
    .default(12)
    .describe("<D> accuracy: a radius of at most 10^-D times the typical distance"),
  seed: textOption("<S> any text (default: a fresh one, printed)"),
  store: z.string().default(DEFAULT_STORE).describe("<DIR> where counterexamples are kept"),
  workers: option(
    "<N> threads to use (default: one a core); results do not depend on it",
    wholeNumber(1, LIMITS.workers),
  ),
  claims: listOption("<PATH> a file of your own claims, or a folder of them"),
  map: textOption(
    "<MAP> the map on trial: weiszfeld (default), vardi-zhang, ostresh=λ (Weiszfeld's step made λ times as long), or your own file",
  ),
  junit: textOption("<FILE> also write the results as JUnit XML"),
};

/** Reads "-1/6,-1/6,5". */
export function parsePoint(flag: string, text: string, dimension: number): Point {
  const point = text
    .split(",")
    .map((part, axis) => at(`${flag}, coordinate ${axis + 1}`, () => parseRational(part)));
  if (point.length !== dimension) {
    throw new InputError(`${flag} has ${point.length} coordinates, but the points have ${dimension}`);
  }
  return point;
}

export const freshSeed = (): string => randomBytes(4).toString("hex");

export const example = (...lines: string[]): string => `\nExample:\n  ${lines.join("\n  ")}`;
