/** The problem file that `solve`, `orbit`, `preimages` and `traps` take. */
import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { onDisk } from "../files/disk.js";
import { parseExactJson } from "../files/exact-json.js";
import { type ProblemWithStart, problemFromJson } from "../files/problem-json.js";
import { at } from "../input-error.js";

export interface ProblemOptions {
  readonly columns?: string;
  readonly weight?: string;
}

export function takeProblemFile(command: Command): Command {
  return command.argument("<FILE>", "a problem file, or - for standard input");
}

export async function loadProblem(file: string, _options: ProblemOptions): Promise<ProblemWithStart> {
  const text = onDisk("read", file, () => readFileSync(file === "-" ? 0 : file, "utf8"));
  return at(file, () => problemFromJson(parseExactJson(text)));
}
