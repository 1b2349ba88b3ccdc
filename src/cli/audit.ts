import type { Command } from "commander";
import { AUDIT_FORMAT } from "../audit/audit-format.js";
import { AUDIT_DEFAULTS, runAudit } from "../audit/run-audit.js";
import { InputError, quoted } from "../input-error.js";
import { parseRational } from "../numbers/decimal.js";
import { auditText } from "../report/audit-text.js";
import { plain, shellWord } from "../report/text.js";
import { freshSeed } from "../suite/seed.js";
import { EXIT } from "./exit.js";
import { example, jsonOption, runsOption, seedOption, storeOption } from "./options.js";
import { print, printJson, showProgress } from "./output.js";
import {
  addSubjectOptions,
  givenOptions,
  type SubjectOptions,
  scopeFrom,
  splitOperands,
  subjectFrom,
  tolerancesFrom,
} from "./subject-options.js";

interface Options extends SubjectOptions {
  readonly seed?: string;
  readonly runs?: number;
  readonly store: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  const { tolerance, minDimension, maxDimension, runs } = AUDIT_DEFAULTS;
  addSubjectOptions(command, { tolerance, dim: `${minDimension}..${maxDimension}` })
    .usage("[options] (--module FILE | -- COMMAND...)")
    .argument(
      "[COMMAND...]",
      'the subject: a process that reads {"id", "points", "weights"} and writes {"id", "point"}, a JSON line each',
    )
    .addOption(seedOption())
    .addOption(runsOption(`cases to generate (default: ${runs})`))
    .addOption(storeOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      example(
        "weiszfeld audit --module median.mjs",
        "weiszfeld audit --unweighted --dim 2 -- python3 median.py",
      ),
    )
    .action(audit);
}

async function audit(operands: readonly string[], options: Options): Promise<void> {
  const { before, command } = splitOperands(operands);
  if (before.length > 0) {
    throw new InputError(
      `${quoted(before[0])} needs --module before it if it is a module, or -- if it is a command`,
    );
  }
  const { gap = parseRational(AUDIT_DEFAULTS.tolerance), distance } = tolerancesFrom(options);
  const subject = subjectFrom(command, options);
  if (!subject) throw new InputError("name the subject, with --module FILE or with -- COMMAND");
  const { seed = freshSeed(), runs = AUDIT_DEFAULTS.runs, store } = options;
  const scope = scopeFrom(options, AUDIT_DEFAULTS.maxDimension);

  const result = await subject.use(scope, (ask) => {
    if (!options.json) print(`seed ${plain(seed)}\n`);
    return runAudit(ask, {
      subject: subject.name,
      seed,
      runs,
      scope,
      tolerances: { gap, distance },
      store,
      reproduce: (fixture) => reproduction(fixture, subject.name, { ...options, seed }),
      progress: showProgress,
    }).finally(() => showProgress(""));
  });
  process.exitCode =
    result.faults.length > 0 ? EXIT.surprise : result.undecided > 0 ? EXIT.unproved : EXIT.asExpected;
  if (options.json) printJson({ ...AUDIT_FORMAT, ...result });
  else print(auditText(result));
}

function reproduction(fixture: string | undefined, subject: string, options: Options): string {
  const waits = givenOptions({ "--timeout": options.timeout, "--startup": options.startup });
  if (fixture !== undefined) {
    const file = shellWord(fixture.startsWith("-") ? `./${fixture}` : fixture);
    return ["npx weiszfeld replay", file, ...waits, subject].join(" ");
  }
  const flags = givenOptions({
    "--seed": options.seed,
    "--runs": options.runs,
    "--unweighted": options.unweighted,
    "--dim": options.dim && [...new Set(options.dim)].join(".."),
    "--no-extremes": !options.extremes,
    "--tolerance": options.tolerance,
    "--distance-tolerance": options.distanceTolerance,
  });
  return ["npx weiszfeld audit", ...flags, ...waits, subject].join(" ");
}
