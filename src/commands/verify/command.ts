/** `weiszfeld verify`: reads certificates as untrusted files, and gives each to the checker within a time limit. */
import type { Command } from "commander";
import { MOST, Unreadable } from "../../checker/field.js";
import { Unproved } from "../../checker/real.js";
import { FORMAT, verify } from "../../checker/verify.js";
import { refuseNewer } from "../../engine/stored-file.js";
import { isJsonObject, repeatedKey } from "../../files/exact-json.js";
import { nameOf, readBytes } from "../../files/problem-file.js";
import { decodeText } from "../../files/text.js";
import { at, InputError, quoted } from "../../input-error.js";
import { indent, type Lines } from "../../text.js";
import { EXIT } from "../exit.js";
import { addOptions, example, type Flags, SHARED, wholeNumber } from "../options.js";
import { print, printJson, reportError } from "../output.js";
import { timeLimit } from "../time-limit.js";

/** Worst first. */
const STATUS = {
  unreadable: EXIT.badInput,
  unproved: EXIT.surprise,
  unfinished: EXIT.unproved,
  proved: EXIT.asExpected,
};

interface Result {
  readonly file: string;
  readonly outcome: keyof typeof STATUS;
  readonly statements: readonly string[];
  readonly reason?: string;
}

const OPTIONS = {
  seconds: wholeNumber(1, 1_000_000).default(60).describe("<S> time allowed for each"),
  json: SHARED.json,
};

export function define(command: Command): void {
  addOptions(command, OPTIONS)
    .argument("<FILE...>", "files written by --certificate, or - for standard input")
    .addHelpText(
      "after",
      example(
        "weiszfeld preimages example.json --anchor 3 --certificate proof.json",
        "weiszfeld verify proof.json",
      ),
    )
    .action(async (files: string[], { seconds, json }: Flags<typeof OPTIONS>) => {
      const certificates: Result[] = [];
      for (const file of files) {
        const result = await resultFor(file, seconds);
        certificates.push(result);
        if (result.outcome === "unreadable") reportError(`${result.reason}`);
        else if (!json) print(resultText(result));
      }
      if (json) printJson({ certificates });
      const worst = Object.entries(STATUS).find(([name]) =>
        certificates.some(({ outcome }) => outcome === name),
      );
      process.exitCode = worst?.[1];
    });
}

async function resultFor(file: string, seconds: number): Promise<Result> {
  const refusal = (outcome: Result["outcome"], reason: string): Result => ({
    file,
    outcome,
    statements: [],
    reason,
  });
  try {
    const bytes = await readBytes(file, MOST.size);
    const json = at(nameOf(file), () => parseCertificate(decodeText(bytes)));
    const statements = timeLimit(seconds)(() => verify(json));
    if (statements) return { file, outcome: "proved", statements };
    return refusal("unfinished", `checking it takes more than ${seconds} s (see --seconds)`);
  } catch (error) {
    if (error instanceof Unproved) return refusal("unproved", error.message);
    if (error instanceof Unreadable) return refusal("unreadable", `${nameOf(file)}: ${error.message}`);
    if (error instanceof InputError) return refusal("unreadable", error.message);
    throw error;
  }
}

function parseCertificate(text: string): unknown {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`not valid JSON: ${(error as SyntaxError).message}`);
  }
  // A person would read its first value, and the checker its last.
  const key = repeatedKey(text);
  if (key !== undefined) throw new InputError(`the key ${quoted(key)} is given twice in one object`);
  if (isJsonObject(json) && json.format === FORMAT.format) refuseNewer(json.version, FORMAT);
  return json;
}

function resultText({ file, outcome, statements, reason }: Result): Lines {
  if (outcome === "proved") return [`${nameOf(file)}: proved.`, indent(statements)];
  return `${nameOf(file)}: NOT ${outcome === "unproved" ? "proved" : "checked"}: ${reason}.`;
}
