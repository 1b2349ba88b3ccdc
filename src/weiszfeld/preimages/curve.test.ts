import { expect, test } from "vitest";
import { enclosePoint } from "../../numbers/box.js";
import { widthOf } from "../../numbers/interval.js";
import { precisionOf } from "../../numbers/precision.js";
import { expectEncloses, expectHolds } from "../../numbers/testing/assertions.js";
import { point, q } from "../../testing/cases.js";
import { chartAt } from "./chart.js";
import { closeUp, discAt, leastEffort } from "./close-up.js";
import { pointOn, seriesAt } from "./curve.js";
import { DOUBLE_OF_THREE, frameOf, SIX_SOLUTIONS, written } from "./testing/problems.js";

/** λ = 1 − Δ/3 and T = 1/5 + Δ. */
const ARC = [point(1, "1/5", 0, 0), point("-1/3", 1, 0, 0), point(0, 0, 0, 0)];

function seriesOf(problem, bits, order, from, to = from, guess = point(0, 0)) {
  const arithmetic = precisionOf(bits);
  const delta = arithmetic.of(q(from)).hull(arithmetic.of(q(to)));
  return seriesAt(frameOf(problem).at(arithmetic), ARC, delta, enclosePoint(guess, arithmetic), order);
}

test("where the curve is the constant 0, H is −λT", () => {
  const { height } = seriesOf(written("1 0, -1 0, 0 2, 0 -2", "1 1 3 3"), 128, 3, 0);
  for (const [n, term] of point("-1/5", "-14/15", "1/3", 0).entries()) expectEncloses(height[n], term, 110);
});

test("the Taylor series sums to the curve nearby", () => {
  const step = q("1e-4");
  const [here, there] = [seriesOf(SIX_SOLUTIONS, 128, 5, 0), seriesOf(SIX_SOLUTIONS, 128, 0, "1e-4")];
  const error = (terms, value) =>
    terms
      .reduceRight((sum, term) => sum.mul(step).add(term.lower()), q(0))
      .sub(value.lower())
      .roughLog2();
  expect(error(here.height, there.height[0])).toBeLessThan(-60);
  expect(
    error(
      here.curve.map(([x]) => x),
      there.curve[0][0],
    ),
  ).toBeLessThan(-60);
});

test("an enclosure over an interval holds the series at both its ends", () => {
  const wide = seriesOf(SIX_SOLUTIONS, 64, 2, 0, "1e-4");
  for (const end of [0, "1e-4"]) {
    const { curve, height } = seriesOf(SIX_SOLUTIONS, 128, 2, end);
    const inside = [...curve.flat(), ...height];
    for (const [i, side] of [...wide.curve.flat(), ...wide.height].entries())
      expectHolds(side, inside[i].lower());
  }
  for (const side of [...wide.curve[0], wide.height[0]]) expect(widthOf(side).toNumber()).toBeLessThan(0.01);
});

test("there is no series over a long interval, at a low precision, or from a guess at which a q_j is negative", () => {
  expect(seriesOf(SIX_SOLUTIONS, 64, 0, 0, 0.1)).toBeUndefined();
  expect(seriesOf(SIX_SOLUTIONS, 6, 0, 0)).toBeUndefined();
  expect(seriesOf(SIX_SOLUTIONS, 64, 0, 0, 0, point(9, 0))).toBeUndefined();
});

function nearDoubleZero() {
  const frame = frameOf(DOUBLE_OF_THREE);
  const t = q(8.99).div(frame.unit.pow(2));
  const chart = chartAt(frame.at(precisionOf(128)), { t, u: [q(-2.99).div(frame.unit)] }, true);
  return { frame, chart, disc: discAt(chart, [1, 0, 0]) };
}

test("far from the curve there is no disc, and a close-up tries each precision once and covers nothing", () => {
  const { frame, chart, disc } = nearDoubleZero();
  expect(discAt(chart, [1, -1e9, 0])).toBeUndefined();
  const astray = { ...disc, arc: disc.arc.with(0, disc.arc[0].with(2, q(1e6))) };
  const effort = leastEffort();
  expect([...closeUp(frame, astray, disc.radius.div(q(2)), effort, 512)]).toEqual([]);
  expect(effort).toMatchObject({ bits: 512, series: 3 });
});

test("a close-up whose series is cut too short takes more terms, up to a quarter of its bits", () => {
  const { frame, disc } = nearDoubleZero();
  const effort = leastEffort();
  const [first] = closeUp(frame, { ...disc, largest: q("1e90") }, disc.radius.div(q(2)), effort, 128);
  expect(first.isResolved).toBe(true);
  expect(effort.order).toBe(32);
});

test("a close-up leaves a double zero unresolved, and every sign that it gives is right", () => {
  const { frame, disc } = nearDoubleZero();
  const effort = leastEffort();
  const spans = [...closeUp(frame, disc, disc.radius.div(q(2)), effort, 128)];
  const distance = ({ to }) => {
    const [lambda, scaled] = pointOn(disc.arc, to);
    return scaled.div(lambda).mul(frame.unit.pow(2)).sub(q(9)).roughLog2();
  };
  const unresolved = spans.filter(({ isResolved }) => !isResolved).map(distance);
  expect(unresolved.length).toBeGreaterThan(0);
  expect(Math.max(...unresolved)).toBeLessThan(-50);
  expect(new Set(spans.map(({ sign }) => sign).filter(Boolean)).size).toBe(1);
  expect(spans.at(-1).to).toEqual(disc.radius.div(q(2)));
});
