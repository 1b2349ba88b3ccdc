/** The problem file that `solve`, `orbit`, `preimages` and `traps` take. */

import type { Command } from "commander";
import { z } from "zod";
import { isMissingCell } from "../files/missing.js";
import { type LoadedProblem, readProblem } from "../files/problem-file.js";
import type { TableOptions } from "../files/table.js";
import { at } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { parseRational } from "../numbers/decimal.js";
import { addOptions, flag, option, textOption, wholeNumber } from "./options.js";
import { warn } from "./output.js";

export type ProblemOptions = TableOptions;

const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t", space: " ", bar: "|" } as const;
const DECIMAL_MARKS = { point: ".", comma: "," } as const;

/** Takes a character by its name, or as itself. */
function characterOption(value: string, characters: Readonly<Record<string, string>>): z.ZodOptional {
  const names = Object.keys(characters).join(", ");
  const character = z.enum(characters, `Give one of ${names}.`);
  return option(
    `${value} ${names} (default: detected)`,
    z.preprocess((text: string) => characters[text] ?? text, character),
  );
}

export const TABLE_OPTIONS = {
  columns: textOption("<LIST> the coordinate columns, by name or number: x,y or 2-4"),
  weight: textOption('<COLUMN> the column of weights, or none (default: one named "weight" or "w")'),
  delimiter: characterOption("<NAME>", DELIMITERS),
  decimal: characterOption("<MARK>", DECIMAL_MARKS),
  skip: option("<LINES> lines to pass over at the top of a table", wholeNumber(0, LIMITS.lines)),
  dropMissing: flag("leave out the rows with an empty or NaN cell"),
  nodata: option(
    "<V> leave out those, and the rows that hold V, as in --nodata=-9999",
    z
      .array(z.coerce.string())
      .transform((texts) =>
        texts.flatMap((text) =>
          isMissingCell(text) ? [] : at("--nodata", () => parseRational(text)).toNumber(),
        ),
      ),
  ),
};

export function takeProblemFile(command: Command): Command {
  return addOptions(command, TABLE_OPTIONS).argument(
    "<FILE>",
    "a problem file (a table, JSON, GeoJSON, WKT, tuples, .npy or TSPLIB), or - for standard input",
  );
}

/** Prints the file's warnings. */
export async function loadProblem(file: string, options: ProblemOptions): Promise<LoadedProblem> {
  const loaded = await readProblem(file, options);
  loaded.warnings.forEach(warn);
  return loaded;
}
