import { existsSync, realpathSync } from "node:fs";
import type { Command } from "commander";
import { claims } from "../../properties/index.js";
import { at, InputError } from "../input-error.js";
import { indent, plain, plural, table, wrap } from "../report/text.js";
import { parseFixture } from "../suite/fixture.js";
import { type Replay, replayFixture, shippedStore } from "../suite/replay.js";
import { findJsonFiles, readStored } from "../suite/stored-file.js";
import { EXIT } from "./exit.js";
import { example, jsonOption, storeOption } from "./options.js";
import { print, printJson } from "./output.js";

interface Options {
  readonly store: string;
  readonly json?: boolean;
}

interface Row extends Replay {
  readonly file: string;
  readonly claim: string;
}

export function define(command: Command): void {
  command
    .argument("[FILE or DIR...]", "fixtures (default: the store, and those that come with the package)")
    .addOption(storeOption())
    .addOption(jsonOption())
    .addHelpText("after", example("weiszfeld replay counterexamples/kuhn-convergence"))
    .action((paths: string[], options: Options) => {
      const files = fixtureFiles(paths, options.store, command.getOptionValueSource("store") === "cli");
      // Every file is read before any is judged, so a damaged one is reported at once.
      const fixtures = files.map((file) => ({ file, fixture: parseFixture(readStored(file)) }));
      const rows = fixtures.map(({ file, fixture }) => ({
        file,
        claim: fixture.claim,
        ...at(file, () => replayFixture(fixture, claims)),
      }));
      show(rows, options);
    });
}

function fixtureFiles(paths: readonly string[], store: string, storeWasNamed: boolean): string[] {
  const roots =
    paths.length > 0 ? paths : [...(storeWasNamed || existsSync(store) ? [store] : []), shippedStore()];
  const files = findJsonFiles(roots);
  if (files.length === 0) throw new InputError(`there are no fixtures (.json files) in ${roots.join(", ")}`);
  const real = files.map((file) => realpathSync(file));
  return files.filter((_, index) => real.indexOf(real[index]) === index);
}

function show(rows: readonly Row[], { json }: Options): void {
  const others = rows.filter(({ reproduced }) => !reproduced);
  if (others.length > 0)
    process.exitCode = others.every(({ undecided }) => undecided) ? EXIT.unproved : EXIT.surprise;
  if (json) {
    printJson({ fixtures: rows });
    return;
  }
  const heads = table(
    rows.map(({ reproduced, file }) => [reproduced ? "reproduced" : "NOT REPRODUCED", plain(file)]),
  );
  const lines = rows.flatMap((row, i) => [
    heads[i],
    ...(row.reproduced && rows.length > 1 ? [] : indent(wrap(plain(row.explanation)))),
  ]);
  print(
    [...lines, "", `${rows.length - others.length} of ${plural(rows.length, "fixture")} reproduced.`].join(
      "\n",
    ),
  );
}
