// Has `weiszfeld verify` count the solutions of each stored record. Making a certificate costs about five times as much as
// checking it, so most of the large records keep theirs in test/records. The others' are made afresh, as a user would.
import { deepStrictEqual } from "node:assert";
import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { parseRational } from "../dist/src/numbers/decimal.js";

const FIXTURES = "counterexamples/preimage-count-bound";
const weiszfeld = (...words) => promisify(execFile)(process.execPath, ["dist/src/cli/main.js", ...words]);
const read = (file) => JSON.parse(readFileSync(file, "utf8"));

// The largest is no fixture, because every run of the claims would then judge it again. It goes first, since it is slowest.
const records = [
  ["docs/72-preimages.json", "72"],
  ...readdirSync(FIXTURES).map((name) => [
    join(FIXTURES, name),
    read(join(FIXTURES, name)).kind.split(" ")[0],
  ]),
];
const folder = mkdtempSync(join(tmpdir(), "certificates-"));

const problemIn = ({ points, weights, start, target = start }) =>
  [...points, weights, target].map((row) => row.map((number) => `${parseRational(number)}`));

async function certify(record, count) {
  const stored = join("test/records", basename(record));
  const certificate = existsSync(stored) ? stored : join(folder, basename(record));
  if (certificate !== stored)
    await weiszfeld("preimages", record, `--target=${read(record).start}`, "--certificate", certificate);
  deepStrictEqual(problemIn(read(certificate)), problemIn(read(record)));
  const { stdout } = await weiszfeld("verify", certificate, "--seconds", "600");
  deepStrictEqual([record, stdout.match(/Exactly (\d+) of them/)?.[1]], [record, count]);
  console.log(`${record}: ${count} solutions, verified`);
}

try {
  const queue = records.values();
  const work = async () => {
    for (const [record, count] of queue) await certify(record, count);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
