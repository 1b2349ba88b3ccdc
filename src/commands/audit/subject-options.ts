/** How `audit` and `replay` are told about the subject. */
import { relative, resolve, sep } from "node:path";
import { z } from "zod";
import { PRECISIONS, type Scope } from "../../audit/cases/input.js";
import { AUDIT_DEFAULTS, TOLERANCES, WAITS } from "../../audit/settings.js";
import { moduleLaunch, SolverProcess } from "../../audit/subjects/process-subject.js";
import type { Ask } from "../../audit/subjects/reply.js";
import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { plain, plural, shellOption, shellWord } from "../../text.js";
import { type Flags, flag, option, range, textOption, wholeNumber } from "../options.js";
import { warn } from "../output.js";

export interface SolverUnderTest {
  /** Its words on a command line. */
  readonly name: string;
  /** Starts it, and stops it however the work ends. */
  use<T>(scope: Scope, work: (ask: Ask) => Promise<T>): Promise<T>;
}

const milliseconds = wholeNumber(1, LIMITS.milliseconds);

export const SOLVER_OPTIONS = {
  module: textOption("<FILE> the subject: an ES module whose default export is (points, weights) => point"),
  step: flag('the subject is one step of the iteration, and is also given "x"'),
  precision: option("<P> the numbers that the subject works in", z.enum(PRECISIONS)),
  unweighted: flag("send weights of 1 only"),
  dim: option(
    `<D> a dimension, or a range such as 1..3 (default: ${AUDIT_DEFAULTS.dim.join("..")}; in a replay, any)`,
    range(1, LIMITS.instrumentDimension),
  ),
  noExtremes: flag("leave out extreme scales, offsets and weights"),
  missing: flag("send points with missing coordinates too, which the subject must leave out"),
  grid: textOption("<STEP> the subject rounds its answers to multiples of STEP"),
  tolerance: textOption(
    `<T> the gap allowed, in total weight × typical distance (default: ${TOLERANCES.float64}, or ${TOLERANCES.float32} in float32; in a replay, the fixture's)`,
  ),
  distanceTolerance: textOption("<T> judge the distance to the optimum too, in typical distances"),
  timeout: option(`<MS> time for one case (default: ${WAITS.timeout})`, milliseconds),
  startup: option(`<MS> time for the subject to start (default: ${WAITS.startup})`, milliseconds),
};

/** Commander hands over `--no-extremes` as `extremes: false`. */
export type SolverOptions = Flags<typeof SOLVER_OPTIONS> & { readonly extremes: boolean };

/** Commander joins the words before `--` to those after it. */
export function splitOperands(operands: readonly string[]): { before: string[]; command: string[] } {
  const dashes = process.argv.indexOf("--");
  const cut = operands.length - (dashes < 0 ? 0 : process.argv.length - dashes - 1);
  return { before: operands.slice(0, cut), command: operands.slice(cut) };
}

export function solverFrom(
  command: readonly string[],
  options: Pick<SolverOptions, "module" | "timeout" | "startup">,
): SolverUnderTest | undefined {
  const { module, timeout = WAITS.timeout, startup = WAITS.startup } = options;
  if (module !== undefined && command.length > 0)
    throw new InputError("give --module or a command, not both");
  if (module === undefined && command.length === 0) return undefined;
  if (command[0] === "") throw new InputError("the command after -- is empty");
  const launch = module === undefined ? ({ command, channel: 1 } as const) : moduleLaunch(module);
  // One file has one name, however and on whatever system its path is spelled, and a project's store can move with the project.
  const path = module === undefined ? "" : relative(".", module);
  return {
    name:
      module === undefined
        ? ["--", ...command.map(shellWord)].join(" ")
        : shellOption("--module", (path.startsWith("..") ? resolve(module) : path).replaceAll(sep, "/")),
    async use(scope, work) {
      const subject = new SolverProcess(launch, { timeout, startup });
      try {
        await subject.start(scope).catch((error: Error) => {
          throw error instanceof InputError
            ? new InputError(`${plain(module ?? command[0])}: ${plain(error.message)}`)
            : error;
        });
        return await work(subject.ask);
      } finally {
        await subject.finish();
        if (subject.logs > 0)
          warn(`ignored ${plural(subject.logs, "line")} of the subject's output that held no reply`);
      }
    },
  };
}
