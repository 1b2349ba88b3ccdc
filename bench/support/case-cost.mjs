// node case-cost.mjs BUILD CLAIM RUNS: the CPU time that a build takes to generate a claim's cases, and to judge them.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, id, runs] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(join(folder, path)).href);
const { claims } = await load("dist/src/index.js");
const { shipped } = await load("dist/src/claim/subject.js");
const { DEFAULT_SIZE } = await load("dist/src/generators/draw.js");
const fc = createRequire(join(folder, "package.json"))("fast-check");

const BATCH = 50;
const claim = claims.find((other) => other.id === id);
const source = claim.cases(DEFAULT_SIZE);
const spent = { generating: 0, judging: 0 };

function timed(part, work) {
  const began = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(began);
  spent[part] += (user + system) / 1000 / Number(runs);
  return result;
}

let turn = 0;
const inTurn = Object.assign(new fc.Arbitrary(), {
  generate: (random) => source.generateInTurn(random, turn++),
});
for (let seed = 0; seed < runs / BATCH; seed++) {
  const cases = timed("generating", () => fc.sample(inTurn, { seed, numRuns: BATCH }));
  const verdicts = timed("judging", () => cases.map((value) => claim.check(value, shipped)));
  if (verdicts.some(({ status }) => status === "fails")) throw new Error(`${id} failed`);
}
console.log(JSON.stringify(spent));
