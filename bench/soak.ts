/**
 * The soundness soak: ten million cases on fresh seeds, over every claim that should hold, with a short climb in each batch. It takes hours of
 * CPU. Each row is a hunt in reports/soak, so it resumes when run again; delete that folder for new seeds.
 * SHARE=0.1 runs a tenth of each row but the conjecture's.
 */
import { spawnSync } from "node:child_process";
import { referenceCases } from "../src/testing/cases.js";
import { printTable } from "./support/markdown.js";

/** Thousands of cases at the default size, and at the small one, where cases are cheap and coincidences common. */
const PLAN = {
  "planted-preimage": [3, 0],
  "continuum-criterion": [2, 0],
  "newton-preimages": [3, 0],
  "preimage-parity": [2, 0],
  "preimage-invariance": [2, 0],
  "exact-count-agrees": [5, 0],
  conjecture: [200, 1],
  "affine-start-convergence": [12, 10],
  "steady-approach": [12, 10],
  "enough-precision": [10, 10],
  "slow-at-any-precision": [2, 0],
  "rounding-sticks": [10, 0],
  "hyperboloid-descent": [50, 50],
  "newton-superlinear": [3, 0],
  "subgradient-bound": [5, 0],
  "kuhn-dual-bound": [20, 50],
  "small-momentum-converges": [5, 0],
  "aitken-removes-slow-error": [5, 0],
  "lp-descent": [5, 0],
  "vardi-zhang-convergence": [20, 30],
  "katz-rates": [8, 10],
  "beck-sabach-bound": [8, 10],
  "safe-start": [15, 20],
  "safe-start-formula": [15, 20],
  "preimage-count-ceiling": [5, 0],
  "many-preimages": [2, 0],
  "solver-gap": [20, 20],
  "fejer-monotonicity": [20, 20],
  invariance: [15, 20],
  "boundary-preimages": [20, 30],
  "anchor-test-reduction": [50, 0],
  "strict-convexity": [50, 150],
  "kuhn-repulsion": [50, 200],
  "paper-example-1": [300, 0],
  "paper-example-2": [200, 0],
  "collinear-median": [300, 1500],
  "ostresh-descent": [150, 1200],
  "double-step-error": [300, 1500],
  "hull-containment": [200, 1000],
  "monotone-decrease": [600, 2000],
};
const SIZES = { default: [], small: ["--max-dim", "3", "--max-anchors", "6"] };

/** Problems with up to 72 preimages, which take seconds each. */
const LARGE = { id: "many-preimages", flags: ["--max-anchors", "48"], cases: 120, runs: 3 };

function soak(id, size, flags, cases, runs) {
  if (cases === 0) return { cases: 0, undecided: 0, failures: [] };
  const share = id === "conjecture" ? 1 : Number(process.env.SHARE ?? 1);
  const batches = Math.ceil((cases * share) / runs);
  const words = `hunt ${id} --out reports/soak/${id}-${size} --climb 1 --runs ${runs} --batches ${batches} --json`;
  const { status, stdout } = spawnSync(
    process.execPath,
    ["dist/src/cli/main.js", ...words.split(" "), ...flags],
    {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  if (status !== 0) process.exitCode = 1;
  const result = JSON.parse(stdout);
  console.error(`${id}, ${size}: ${result.outcome} on ${result.cases} cases, ${result.undecided} undecided`);
  return result;
}

const rows = Object.entries(PLAN).map(([id, thousands]) => {
  const [usual, small] = Object.entries(SIZES).map(([size, flags], i) =>
    soak(id, size, flags, 1000 * thousands[i], thousands[i] < 100 ? 250 : 5000),
  );
  return [
    `\`${id}\``,
    usual.cases,
    small.cases,
    usual.undecided + small.undecided,
    usual.failures.length + small.failures.length,
  ];
});
const large = soak(LARGE.id, "large", LARGE.flags, LARGE.cases, LARGE.runs);
rows.push([`\`${LARGE.id}\`, large`, large.cases, 0, large.undecided, large.failures.length]);

// The reference problems have up to 200 solutions, which take over a minute.
for (const { name, points, weights, target, count } of referenceCases("many-preimages")) {
  const { stdout } = spawnSync(
    process.execPath,
    ["dist/src/cli/main.js", "preimages", "-", `--target=${target}`, "--json"],
    { input: JSON.stringify({ points, weights }), encoding: "utf8" },
  );
  const { solutions, complete } = JSON.parse(stdout);
  const isWrong = solutions.length > count || (complete && solutions.length < count);
  if (isWrong || !complete) process.exitCode = 1;
  rows.push([`${count} preimages, from ${name}`, 1, 0, Number(!complete), Number(isWrong)]);
}

const totals = rows.reduce((sum, row) => sum.map((value, i) => (i === 0 ? "all" : value + row[i])));
printTable(
  ["claim", "cases at the default size", "at the small size", "undecided", "kinds of failure"],
  [...rows, totals].map((row) => row.map((cell) => cell.toLocaleString("en"))),
);
