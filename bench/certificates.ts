/** What `weiszfeld verify` takes on the certificate of each stored record, start-up included. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { printTable } from "./support/markdown.js";

const RECORDS = "counterexamples/preimage-count-bound";
const folder = mkdtempSync(join(tmpdir(), "certificates-"));

function secondsOf(...words) {
  const began = performance.now();
  execFileSync(process.execPath, ["dist/src/cli/main.js", ...words], { stdio: "pipe" });
  return (performance.now() - began) / 1000;
}

const measured = readdirSync(RECORDS).map((name) => {
  const [record, certificate] = [join(RECORDS, name), join(folder, name)];
  const { start, kind } = JSON.parse(readFileSync(record, "utf8"));
  const making = secondsOf("preimages", record, `--target=${start}`, "--certificate", certificate);
  const { proof } = JSON.parse(readFileSync(certificate, "utf8"));
  const verifying = secondsOf("verify", certificate);
  return { kind, making, verifying, pieces: proof.cover.length, bytes: statSync(certificate).size };
});
rmSync(folder, { recursive: true });

printTable(
  ["record", "pieces", "size", "search and certificate", "verify"],
  measured
    .sort((a, b) => b.verifying - a.verifying)
    .map(({ kind, making, verifying, pieces, bytes }) => [
      kind,
      `${pieces}`,
      `${Math.round(bytes / 1000)} kB`,
      `${making.toFixed(1)} s`,
      `${verifying.toFixed(2)} s`,
    ]),
);
