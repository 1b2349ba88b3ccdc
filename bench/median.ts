/**
 * `geometricMedian` against Debian's solvers, on Gaussian points that are already in memory. Each figure is the
 * least of repeated runs. A peer is tried at several tolerances, and gets its best time at a relative gap of 1e-12.
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { geometricMedian } from "../dist/src/median/geometric-median.js";
import { printTable } from "./support/markdown.js";
import { gaussians } from "./support/samples.js";

const SHAPES = [
  [1e6, 2],
  [1e5, 10],
  [1e4, 100],
  [1e3, 1000],
  [10, 2],
];
const GAP = 1e-12;
const support = (name: string): string => fileURLToPath(new URL(`support/${name}`, import.meta.url));
const PEERS: Record<string, string[]> = {
  hdmedians: ["/usr/bin/python3", support("median-peers.py"), "hdmedians"],
  sklearn: ["/usr/bin/python3", support("median-peers.py"), "sklearn"],
  "pcaPP NLM": ["Rscript", support("median-peers.R"), "l1median_NLM"],
  "pcaPP VaZh": ["Rscript", support("median-peers.R"), "l1median_VaZh"],
};

function leastSeconds(action: () => void): number {
  let least = Infinity;
  for (const until = performance.now() + 700; performance.now() < until; ) {
    const began = performance.now();
    action();
    least = Math.min(least, performance.now() - began);
  }
  return least / 1000;
}

/** (f(x) − f(best))/f(best), summed term by term so that it does not cancel. */
function relativeGap(points: readonly number[][], x: readonly number[], best: readonly number[]): number {
  const distance = (a: readonly number[], b: readonly number[]): number =>
    Math.sqrt(a.reduce((sum, value, axis) => sum + (value - b[axis]) ** 2, 0));
  let [excess, value] = [0, 0];
  for (const point of points) {
    const least = distance(point, best);
    excess += distance(point, x) - least;
    value += least;
  }
  return excess / value;
}

function timePeer(
  [program, ...words]: string[],
  file: string,
  points: number[][],
  best: number[],
): number | string {
  const { status, stdout } = spawnSync(program, [...words, file, `${best.length}`, "0.05"], {
    encoding: "utf8",
  });
  if (status !== 0) return "not installed, or failed";
  const runs = stdout
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));
  const times = runs.filter(([, ...x]) => relativeGap(points, x, best) <= GAP).map(([seconds]) => seconds);
  return times.length > 0 ? Math.min(...times) : "gap not reached";
}

const shown = (time: number | string): string =>
  typeof time === "string" ? time : `${Number((time * 1000).toPrecision(3))} ms`;
const folder = mkdtempSync(join(tmpdir(), "weiszfeld-bench-"));
try {
  const rows = SHAPES.map(([count, dimension]) => {
    const coordinates = gaussians(count * dimension, "median");
    const flat = leastSeconds(() => geometricMedian({ coordinates, dimension }));
    const points = Array.from({ length: count }, (_, row) =>
      Array.from(coordinates.subarray(row * dimension, (row + 1) * dimension)),
    );
    const nested = leastSeconds(() => geometricMedian(points));
    const file = join(folder, "points.f64");
    writeFileSync(file, coordinates);
    const { point } = geometricMedian(points);
    const peers = Object.values(PEERS).map((command) => timePeer(command, file, points, point));
    const fastest = Math.min(...peers.filter((time) => typeof time === "number"));
    const ratio = (ours: number): string =>
      fastest < Infinity ? `${(fastest / ours).toFixed(2)}×` : "no peer ran";
    return [`${count} × ${dimension}`, ...[flat, nested, ...peers].map(shown), ratio(flat), ratio(nested)];
  });
  printTable(
    [
      "points × dimension",
      "Float64Array",
      "plain arrays",
      ...Object.keys(PEERS),
      "fastest peer ÷ Float64Array",
      "÷ plain arrays",
    ],
    rows,
  );
} finally {
  rmSync(folder, { recursive: true });
}
