import { type Command, Option } from "commander";
import { InputError } from "../../input-error.js";
import { BallSearch } from "../../iteration/map-preimages.js";
import { LIMITS } from "../../limits.js";
import { locationOf } from "../../numbers/location.js";
import type { Point } from "../../numbers/point.js";
import type { Problem } from "../../problem/problem.js";
import { preimagesOf } from "../../weiszfeld/preimages/preimages.js";
import { certificateOption, checkCertificatePath, writeCertificate } from "../certificate-option.js";
import { EXIT } from "../exit.js";
import {
  loadIteration,
  type MapSearchOptions,
  needsBall,
  searching,
  searchSecondsOption,
  withinOption,
} from "../map-search.js";
import { digitsOption, example, integerFrom, jsonOption, mapOption, parsePoint } from "../options.js";
import { onOwnThread } from "../own-thread/action.js";
import { loadProblem, type ProblemOptions, printAbout, takeProblemFile } from "../problem-argument.js";
import { timeLimit } from "../time-limit.js";
import {
  preimagesDocument,
  preimagesInBallDocument,
  preimagesInBallText,
  preimagesText,
} from "./document.js";

interface Options extends ProblemOptions, MapSearchOptions {
  readonly anchor?: number;
  readonly target?: string;
  readonly digits: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  takeProblemFile(command)
    .addOption(
      new Option("--anchor <I>", "y is the anchor in this data row, from 1")
        .argParser(integerFrom(1, LIMITS.lines))
        .conflicts("target"),
    )
    .option("--target <Y>", "y is this point, such as --target=-1/2,3")
    .addOption(mapOption())
    .addOption(withinOption())
    .addOption(digitsOption())
    .addOption(searchSecondsOption())
    .addOption(certificateOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      example(
        "weiszfeld preimages example.json --anchor 3 --digits 30",
        "weiszfeld preimages example.json --anchor 3 --map my-map.ts --within 100",
      ),
    )
    .action(
      onOwnThread(import.meta.url, async (file: string, options: Options) => {
        if (options.anchor === undefined && options.target === undefined)
          throw new InputError("name the target y, with --anchor I or --target Y");
        checkCertificatePath(options, file);
        const iteration = await loadIteration(options);
        const loaded = await loadProblem(file, options);
        const inTime = timeLimit(options.seconds);
        const { problem } = loaded;
        const target = targetFrom(problem, options);
        if (needsBall(problem, iteration, options)) {
          const inBall = searching(iteration, options, inTime, () =>
            preimagesInBallDocument(
              new BallSearch(problem, iteration, options.within),
              target,
              options.digits,
            ),
          );
          if (inBall) printAbout(loaded, inBall, options.json ? undefined : preimagesInBallText);
          if (!inBall?.complete) process.exitCode = EXIT.unproved;
          return;
        }
        const found = searching(iteration, options, inTime, () => preimagesOf(problem, locationOf(target)));
        if (!found) return;
        const document = preimagesDocument(problem, target, found, options.digits);
        printAbout(loaded, document, options.json ? undefined : preimagesText);
        if (!document.complete) process.exitCode = EXIT.unproved;
        await writeCertificate(
          options,
          (make) => make.preimagesCertificate(loaded, document, target, found),
          inTime,
        );
      }),
    );
}

function targetFrom({ anchors, anchorOfRow, dimension }: Problem, { anchor = 0, target }: Options): Point {
  if (target !== undefined) return parsePoint("--target", target, dimension);
  if (anchor > anchorOfRow.length)
    throw new InputError(`--anchor is ${anchor}, but the last row is ${anchorOfRow.length}`);
  if (anchorOfRow[anchor - 1] < 0)
    throw new InputError(
      `--anchor: row ${anchor} has weight 0, so it is no anchor; use --target for its point`,
    );
  return anchors[anchorOfRow[anchor - 1]];
}
