/** How often, and how fast, an orbit's fate is proved from the step alone, and whether anything contradicts it. */
import { readFileSync } from "node:fs";
import fc from "fast-check";
import aitken from "../dist/properties/gallery/aitken.js";
import { hyperboloid } from "../dist/properties/gallery/hyperboloid.js";
import { lpStep } from "../dist/properties/gallery/lp-norm.js";
import { momentum } from "../dist/properties/gallery/momentum.js";
import { argmin, distance, map, real, sum, vector } from "../dist/src/claim/index.js";
import { orbitOf } from "../dist/src/claim/orbit.js";
import { cases, Problem } from "../dist/src/index.js";
import { precisionOf } from "../dist/src/numbers/precision.js";
import { orNothing } from "../dist/src/numbers/real/outcomes.js";
import { optimumOf } from "../dist/src/problem/optimum-location.js";
import { weiszfeldMap } from "../dist/src/weiszfeld/maps.js";
import { guardedMethods } from "../src/iteration/testing/guarded-methods.js";
import { wideOf, wideOrbit } from "../src/iteration/testing/wide-orbit.js";
import { printTable } from "./support/markdown.js";

const RUNS = Number(process.env.RUNS ?? 100);
const relaxed = (λ) => map({ name: "relaxed", step: ({ x, T }) => x.add(T(x).sub(x).scale(λ)) });
const gradient = (t) =>
  map({ name: "gradient", step: (terms) => terms.x.sub(terms.gradient(terms.x).scale(t)) });
const raw = map({
  name: "raw",
  step({ x, anchors, weights, isAnchor }) {
    if (isAnchor(x).isTrue()) return x;
    const shares = anchors.map((a, j) => weights[j].div(distance(x, a)));
    return sum(anchors.map((a, j) => a.scale(shares[j]))).scale(real(1).div(sum(shares)));
  },
});

const sample = (options, numRuns = RUNS) => fc.sample(cases(options), { seed: 19, numRuns });
const SMALL = { maxAnchors: 8, maxDimension: 3 };
const GENERAL = {
  ...SMALL,
  minDimension: 2,
  kinds: ["general position"],
  starts: ["start in the convex hull"],
};
const orbitFor = ({ problem, start }, iteration) => orbitOf(problem, vector(start), iteration);

function timed(work) {
  const began = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(began);
  return { result, milliseconds: (user + system) / 1000 };
}

function summary(values, iteration) {
  const runs = values.map((value) => timed(() => orbitFor(value, iteration).verdict));
  const decided = runs.filter(({ result }) => result !== "undecided").length;
  const times = runs.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  return `${((100 * decided) / runs.length).toFixed(0)}% of ${runs.length}, ${times[runs.length >> 1].toFixed(0)} ms`;
}

const MAKERS = { relaxed, gradient, momentum, smoothed: hyperboloid, lp: (p) => lpStep(real(p)) };
const references = JSON.parse(readFileSync("src/testing/cases/orbits.json", "utf8")).map((reference) => {
  const value = { problem: Problem.ofDoubles(reference.points, reference.weights), start: reference.start };
  const { result, milliseconds } = timed(
    () => orbitFor(value, MAKERS[reference.map](reference.parameter)).verdict,
  );
  if (result !== reference.verdict) process.exitCode = 1;
  return milliseconds;
});
console.log(
  `${references.length} reference cases: the slowest took ${Math.max(...references).toFixed(0)} ms\n`,
);

const general = sample(GENERAL, 30 * RUNS);
const isOnAnchor = ({ problem }) => optimumOf(problem).anchors.length > 0;
const groups = [
  general.filter((value) => !isOnAnchor(value)).slice(0, RUNS),
  general.filter(isOnAnchor).slice(0, RUNS),
  sample(SMALL),
  sample({}),
];
printTable(
  [
    "decided, and median time",
    "optimum off the anchors",
    "on an anchor",
    "all kinds",
    "all kinds, default size",
  ],
  Object.entries({
    "λ = 1/2": relaxed("1/2"),
    "λ = 6/5": relaxed("6/5"),
    "λ = 9/5": relaxed("9/5"),
    "momentum 1/4": momentum("1/4"),
    "momentum 3/4": momentum("3/4"),
    Aitken: aitken,
  }).map(([name, iteration]) => [name, ...groups.map((values) => summary(values, iteration))]),
);

const smaller = sample({ ...GENERAL, maxAnchors: 6 }, 8 * RUNS);
printTable(
  ["a step that is tested", "optimum off the anchors", "on an anchor"],
  Object.entries(guardedMethods({ map, argmin })).map(([name, iteration]) => [
    name,
    summary(smaller.filter((value) => !isOnAnchor(value)).slice(0, RUNS), iteration),
    summary(smaller.filter(isOnAnchor).slice(0, RUNS / 4), iteration),
  ]),
);

const against = { verdicts: 0, rates: 0, decimals: 0, wrong: 0 };
for (const value of sample(SMALL, 3 * RUNS)) {
  const [ours, known] = [raw, weiszfeldMap].map((iteration) => orbitFor(value, iteration));
  if (ours.verdict === "undecided") continue;
  against.verdicts++;
  if (ours.verdict !== known.verdict || ours.landing !== known.landing) against.wrong++;
  const [rate, katz] = [ours, known].map((orbit) => orNothing(() => orbit.rate));
  if (!rate || !katz) continue;
  against.rates++;
  if (!rate.sub(katz).abs().below("1e-20").isTrue()) against.wrong++;
}
for (const [λ, β] of [
  [0.5, 0],
  [1.875, 0],
  [2.25, 0],
  [2.75, 0],
  [1, 0.25],
  [1, 0.75],
]) {
  for (const value of general.slice(0, RUNS / 6)) {
    const orbit = orbitFor(value, β ? momentum(`${β}`) : relaxed(`${λ}`));
    if (orbit.verdict === "undecided") continue;
    const wide = wideOrbit(value.problem, value.start, λ, β, 1500);
    const gap = (x, step) =>
      Math.hypot(
        ...x.enclose(precisionOf(256)).map((side, i) => wideOf(side.lower()).sub(wide[step][i]).toNumber()),
      );
    const away = (step) =>
      Math.min(...(orbit.cycle ?? [orbit.limit ?? orbit.at(0)]).map((x) => gap(x, step)));
    const agrees = orbit.verdict === "diverges" ? away(1500) > 1e20 : away(1500) < Math.max(away(750), 1e-40);
    against.decimals++;
    if (!agrees) against.wrong++;
  }
}
if (against.wrong > 0) process.exitCode = 1;
console.log(
  `\n${against.wrong} contradictions: ${against.verdicts} verdicts and ${against.rates} rates against the theorems, and ${against.decimals} verdicts against 1,500 steps in decimals\n`,
);

const plain = general.find(
  (value) => value.problem.anchors.length === 8 && value.problem.dimension === 3 && !isOnAnchor(value),
);
printTable(
  ["at(k), momentum, 8 anchors in R³", "time"],
  [100, 1000, 10_000].map((k) => [
    `${k}`,
    `${timed(() => orbitFor(plain, momentum("1/2")).at(k)).milliseconds.toFixed(0)} ms`,
  ]),
);
