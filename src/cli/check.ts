import type { Command } from "commander";
import { claims } from "../../properties/index.js";
import { sizeFrom } from "../generators/case-arbitrary.js";
import { DEFAULT_SIZE } from "../generators/draw.js";
import { at } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { detailLines, labelLines, markOf, summaryLines } from "../report/check-text.js";
import { plain, plural, shellOption, table } from "../report/text.js";
import type { Tally } from "../suite/batch.js";
import { CHECK_FORMAT } from "../suite/check-format.js";
import { type Claim, claimNamed } from "../suite/claim.js";
import { type ClaimResult, ClaimRun, resultOf } from "../suite/claim-run.js";
import { storedFixtures } from "../suite/fixture.js";
import { keepResult } from "../suite/keep-result.js";
import { runJob } from "../suite/pool.js";
import { orFromStore, shippedStore } from "../suite/replay.js";
import { freshSeed } from "../suite/seed.js";
import { mapNamed } from "../weiszfeld/repairs.js";
import { weiszfeldMap } from "../weiszfeld/weiszfeld-map.js";
import type { ClaimTask } from "./check-worker.js";
import { EXIT } from "./exit.js";
import {
  example,
  integerFrom,
  jsonOption,
  runsOption,
  seedOption,
  storeOption,
  workersOption,
} from "./options.js";
import { print, printJson, showProgress } from "./output.js";

interface Options {
  readonly list?: boolean;
  readonly labels?: boolean;
  readonly json?: boolean;
  readonly seed?: string;
  readonly runs?: number;
  readonly store: string;
  readonly workers?: number;
  readonly map?: string;
  readonly maxDim?: number;
  readonly maxAnchors?: number;
}

export function define(command: Command): void {
  command
    .argument("[CLAIM...]", "claim ids (default: all)")
    .option("--list", "list the claims, and run nothing")
    .addOption(seedOption())
    .addOption(runsOption("cases for each claim (default: the claim's own number)"))
    .addOption(storeOption())
    .addOption(workersOption())
    .option("--labels", "print how often each kind of case occurred")
    .option("--map <MAP>", "the map on trial: weiszfeld (default), vardi-zhang or ostresh=λ")
    .option(
      "--max-dim <N>",
      `the largest dimension (default: ${DEFAULT_SIZE.maxDimension})`,
      integerFrom(3, LIMITS.instrumentDimension),
    )
    .option(
      "--max-anchors <N>",
      `the most anchors (default: ${DEFAULT_SIZE.maxAnchors})`,
      integerFrom(6, LIMITS.instrumentAnchors),
    )
    .addOption(jsonOption())
    .addHelpText("after", example("weiszfeld check kuhn-convergence --seed demo"))
    .action(async (ids: string[], options: Options) => {
      const chosen = ids.length > 0 ? [...new Set(ids)].map((id) => claimNamed(claims, id)) : claims;
      if (options.list) list(chosen, options);
      else await check(chosen, options);
    });
}

function list(chosen: readonly Claim[], { json }: Options): void {
  if (json)
    printJson({
      claims: chosen.map(({ id, expected, statement, source }) => ({ id, expected, statement, source })),
    });
  else
    print(
      table([["claim", "expected", "statement"], ...chosen.map((c) => [c.id, c.expected, c.statement])]).join(
        "\n",
      ),
    );
}

async function check(chosen: readonly Claim[], options: Options): Promise<void> {
  const { seed = freshSeed(), store } = options;
  const named = at("--map", () => mapNamed(options.map ?? weiszfeldMap.name)).name;
  const map = named === weiszfeldMap.name ? undefined : named;
  // A damaged store should be reported before the work, not after it.
  for (const { id } of chosen) storedFixtures(store, id);
  if (!options.json) print(`seed ${plain(seed)}\n`);

  const size = sizeFrom({ maxDimension: options.maxDim, maxAnchors: options.maxAnchors });
  const runs = chosen.map((claim) => new ClaimRun(claim, { seed, size, runs: options.runs }));
  await runAll(runs, map, options.workers);
  const results = runs.map(({ claim, tally }) =>
    orFromStore(keepResult(resultOf(claim, tally), store, seed, map), claim, [store, shippedStore()]),
  );

  const marks = results.map(markOf);
  process.exitCode = marks.includes("FAIL")
    ? EXIT.surprise
    : marks.includes("open")
      ? EXIT.unproved
      : EXIT.asExpected;
  const reproduce = ({ id }: ClaimResult): string => reproduction(id, { ...options, seed, map });
  if (options.json) {
    printJson({
      ...CHECK_FORMAT,
      seed,
      map: named,
      claims: results.map((result) => ({ ...result, reproduce: reproduce(result) })),
    });
    return;
  }
  const expected = marks.filter((mark) => mark === "ok").length;
  const sections = [
    ...results.map((result) => detailLines(result, reproduce(result))),
    ...(options.labels ? results.map(labelLines) : []),
    summaryLines(results),
    [`${expected} of ${plural(results.length, "claim")} came out as expected.`],
  ];
  print(
    sections
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join("\n"))
      .join("\n\n"),
  );
}

/** Takes the claims in rotation, so that a claim that fails early has seldom begun its next batch. */
async function runAll(
  runs: readonly ClaimRun[],
  map: string | undefined,
  workers: number | undefined,
): Promise<void> {
  const waiting = [...runs];
  await runJob<ClaimTask, Tally>({
    module: new URL("check-worker.js", import.meta.url),
    workers,
    next() {
      for (let run = waiting.shift(); run; run = waiting.shift()) {
        const plan = run.nextBatch();
        if (!plan) continue;
        waiting.push(run);
        return { ...plan, claim: run.claim.id, map };
      }
      return undefined;
    },
    done(task, tally) {
      runs.find(({ claim }) => claim.id === task.claim)?.record(task.batch, tally);
      const judged = runs.reduce((sum, run) => sum + run.tally.runs, 0);
      showProgress(`${plural(judged, "case")} judged, ${plural(waiting.length, "claim")} still running`);
    },
  });
  showProgress("");
}

function reproduction(id: string, { seed, runs, map, maxDim, maxAnchors }: Options): string {
  const given = Object.entries({
    "--seed": seed,
    "--runs": runs,
    "--map": map,
    "--max-dim": maxDim,
    "--max-anchors": maxAnchors,
  });
  const flags = given.flatMap(([name, value]) =>
    value === undefined ? [] : [shellOption(name, String(value))],
  );
  return ["npx weiszfeld check", id, ...flags].join(" ");
}
