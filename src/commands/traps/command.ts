import type { Command } from "commander";
import type { LoadedProblem } from "../../files/problem-file.js";
import { BallSearch } from "../../iteration/map-preimages.js";
import { trapsInBall } from "../../iteration/map-traps.js";
import { LIMITS } from "../../limits.js";
import type { TimeLimit } from "../../median/solve-rows.js";
import { nonOptimalAnchors } from "../../problem/anchor-test.js";
import { plural } from "../../text.js";
import { preimagesOf } from "../../weiszfeld/preimages/preimages.js";
import { safeStart } from "../../weiszfeld/safe-start.js";
import { trapsOf } from "../../weiszfeld/traps.js";
import { certificateOption, checkCertificatePath, writeCertificate } from "../certificate-option.js";
import { EXIT } from "../exit.js";
import {
  loadIteration,
  type MapSearchOptions,
  needsBall,
  reportTimeUp,
  searching,
  searchSecondsOption,
  withinOption,
} from "../map-search.js";
import { digitsOption, example, integerFrom, jsonOption, mapOption } from "../options.js";
import { remark, showProgress } from "../output.js";
import { onOwnThread } from "../own-thread/action.js";
import { loadProblem, type ProblemOptions, printAbout, takeProblemFile } from "../problem-argument.js";
import { timeLimit } from "../time-limit.js";
import { trapsDocument, trapsInBallDocument, trapsInBallText, trapsText } from "./document.js";

interface Options extends ProblemOptions, MapSearchOptions {
  readonly depth: number;
  readonly digits: number;
  readonly json?: boolean;
}

/** A log gets a line of progress this often. */
const QUIET_MILLISECONDS = 5_000;

export function define(command: Command): void {
  takeProblemFile(command)
    .option(
      "--depth <K>",
      "list the starts that land within this many steps",
      integerFrom(1, LIMITS.depth),
      2,
    )
    .addOption(mapOption())
    .addOption(withinOption())
    .addOption(digitsOption())
    .addOption(searchSecondsOption())
    .addOption(certificateOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      example(
        "weiszfeld traps example.json --depth 3",
        "weiszfeld traps example.json --map my-map.ts --within 100",
      ),
    )
    .action(
      onOwnThread(import.meta.url, async (file: string, options: Options) => {
        checkCertificatePath(options, file);
        const iteration = await loadIteration(options);
        const loaded = await loadProblem(file, options);
        const inTime = timeLimit(options.seconds);
        if (!needsBall(loaded.problem, iteration, options)) return everywhere(loaded, options, inTime);
        const document = searching(iteration, options, inTime, () => {
          const search = new BallSearch(loaded.problem, iteration, options.within);
          return trapsInBallDocument(search, trapsInBall(search, options.depth), options);
        });
        if (!document) return;
        printAbout(loaded, document, options.json ? undefined : trapsInBallText);
        if (!document.complete) process.exitCode = EXIT.unproved;
      }),
    );
}

async function everywhere(loaded: LoadedProblem, options: Options, inTime: TimeLimit): Promise<void> {
  const { problem } = loaded;
  let logged = performance.now();
  const report = (text: string): void => {
    showProgress(text);
    if (process.stderr.isTTY || performance.now() < logged + QUIET_MILLISECONDS) return;
    remark(text);
    logged = performance.now();
  };
  report(`testing ${plural(problem.anchors.length, "anchor")}, and finding a safe start`);
  const first = inTime(() => ({ nonOptimal: nonOptimalAnchors(problem), safe: safeStart(problem) }));
  if (!first) return reportTimeUp(options, "the anchors were still being tested");
  const found = trapsOf(problem, options.depth, {
    nonOptimal: first.nonOptimal,
    preimages({ location, anchor, depth }, done, known) {
      report(`preimages of ${done} of ${known} points found`);
      const preimages = inTime(() => preimagesOf(problem, location));
      const target = `${depth > 0 ? "a trap of " : ""}anchor ${problem.numberOf(anchor)}`;
      if (!preimages)
        reportTimeUp(options, `the search had reached ${target}, point ${done + 1} of ${known}`);
      return preimages;
    },
  });
  showProgress("");
  const document = trapsDocument(problem, found, first.safe, options);
  printAbout(loaded, document, options.json ? undefined : trapsText);
  if (!document.complete) process.exitCode = EXIT.unproved;
  await writeCertificate(options, (make) => make.trapsCertificate(loaded, document, found), inTime);
}
