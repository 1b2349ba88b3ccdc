/** `--certificate`, which `solve`, `orbit`, `preimages` and `traps` share. */
import { OutOfReach } from "../certificates/checker-arithmetic.js";
import { MOST } from "../checker/field.js";
import { readableJson } from "../engine/stored-file.js";
import { writeAtomically } from "../files/disk.js";
import type { TimeLimit } from "../median/solve-rows.js";
import { plain } from "../text.js";
import { EXIT } from "./exit.js";
import { textOption } from "./options.js";
import { remark, showProgress, warn } from "./output.js";
import { checkOutputPaths, hasFormat } from "./output-paths.js";

export const CERTIFICATE_OPTION = textOption(
  "<FILE> also write the answer with a proof that `weiszfeld verify` checks",
);

/** Refuses, before any work is done, a place that would not hold the certificate or would lose the problem. */
export function checkCertificatePath(path: string | undefined, problemFile: string): void {
  const isOurs = hasFormat({ format: "weiszfeld-check/certificate" });
  checkOutputPaths([{ flag: "--certificate", path, holds: "a certificate", isOurs }], [problemFile]);
}

export type Certify = (makers: typeof import("../certificates/certificate.js")) => object;

/** Writes the certificate if one was asked for. If none can be made, the file is left alone and the status is 3. */
export async function writeCertificate(
  path: string | undefined,
  make: Certify,
  inTime: TimeLimit,
): Promise<void> {
  if (path === undefined) return;
  // Loaded late, because `solve` starts faster without the enumerator.
  const makers = await import("../certificates/certificate.js");
  try {
    showProgress("making the certificate");
    const text = inTime(() => readableJson(make(makers)));
    if (!text) throw new OutOfReach("time ran out while it was being made (see --seconds)");
    if (text.length > MOST.size) throw new OutOfReach(`it would be larger than ${MOST.size / 1e6} MB`);
    // The path may be the terminal.
    showProgress("");
    writeAtomically(path, text);
    remark(`Wrote the certificate to ${plain(path)}.`);
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
    warn(`no certificate was written to ${plain(path)}: ${error.message}`);
    process.exitCode = EXIT.unproved;
  }
}
