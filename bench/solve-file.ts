/** `weiszfeld solve` on large CSV files, start-up included, against a plain script that proves nothing. */
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { printTable } from "./support/markdown.js";
import { gaussians } from "./support/samples.js";

type Row = (x: number, y: number, row: number) => string;

const MILLION = 1_000_000;
const CASES: [name: string, millions: number, row: Row][] = [
  ["Gaussian, 17 digits", 1, (x, y) => `${x},${y}`],
  ["map coordinates", 1, (x, y) => `${(500_000 + 30 * x).toFixed(3)},${(5_400_000 + 30 * y).toFixed(3)}`],
  ["two distant clusters", 1, (x, y, row) => `${(x + (row % 2) * 1e4).toFixed(4)},${y.toFixed(4)}`],
  ["repeated rows", 1, (x, y) => `${Math.round(x + 0.4) / 10},${Math.round(y + 0.5) / 10}`],
  ["optimum at an anchor", 1, (x, y, row) => (row % 3 === 0 ? "0.1,0.2" : `${x},${y}`)],
  [
    "collinear, a segment of optima",
    1,
    (x) => `${Math.round(1e9 * x) / 1e6},${(3 * Math.round(1e9 * x) + 7) / 1e6}`,
  ],
  [
    "pull equal to weight",
    1,
    (_x, _y, row) => ["0,0", "0,0", "0.3,0.4", "0.6,0.8", "-1,0", "2,0", "0,1", "0,-3"][row % 8],
  ],
  ["Gaussian, 17 digits", 10, (x, y) => `${x},${y}`],
];
const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

function writeCase(file: string, millions: number, row: Row): void {
  writeFileSync(file, "x,y\n");
  for (let part = 0; part < millions; part++) {
    const sample = gaussians(2 * MILLION, `file ${part}`);
    const lines = Array.from({ length: MILLION }, (_, index) =>
      row(sample[2 * index], sample[2 * index + 1], index),
    );
    appendFileSync(file, `${lines.join("\n")}\n`);
  }
}

function measure(...words: string[]): { seconds: number; megabytes: number; status: number | null } {
  const began = performance.now();
  const probe = new URL("support/usage.mjs", import.meta.url).href;
  const { status, output } = spawnSync(process.execPath, ["--import", probe, ...words], {
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  return {
    seconds: (performance.now() - began) / 1000,
    megabytes: (JSON.parse(`${output[3]}`).maxRSS * 1024) / 1e6,
    status,
  };
}

const folder = mkdtempSync(join(tmpdir(), "weiszfeld-bench-"));
try {
  const file = join(folder, "points.csv");
  const rows = CASES.map(([name, millions, row]) => {
    writeCase(file, millions, row);
    const ours = measure(inProject("dist/src/cli/main.js"), "solve", file);
    const plain = measure(inProject("bench/support/plain-solve.mjs"), file);
    return [
      name,
      `${millions}e6`,
      `${Math.round(statSync(file).size / 1e6)} MB`,
      ours.status === 0 ? "yes" : `no: exit ${ours.status}`,
      `${ours.seconds.toFixed(2)} s`,
      `${Math.round(ours.megabytes)} MB`,
      (ours.seconds / plain.seconds).toFixed(2),
      (ours.megabytes / plain.megabytes).toFixed(2),
    ];
  });
  printTable(
    ["data", "rows", "file", "proved", "time", "peak memory", "time ÷ plain", "memory ÷ plain"],
    rows,
  );
  const sample = gaussians(100_000, "groups");
  const lines = Array.from(
    { length: 50_000 },
    (_, row) => `g${Math.floor(row / 5)},${sample[2 * row].toFixed(4)},${sample[2 * row + 1].toFixed(4)}`,
  );
  writeFileSync(file, `group,x,y\n${lines.join("\n")}\n`);
  const { seconds, status } = measure(inProject("dist/src/cli/main.js"), "solve", file, "--by", "group");
  console.log(`\n10,000 groups of 5 points: ${seconds.toFixed(2)} s, with exit status ${status}`);
} finally {
  rmSync(folder, { recursive: true });
}
