/** Complete enumerations on one core, by CPU time, here and in the last release. */
import seedrandom from "seedrandom";
import { referenceCases } from "../src/testing/cases.js";
import { printTable } from "./support/markdown.js";
import { cpuTime, moduleOf, RELEASE, releaseFolder } from "./support/release.js";

const ROUNDS = 5;

async function load(folder) {
  const at = (name) => moduleOf(folder, name);
  const { locationOf } = await at("numbers/location");
  const { Rational } = await at("numbers/rational");
  const { Problem } = await at("problem/problem");
  const { preimagesOf } = await at("weiszfeld/preimages/preimages");
  const exact = (values) => values.map((value) => Rational.of(value));
  return ({ points, weights, target }) => {
    const { complete, pieces } = preimagesOf(
      Problem.of(points.map(exact), exact(weights)),
      locationOf(exact(target)),
    );
    return { complete, pieces };
  };
}

const random = seedrandom("preimages bench;");
const integer = (least, most) => least + Math.floor(random() * (most - least + 1));

/** The target is an anchor strictly inside the hull of the others, so no case is answered without a sweep. */
function sample(anchors, dimension, weight = () => integer(1, 10)) {
  const points = Array.from({ length: anchors - 1 }, () =>
    Array.from({ length: dimension }, () => integer(-1000, 1000)),
  );
  const shares = points.map(() => integer(1, 9));
  const total = shares.reduce((a, b) => a + b);
  const target = points[0].map((_, i) => points.reduce((sum, point, j) => sum + shares[j] * point[i], 0));
  return {
    points: [...points.map((point) => point.map((x) => x * total)), target],
    weights: [...points.map(weight), 1],
    target,
  };
}

const samples = (count, ...shape) => Array.from({ length: count }, () => sample(...shape));
const WORK = [
  ["5 in R^2", samples(1000, 5, 2), ROUNDS],
  ["8 in R^3", samples(1000, 8, 3), ROUNDS],
  ["40 in R^10", samples(20, 40, 10), ROUNDS],
  ["200 in R^10", samples(4, 200, 10), ROUNDS],
  ["8 in R^3, weights up to 1e40 apart", samples(10, 8, 3, () => 10n ** BigInt(integer(0, 40))), 1],
  ["the six thin hulls", referenceCases("thin-hulls"), 1],
];

function timed(cases, enumerate) {
  const began = cpuTime();
  const results = cases.map(enumerate);
  return { results, milliseconds: (cpuTime() - began) / cases.length };
}

const builds = await Promise.all([".", releaseFolder()].map(load));
const only = process.argv[2];
const rows = WORK.filter(([name]) => !only || name === only).map(([name, cases, rounds]) => {
  // The builds take turns, and each keeps its quickest round.
  const runs = Array.from({ length: rounds }, () => builds.map((enumerate) => timed(cases, enumerate)));
  const [ours, theirs] = builds.map(
    (_, i) => runs.map((run) => run[i]).sort((a, b) => a.milliseconds - b.milliseconds)[0],
  );
  const undecided = ({ results }) =>
    `${results.filter(({ complete }) => !complete).length} of ${cases.length}`;
  return [
    name,
    `${Number(ours.milliseconds.toPrecision(3))} ms`,
    `${Number((1000 / ours.milliseconds).toPrecision(3))}`,
    `${ours.results.map(({ pieces }) => pieces).sort((a, b) => a - b)[cases.length >> 1]}`,
    undecided(ours),
    `${(theirs.milliseconds / ours.milliseconds).toFixed(1)}×`,
    undecided(theirs),
  ];
});
const compared = [`speed ÷ that of ${RELEASE}`, "undecided there"];
printTable(["anchors", "one enumeration", "a second", "median pieces", "undecided", ...compared], rows);
