/**
 * `weiszfeld report`: reads the files, judges and studies each case again, and writes the page. For an .svg the whole
 * page is still made, so that a figure has the same number in both.
 */

import { existsSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import type { Command } from "commander";
import { groups, sort } from "d3-array";
import { z } from "zod";
import { loadCode } from "../commands/loaded-code.js";
import { addOptions, example, type Flags, option, SHARED, wholeNumber } from "../commands/options.js";
import { print, showProgress, warn } from "../commands/output.js";
import { checkOutputPaths } from "../commands/output-paths.js";
import { inOwnProcess } from "../commands/own-process.js";
import { TABLE_OPTIONS } from "../commands/problem-argument.js";
import { timeLimit } from "../commands/time-limit.js";
import { shippedStore } from "../engine/store.js";
import { findJsonFiles } from "../engine/stored-file.js";
import { identityOf, writeAtomically } from "../files/disk.js";
import type { TableOptions } from "../files/table.js";
import { at, InputError } from "../input-error.js";
import { plain, plural } from "../text.js";
import { examine } from "./examine.js";
import { readContents } from "./inputs.js";
import type { Sheet } from "./picture/figures.js";
import { standaloneSvg } from "./standalone.js";

const OPTIONS = {
  figure: option(
    "<N> for an .svg: the figure with this number on the page, or several, as in 1,2",
    z
      .string()
      .transform((text): unknown[] => text.split(","))
      .pipe(wholeNumber(1, 1_000_000).array()),
  ),
  claims: SHARED.claims,
  map: SHARED.map.describe(
    "<MAP> a map of your own that the files name, or the one whose orbit a problem file shows",
  ),
  store: SHARED.store,
  seconds: wholeNumber(0, 1_000_000)
    .default(20)
    .describe("<S> time allowed for exact arithmetic on each problem"),
};

type Options = Flags<typeof OPTIONS> & TableOptions & { readonly out: string };

/** `npm run build` bundles it. */
const PAGE_SCRIPT = new URL("browser/bundle.js", import.meta.url);
const SVG = /\.svg$/i;
const MOST_FIGURES_LISTED = 12;

export function define(command: Command): void {
  command
    .argument(
      "[FILE or DIR...]",
      "fixtures, hunts, problem files, or what check, hunt and audit print with --json; - is standard input " +
        "(default: the store, and the fixtures that come with the package)",
    )
    .requiredOption("--out <FILE>", "the page to write, if it ends in .html, or one picture, if in .svg");
  addOptions(command, OPTIONS).optionsGroup("For a problem file that is a table:");
  addOptions(command, TABLE_OPTIONS)
    .addHelpText(
      "after",
      example(
        "weiszfeld report --out report.html",
        "weiszfeld report --claims my-claims.ts --map my-map.ts --out report.html",
        "weiszfeld report check.json hunts/ depots.csv --out report.html",
        "weiszfeld report depots.csv --out figure.svg",
      ),
    )
    .action(
      inOwnProcess((paths: string[], options: Options) =>
        report(paths, options, command.getOptionValueSource("store") === "cli"),
      ),
    );
}

async function report(paths: readonly string[], options: Options, storeWasNamed: boolean): Promise<void> {
  const { out, store, seconds } = options;
  // The package's own fixtures say nothing about a user's code.
  const isAboutTheirs = options.claims !== undefined || options.map !== undefined;
  const usual = isAboutTheirs
    ? [store]
    : [...(storeWasNamed || existsSync(store) ? [store] : []), relative(".", shippedStore()) || "."];
  const files = inputFiles(paths.length > 0 ? paths : usual, paths.length > 0 || isAboutTheirs);
  checkDestination(options, files);
  const given = await readContents(files, options);
  const loadedCode = await loadCode(options);
  for (const warning of given.hunts.warnings) warn(plain(warning));

  const claims = [...loadedCode.claims, ...given.claims];
  const studied = given.cases.map((one, index) => {
    showProgress(`problem ${index + 1} of ${given.cases.length}`);
    const claim = claims.find(({ id }) => id === one.fixture?.claim);
    return { ...at(one.files[0], () => examine(one, loadedCode, options)), id: `case-${index + 1}`, claim };
  });
  // Plot is slow to load, and neither --help nor an error needs it.
  const { reportPage, summaryOf } = await import("./page.js");
  const { Drawing } = await import("./picture/figures.js");
  const { glyphOf } = await import("./picture/symbols.js");
  // What the user is working on comes first.
  const cases = sort(studied, ({ isOwn }) => !isOwn);
  const [contents, drawing] = [{ ...given, cases, claims }, new Drawing(() => timeLimit(seconds))];
  const page = reportPage(contents, readFileSync(PAGE_SCRIPT, "utf8"), drawing);
  showProgress("");
  for (const { files, replay, unloaded, warnings = [] } of studied) {
    const doubt = replay?.reproduced === false && `not reproduced. ${replay.explanation}`;
    for (const warning of [...warnings, doubt, unloaded]) if (warning) warn(plain(`${files[0]}: ${warning}`));
  }
  const chosen = SVG.test(out) ? chosenAmong(drawing.sheets, options.figure) : undefined;
  writeAtomically(out, chosen ? standaloneSvg(chosen, glyphOf) : page);
  print(`Wrote ${plain(out)}: ${chosen ? figuresText(chosen, drawing.sheets) : `${summaryOf(contents)}.`}`);
}

/** By default the first, with its side view if it has one. */
function chosenAmong(all: readonly Sheet[], numbers?: readonly number[]): Sheet[] {
  if (all.length === 0)
    throw new InputError(
      "these files have nothing to draw; name an .html file in --out, to see what they say",
    );
  const beyond = numbers?.find((number) => number > all.length);
  if (beyond) throw new InputError(`--figure: there is no figure ${beyond}, since the last is ${all.length}`);
  return numbers?.map((number) => all[number - 1]) ?? all.slice(0, all[1]?.isSide ? 2 : 1);
}

function figuresText(chosen: readonly Sheet[], all: readonly Sheet[]): string {
  const lines = (figures: readonly Sheet[]): string[] =>
    figures.flatMap(({ number, title, about }, index) => [
      ...(about === figures[index - 1]?.about ? [] : [`  ${plain(about)}`]),
      `  ${`${number}`.padStart(4)}  ${title}`,
    ]);
  const others = all.filter((figure) => !chosen.includes(figure));
  return [
    `${chosen.length} of ${plural(all.length, "figure")}.`,
    ...lines(chosen),
    ...(others.length > 0
      ? ["--figure chooses among these too:", ...lines(others.slice(0, MOST_FIGURES_LISTED))]
      : []),
    ...(others.length > MOST_FIGURES_LISTED ? ["The page for the same files numbers them all."] : []),
  ].join("\n");
}

function inputFiles(roots: readonly string[], wereNamed: boolean): string[] {
  const files = roots.flatMap((root) => {
    const found = root === "-" ? [root] : findJsonFiles([root]);
    if (found.length === 0 && wereNamed) {
      throw new InputError(`there are no .json files in ${plain(root)}; name any other problem file itself`);
    }
    return found;
  });
  return groups(files, identityOf).map(([, [first]]) => first);
}

function checkDestination({ out, figure }: Options, inputs: readonly string[]): void {
  // This also saves a file that was meant as an input, and came straight after --out.
  if (!/\.html?$/i.test(out) && !SVG.test(out))
    throw new InputError(`--out must name a file that ends in .svg or in .html, not ${plain(out)}`);
  if (figure && !SVG.test(out)) throw new InputError("--figure needs an --out that ends in .svg");
  const isOurs = (text: string): boolean =>
    /<meta name="generator" content="weiszfeld-check">|<!-- Drawn by weiszfeld-check/.test(text);
  checkOutputPaths([{ flag: "--out", path: out, holds: "a report", isOurs }], inputs);
}
