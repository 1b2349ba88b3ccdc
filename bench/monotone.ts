/** What a proof costs: `monotone-decrease` against a check in doubles with an epsilon. Generation is left out of both. */
import fc from "fast-check";
import { shipped } from "../dist/src/claim/subject.js";
import { DEFAULT_SIZE } from "../dist/src/generators/draw.js";
import { claims } from "../dist/src/index.js";
import { printTable } from "./support/markdown.js";
import { plainObjective, plainStep } from "./support/plain-suite.js";
import { cpuTime } from "./support/release.js";

const [RUNS, ROUNDS] = [2000, 5];
const proved = claims.find(({ id }) => id === "monotone-decrease");

/** Each says whether it finds no fault. */
const CHECKS = {
  "doubles and an epsilon"({ problem, start }) {
    const numbers = (point) => point.map((value) => value.toNumber());
    const [points, weights, x] = [problem.anchors.map(numbers), numbers(problem.weights), numbers(start)];
    const [before, after] = [x, plainStep(points, weights, x)].map((at) =>
      plainObjective(points, weights, at),
    );
    return after <= before + 1e-9;
  },
  proved: (value) => proved.check(value, shipped).status === "holds",
};

// A problem remembers what was proved of it, so each round draws the same cases afresh. Each check keeps its quickest.
const rounds = Array.from({ length: ROUNDS }, () => {
  const cases = fc.sample(proved.cases(DEFAULT_SIZE), { seed: 1, numRuns: RUNS });
  return Object.values(CHECKS).map((passes) => {
    const began = cpuTime();
    const alarms = RUNS - cases.filter(passes).length;
    return { alarms, microseconds: (1000 * (cpuTime() - began)) / RUNS };
  });
});
const times = rounds[0].map((_, i) => Math.min(...rounds.map((round) => round[i].microseconds)));

printTable(
  ["`monotone-decrease`", "judging a case", "ratio", `false alarms in ${RUNS}`],
  Object.keys(CHECKS).map((name, i) => [
    name,
    `${times[i].toFixed(0)} µs`,
    (times[i] / times[0]).toFixed(1),
    `${rounds[0][i].alarms}`,
  ]),
);
