/**
 * A soundness soak of the interval arithmetic: npx tsx bench/enclosures.ts [CASES] [SEED].
 * CASES is for each row of the table. It stops with the inputs of the first enclosure that is wrong.
 */
import { randomUUID } from "node:crypto";
import { FAMILIES, SUBJECTS, soak } from "../src/weiszfeld/testing/enclosure-soak.js";
import { printTable } from "./support/markdown.js";

const [count = "1000", seed = randomUUID().slice(0, 8)] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(count)) {
  console.error(`CASES is ${JSON.stringify(count)}, but must be a whole number of at least 1`);
  process.exit(2);
}

console.log(`Seed ${seed}. Each result is enclosed in doubles, at 128 bits and at 256 bits.\n`);
const rows = Object.keys(SUBJECTS).flatMap((subject) =>
  Object.keys(FAMILIES).map((family) => ({ subject, family, ...soak(subject, family, Number(count), seed) })),
);
printTable(
  ["results", "inputs", "cases", "enclosures", "unbounded in doubles"],
  rows.map((row) => [row.subject, row.family, count, `${row.enclosures}`, `${row.unbounded}`]),
);
const total = rows.reduce((sum, { enclosures }) => sum + enclosures, 0);
console.log(`\nChecked ${total} enclosures against decimal.js and each other. None was wrong.`);
