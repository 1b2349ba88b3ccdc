/** `weiszfeld solve`: reads a file, and prints its geometric median with what is proved of it. */
import { type Command, Option } from "commander";
import { readProblemFile } from "../../files/problem-file.js";
import { at } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { solveRows, testRow } from "../../median/solve-rows.js";
import { CERTIFICATE_OPTION, checkCertificatePath, writeCertificate } from "../certificate-option.js";
import { EXIT } from "../exit.js";
import { addOptions, example, type Flags, option, SHARED, wholeNumber } from "../options.js";
import { print, printJson, showProgress, warn } from "../output.js";
import { type ProblemOptions, takeProblemFile } from "../problem-argument.js";
import { timeLimit } from "../time-limit.js";
import { groupsText, solveDocument, solveText } from "./document.js";
import { solveGroups } from "./groups.js";

const OPTIONS = {
  digits: SHARED.digits,
  anchor: option("<I> also decide exactly whether this anchor is optimal", wholeNumber(1, LIMITS.lines)),
  seconds: wholeNumber(0, 1_000_000).default(30).describe("<S> time allowed for exact arithmetic"),
  certificate: CERTIFICATE_OPTION,
  json: SHARED.json,
};

export function define(command: Command): void {
  addOptions(takeProblemFile(command), OPTIONS)
    .addOption(
      new Option("--by <COLUMN>", "solve each group of rows that agree in this column").conflicts([
        "anchor",
        "certificate",
      ]),
    )
    .addHelpText(
      "after",
      example(
        "weiszfeld solve depots.csv --columns x,y --weight demand --digits 30",
        "weiszfeld solve pixels.csv --by pixel --nodata=-9999",
      ),
    )
    .action(solve);
}

async function solve(file: string, options: ProblemOptions & Flags<typeof OPTIONS>): Promise<void> {
  const { anchor, digits, seconds, certificate } = options;
  checkCertificatePath(certificate, file);
  const read = await readProblemFile(file, options);
  const { rows, columns, dropped, groups, warnings } = read;
  warnings.forEach(warn);
  const inTime = timeLimit(seconds);
  if (groups) {
    const document = solveGroups(read, groups, digits, inTime);
    if (document.unproved) process.exitCode = EXIT.unproved;
    return options.json ? printJson(document) : print(groupsText(document));
  }
  const test =
    anchor === undefined
      ? undefined
      : { anchor, result: at("--anchor", () => testRow(rows, anchor - 1, inTime)) };
  showProgress(`solving ${rows.count} rows`);
  const answer = solveRows(rows, digits, inTime);
  const document = solveDocument({ rows, columns, dropped, answer, test, digits });
  if (options.json) printJson(document);
  else print(solveText(document));
  if (document.unproved) process.exitCode = EXIT.unproved;
  await writeCertificate(
    certificate,
    (make) => make.solveCertificate(rows, document, answer.solution?.point),
    inTime,
  );
}
