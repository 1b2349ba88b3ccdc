import { existsSync, readFileSync, statSync } from "node:fs";
import { relative } from "node:path";
import type { Command } from "commander";
import { claims } from "../../properties/index.js";
import { onDisk, writeAtomically } from "../files/disk.js";
import { printable } from "../files/text.js";
import { InputError } from "../input-error.js";
import type { TimeLimit } from "../median/solve-rows.js";
import type { Exhibit, StudiedExhibit } from "../report/html/contents.js";
import { studyOf } from "../report/html/study.js";
import { replayFixture, shippedStore } from "../suite/replay.js";
import { findJsonFiles } from "../suite/stored-file.js";
import { example, integerFrom, storeOption } from "./options.js";
import { print, showProgress, warn } from "./output.js";
import { addTableOptions, type ProblemOptions } from "./problem-argument.js";
import { readContents } from "./report-inputs.js";
import { timeLimit } from "./time-limit.js";

interface Options extends ProblemOptions {
  readonly out: string;
  readonly store: string;
  readonly seconds: number;
}

/** `npm run build` bundles it. */
const PAGE_SCRIPT = new URL("../report/html/browser/bundle.js", import.meta.url);

export function define(command: Command): void {
  command
    .argument(
      "[FILE or DIR...]",
      "fixtures, hunts, problem files, or the output of check --json or audit --json; - is standard input " +
        "(default: the store, and the fixtures that come with the package)",
    )
    .requiredOption("--out <FILE.html>", "the page to write")
    .addOption(storeOption())
    .option(
      "--seconds <S>",
      "time allowed for exact arithmetic on each problem",
      integerFrom(0, 1_000_000),
      20,
    )
    .optionsGroup("For a problem file that is a table:");
  addTableOptions(command)
    .addHelpText(
      "after",
      example(
        "weiszfeld report --out report.html",
        "weiszfeld report check.json hunts/ depots.csv --out report.html",
      ),
    )
    .action((paths: string[], options: Options) =>
      report(paths, options, command.getOptionValueSource("store") === "cli"),
    );
}

async function report(paths: readonly string[], options: Options, storeWasNamed: boolean): Promise<void> {
  const { out, store, seconds } = options;
  const usual = [
    ...(storeWasNamed || existsSync(store) ? [store] : []),
    relative(".", shippedStore()) || ".",
  ];
  const files = inputFiles(paths.length > 0 ? paths : usual, paths.length > 0);
  checkDestination(out, files);
  const given = await readContents(files, options);
  for (const warning of given.hunts.warnings) warn(printable(warning));

  const exhibits = given.exhibits.map((exhibit, index) => {
    showProgress(`problem ${index + 1} of ${given.exhibits.length}`);
    return examine(exhibit, `case-${index + 1}`, timeLimit(seconds));
  });
  // Plot is slow to load, and neither --help nor an error needs it.
  const { reportPage, summaryOf } = await import("../report/html/page.js");
  const contents = { ...given, exhibits };
  writeAtomically(
    out,
    reportPage(contents, readFileSync(PAGE_SCRIPT, "utf8"), (work) => timeLimit(seconds)(work)),
  );
  showProgress("");
  for (const { files, replay, warnings = [] } of exhibits) {
    const doubts = replay && !replay.reproduced ? [`not reproduced. ${replay.explanation}`] : [];
    for (const warning of [...warnings, ...doubts]) warn(printable(`${files[0]}: ${warning}`));
  }
  print(`Wrote ${printable(out)}: ${summaryOf(contents)}.`);
}

function examine(exhibit: Exhibit, id: string, inTime: TimeLimit): StudiedExhibit {
  const { fixture, specimen } = exhibit;
  const isOurs = fixture && claims.some((claim) => claim.id === fixture.claim);
  const replay = isOurs ? inTime(() => replayFixture(fixture, claims)) : undefined;
  return { ...exhibit, id, replay, study: studyOf(specimen, inTime) };
}

/** The same for every name that a file has, through links too. */
function identityOf(path: string): string {
  if (path === "-") return path;
  const { dev, ino } = onDisk("read", path, () => statSync(path, { bigint: true }));
  return `${dev}:${ino}`;
}

function inputFiles(roots: readonly string[], wereNamed: boolean): string[] {
  const files = roots.flatMap((root) => {
    const found = root === "-" ? [root] : findJsonFiles([root]);
    if (found.length === 0 && wereNamed) {
      throw new InputError(
        `there are no .json files in ${printable(root)}; name any other problem file itself`,
      );
    }
    return found;
  });
  const identities = files.map(identityOf);
  return files.filter((_, index) => identities.indexOf(identities[index]) === index);
}

function checkDestination(out: string, inputs: readonly string[]): void {
  const input = existsSync(out) && inputs.find((file) => identityOf(file) === identityOf(out));
  if (input) throw new InputError(`--out would overwrite the input ${printable(input)}; name another file`);
  // This also saves a file that was meant as an input, and came straight after --out.
  if (!/\.html?$/i.test(out))
    throw new InputError(`--out must name a file that ends in .html, not ${printable(out)}`);
}
