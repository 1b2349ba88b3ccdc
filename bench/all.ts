/** Runs the benchmarks named, or all of them, each in a process of its own. docs/figures.md holds their tables. */
import { spawnSync } from "node:child_process";

const BENCHMARKS = [
  "commands",
  "release",
  "workers",
  "monotone",
  "vocabulary",
  "orbits",
  "discovery",
  "preimages",
  "sweep-work",
  "certificates",
  "precision",
  "median",
  "small-medians",
  "solve-file",
  "audit",
  "broken-maps",
];

const named = process.argv.slice(2);
const unknown = named.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`there is no benchmark ${JSON.stringify(unknown)}; choose from ${BENCHMARKS.join(", ")}`);
  process.exit(2);
}
for (const name of named.length > 0 ? named : BENCHMARKS) {
  console.log(`\n## ${name}\n`);
  const { status } = spawnSync(process.execPath, ["--import", "tsx", `bench/${name}.ts`], {
    stdio: "inherit",
    // tsconfig.json would send the built claims to the vocabulary's source. Only broken-maps runs from source.
    env: {
      ...process.env,
      ...(name !== "broken-maps" && { TSX_TSCONFIG_PATH: "bench/support/no-paths.json" }),
    },
  });
  if (status !== 0) process.exitCode = 1;
}
