import type { Command } from "commander";
import { certifiedOptimum } from "../weber/optimum.js";
import { digitsOption, jsonOption } from "./options.js";
import { printJson } from "./output.js";
import { loadProblem, type ProblemOptions, takeProblemFile } from "./problem-argument.js";

export function define(command: Command): void {
  takeProblemFile(command)
    .addOption(digitsOption())
    .addOption(jsonOption())
    .action(async (file: string, options: ProblemOptions & { digits: number }) => {
      printJson(certifiedOptimum((await loadProblem(file, options)).problem, options.digits));
    });
}
