/**
 * How often a hunt reaches a known answer, beside sampling alone. A run has the CPU time of one minute on two cores,
 * and stops once it is there. Sampling gets as long as the climb took, and on the first seed the whole time.
 * A second table has sharp constants that are known, each after two batches at the default size.
 * SEEDS, SECONDS and ONLY (a pattern for a target's name) make it shorter, and SAMPLING=0 leaves out the comparison.
 */
import type { Claim } from "../dist/src/claim/definition.js";
import { shipped } from "../dist/src/claim/subject.js";
import { CLIMB_EFFORT } from "../dist/src/commands/hunt/options.js";
import { Batch } from "../dist/src/engine/batch.js";
import { reachedBy } from "../dist/src/engine/best-value.js";
import { DEFAULT_RUNS } from "../dist/src/engine/claim-run.js";
import { Findings } from "../dist/src/engine/findings.js";
import { sizeFrom } from "../dist/src/generators/case-arbitrary.js";
import * as targets from "./support/discovery-targets.js";
import { printTable } from "./support/markdown.js";

const SEEDS = Number(process.env.SEEDS ?? 10);
const SECONDS = Number(process.env.SECONDS ?? 120);

type Target = [name: string, claim: Claim, dimension: number, goal?: string];

const TARGETS: Target[] = [
  ["best anchor, plane", targets.bestAnchor, 2, "1.25"],
  ["the same, with no symmetric shapes", targets.bestAnchorUnaided, 2, "1.25"],
  ["best anchor, space", targets.bestAnchor, 3, "1.3"],
  ["median by coordinates, plane", targets.coordinateMedian, 2, "1.414"],
  ["first step from afar", targets.firstStep, 2, "2.99"],
  ["least momentum that overshoots", targets.leastMomentum, 2, "1.1001"],
  ["a step 2.0001 times as long", targets.longStep, 2],
];

const CONSTANTS: [name: string, claim: Claim, constant: number][] = [
  ["constant: two shorter sides", targets.shorterSides, 2 / Math.sqrt(3)],
  ["constant: centroid", targets.centroid, 2],
  ["constant: outliers", targets.outliers, 0.75 / Math.sqrt(0.5)],
  ["constant: perimeter", targets.perimeter, Math.sqrt(3)],
  ["constant: deviation", targets.deviation, 1],
  ["constant: by coordinates", targets.planeMedian, Math.SQRT2],
];

const isWanted = ([name]: [string, ...unknown[]]): boolean => new RegExp(process.env.ONLY ?? "").test(name);
const seeds = Array.from({ length: SEEDS }, (_, index) => `discovery ${index + 1}`);

const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

function hunt([, claim, dimension, goal]: Target, seed: string, effort: number, seconds: number) {
  const size = sizeFrom({ minDimension: dimension, maxDimension: dimension });
  const climb = effort > 0 ? { effort, from: [], others: [] } : undefined;
  const findings = new Findings();
  const began = cpuSeconds();
  for (let batch = 0; ; batch++) {
    findings.add(new Batch(claim, shipped, { seed, batch, runs: DEFAULT_RUNS, size, climb }).run().result());
    const { best, failures } = findings.summary();
    const value = best ? Number(reachedBy(best.goal, best.value)) : Number.NaN;
    const used = cpuSeconds() - began;
    const isThere =
      failures.length > 0 || (claim.goal === "maximise" ? value >= Number(goal) : value <= Number(goal));
    if (isThere || used >= seconds) return { isThere, value, used };
  }
}

const middle = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const shown = (value: number): string => (Number.isNaN(value) ? "none" : value.toFixed(4));

const rows = TARGETS.filter(isWanted).map((target) => {
  const climbs = seeds.map((seed) => hunt(target, seed, CLIMB_EFFORT, SECONDS));
  const samples = seeds.map((seed, index) =>
    hunt(target, seed, 0, process.env.SAMPLING === "0" ? 0 : index === 0 ? SECONDS : climbs[index].used),
  );
  const [climbed, sampled] = [climbs, samples].map(
    (runs) => `${runs.filter(({ isThere }) => isThere).length} of ${SEEDS}`,
  );
  const row = [
    ...[
      target[0],
      `${target[3] ?? "a counterexample"}`,
      climbed,
      `${middle(climbs.map(({ used }) => used)).toFixed(0)} s`,
    ],
    ...[sampled, shown(middle(samples.map(({ value }) => value))), shown(samples[0].value)],
  ];
  console.error(row.join(" | "), climbs.map(({ value }) => shown(value)).join(" "));
  return row;
});
printTable(
  [
    "target",
    "goal",
    "climb reaches it",
    "median CPU time",
    "sampling reaches it",
    "its median best",
    "its best in the whole time",
  ],
  rows,
);

function twoBatches(claim: Claim, constant: number, seed: string) {
  const findings = new Findings();
  const plan = {
    seed,
    runs: DEFAULT_RUNS,
    size: sizeFrom({}),
    climb: { effort: CLIMB_EFFORT, from: [], others: [] },
  };
  const began = cpuSeconds();
  for (const batch of [0, 1]) findings.add(new Batch(claim, shipped, { ...plan, batch }).run().result());
  const { best, simplest } = findings.summary();
  const { points = [], weights = [], start = [] } = simplest?.case ?? {};
  // A line for each anchor, one for a start that matters, and one for the optimum.
  const lines = points.length + Math.min(start.length, 1) + 1;
  const isShort =
    lines <= 5 && [...points.flat(), ...weights, ...start].every((one) => /^-?\d{1,5}$/.test(one));
  console.error(claim.id, seed, best?.value.lower, JSON.stringify(simplest?.case));
  const isNear = Math.abs(Number(best?.value.lower) / constant - 1) <= 0.01;
  return { isNear, isShort: isNear && simplest !== null && isShort, used: cpuSeconds() - began };
}

printTable(
  ["target", "constant", "within 1%", "and on five short lines", "median CPU time"],
  CONSTANTS.filter(isWanted).map(([name, claim, constant]) => {
    const runs = seeds.map((seed) => twoBatches(claim, constant, seed));
    const counts = (["isNear", "isShort"] as const).map(
      (key) => `${runs.filter((run) => run[key]).length} of ${SEEDS}`,
    );
    return [name, shown(constant), ...counts, `${middle(runs.map(({ used }) => used)).toFixed(0)} s`];
  }),
);
