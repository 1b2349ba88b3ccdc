import { hullContainment } from "../../../properties/hull-containment.js";
import { monotoneDecrease } from "../../../properties/monotone-decrease.js";
import { geometricMedian } from "../../median/geometric-median.js";
import { minus, plus, times, toNumbers } from "../../numbers/point.js";
import { Rational } from "../../numbers/rational.js";
import { certifiedOptimum } from "../../problem/optimum.js";
import { Problem } from "../../problem/problem.js";
import { q } from "../../testing/cases.js";
import { runAudit } from "../run-audit.js";
import { askFunction } from "../subjects/function-subject.js";

export const EVERYTHING = {
  edition: 2,
  maxRows: 0,
  unweighted: false,
  minDimension: 1,
  maxDimension: 20,
  extremes: true,
};

export function auditOf(
  solver,
  { scope = {}, timeout = 60_000, ask = askFunction(solver, timeout), ...plan } = {},
) {
  return runAudit(ask, {
    subject: "a solver",
    seed: "audit",
    runs: 150,
    failOn: "inaccuracy",
    tolerances: { gap: q(1e-6) },
    stepClaims: [monotoneDecrease, hullContainment],
    reproduce: () => "again",
    scope: { ...EVERYTHING, ...scope },
    ...plan,
  });
}

/** Audits `(points, weights, x) => point` as one step. */
export function auditOfStep(step, { scope, ...plan } = {}) {
  const ask = async ({ points, weights, x }) => ({ point: step(points, weights, x) });
  return auditOf(undefined, { ask, scope: { step: true, ...scope }, ...plan });
}

export const sound = (points, weights) => geometricMedian(points, weights).point;

/** The certified optimum, or the point this far along a segment of optima, rounded to doubles. */
export const certified = (share) => (points, weights) => {
  const problem = Problem.ofDoubles(points, weights);
  const { point, anchors } = certifiedOptimum(problem, 10);
  if (anchors.length < 2) return toNumbers(point);
  const [from, to] = anchors.map((j) => problem.anchors[j]);
  return toNumbers(plus(from, times(minus(to, from), Rational.fromDouble(share))));
};

export function centroid(points, weights) {
  const total = weights.reduce((sum, weight) => sum + weight);
  return points[0].map(
    (_, axis) => points.reduce((sum, point, j) => sum + weights[j] * point[axis], 0) / total,
  );
}

export function coordinateMedian(points) {
  return points[0].map((_, axis) => {
    const sorted = points.map((point) => point[axis]).sort((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  });
}

/** Sound, but for stopping when its start is an anchor. */
export const stopsOnAnchor = (startOf) => (points, weights) => {
  const start = startOf(points, weights);
  return points.some((point) => `${point}` === `${start}`) ? start : sound(points, weights);
};

const spread = (points) =>
  Math.max(...points.flatMap((point) => point.map((x, axis) => Math.abs(x - points[0][axis]))));

/** Lets this share of the mean into its answer. */
export const leaking = (share) => (points, weights) => {
  const start = centroid(points, weights);
  return sound(points, weights).map((x, axis) => x + (start[axis] - x) * share);
};

/** Each is sound but for one mistake. */
export const FAULTY = {
  crash(points, weights) {
    if (points.length > 2) throw new Error("too many points");
    return sound(points, weights);
  },
  misshapen: (points, weights) =>
    points[0].length === 1 ? sound(points, weights)[0] : sound(points, weights),
  "non-finite"(points, weights) {
    const point = sound(points, weights);
    return points.some((anchor) => `${anchor}` === `${point}`) ? point.map(() => Number.NaN) : point;
  },
  "weights-ignored": (points) => sound(points),
  "repeats-ignored"(points, weights) {
    const rows = [...new Map(points.map((point, row) => [`${point}`, row])).values()];
    return sound(
      rows.map((row) => points[row]),
      rows.map((row) => weights[row]),
    );
  },
  "stuck-on-anchor": stopsOnAnchor(centroid),
  "outside-hull": (points, weights) => sound(points, weights).map((x) => x + 3 * spread(points)),
  "offset-dependent": (points, weights) => sound(points, weights).map(Math.fround),
  "scale-dependent": (points, weights) => (spread(points) < 1e-4 ? points[0] : sound(points, weights)),
  "stopped-early"(points, weights) {
    const [start, point] = [centroid(points, weights), sound(points, weights)];
    // It is left no farther off than the nearest other point is, so that no outlier drags it.
    const lengths = points.map((row) => Math.hypot(...row.map((x, axis) => x - point[axis])));
    const [least] = lengths.filter((length) => length > 0).sort((a, b) => a - b);
    const way = Math.hypot(...start.map((x, axis) => x - point[axis]));
    const share = Math.min(least / way || 0, 1) / 16;
    return point.map((x, axis) => x + (start[axis] - x) * share);
  },
};
