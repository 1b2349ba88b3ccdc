/** The `replay` command: reads fixtures of claims and of audits, has each judged again, and says how they came out. */
import { existsSync, realpathSync } from "node:fs";
import { basename } from "node:path";
import type { Command } from "commander";
import { z } from "zod";
import { AUDIT_FIXTURE_FORMAT, withNulls } from "../../audit/audit-format.js";
import { parseAuditFixture } from "../../audit/findings/audit-fixture.js";
import { parseFixture } from "../../engine/fixture.js";
import { SHARD_FILE } from "../../engine/hunt/hunt-format.js";
import { shippedStore } from "../../engine/store.js";
import { findJsonFiles, readStored, type StoredFile } from "../../engine/stored-file.js";
import { InputError } from "../../input-error.js";
import { indent, plain, plural, table, wrap } from "../../text.js";
import { SOLVER_OPTIONS, type SolverOptions, solverFrom, splitOperands } from "../audit/subject-options.js";
import { evidenceLines } from "../audit/text.js";
import { MISSED_THE_MAP, mapNote, missedTheMap } from "../check/text.js";
import { EXIT } from "../exit.js";
import { loadCode } from "../loaded-code.js";
import { addOptions, DEFAULT_STORE, example, type Flags, SHARED } from "../options.js";
import { print, printJson, warn } from "../output.js";
import { inOwnProcess } from "../own-process.js";
import { type ClaimRow, replayClaims } from "./claims.js";
import { type FaultRow, replayFaults, type Skipped } from "./faults.js";

const OPTIONS = {
  expect: z
    .enum(["reproduced", "mended"])
    .default("reproduced")
    .describe("<OUTCOME> exit with 0 if every fixture still fails, or if none does"),
  claims: SHARED.claims,
  map: SHARED.map.describe("<MAP> a map of your own that fixtures name, or another to judge them under"),
  store: SHARED.store,
  json: SHARED.json,
};

type Options = Flags<typeof OPTIONS> & SolverOptions;
type Row = (ClaimRow | FaultRow) & Partial<Omit<ClaimRow, "claim"> & Pick<FaultRow, "now">>;

export function define(command: Command): void {
  addOptions(command, OPTIONS)
    .usage("[options] [FILE or DIR...] [-- COMMAND...]")
    .argument("[FILE or DIR...]", "fixtures (default: the store, and those that come with the package)")
    .optionsGroup("For the fixtures of an audit, with --module FILE or -- COMMAND:");
  addOptions(command, SOLVER_OPTIONS)
    .addHelpText(
      "after",
      example(
        "weiszfeld replay counterexamples/kuhn-convergence",
        "weiszfeld replay --map my-map.ts --expect mended",
        "weiszfeld replay -- python3 median.py",
      ),
    )
    .action(inOwnProcess(replay));
}

async function replay(operands: readonly string[], options: Options): Promise<void> {
  const { before: paths, command } = splitOperands(operands);
  const subject = solverFrom(command, options);
  const { store, expect } = options;
  const hasMap = options.map !== undefined;
  // The package's own fixtures say nothing about a user's code, and are not the user's to mend.
  const isAboutTheirs = subject || options.claims || hasMap || expect === "mended";
  const usual = isAboutTheirs
    ? [store]
    : [...(store !== DEFAULT_STORE || existsSync(store) ? [store] : []), shippedStore()];
  // Every file is read before any is judged, so a damaged one is reported at once.
  const files = fixtureFiles(paths.length > 0 ? paths : usual).map(readStored);
  const isFault = ({ format }: StoredFile): boolean => format === AUDIT_FIXTURE_FORMAT.format;
  const faults = files.filter(isFault).map(parseAuditFixture);
  const fixtures = files.flatMap((file) =>
    isFault(file) ? [] : { file: file.path, fixture: parseFixture(file) },
  );
  if (subject && faults.length === 0)
    throw new InputError("a subject was named, but none of the fixtures comes from an audit");

  const outcomes = [
    ...replayClaims(fixtures, await loadCode(options), hasMap),
    ...(await replayFaults(faults, paths, subject, options)),
  ];
  const rows: Row[] = outcomes.filter((one) => "claim" in one);
  const skipped = outcomes.filter((one) => "reason" in one);
  if (rows.length === 0)
    throw new InputError(`nothing can be replayed: ${skipped[0].file}: ${skipped[0].reason}`);
  const isBesideMap = hasMap && missedTheMap(rows);
  const others = rows.filter((row) => !row[expect]);
  // "Mended" would vouch for the map, where "reproduced" speaks only of the fixtures.
  if (others.some(({ undecided }) => !undecided || expect === "mended")) process.exitCode = EXIT.surprise;
  else if (others.length > 0 || (isBesideMap && expect === "mended")) process.exitCode = EXIT.unproved;
  if (options.json) printJson(withNulls({ expect, fixtures: rows, skipped }));
  else show(expect, rows, skipped);
  if (isBesideMap) warn(MISSED_THE_MAP);
}

function fixtureFiles(roots: readonly string[]): string[] {
  // A hunt's folder holds its shards' settings beside its fixtures.
  const files = findJsonFiles(roots).filter((file) => !SHARD_FILE.test(basename(file)));
  if (files.length === 0) throw new InputError(`there are no fixtures (.json files) in ${roots.join(", ")}`);
  const real = files.map((file) => realpathSync(file));
  return files.filter((_, index) => real.indexOf(real[index]) === index);
}

function show(expect: Options["expect"], rows: readonly Row[], skipped: readonly Skipped[]): void {
  // A false claim's counterexample that stops refuting it has been lost, not mended.
  const isNewlyMended = (row: Row): boolean =>
    row.mended && expect !== "mended" && row.expected !== "refuted";
  const mark = (row: Row): string => {
    if (row[expect]) return expect;
    if (expect === "mended") return row.undecided ? "UNDECIDED" : "STILL FAILS";
    return isNewlyMended(row) ? "MENDED" : "NOT REPRODUCED";
  };
  const heads = table([
    ...rows.map((row) => [mark(row), row.file + mapNote(row.mapUse)]),
    ...skipped.map(({ file }) => ["skipped", file]),
  ]);
  const details = [
    ...rows.map(
      (row) =>
        (rows.length === 1 || !(row[expect] || isNewlyMended(row))) && [
          wrap(plain(row.explanation)),
          row.now && evidenceLines(row.now),
        ],
    ),
    ...skipped.map(({ reason }) => plain(reason)),
  ];
  const mended = rows.filter(isNewlyMended).length;
  const counts = [
    `${rows.filter((row) => row[expect]).length} of ${plural(rows.length, "fixture")} ${expect}`,
    mended && `${mended} mended`,
    skipped.length && `${skipped.length} more skipped`,
  ].filter(Boolean);
  print(
    heads.map((head, i) => [head, indent(details[i])]),
    "",
    `${counts.join(", ")}.`,
    mended > 0 && "Keep a mended fixture as a regression test: replay --expect mended passes on it.",
  );
}
