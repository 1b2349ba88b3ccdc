import { constants } from "node:os";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { claims } from "../../properties/index.js";
import { DEFAULT_SIZE } from "../generators/draw.js";
import { COUNT_CLAIM } from "../hunt/certify.js";
import { HuntFolder } from "../hunt/hunt-folder.js";
import { type BatchResult, PREIMAGES } from "../hunt/hunt-format.js";
import { keepRecords, soakResults } from "../hunt/outcome.js";
import { SUMMARY_FORMAT } from "../hunt/saved-summary.js";
import { InputError, messageOf, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { markOf } from "../report/check-text.js";
import { huntText, progressText } from "../report/hunt-text.js";
import { plain } from "../report/text.js";
import type { Claim } from "../suite/claim.js";
import { storedFixtures } from "../suite/fixture.js";
import { runJob } from "../suite/pool.js";
import { EXIT } from "./exit.js";
import {
  manifestFrom,
  parseMinutes,
  parseShard,
  SEARCH_RUNS,
  type SettingOptions,
  SHARED_SEED,
} from "./hunt-settings.js";
import type { HuntTask } from "./hunt-worker.js";
import { example, integerFrom, jsonOption, rangeFrom, runsOption, workersOption } from "./options.js";
import { print, printJson, showProgress, warn } from "./output.js";

interface Options extends SettingOptions {
  readonly minutes?: number;
  readonly workers?: number;
  readonly store?: string;
  readonly json?: boolean;
}

const MINUTE = 60_000;

const storeOf = ({ store, out }: Options): string => store ?? join(out, "counterexamples");

export function define(command: Command): void {
  command
    .argument("<TARGET>", '"preimages" for the most solutions of T(x) = y, or a claim id for a soak')
    .requiredOption("--out <DIR>", "where results are kept; the same command resumes from it")
    .option(
      "--minutes <M>",
      "start no batch after this long (default: 1, unless --batches is given)",
      parseMinutes,
    )
    .option(
      "--batches <B>",
      "how many batches the hunt has, all shards together",
      integerFrom(1, LIMITS.batches),
    )
    .addOption(
      new Option("--shard <K/N>", "run only every N-th batch, from the K-th")
        .argParser(parseShard)
        .default({ index: 1, of: 1 }, "1/1"),
    )
    .option(
      "--seed <S>",
      `any text (default: the folder's, else a fresh one, or "${SHARED_SEED}" with --shard)`,
    )
    .addOption(runsOption(`cases in a batch (default: about ${SEARCH_RUNS}, or the claim's own number)`))
    .addOption(workersOption())
    .option("--store <DIR>", "where fixtures are kept (default: counterexamples, inside --out)")
    .addOption(jsonOption())
    .optionsGroup("For preimages:")
    .option(
      "--anchors <M>",
      "m, or a range (default: 4..7, or to suit --dim)",
      rangeFrom(2, LIMITS.huntAnchors),
    )
    .option("--dim <K>", "k, or a range (default: 2..3)", rangeFrom(1, LIMITS.huntDimension))
    .option("--from <FIXTURE>", "start each search from this record, to extend or shrink it")
    .optionsGroup("For a claim:")
    .option("--map <MAP>", "the map on trial, as for check")
    .option(
      "--max-dim <N>",
      `as for check (default: ${DEFAULT_SIZE.maxDimension})`,
      integerFrom(3, LIMITS.instrumentDimension),
    )
    .option(
      "--max-anchors <N>",
      `as for check (default: ${DEFAULT_SIZE.maxAnchors})`,
      integerFrom(6, LIMITS.instrumentAnchors),
    )
    .addHelpText(
      "after",
      example(
        "weiszfeld hunt preimages --out hunts/plane --dim 2 --minutes 5",
        "weiszfeld hunt conjecture --out hunts/soak --seed night --batches 1000 --shard 2/8",
      ),
    )
    .action(hunt);
}

async function hunt(target: string, options: Options): Promise<void> {
  const claim = claims.find(({ id }) => id === target);
  if (!claim && target !== PREIMAGES) {
    throw new InputError(
      `there is no target ${quoted(target)}; give "${PREIMAGES}", or a claim from "weiszfeld check --list"`,
    );
  }
  if (options.out === "") throw new InputError("--out is empty; name a folder");
  // A damaged store should be reported before the night's work, not after it.
  storedFixtures(storeOf(options), claim?.id ?? COUNT_CLAIM);
  const folder = new HuntFolder(options.out, manifestFrom(claim, options));
  for (const warning of folder.warnings) warn(plain(warning));
  const resumed = folder.findings.summary().batches;
  const resuming = resumed > 0 ? `, resuming with ${resumed} of its batches done` : "";
  if (!options.json) print(`seed ${plain(folder.manifest.settings.seed)}${resuming}\n`);

  const signals = ["SIGINT", "SIGTERM"] as const;
  const stop = (signal: (typeof signals)[number]): void => {
    showProgress("");
    warn("interrupted; the batches that ended are stored, and the same command resumes");
    try {
      conclude(folder, claim, options);
    } catch (error) {
      warn(messageOf(error));
    }
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of signals) process.once(signal, stop);
  try {
    await runBatches(folder, options);
  } finally {
    showProgress("");
    for (const signal of signals) process.off(signal, stop);
  }
  conclude(folder, claim, options);
}

async function runBatches(
  folder: HuntFolder,
  { batches, minutes = batches ? Infinity : 1, workers }: Options,
): Promise<void> {
  const { settings } = folder.manifest;
  const pending = folder.pending(batches);
  const began = performance.now();
  const end = Date.now() + minutes * MINUTE;
  let started = 0;
  let logged = 0;
  const report = (): void => {
    const elapsed = performance.now() - began;
    const text = progressText(folder.findings.summary(), elapsed);
    showProgress(text);
    // A scheduler's log gets a plain line now and then.
    if (process.stderr.isTTY || elapsed < logged + MINUTE) return;
    process.stderr.write(`${text}\n`);
    logged = elapsed;
  };
  report();
  await runJob<HuntTask, BatchResult | undefined>({
    module: new URL("hunt-worker.js", import.meta.url),
    workers,
    interruptible: true,
    next() {
      // However short the time, one batch is run.
      const deadline = started++ === 0 ? Infinity : end;
      if (Date.now() >= deadline) return undefined;
      const { value: batch } = pending.next();
      return batch === undefined ? undefined : { settings, batch, deadline };
    },
    done(_task, result) {
      if (result) folder.store(result);
      report();
    },
  });
}

function conclude(folder: HuntFolder, claim: Claim | undefined, options: Options): void {
  const { settings, shard } = folder.manifest;
  const store = storeOf(options);
  const summary = folder.findings.summary();
  const records = keepRecords(summary, settings, store);
  // A shard that had no batch to run has nothing to say about the claim.
  const results = claim && summary.batches > 0 ? soakResults(claim, summary, settings, store) : [];
  const mark = results.length > 0 ? markOf(results[0]) : "ok";
  process.exitCode = { ok: EXIT.asExpected, FAIL: EXIT.surprise, open: EXIT.unproved }[mark];
  if (!options.json) {
    print(huntText(summary, records, results));
    return;
  }
  printJson({
    ...SUMMARY_FORMAT,
    ...settings,
    shard: `${shard.index}/${shard.of}`,
    ...summary,
    records,
    ...(claim && {
      expected: claim.expected,
      outcome: results[0]?.outcome ?? "undecided",
      surprise: results[0]?.surprise ?? null,
      failures: summary.failures.map((failure) => ({
        ...failure,
        fixture: results.find(({ kind }) => kind === failure.kind)?.fixture ?? null,
      })),
    }),
  });
}
