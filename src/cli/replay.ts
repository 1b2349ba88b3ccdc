import { existsSync, realpathSync } from "node:fs";
import { basename } from "node:path";
import type { Command } from "commander";
import { claims } from "../../properties/index.js";
import { AUDIT_FIXTURE_FORMAT } from "../audit/audit-format.js";
import { parseAuditFixture } from "../audit/findings/audit-fixture.js";
import { SHARD_FILE } from "../hunt/hunt-format.js";
import { at, InputError } from "../input-error.js";
import { evidenceLines } from "../report/audit-text.js";
import { indent, plain, plural, table, wrap } from "../report/text.js";
import { parseFixture } from "../suite/fixture.js";
import { type Replay, replayFixture, shippedStore } from "../suite/replay.js";
import { findJsonFiles, readStored, type StoredFile } from "../suite/stored-file.js";
import { EXIT } from "./exit.js";
import { example, jsonOption, storeOption } from "./options.js";
import { print, printJson } from "./output.js";
import { type FaultRow, replayFaults, type Skipped } from "./replay-faults.js";
import { addSubjectOptions, type SubjectOptions, splitOperands, subjectFrom } from "./subject-options.js";

interface Options extends SubjectOptions {
  readonly store: string;
  readonly json?: boolean;
}

type Row = (Replay & { readonly file: string; readonly claim: string }) | FaultRow;

export function define(command: Command): void {
  command
    .usage("[options] [FILE or DIR...] [-- COMMAND...]")
    .argument("[FILE or DIR...]", "fixtures (default: the store, and those that come with the package)")
    .addOption(storeOption())
    .addOption(jsonOption())
    .optionsGroup("For the fixtures of an audit, with --module FILE or -- COMMAND:");
  addSubjectOptions(command, { tolerance: "the fixture's", dim: "any" })
    .addHelpText(
      "after",
      example("weiszfeld replay counterexamples/kuhn-convergence", "weiszfeld replay -- python3 median.py"),
    )
    .action((operands: string[], options: Options) =>
      replay(operands, options, command.getOptionValueSource("store") === "cli"),
    );
}

async function replay(operands: readonly string[], options: Options, storeWasNamed: boolean): Promise<void> {
  const { before: paths, command } = splitOperands(operands);
  const subject = subjectFrom(command, options);
  const { store } = options;
  // The package's own fixtures say nothing about a subject.
  const usual = subject ? [store] : [...(storeWasNamed || existsSync(store) ? [store] : []), shippedStore()];
  // Every file is read before any is judged, so a damaged one is reported at once.
  const files = fixtureFiles(paths.length > 0 ? paths : usual).map(readStored);
  const isFault = ({ format }: StoredFile): boolean => format === AUDIT_FIXTURE_FORMAT.format;
  const faults = files.filter(isFault).map(parseAuditFixture);
  const fixtures = files.flatMap((file) =>
    isFault(file) ? [] : { file: file.path, fixture: parseFixture(file) },
  );
  if (subject && faults.length === 0) {
    throw new InputError("a subject was named, but none of the fixtures comes from an audit");
  }

  const { rows: faultRows, skipped } = await replayFaults(faults, paths, subject, options);
  const claimRows = fixtures.map(({ file, fixture }) => ({
    file,
    claim: fixture.claim,
    ...at(file, () => replayFixture(fixture, claims)),
  }));
  if (claimRows.length + faultRows.length === 0) {
    throw new InputError(plain(`nothing can be replayed: ${skipped[0].file}: ${skipped[0].reason}`));
  }
  show([...claimRows, ...faultRows], skipped, options);
}

function fixtureFiles(roots: readonly string[]): string[] {
  // A hunt's folder holds its shards' settings beside its fixtures.
  const files = findJsonFiles(roots).filter((file) => !SHARD_FILE.test(basename(file)));
  if (files.length === 0) throw new InputError(`there are no fixtures (.json files) in ${roots.join(", ")}`);
  const real = files.map((file) => realpathSync(file));
  return files.filter((_, index) => real.indexOf(real[index]) === index);
}

const isMended = (row: Row): boolean => "mended" in row && row.mended;

function detailLines(row: Row, isAlone: boolean): string[] {
  if (!isAlone && (row.reproduced || isMended(row))) return [];
  return [...wrap(plain(row.explanation)), ...("now" in row && row.now ? evidenceLines(row.now) : [])];
}

function show(rows: readonly Row[], skipped: readonly Skipped[], { json }: Options): void {
  const others = rows.filter(({ reproduced }) => !reproduced);
  if (others.length > 0)
    process.exitCode = others.every(({ undecided }) => undecided) ? EXIT.unproved : EXIT.surprise;
  if (json) {
    printJson({ fixtures: rows, skipped });
    return;
  }
  const mark = (row: Row): string =>
    row.reproduced ? "reproduced" : isMended(row) ? "MENDED" : "NOT REPRODUCED";
  const heads = table([
    ...rows.map((row) => [mark(row), plain(row.file)]),
    ...skipped.map(({ file }) => ["skipped", plain(file)]),
  ]);
  const details = [
    ...rows.map((row) => detailLines(row, rows.length === 1)),
    ...skipped.map(({ reason }) => [plain(reason)]),
  ];
  const mended = rows.filter(isMended).length;
  const counts = [
    `${rows.length - others.length} of ${plural(rows.length, "fixture")} reproduced`,
    ...(mended > 0 ? [`${mended} mended`] : []),
    ...(skipped.length > 0 ? [`${skipped.length} more skipped`] : []),
  ];
  print(
    [...heads.flatMap((head, i) => [head, ...indent(details[i])]), "", `${counts.join(", ")}.`].join("\n"),
  );
}
