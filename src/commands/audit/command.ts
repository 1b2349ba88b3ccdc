/** `weiszfeld audit`: its options, one run of `runAudit` on the subject that they name, and the files that it writes. */
import type { Command } from "commander";
import { z } from "zod";
import { AUDIT_FORMAT, conclusionOf, doubtAbout, SEVERITIES, withNulls } from "../../audit/audit-format.js";
import { BASELINE_FORMAT } from "../../audit/baseline/baseline-file.js";
import { LATEST_EDITION } from "../../audit/cases/audit-cases.js";
import { runAudit } from "../../audit/run-audit.js";
import { AUDIT_DEFAULTS, scopeOf, settingsFrom, tolerancesOf } from "../../audit/settings.js";
import { writeAtomically } from "../../files/disk.js";
import { InputError, quoted } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { plain } from "../../text.js";
import { commandLine, flagOf } from "../command-line.js";
import { EXIT } from "../exit.js";
import { junitOutput } from "../junit.js";
import {
  addOptions,
  example,
  type Flags,
  flag,
  freshSeed,
  listOption,
  option,
  SHARED,
  textOption,
  wholeNumber,
} from "../options.js";
import { print, printJson, reportError, showProgress, warn } from "../output.js";
import { checkOutputPaths, hasFormat } from "../output-paths.js";
import { type ProblemOptions, TABLE_OPTIONS } from "../problem-argument.js";
import { comparisonWith, recordBaseline, storedBaseline } from "./baseline.js";
import { RUNNERS, testsOutput, writeTests } from "./emitted/emit.js";
import { auditJunit } from "./junit.js";
import { ownCases } from "./own-cases.js";
import { STEP_CLAIMS } from "./step-claims.js";
import { SOLVER_OPTIONS, type SolverOptions, solverFrom, splitOperands } from "./subject-options.js";
import { auditText } from "./text.js";

const RUN_OPTIONS = {
  ...SOLVER_OPTIONS,
  seed: SHARED.seed,
  runs: option(`<N> cases to generate (default: ${AUDIT_DEFAULTS.runs})`, wholeNumber(0, LIMITS.runs)),
  maxRows: option(
    `<N> points in the largest case; 0 leaves out the large ones (default: ${AUDIT_DEFAULTS.maxRows})`,
    wholeNumber(0, LIMITS.auditRows),
  ),
  on: listOption("<FILE> add a problem of your own to the cases"),
  store: SHARED.store,
  json: SHARED.json,
};

const CI_OPTIONS = {
  baseline: textOption("<FILE> run the cases that FILE records, and fail only on what got worse"),
  updateBaseline: flag("record the seed, the options and today's faults in that file"),
  newCases: flag("with that, move an earlier release's baseline on to today's cases"),
  failOn: z.enum(SEVERITIES).default("inaccuracy").describe("<SEVERITY> the mildest fault that exits 1"),
  junit: SHARED.junit,
  emit: option("<RUNNER> write the faults as a test file", z.enum(RUNNERS)),
  out: textOption("<FILE> where --emit writes"),
};

type Options = Flags<typeof RUN_OPTIONS & typeof CI_OPTIONS> & SolverOptions & ProblemOptions;

const STATUS = { passed: EXIT.asExpected, failed: EXIT.surprise, unproved: EXIT.unproved } as const;

export function define(command: Command): void {
  addOptions(command, RUN_OPTIONS).optionsGroup("For CI and your own tests:");
  addOptions(command, CI_OPTIONS).optionsGroup("For the files of --on:");
  addOptions(command, TABLE_OPTIONS)
    .usage("[options] (--module FILE | -- COMMAND...)")
    .argument(
      "[COMMAND...]",
      'the subject: a process that reads {"id", "points", "weights"} and writes {"id", "point"}, a JSON line each',
    )
    .addHelpText(
      "after",
      example(
        "weiszfeld audit --module median.mjs",
        "weiszfeld audit --unweighted --baseline audit.json --update-baseline -- python3 median.py",
        "weiszfeld audit --baseline audit.json -- python3 median.py",
        "weiszfeld audit --baseline audit.json --update-baseline --on bug.csv -- python3 median.py",
      ),
    )
    .action(audit);
}

function checkOutputs(options: Options, command: readonly string[]): void {
  const { emit, out, junit, baseline, updateBaseline, module, on = [] } = options;
  if (emit && !out) throw new InputError("--emit needs --out FILE");
  if (out !== undefined && !emit)
    throw new InputError(`--out needs --emit, with one of: ${RUNNERS.join(", ")}`);
  const recorded = updateBaseline ? baseline : undefined;
  // Any word of the subject's command may name a file that it needs, also after an equals sign.
  const words = command.flatMap((word) => [word, word.slice(word.indexOf("=") + 1)]);
  checkOutputPaths(
    [
      { flag: "--baseline", path: recorded, holds: "a baseline", isOurs: hasFormat(BASELINE_FORMAT) },
      junitOutput(junit),
      testsOutput(out),
    ],
    [...words, ...on, module, updateBaseline ? undefined : baseline].filter((path) => path !== undefined),
  );
}

async function audit(operands: readonly string[], options: Options): Promise<void> {
  const { before, command } = splitOperands(operands);
  if (before.length > 0) {
    throw new InputError(
      `${quoted(before[0])} needs --module before it if it is a module, or -- if it is a command`,
    );
  }
  checkOutputs(options, command);
  // What is left of the options is all that repeats the audit as it was given.
  const { module, store, json, junit, emit, out = "", failOn, dim, extremes, ...given } = options;
  const { baseline = "", updateBaseline } = given;
  const stored = storedBaseline(given.baseline, updateBaseline);
  const seed = options.seed ?? stored?.settings.seed ?? freshSeed();
  const settings = settingsFrom(
    { ...options, seed, edition: options.newCases && LATEST_EDITION },
    stored?.settings,
  );
  const tolerances = tolerancesOf(settings, flagOf);
  const subject = solverFrom(command, { ...options, ...settings });
  if (!subject) throw new InputError("name the subject, with --module FILE or with -- COMMAND");
  const scope = scopeOf(settings);
  const own = await ownCases(stored?.own ?? [], options, settings);
  if (settings.runs + own.length === 0) throw new InputError("--runs 0 needs a case from --on FILE");
  const comparison = stored && !updateBaseline ? comparisonWith(baseline, stored, settings) : undefined;
  const waits = { timeout: settings.timeout, startup: settings.startup };
  const entries = new Map<number, string>();
  const again = {
    seed: !stored && seed,
    ...given,
    dim: dim && [...new Set(dim)].join(".."),
    noExtremes: !extremes,
    failOn: failOn === "defect" && failOn,
  };

  const began = performance.now();
  const result = await subject.use(scope, (ask) => {
    if (!json) print(`seed ${plain(seed)}\n`);
    return runAudit(ask, {
      subject: subject.name,
      seed,
      runs: settings.runs,
      scope,
      own,
      tolerances,
      failOn: updateBaseline ? null : failOn,
      stepClaims: STEP_CLAIMS,
      store,
      comparison,
      record: updateBaseline ? (number, entry) => entries.set(number, entry) : undefined,
      reproduce: (fixture) =>
        `${fixture ? commandLine("replay", fixture, waits) : commandLine("audit", undefined, again)} ${subject.name}`,
      progress: showProgress,
    }).finally(() => showProgress(""));
  });
  const seconds = (performance.now() - began) / 1000;
  process.exitCode = STATUS[conclusionOf(result)];
  if (json) printJson(withNulls({ ...AUDIT_FORMAT, ...result }));
  else print(auditText(result));

  // A run that judged nothing, or not all, makes no baseline.
  const doubt = doubtAbout(result);
  if (updateBaseline && doubt) warn(`no baseline was recorded. ${doubt}`);
  // The results are out, and one file that cannot be written does not cost the others.
  const writes = [
    () => updateBaseline && !doubt && recordBaseline(baseline, { settings, own }, entries, stored),
    () => junit && writeAtomically(junit, auditJunit(result, seconds)),
    () => emit && writeTests(result, emit, out, { module, ...waits }),
  ];
  if (result.unstored) reportError(result.unstored);
  for (const write of writes) {
    try {
      const said = write();
      if (said && !json) print(said);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reportError(error.message);
    }
  }
}
