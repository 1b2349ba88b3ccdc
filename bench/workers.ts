/** `check` and `hunt` on two workers against one, start-up included. It needs two idle cores. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { printTable } from "./support/markdown.js";

const MAIN = fileURLToPath(new URL("../dist/src/cli/main.js", import.meta.url));
const COMMANDS = ["hunt preimages --batches 28 --runs 8000 --out hunt", "check"];
const ROUNDS = 3;

function measure(command: string, workers: number): { seconds: number; output: string } {
  const cwd = mkdtempSync(join(tmpdir(), "weiszfeld-bench-"));
  try {
    const words = [MAIN, ...command.split(" "), "--seed", "bench", "--json", "--workers", `${workers}`];
    const began = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd, encoding: "utf8" });
    if (status !== 0) throw new Error(`${command} exited with ${status}: ${stderr}`);
    return { seconds: (performance.now() - began) / 1000, output: stdout };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const rows = COMMANDS.map((command) => {
  // The two take turns, and each keeps its quickest round.
  const rounds = Array.from({ length: ROUNDS }, () => [measure(command, 1), measure(command, 2)]);
  const [one, two] = [0, 1].map(
    (i) => rounds.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[0],
  );
  if (one.output !== two.output) throw new Error(`${command}: the results depend on the number of workers`);
  const times = [one, two].map(({ seconds }) => `${seconds.toFixed(1)} s`);
  return [`\`${command}\``, ...times, (one.seconds / two.seconds).toFixed(2)];
});
printTable(["command", "one worker", "two workers", "speed-up"], rows);
