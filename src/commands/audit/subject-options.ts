/** How `audit` and `replay` are told about the subject. */
import { relative, resolve, sep } from "node:path";
import { type Command, Option } from "commander";
import { hullContainment } from "../../../properties/hull-containment.js";
import { monotoneDecrease } from "../../../properties/monotone-decrease.js";
import { PRECISIONS, type Scope } from "../../audit/cases/input.js";
import type { StepClaims } from "../../audit/judge/step-judge.js";
import { AUDIT_DEFAULTS, type Settings } from "../../audit/settings.js";
import { moduleLaunch, ProcessSubject } from "../../audit/subjects/process-subject.js";
import type { Ask } from "../../audit/subjects/reply.js";
import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { plain, plural, shellOption, shellWord } from "../../text.js";
import { integerFrom, rangeFrom } from "../options.js";
import { warn } from "../output.js";

export interface SubjectOptions extends Partial<Omit<Settings, "seed" | "runs">> {
  readonly module?: string;
  readonly extremes: boolean;
}

export interface NamedSubject {
  /** Its words on a command line. */
  readonly name: string;
  /** Starts it, and stops it however the work ends. */
  use<T>(scope: Scope, work: (ask: Ask) => Promise<T>): Promise<T>;
}

export const STEP_CLAIMS: StepClaims = {
  "monotone-decrease": monotoneDecrease,
  "hull-containment": hullContainment,
};

export function addSubjectOptions(command: Command, defaults: { tolerance: string; dim: string }): Command {
  const milliseconds = (flag: string, description: string): Option =>
    new Option(flag, description).argParser(integerFrom(1, LIMITS.milliseconds));
  return command
    .option("--module <FILE>", "the subject: an ES module whose default export is (points, weights) => point")
    .option("--step", 'the subject is one step of the iteration, and is also given "x"')
    .addOption(new Option("--precision <P>", "the numbers that the subject works in").choices(PRECISIONS))
    .option("--unweighted", "send weights of 1 only")
    .option(
      "--dim <D>",
      `a dimension, or a range such as 1..3 (default: ${defaults.dim})`,
      rangeFrom(1, LIMITS.instrumentDimension),
    )
    .option("--no-extremes", "leave out extreme scales, offsets and weights")
    .option("--missing", "send points with missing coordinates too, which the subject must leave out")
    .option("--grid <STEP>", "the subject rounds its answers to multiples of STEP")
    .option(
      "--tolerance <T>",
      `the gap allowed, in total weight × typical distance (default: ${defaults.tolerance})`,
    )
    .option("--distance-tolerance <T>", "judge the distance to the optimum too, in typical distances")
    .addOption(milliseconds("--timeout <MS>", `time for one case (default: ${AUDIT_DEFAULTS.timeout})`))
    .addOption(
      milliseconds("--startup <MS>", `time for the subject to start (default: ${AUDIT_DEFAULTS.startup})`),
    );
}

/** Commander joins the words before `--` to those after it. */
export function splitOperands(operands: readonly string[]): { before: string[]; command: string[] } {
  const dashes = process.argv.indexOf("--");
  const cut = operands.length - (dashes < 0 ? 0 : process.argv.length - dashes - 1);
  return { before: operands.slice(0, cut), command: operands.slice(cut) };
}

/** "--distance-tolerance" for `distanceTolerance`. */
export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** The options that were given, as words of a command. */
export function givenOptions(
  values: Readonly<Record<string, string | number | boolean | readonly (string | number)[] | undefined>>,
): string[] {
  return Object.entries(values).flatMap(([flag, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? flag : [value].flat().map((item) => shellOption(flag, String(item)));
  });
}

export function subjectFrom(command: readonly string[], options: SubjectOptions): NamedSubject | undefined {
  const { module, timeout = AUDIT_DEFAULTS.timeout, startup = AUDIT_DEFAULTS.startup } = options;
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
      const subject = new ProcessSubject(launch, { timeout, startup });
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
