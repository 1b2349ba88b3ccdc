/**
 * Many problems of 10 points in the plane, against ST_GeometricMedian of Debian's postgresql-15-postgis-3 in a
 * throwaway cluster. PostGIS has its default tolerance, one process, and the points already in a table.
 */
import { spawnSync } from "node:child_process";
import { geometricMedian } from "../dist/src/median/geometric-median.js";
import { printTable } from "./support/markdown.js";
import { gaussians } from "./support/samples.js";

const [PROBLEMS, POINTS, ROUNDS] = [20_000, 10, 9];

const values = gaussians(2 * POINTS * PROBLEMS, "small-medians");
const problems = Array.from({ length: PROBLEMS }, (_, problem) =>
  Array.from({ length: POINTS }, (_, row) => {
    const at = 2 * (problem * POINTS + row);
    return [values[at], values[at + 1]];
  }),
);

interface Round {
  readonly milliseconds: number;
  /** Of the medians' first coordinates, to show that both did the same work. */
  readonly sum: number;
}

function ours(): Round[] {
  return Array.from({ length: ROUNDS }, () => {
    const began = performance.now();
    const sum = problems.reduce((total, points) => total + geometricMedian(points).point[0], 0);
    return { milliseconds: performance.now() - began, sum };
  });
}

function postgis(): Round[] {
  const input = [
    "create extension postgis; create temporary table problems (points geometry);",
    "copy problems from stdin;",
    ...problems.map((points) => `MULTIPOINT(${points.map((point) => point.join(" "))})`),
    "\\.",
    "\\timing on",
    ...new Array(ROUNDS).fill("select 'Sum: ' || sum(ST_X(ST_GeometricMedian(points))) from problems;"),
  ].join("\n");
  const { stdout } = spawnSync("pg_virtualenv", ["-t", "psql", "-XAt", "-v", "ON_ERROR_STOP=1"], {
    input,
    encoding: "utf8",
  });
  return [...(stdout ?? "").matchAll(/^Sum: (\S+)\nTime: ([\d.]+) ms/gm)].map(([, sum, time]) => ({
    milliseconds: Number(time),
    sum: Number(sum),
  }));
}

function summary(rounds: readonly Round[]): string[] {
  if (rounds.length === 0) return ["not installed, or failed", ""];
  const least = Math.min(...rounds.map(({ milliseconds }) => milliseconds));
  return [Math.round((1000 * PROBLEMS) / least).toLocaleString("en"), rounds[0].sum.toFixed(6)];
}

printTable(
  ["solver", "problems a second", "sum of x"],
  [
    ["`geometricMedian`", ...summary(ours())],
    ["PostGIS", ...summary(postgis())],
  ],
);
