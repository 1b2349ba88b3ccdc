/** What doubles prove about the curve is held against the curve itself, from curve.ts at 128 bits. */
import { describe, expect, test } from "vitest";
import { enclosePoint } from "../../numbers/box.js";
import { around, doubles } from "../../numbers/double-interval.js";
import { precisionOf } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { expectAtMost, expectHolds } from "../../numbers/testing/assertions.js";
import { point, q } from "../../testing/cases.js";
import { findCentre, INVERSE, ROOT } from "./centre.js";
import { chartAt, fitsDoubles, isSharp } from "./chart.js";
import { pointOn, seriesAt } from "./curve.js";
import { Height } from "./height.js";
import { frameOf, SIX_SOLUTIONS, written } from "./testing/problems.js";
import { Tube } from "./tube.js";

const FINE = precisionOf(128);
const exact = Rational.fromDouble;
const range = (length) => Array.from({ length }, (_, index) => index);
const MANY = written(
  range(101)
    .map((j) => (j % 2 === 0 ? j + 9 : -2 * j))
    .join(","),
  range(101)
    .map((j) => 1 + (j % 3))
    .join(" "),
);
const IN_SPACE = written("5 1 0, -3 2 1, 0 -4 2, -1 0 -6, 2 2 2, 1 -1 1", "3 1 4 1 5 2");

function tubeOf(problem, { arithmetic = doubles, t = 0, tau = 0, tolerance = 1e-9 }) {
  const frame = frameOf(problem);
  const u = range(problem.dimension).map(() => (t ? 0.01 : 0));
  const chart = chartAt(frame.at(arithmetic), { t: q(t), u: point(...u) }, arithmetic !== doubles);
  const { centre } = findCentre(chart, [1, tau, ...u.map(() => 0)], tolerance);
  return { frame, chart, centre, tube: new Tube(chart, centre) };
}

describe.each([
  ["in the plane", SIX_SOLUTIONS, { tau: 0.01 }, 0.3],
  ["in space, on a graded chart", IN_SPACE, { arithmetic: FINE, t: 0.5, tau: 0.2 }, 0.2],
  ["about a poor centre", IN_SPACE, { tau: 0.1, tolerance: 0.1 }, 0.01],
  ["that is very short", IN_SPACE, { tau: 3 }, 1e-9],
  ["among more anchors than are paired", MANY, { tau: 0.5 }, 0.2],
])("a tube %s", (_, problem, options, reach) => {
  const made = () => {
    const parts = tubeOf(problem, options);
    return {
      ...parts,
      height: new Height(parts.tube),
      deviation: parts.tube.deviation(reach / parts.tube.speed),
    };
  };

  test("holds the curve, H and its slope", () => {
    const { frame, chart, tube, height, deviation } = made();
    const arc = tube.path.map(chart.lift);
    const size = chart.size.upper();
    for (const share of problem === MANY ? [-1] : [-1, 0, 1]) {
      const delta = exact(share * deviation.width);
      const guess = enclosePoint(pointOn(arc, delta).slice(2), FINE);
      const series = seriesAt(frame.at(FINE), arc, FINE.of(delta), guess, 1);
      const [value, slope] = series.height.map((term) => term.lower().div(size.pow(2)));
      const at = doubles.ofDouble(share * deviation.width);
      expectHolds(height.value(deviation), value);
      expectHolds(height.quarticAt(at).add(height.error(deviation)), value);
      expectHolds(height.slope(deviation), slope);
      expectAtMost(value.abs(), exact(height.largest(deviation)));
      for (const [i, side] of height.curveAt(at, deviation).entries())
        expectHolds(side, series.curve[0][i].div(series.lambda).lower().div(size));
    }
  });
});

test("no tube is proved out to where a q_j could vanish, or about a point far from the curve", () => {
  const { tube } = tubeOf(SIX_SOLUTIONS, { tau: 0.01 });
  expect([0.1, 0.9, 1.1, 50].map((reach) => tube.deviation(reach / tube.speed) !== undefined)).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(tubeOf(SIX_SOLUTIONS, { tau: 5, tolerance: 1e9 }).tube.deviation(0)).toBeUndefined();
});

test("the centre's powers of q are enclosed", () => {
  const { centre, chart } = tubeOf(IN_SPACE, { tau: 0.3 });
  const length = centre.point.reduce(
    (sum, x, i) => sum.add(exact(x).mul(exact(chart.lengths.middle(0, i)))),
    Rational.ZERO,
  );
  expectHolds(centre.powers.interval(0, INVERSE), length.inverse());
  expectHolds(centre.powers.interval(0, ROOT).square(), length.inverse());
  expectHolds(centre.residual.interval(0, 0).add(around(0, 1e-8)), Rational.ZERO);
});

test("a place at which some q_j is negative has no chart, and such a guess finds no centre", () => {
  const frame = frameOf(SIX_SOLUTIONS).at(doubles);
  expect(chartAt(frame, { t: q(0), u: point(5, 0) }, false)).toBeUndefined();
  expect(findCentre(tubeOf(SIX_SOLUTIONS, {}).chart, [1, 0, 5, 0], 1e-3)).toEqual({ last: undefined });
});

test("a chart is sharp once its precision outlasts the cancellation, unless doubles cannot hold its scales", () => {
  const verdicts = (problem, ...bits) =>
    bits.map((count) => {
      const u = range(problem.dimension).map(() => Rational.ZERO);
      const chart = chartAt(frameOf(problem).at(precisionOf(count)), { t: q(0), u }, true);
      return [isSharp(chart), fitsDoubles(chart)];
    });
  const thin = written(`1 1.${"0".repeat(29)}1, -2 -2, 3 2.${"9".repeat(30)}`, "1 2 3");
  expect(verdicts(thin, 128, 256)).toEqual([
    [false, true],
    [true, true],
  ]);
  expect(verdicts(written("1, -1, 1e600, -1e600", "1 1 1e400 1e400"), 4096)).toEqual([[false, false]]);
});
