/** The `check` command: chooses the claims, runs them, and writes the results as text, JSON and JUnit. */
import type { Command } from "commander";
import { type Claim, claimNamed } from "../../claim/definition.js";
import { isCramped } from "../../engine/batch.js";
import type { ClaimResult } from "../../engine/claim-run.js";
import { storedFixtures } from "../../engine/fixture.js";
import { startEarly } from "../../engine/pool.js";
import { renamedWarnings } from "../../engine/renamed.js";
import { CHECK_FORMAT, type CheckDocument, type ClaimReport } from "../../engine/result-format.js";
import { writeAtomically } from "../../files/disk.js";
import { InputError } from "../../input-error.js";
import { plain, table, wrap } from "../../text.js";
import { commandLine } from "../command-line.js";
import { type JunitCase, junitOutput, junitXml } from "../junit.js";
import { type LoadedCode, loadCode } from "../loaded-code.js";
import { addOptions, DEFAULT_STORE, example, freshSeed } from "../options.js";
import { print, printJson, reportError, warn } from "../output.js";
import { checkOutputPaths } from "../output-paths.js";
import { CHECK_OPTIONS, type CheckFlags, loadOwnCases, sizeFromFlags } from "./options.js";
import { bySubject } from "./overview.js";
import { Printer } from "./printer.js";
import { detailLines } from "./result-facts.js";
import { runClaims, WORKER } from "./run.js";
import { markOf, statusOf, summaryOf } from "./text.js";
import { watch } from "./watch.js";

type SeededFlags = CheckFlags & { readonly seed: string };

interface Ended {
  readonly report: ClaimReport;
  readonly seconds: number;
}

export function define(command: Command): void {
  addOptions(command, CHECK_OPTIONS)
    .argument("[CLAIM...]", "claim ids (default: those of --claims, or else all)")
    .addHelpText(
      "after",
      example(
        "weiszfeld check kuhn-convergence --seed demo",
        "weiszfeld check --claims my-claims.ts --watch",
      ),
    )
    .action(async (ids: string[], flags: CheckFlags) => {
      const settings = { ...flags, seed: flags.seed ?? freshSeed() };
      if (flags.watch) await watch(ids, settings);
      if (!flags.list) startEarly(WORKER);
      const loadedCode = await loadCode(flags);
      const named =
        ids.length > 0 ? [...new Set(ids)].map((id) => claimNamed(loadedCode.claims, id)) : loadedCode.own;
      const areNamed = named.length > 0;
      const chosen = areNamed ? named : loadedCode.claims;
      if (flags.list) list(chosen, flags);
      else await check(chosen, areNamed, loadedCode, settings);
    });
}

function list(chosen: readonly Claim[], { json }: CheckFlags): void {
  const claims = chosen.map(({ id, expected, statement, source, goal }) => ({
    id,
    expected,
    statement,
    source,
    goal,
  }));
  const rows = claims.map(({ id, expected, statement, goal }) => [id, goal ?? expected, statement]);
  if (json) printJson({ claims });
  else print(table([["claim", "expected", "statement"], ...rows]));
}

async function check(
  chosen: readonly Claim[],
  areNamed: boolean,
  loadedCode: LoadedCode,
  settings: SeededFlags,
): Promise<void> {
  const { seed, store, junit, json } = settings;
  const size = sizeFromFlags(settings);
  if (
    settings.on &&
    (settings.climb ?? settings.minDim ?? settings.maxDim ?? settings.maxAnchors) !== undefined
  )
    throw new InputError(
      "--on draws no case, so it takes no size and no --climb; to search from a file, use hunt --from",
    );
  const on = settings.on && (await loadOwnCases(settings.on, chosen));
  checkOutputPaths([junitOutput(junit)], [...(loadedCode.source.code?.files ?? []), ...(settings.on ?? [])]);
  // A damaged store should be reported before the work, not after it.
  for (const { id } of chosen) storedFixtures(store, id);
  const own = loadedCode.own.filter((claim) => chosen.includes(claim));
  renamedWarnings(
    store,
    own,
    loadedCode.claims.map(({ id }) => id),
  ).forEach(warn);
  if (!json) print(`seed ${plain(seed)}\n`);

  const groups = areNamed ? chosen.map((claim) => ({ claims: [claim] })) : await bySubject(chosen);
  const printer = new Printer(groups, settings);
  const byId = new Map<string, Ended>();
  // A file that cannot be written must not cost the results, so its error waits until they are printed.
  const errors: string[] = [];
  const inOrder = groups.flatMap(({ claims }) => claims);
  await runClaims(
    inOrder,
    loadedCode,
    { ...settings, size, leastDimension: size.minDimension, on },
    ({ result, unwritten }, seconds) => {
      const isLeftOut =
        !areNamed && (on ? result.runs === 0 && !result.timeout : isCramped(size) && !fits(result));
      const report = isLeftOut ? undefined : { ...result, reproduce: reproduction(result, settings) };
      if (report) byId.set(result.id, { report, seconds });
      errors.push(...unwritten);
      printer.take(result.id, report);
    },
  );

  const leftOut = chosen.flatMap(({ id }) => (byId.has(id) ? [] : id));
  const cause = `left out, since ${on ? "they say nothing of these problems" : "no case or no counterexample of this size was found"}`;
  if (leftOut.length > 0) warn(wrap(`${cause}: ${leftOut.join(", ")}`).join("\n  "));
  const map = loadedCode.subject.map.name;
  const ended = chosen.flatMap(({ id }) => byId.get(id) ?? []);
  const claims = ended.map(({ report }) => report);
  process.exitCode = statusOf(claims);
  if (json) printJson({ ...CHECK_FORMAT, ...({ seed, map, claims } satisfies CheckDocument) });
  else printer.close(claims);

  errors.forEach(reportError);
  if (junit !== undefined)
    writeAtomically(junit, junitXml("weiszfeld check", { seed, map }, ended.map(junitCase)));
}

function junitCase({ report, seconds }: Ended): JunitCase {
  const ok = report.mapUse?.onTrial === false ? "skipped" : "passed";
  return {
    name: report.id,
    status: ({ ok, FAIL: "failure", open: "error" } as const)[markOf(report)],
    message: summaryOf(report),
    details: detailLines(report),
    seconds,
  };
}

/** Some claims have no case in a small size, and some false ones are true there: Kuhn's needs three dimensions. */
function fits({ runs, expected, counterexample, regressions, timeout }: ClaimResult): boolean {
  return (
    regressions.length > 0 || timeout !== null || (expected === "holds" ? runs > 0 : counterexample !== null)
  );
}

function reproduction(
  { id, counterexample, regressions, timeout }: ClaimResult,
  settings: SeededFlags,
): string {
  const { claims, on, seed, runs, climb, map, minDim, maxDim, maxAnchors, store } = settings;
  const needsStore = !counterexample && regressions.length > 0 && store !== DEFAULT_STORE;
  return commandLine("check", id, {
    ...{ claims, on, seed, runs, climb, map, minDim, maxDim, maxAnchors },
    store: needsStore && store,
    seconds: timeout?.seconds,
  });
}
