/** What a proof costs: `monotone-decrease` against a check in doubles with an epsilon, on the same cases. */
import { Bench } from "tinybench";
import { assertClaim, checkClaim, claims, holds } from "../dist/src/index.js";
import { printTable } from "./support/markdown.js";
import { plainObjective, plainStep } from "./support/plain-suite.js";

const RUNS = 2000;
const proved = claims.find(({ id }) => id === "monotone-decrease");

// It never reports a failure, so that its false alarms do not end its run early.
const unsound = {
  ...proved,
  needs: [],
  check({ problem, start }) {
    const numbers = (point) => point.map((value) => value.toNumber());
    const [points, weights, x] = [problem.anchors.map(numbers), numbers(problem.weights), numbers(start)];
    const [before, after] = [x, plainStep(points, weights, x)].map((at) =>
      plainObjective(points, weights, at),
    );
    return holds(after <= before + 1e-9 ? "passed" : "false alarm");
  },
};

const bench = new Bench({ iterations: 1, time: 0, warmup: false, throws: true });
for (const [name, claim] of Object.entries({ "doubles and an epsilon": unsound, proved }))
  bench.add(name, () => void assertClaim(claim, { runs: RUNS }));
// The two take turns, and each keeps its quickest round.
const rounds = Array.from({ length: 12 }, () => {
  bench.reset();
  return bench.runSync().map(({ result }) => result.latency.min);
});
const times = bench.tasks.map((_, i) => Math.min(...rounds.map((round) => round[i])));
const alarms = [unsound, proved].map((claim) => checkClaim(claim, { runs: RUNS }).labels["false alarm"] ?? 0);

printTable(
  ["`monotone-decrease`, generation included", "a case", "ratio", `false alarms in ${RUNS}`],
  bench.tasks.map(({ name }, i) => [
    name,
    `${((1000 * times[i]) / RUNS).toFixed(0)} µs`,
    (times[i] / times[0]).toFixed(1),
    `${alarms[i]}`,
  ]),
);
