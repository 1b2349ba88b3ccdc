/** Certified enumerations on one core, beside the uncertified trace of h in doubles that the hunt climbs on. */
import seedrandom from "seedrandom";
import { locationOf, Problem } from "../dist/src/index.js";
import { pointOf } from "../dist/src/numbers/point.js";
import { heightProfile } from "../dist/src/weiszfeld/preimages/height-profile.js";
import { preimagesOf } from "../dist/src/weiszfeld/preimages/preimages.js";
import { printTable } from "./support/markdown.js";

const random = seedrandom("preimages bench;");
const integer = (least, most) => least + Math.floor(random() * (most - least + 1));

/** The target is an anchor strictly inside the hull of the others, so no case is answered without a sweep. */
function sample(anchors, dimension) {
  const points = Array.from({ length: anchors - 1 }, () =>
    Array.from({ length: dimension }, () => integer(-1000, 1000)),
  );
  const shares = points.map(() => integer(1, 9));
  const total = shares.reduce((a, b) => a + b);
  const target = points[0].map((_, i) => points.reduce((sum, point, j) => sum + shares[j] * point[i], 0));
  return {
    points: points.map((point) => point.map((x) => x * total)),
    weights: points.map(() => integer(1, 10)),
    target,
  };
}

function certify({ points, weights, target }) {
  const problem = Problem.ofDoubles([...points, target], [...weights, 1]);
  return preimagesOf(problem, locationOf(pointOf(target)));
}

function timed(cases, work) {
  cases.slice(0, cases.length >> 2).forEach(work);
  const began = performance.now();
  const results = cases.map(work);
  return { results, milliseconds: (performance.now() - began) / cases.length };
}

const rows = [
  [5, 2, 1000],
  [8, 3, 1000],
  [40, 10, 20],
  [200, 10, 4],
].map(([anchors, dimension, count]) => {
  const cases = Array.from({ length: count }, () => sample(anchors, dimension));
  const { results, milliseconds } = timed(cases, certify);
  const trace = timed(cases, ({ points, weights, target }) => heightProfile(points, weights, target));
  return [
    `${anchors} in R^${dimension}`,
    `${milliseconds.toPrecision(3)} ms`,
    (1000 / milliseconds).toPrecision(3),
    (milliseconds / trace.milliseconds).toFixed(0),
    `${results.map(({ pieces }) => pieces).sort((a, b) => a - b)[count >> 1]}`,
    `${results.filter(({ complete }) => !complete).length} of ${count}`,
  ];
});
printTable(
  ["anchors", "one enumeration", "a second", "× the uncertified trace", "median pieces", "undecided"],
  rows,
);
