/**
 * This tree against the last release, by CPU time: whole commands on one worker, and then a case's generation and its
 * judging apart. The two builds run side by side, so that a busy machine slows both alike.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { printTable } from "./support/markdown.js";
import { moduleOf, RELEASE, releaseFolder } from "./support/release.js";

const BUILDS = [releaseFolder(), resolve(process.env.BUILD ?? ".")];
const RUNS = { "monotone-decrease": 20_000, "hull-containment": 10_000, conjecture: 2_000 };
const only = process.argv[2];
const wanted = (name) => !only || name.startsWith(only);

async function run(...words) {
  const cwd = mkdtempSync(join(tmpdir(), "weiszfeld-bench-"));
  const child = spawn(process.execPath, ["--import", resolve("bench/support/usage.mjs"), ...words], {
    cwd,
    stdio: ["ignore", "pipe", "ignore", "pipe"],
  });
  const [output, usage, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stdio[3]),
    once(child, "close"),
  ]);
  rmSync(cwd, { recursive: true });
  if (status !== 0) throw new Error(`${words.join(" ")} ended with ${status}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  return {
    document: JSON.parse(output),
    seconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
  };
}

/** Speed must not come from fewer cases, or from easier ones. A label is common if the release met it 20 times. */
function rarestShare(before, now) {
  const shares = before.claims.flatMap(({ id, runs, labels, outcome }, place) => {
    const ours = now.claims[place];
    if (ours.id !== id || ours.outcome !== outcome) throw new Error(`${id} came out otherwise`);
    if (outcome === "refuted") return [];
    if (ours.runs < runs) throw new Error(`${id} ran fewer cases`);
    return Object.entries(labels).flatMap(([label, count]) =>
      count < 20 ? [] : (ours.labels[label] ?? 0) / count,
    );
  });
  return Math.min(...shares);
}

const idsOf = async (folder) => (await moduleOf(folder, "index")).claims.map(({ id }) => id);
const shared = await idsOf(BUILDS[0]);
const commands = [
  ...Object.entries(RUNS).map(([id, runs]) => [`${id} --runs ${runs}`, [id, "--runs", `${runs}`]]),
  [`all ${shared.length} claims of the release`, shared],
];

const rows = [];
for (const [name, words] of commands.filter(([name]) => wanted(name))) {
  const [before, now] = await Promise.all(
    BUILDS.map((folder) =>
      run(
        join(folder, "dist/src/cli/main.js"),
        "check",
        ...words,
        "--seed",
        "bench",
        "--workers",
        "1",
        "--json",
      ),
    ),
  );
  const times = [before, now].map(({ seconds }) => `${seconds.toFixed(1)} s`);
  const share = rarestShare(before.document, now.document).toFixed(2);
  rows.push([
    name,
    ...times,
    `${(before.seconds / now.seconds).toFixed(2)}×`,
    `${now.megabytes.toFixed(0)} MB`,
    share,
  ]);
}
printTable(["`check`", RELEASE, "now", "speed-up", "peak memory", "least ratio of a label's counts"], rows);

const costs = [];
for (const [id, runs] of Object.entries(RUNS).filter(() => wanted("cases"))) {
  const both = await Promise.all(
    BUILDS.map((folder) => run(resolve("bench/support/case-cost.mjs"), folder, id, `${runs / 2}`)),
  );
  const cells = ["generating", "judging"].flatMap((part) =>
    both.map(({ document }) => `${document[part].toFixed(2)} ms`),
  );
  costs.push([id, ...cells]);
}
console.log();
printTable(["a case of", `generating, ${RELEASE}`, "now", `judging, ${RELEASE}`, "now"], costs);
