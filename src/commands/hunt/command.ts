/**
 * The `hunt` command: opens a folder, runs the batches that it lacks on a pool of threads, stores each as it ends, and
 * then concludes from all that the folder holds. An interruption concludes too.
 */
import type { Command } from "commander";
import type { BatchResult } from "../../engine/findings.js";
import { storedFixtures } from "../../engine/fixture.js";
import { HuntFolder } from "../../engine/hunt/hunt-folder.js";
import { PREIMAGES } from "../../engine/hunt/hunt-format.js";
import { agreedManifest } from "../../engine/hunt/manifests.js";
import { SUMMARY_FORMAT } from "../../engine/hunt/saved-summary.js";
import { runJob } from "../../engine/pool.js";
import { COUNT_CLAIM } from "../../hunt/certify.js";
import { InputError, messageOf } from "../../input-error.js";
import { plain } from "../../text.js";
import { statusOf } from "../check/text.js";
import { exitOnSignal } from "../exit.js";
import { addOptions, example } from "../options.js";
import { loggedProgress, print, printJson, reportError, warn } from "../output.js";
import { huntDocument, storeOf } from "./document.js";
import { CLAIM_OPTIONS, HUNT_OPTIONS, type HuntFlags, PREIMAGE_OPTIONS } from "./options.js";
import { type HuntTarget, loadTarget, manifestFrom } from "./settings.js";
import { huntText, progressText } from "./text.js";
import type { HuntTask } from "./worker.js";

const MINUTE = 60_000;

export function define(command: Command): void {
  command
    .argument("<TARGET>", '"preimages" for the most solutions of T(x) = y, or the id of a claim or a bound')
    .requiredOption("--out <DIR>", "where results are kept; the same command resumes from it");
  addOptions(command, HUNT_OPTIONS).optionsGroup("For preimages:");
  addOptions(command, PREIMAGE_OPTIONS).optionsGroup("For a claim:");
  addOptions(command, CLAIM_OPTIONS)
    .addHelpText(
      "after",
      example(
        "weiszfeld hunt preimages --out hunts/plane --dim 2 --minutes 5",
        "weiszfeld hunt conjecture --out hunts/soak --seed night --batches 1000 --shard 2/8",
        "weiszfeld hunt best-anchor --claims my-claims.ts --max-dim 2 --out hunts/mine",
      ),
    )
    .action(hunt);
}

async function hunt(target: string, options: HuntFlags): Promise<void> {
  if (options.out === "") throw new InputError("--out is empty; name a folder");
  const hunted = target === PREIMAGES ? undefined : await loadTarget(target, options);
  // A damaged store should be reported before the night's work, not after it.
  storedFixtures(storeOf(options), hunted?.claim.id ?? COUNT_CLAIM);
  const folder = new HuntFolder(
    options.out,
    agreedManifest(options.out, () => manifestFrom(hunted, options)),
  );
  for (const warning of folder.warnings) warn(plain(warning));
  const resumed = folder.findings.summary().batches;
  const resuming = resumed > 0 ? `, resuming with ${resumed} of its batches done` : "";
  if (!options.json) print(`seed ${plain(folder.manifest.settings.seed)}${resuming}\n`);

  function conclude(): void {
    const unwritten: string[] = [];
    const document = huntDocument(folder, hunted, options, unwritten);
    process.exitCode = statusOf(document.results);
    if (options.json) printJson({ ...SUMMARY_FORMAT, ...document });
    else print(huntText(document));
    if (unwritten.length > 0) reportError(unwritten[0]);
  }

  const signals = ["SIGINT", "SIGTERM"] as const;
  const stop = (signal: NodeJS.Signals): void => {
    warn("interrupted; the batches that ended are stored, and the same command resumes");
    try {
      conclude();
    } catch (error) {
      warn(messageOf(error));
    }
    exitOnSignal(signal);
  };
  for (const signal of signals) process.once(signal, stop);
  try {
    await runBatches(folder, hunted, options);
  } finally {
    for (const signal of signals) process.off(signal, stop);
  }
  conclude();
}

async function runBatches(
  folder: HuntFolder,
  hunted: HuntTarget | undefined,
  { batches, minutes = batches ? Infinity : 1, workers }: HuntFlags,
): Promise<void> {
  const { settings } = folder.manifest;
  const pending = folder.pending(batches);
  const began = Date.now();
  let started = 0;
  const show = loggedProgress(MINUTE);
  const report = (): void => show(progressText(folder.findings.summary(), Date.now() - began));
  report();
  await runJob<HuntTask, BatchResult>({
    module: new URL("worker.js", import.meta.url),
    workers,
    nameOf: ({ batch }) => `${settings.target}, batch ${batch}`,
    next() {
      // However short the time, one batch is run.
      if (started++ > 0 && Date.now() >= began + minutes * MINUTE) return undefined;
      const { value: batch } = pending.next();
      return batch === undefined ? undefined : { settings, source: hunted?.source, batch };
    },
    done(_task, result) {
      const wasShared = folder.isShared;
      folder.store(result);
      if (folder.isShared && !wasShared)
        warn("another hunt is running the same batches here, and each counts once; divide them with --shard");
      report();
    },
  });
}
