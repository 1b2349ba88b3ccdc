/**
 * How hard the enumerator works and how sharp its inner bounds are, here and in the last release. None of it is timed,
 * so it repeats exactly. A row that differs shows a change that costs pieces, or a bound that has lost or gained a term.
 */
import { referenceCases } from "../src/testing/cases.js";
import { printTable } from "./support/markdown.js";
import { moduleOf, RELEASE, releaseFolder } from "./support/release.js";

const range = (length) => Array.from({ length }, (_, index) => index);
const figures = (values) => values.map((value) => Number(value.toPrecision(4))).join(" ");
const thin = referenceCases("thin-hulls")[1];

/** Anchors and weights. The target is the origin. */
const SIX = ["7 -2, 0 1, -16 12, -2 -1, 1 0", "9 7 5 16 1"];
const IN_SPACE = ["5 1 0, -3 2 1, 0 -4 2, -1 0 -6, 2 2 2, 1 -1 1", "3 1 4 1 5 2"];
const MANY = [
  `${range(101).map((j) => (j % 2 === 0 ? j + 9 : -2 * j))}`,
  range(101)
    .map((j) => 1 + (j % 3))
    .join(" "),
];
const SWEEPS = {
  "six solutions": SIX,
  "weights 1e12 apart": ["-95961/17, 70486/17, -45777/17, -69441/17, 152460/17", "100 1e6 6e-6 3e-6 500"],
  "a thin hull": [`${thin.points.map((point) => point.join(" "))}`, thin.weights.join(" ")],
  "a thin hull that is turned": [
    "1 1.00000000000000000001, -2 -2, 3 2.99999999999999999999, -5 -5",
    "1 2 3 1",
  ],
  outliers: ["1 2, -3 1, 1 -2, 1e80 3e80", "1 2 2 1"],
  "a target by an edge": ["1 -1e-25, -2 -1e-25, 0 3, 4 1", "1 2 3 1"],
  "the centroid of a flat hull": ["1 -1 0, 0 2 -2, -3 0 3, 1 0 -1", "2 1 2 4"],
};
const TUBES = {
  "in the plane": [SIX, { tau: 0.01, reach: 0.3 }],
  "on a graded chart": [IN_SPACE, { bits: 128, t: "0.5", tau: 0.2, reach: 0.2 }],
  "about a poor centre": [IN_SPACE, { tau: 0.1, tolerance: 0.1, reach: 0.01 }],
  "that is very short": [IN_SPACE, { tau: 3, reach: 1e-9 }],
  "among 101 anchors": [MANY, { tau: 0.5, reach: 0.2 }],
};

const MODULES = [
  ...["decimal", "double-interval", "interval", "location", "precision"].map((name) => `numbers/${name}`),
  "problem/problem",
  ...["centre", "chart", "close-up", "curve", "frame", "height", "march", "preimages", "tube"].map(
    (name) => `weiszfeld/preimages/${name}`,
  ),
];

async function measure(folder) {
  const code = Object.assign({}, ...(await Promise.all(MODULES.map((name) => moduleOf(folder, name)))));
  const { doubles, precisionOf, widthOf } = code;
  const point = (text) => text.trim().split(" ").map(code.parseRational);
  const problemOf = ([points, weights]) => code.Problem.of(points.split(",").map(point), point(weights));
  const originOf = ({ anchors }) => code.locationOf(anchors[0].map(() => point("0")[0]));
  const sweep = (problem, changes) => code.sweptPreimages(problem, originOf(problem), changes);
  const frameOf = (problem) => code.frameAt(problem, [...problem.anchors.keys()], originOf(problem));
  const rows = {};

  for (const [name, text] of Object.entries(SWEEPS)) {
    let tests = 0;
    const { pieces, solutions } = sweep(problemOf(text), {
      examine: (...piece) => ++tests && code.examine(...piece),
    });
    const widths = (at) => solutions.map((x) => Math.round(widthOf(x.enclose(at)[0]).log2())).join(" ");
    rows[`${name}: pieces, tests`] = `${pieces} ${tests}`;
    rows[`${name}: log₂ of the widths at 53 and 256 bits`] =
      `${widths(doubles)}, ${widths(precisionOf(256))}`;
  }

  const closely = (text, budget) =>
    sweep(problemOf(text), { maxBits: () => 128, examine: () => undefined, ...budget }).pieces;
  rows["close-ups alone: pieces"] = `${closely(["-1, 2, 5", "3 1 1"])}`;
  rows["the same on budgets of 20, 80 and 200"] = [20, 80, 200]
    .map((budget) => closely(SIX, { budget }))
    .join(" ");

  for (const [name, [text, { bits, t = "0", tau, tolerance = 1e-9, reach }]] of Object.entries(TUBES)) {
    const problem = problemOf(text);
    const u = range(problem.dimension).map(() => point(bits ? "0.01" : "0")[0]);
    const chart = code.chartAt(
      frameOf(problem).at(bits ? precisionOf(bits) : doubles),
      { t: point(t)[0], u },
      !!bits,
    );
    const { centre } = code.findCentre(chart, [1, tau, ...u.map(() => 0)], tolerance);
    const tube = new code.Tube(chart, centre);
    const [height, deviation] = [new code.Height(tube), tube.deviation(reach / tube.speed)];
    const enclosures = [height.value(deviation), height.slope(deviation), height.error(deviation)];
    const radii = (matrix) => range(matrix.columns).map((j) => matrix.radius(0, j));
    rows[`a tube ${name}: deviation`] = figures([
      ...deviation.z,
      deviation.q[0],
      ...tube.derivative(deviation).z,
    ]);
    rows[`a tube ${name}: height`] = figures([
      ...enclosures.flatMap((side) => side.bounds()),
      height.largest(deviation),
    ]);
    rows[`a tube ${name}: rounding`] = figures([centre.powers, centre.residual, tube.rates].flatMap(radii));
  }

  const at = precisionOf(64);
  const arc = ["1 1/5 0 0", "-1/3 1 0 0", "0 0 0 0"].map(point);
  const wide = code.seriesAt(
    frameOf(problemOf(SIX)).at(at),
    arc,
    at.zero.hull(at.of(point("1e-4")[0])),
    [at.zero, at.zero],
    2,
  );
  rows["a series over an interval: widths"] = figures(
    [...wide.curve[0], ...wide.height].map((side) => widthOf(side).toNumber()),
  );

  const frame = frameOf(problemOf(["-1, -5, 2", "70 6 125"]));
  const [t, u, two] = point("8.99 -2.99 2");
  const place = { t: t.div(frame.unit.pow(2)), u: [u.div(frame.unit)] };
  const disc = code.discAt(code.chartAt(frame.at(precisionOf(128)), place, true), [1, 0, 0]);
  const effort = code.leastEffort();
  const spans = [...code.closeUp(frame, disc, disc.radius.div(two), effort, 128)];
  rows["a close-up on a double zero: spans, order, series, radius, bound"] = figures([
    ...[spans.length, effort.order, effort.series],
    ...[disc.radius.toNumber(), disc.largest.toNumber()],
  ]);
  return rows;
}

const [ours, theirs] = [await measure("."), await measure(releaseFolder())];
printTable(
  ["what", "here", `at ${RELEASE}`],
  Object.entries(ours).map(([name, value]) => [
    name,
    value,
    theirs[name] === value ? "the same" : theirs[name],
  ]),
);
