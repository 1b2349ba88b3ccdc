/** The faults of an audit as a file for the maintainer's own test runner. It needs nothing of this package. */

import { dirname, relative } from "node:path";
import type { Audit } from "../../../audit/audit-format.js";
import { WAITS } from "../../../audit/settings.js";
import { digestOf } from "../../../engine/stored-file.js";
import { writeAtomically } from "../../../files/disk.js";
import { plain, plural } from "../../../text.js";
import { warn } from "../../output.js";
import { checkOutputPaths, type OutputPath } from "../../output-paths.js";
import { pytestFile } from "./pytest.js";
import { testCasesOf } from "./test-cases.js";
import { testthatFile } from "./testthat.js";
import { vitestFile } from "./vitest.js";

const WRITERS = { pytest: pytestFile, testthat: testthatFile, vitest: vitestFile };

export type Runner = keyof typeof WRITERS;
export const RUNNERS = Object.keys(WRITERS) as readonly Runner[];

/** A test's first call also pays for loading the library. */
const LEAST_SECONDS = 5;

/** The last line of a file, by which a later run knows that nobody has edited it. */
function sealOf(text: string): string {
  return `Checksum ${digestOf(text)}: once changed, this file is never overwritten.\n`;
}

export const testsOutput = (path: string | undefined): OutputPath => ({
  flag: "--out",
  path,
  holds: "as --emit wrote it",
  isOurs(saved) {
    // git may have changed the ends of its lines, which is no edit.
    const text = saved.replaceAll("\r\n", "\n");
    const start = text.lastIndexOf("Checksum ");
    return text.slice(start) === sealOf(text.slice(0, start));
  },
});

/** `timeout` is the audit's, in milliseconds. Returns a sentence that says what was written. */
export function writeTests(
  audit: Audit,
  runner: Runner,
  out: string,
  { module, timeout = WAITS.timeout }: { readonly module?: string; readonly timeout?: number },
): string | undefined {
  const { cases, leftOut } = testCasesOf(audit);
  if (leftOut > 0)
    warn(`${plural(leftOut, "case")} left out of ${plain(out)}: a test in doubles would not show the fault`);
  if (cases.length === 0) {
    warn(`there is no fault to write as a test, so ${plain(out)} was not written`);
    return undefined;
  }
  const hangs = (audit.newFaults ?? audit.faults).some(({ kind }) => kind === "hang");
  const text = WRITERS[runner]({
    reproduce: audit.reproduce,
    cases,
    names: ["points", "weights", ...(audit.step ? ["x"] : [])],
    float32: audit.precision === "float32",
    seconds: hangs ? Math.max(Math.ceil(timeout / 1000), LEAST_SECONDS) : undefined,
    module: module && relative(dirname(out), module),
  });
  // The file may have been edited while the audit ran.
  checkOutputPaths([testsOutput(out)]);
  const opened = `${text}\n${runner === "vitest" ? "//" : "#"} `;
  writeAtomically(out, opened + sealOf(opened));
  return `Wrote ${plural(cases.length, "test")} to ${plain(out)}. Call your code on the line marked EDIT.`;
}
