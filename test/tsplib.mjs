// Checks `weiszfeld solve` on TSPLIB instances, which are not part of this repository, against their stored optima.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseRational, powerOfTen } from "../dist/src/numbers/decimal.js";
import { squaredDistance } from "../dist/src/numbers/point.js";

const folder = process.argv[2] ?? fileURLToPath(new URL("../../shared/data", import.meta.url));
const main = fileURLToPath(new URL("../dist/src/cli/main.js", import.meta.url));
const REFUSALS = { "ulysses16.tsp": /geographic/, "gr17.tsp": /no coordinates/ };
/** The stored numbers have 40 digits, and none is above 1e10. */
const STORED_ERROR = powerOfTen(-30);

function solve(file) {
  return spawnSync(process.execPath, [main, "solve", join(folder, file), "--json"], { encoding: "utf8" });
}

function checkOptimum({ file, optimum, objective }) {
  const { status, stdout, stderr } = solve(file);
  assert.equal(status, 0, `${file}: ${stderr}`);
  const answer = JSON.parse(stdout);
  const atMost = (a, b, what) => assert.ok(a.compare(b) <= 0, `${file}: ${what}\n${stdout}`);
  const radius = parseRational(answer.radius);
  const value = parseRational(objective);
  const miss = squaredDistance(answer.point.map(parseRational), optimum.map(parseRational));
  atMost(miss, radius.add(STORED_ERROR).pow(2), "the optimum is outside the radius");
  atMost(parseRational(answer.objective.lower), value.add(STORED_ERROR), "the lower bound is too high");
  atMost(value.sub(STORED_ERROR), parseRational(answer.objective.upper), "the upper bound is too low");
  // A median distance is at most twice the mean.
  atMost(radius, value.mul(parseRational(`2e-12/${answer.rows}`)), "the radius is too large");
  console.log(`${file}: optimum within ${answer.radius}`);
}

// A folder that is named must be there.
if (process.argv[2] || existsSync(join(folder, "optima.json"))) {
  const optima = JSON.parse(readFileSync(join(folder, "optima.json"), "utf8"));
  assert.ok(optima.length > 0, "optima.json lists no instance");
  optima.forEach(checkOptimum);
  for (const [file, reason] of Object.entries(REFUSALS)) {
    const { status, stderr } = solve(file);
    assert.equal(status, 2, `${file} should be refused`);
    assert.match(stderr, reason);
    console.log(`${file}: refused, with the reason`);
  }
} else {
  console.warn(
    `SKIPPED: no TSPLIB instance was checked, since ${folder} has no optima.json. Give their folder as an argument.`,
  );
}
