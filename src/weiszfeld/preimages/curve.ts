/**
 * Finds the curve u(τ), on which G = Σ w_j b_j/√q_j vanishes, by Newton's method. G is the gradient of a
 * strictly convex function of u, with derivative H = Σ w_j b_j b_jᵀ q_j^(−3/2), so each τ has one such u.
 * What is found here is only a guess, around which tube.ts proves the curve to lie.
 */
import { add, type Box, combine, inner, middle, scale, subtract } from "../../numbers/box.js";
import { type Interval, widthOf } from "../../numbers/interval.js";
import { inverseCholesky, timesTriangle } from "../../numbers/interval-matrix.js";
import type { Chart } from "./frame.js";

/** The bits that a quantity must keep for the precision to count as enough. */
const SHARP_BITS = 12;

/** A point of the curve and its tangent, both approximate. */
export interface Predictor {
  readonly tau: Interval;
  readonly u: Box;
  readonly velocity: Box;
}

export interface Local extends Predictor {
  readonly chart: Chart;
  /** C⁻¹, where H = C·Cᵀ at the point that the last Newton step was taken from. */
  readonly whitener: readonly Box[];
  /** C⁻¹b_j. */
  readonly whitened: readonly Box[];
  /** About w_j q_j^(−3/2) at that point, and such that Σ bends_j whitened_j whitened_jᵀ is exactly the identity. */
  readonly bends: Box;
  /** log₂ of the largest relative change that the last step made to a q_j. */
  readonly logChange: number;
}

export type Lost = "too far" | "too coarse";

export function squaredLengths({ spokes, base, rate }: Chart, tau: Interval, u: Box): Box {
  const twice = add(u, u);
  return spokes.map((spoke, j) => base[j].add(tau.mul(rate[j])).sub(inner(spoke, twice)));
}

export function predict({ tau, u, velocity }: Predictor, next: Interval): Box {
  return middle(add(u, scale(velocity, next.sub(tau))));
}

function isSharp(value: Interval): boolean {
  return value.isPositive() && widthOf(value).log2() < value.log2() - SHARP_BITS;
}

function newtonStep(chart: Chart, tau: Interval, u: Box): Local | Lost {
  const { spokes, weights, rate, arithmetic } = chart;
  const enclosed = squaredLengths(chart, tau, u);
  if (enclosed.some((q) => q.isNegative())) return "too far";
  if (!enclosed.every(isSharp)) return "too coarse";
  // The tube needs only some positive bends. Widths would skew the tangent, which must cancel to many digits.
  const squared = middle(enclosed);
  const shares = squared.map((q, j) => weights[j].div(q.sqrt()));
  const bends = shares.map((share, j) => share.div(squared[j]));
  const columns = u.map((_, axis) => spokes.map((spoke) => spoke[axis]));
  const hessian = columns.map((column, i) => {
    const bent = column.map((entry, j) => entry.mul(bends[j]));
    return columns.slice(0, i + 1).map((other) => inner(bent, other));
  });
  const whitener = inverseCholesky(hessian, arithmetic.one);
  if (!whitener?.every((row, i) => isSharp(row[i]))) return "too coarse";
  const whitened = spokes.map((spoke) => whitener.map((row) => inner(row, spoke)));

  const gradient = combine(whitened, shares);
  const halfChanges = whitened.map((spoke, j) => inner(spoke, gradient).div(squared[j]));
  if (halfChanges.some((change) => !(widthOf(change).log2() < Math.max(change.log2(), 0) - SHARP_BITS))) {
    return "too coarse";
  }
  // Newton's step overshoots where a q_j must fall a long way. Alone, it would fall to 1/(1 + deepest)² of itself.
  const deepest = halfChanges.reduce((least, change) => least.min(change)).neg();
  const kept = Math.min(Math.max((1 + deepest.toNumber()) ** -2, 2 ** -10), 1 / 4);
  const limit = arithmetic.ofDouble((1 - kept) / 2);
  const step = timesTriangle(gradient, whitener);
  const drift = combine(
    whitened,
    bends.map((bend, j) => bend.mul(rate[j])),
  );
  return {
    chart,
    tau,
    u: middle(subtract(u, limit.isBelow(deepest) ? scale(step, limit.div(deepest)) : step)),
    velocity: middle(scale(timesTriangle(drift, whitener), arithmetic.ofDouble(0.5))),
    whitener,
    whitened,
    bends,
    logChange: 1 + halfChanges.reduce((most, change) => Math.max(most, change.log2()), -Infinity),
  };
}

/** Steps from a guess until it is near enough to the curve for Newton's method to converge quadratically. */
export function approach(chart: Chart, tau: Interval, guess: Box, steps: number): Local | Lost {
  let local = newtonStep(chart, tau, guess);
  for (let step = 1; typeof local !== "string" && local.logChange > -4; step++) {
    local = step < steps ? newtonStep(chart, tau, local.u) : "too far";
  }
  return local;
}

/** The curve to the full precision. It falls back on u = 0, where every q_j is positive. */
export function locate(chart: Chart, tau: Interval, guess?: Box): Local | undefined {
  const { bits, zero } = chart.arithmetic;
  let local = guess ? approach(chart, tau, guess, 40) : "too far";
  if (local === "too far")
    local = approach(
      chart,
      tau,
      chart.spokes[0].map(() => zero),
      4 * bits,
    );
  if (typeof local === "string") return undefined;
  while (local.logChange > -bits / 2) {
    const next = newtonStep(chart, tau, local.u);
    if (typeof next === "string" || next.logChange > local.logChange - 2) break;
    local = next;
  }
  return local;
}
