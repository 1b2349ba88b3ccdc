/** How often a true tie in the vocabulary is left undecided, and what a case costs. */
import { claim, distance, sum } from "../dist/src/claim/index.js";
import { checkClaim } from "../dist/src/index.js";
import { printTable } from "./support/markdown.js";

const RUNS = Number(process.argv[2] ?? 2000);
const CHECKS = {
  "T(x) = x − ∇f/S": ({ x, T, S, gradient }) => T(x).equals(x.sub(gradient(x).scale(S(x).pow(-1)))),
  "f(T(T(x))) ≤ f(T(x))": ({ x, T, f }) => f(T(T(x))).atMost(f(T(x))),
  "f(x*) ≤ f(T(x))": ({ x, T, f, optimum }) => f(optimum).atMost(f(T(x))),
  "a step lowers Σ w_j d_j^(3/2)": ({ x, anchors, weights }) => {
    const cost = (y) => sum(anchors.map((a, j) => weights[j].mul(distance(y, a).pow("3/2"))));
    const shares = anchors.map((a, j) => weights[j].div(distance(x, a).sqrt()));
    return cost(sum(anchors.map((a, j) => a.scale(shares[j]))).scale(sum(shares).pow(-1))).atMost(cost(x));
  },
};

const rows = Object.entries(CHECKS).map(([statement, check]) => {
  const sharp = claim({ id: "sharp", statement, expected: "holds", check });
  const cells = [{ maxAnchors: 5 }, {}].flatMap((size) => {
    const began = process.cpuUsage();
    const { undecided, kind } = checkClaim(sharp, { seed: "bench", runs: RUNS, ...size });
    if (kind) throw new Error(`${statement} failed: ${kind}`);
    return [`${undecided}`, `${(process.cpuUsage(began).user / 1000 / RUNS).toFixed(1)} ms`];
  });
  return [statement, ...cells];
});
printTable(
  [`${RUNS} cases`, "undecided, up to 5 anchors", "a case", "undecided, default size", "a case"],
  rows,
);
