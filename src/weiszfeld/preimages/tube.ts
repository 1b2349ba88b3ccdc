/**
 * Proves that the curve stays in a tube around its tangent line, by Krawczyk's test, and encloses h and h′ there.
 *
 * Write u = u₀ + Δ·u′ + C⁻ᵀz and φ(z) = C⁻¹G. By the mean value theorem φ(z) = φ(0) + (I + E)z, where
 * E = Σ (p_j − bends_j) b̃_j b̃_jᵀ, b̃_j = C⁻¹b_j, and p_j is a value of w_j q_j^(−3/2) in the tube. If
 * z ↦ −φ(0) − Ez maps a box into itself, φ has a zero in it (Brouwer), and that is the curve's only point.
 *
 * G stays zero when all the q_j grow by one factor, but intervals cannot see that. So the test is made on q_j/λ,
 * with λ = 1 + σΔ their common growth, which has the same form in Δ/λ and z/λ. For a simplex that is exact.
 */
import { add, type Box, combine, inner, norm, normSquared, scale, subtract } from "../../numbers/box.js";
import { type Interval, widen } from "../../numbers/interval.js";
import { timesTriangle } from "../../numbers/interval-matrix.js";
import { Rational } from "../../numbers/rational.js";
import { type Local, squaredLengths } from "./curve.js";
import { gradedAxes } from "./graded-axes.js";

const INFLATIONS = 3;

export interface Tube {
  /** h at the middle of the piece. */
  readonly middleValue: Interval;
  /** h and h′ over the whole piece. */
  readonly value: Interval;
  readonly slope: Interval;
  /** The curve at τ + Δ, for any Δ within the piece. */
  curveAt(delta: Interval): Box;
}

/** The tube over τ ± halfWidth, or `undefined` if the test fails. */
export function tubeAround(local: Local, halfWidth: Interval): Tube | undefined {
  const { chart, tau, u, velocity } = local;
  const { arithmetic } = chart;
  const delta = widen(arithmetic.zero, halfWidth);
  const deviation = encloseDeviation(local, halfWidth);
  if (!deviation) return undefined;
  const [atMiddle, offset, offsetRate] = deviation;

  const two = arithmetic.ofDouble(2);
  const line = add(u, scale(velocity, delta));
  const height = normSquared(u).sub(tau);
  const rise = inner(u, velocity).mul(two).sub(arithmetic.one);
  const bend = normSquared(velocity);
  const extra = (base: Box, shift: Box): Interval => inner(base, shift).mul(two).add(normSquared(shift));
  const turn = bend
    .mul(delta)
    .add(inner(offset, velocity))
    .add(inner(add(line, offset), offsetRate));
  return {
    middleValue: height.add(extra(u, atMiddle)),
    value: height.add(rise.mul(delta)).add(bend.mul(delta.square())).add(extra(line, offset)),
    slope: rise.add(turn.mul(two)),
    curveAt: (step) => add(add(u, atMiddle), scale(add(velocity, offsetRate), step)),
  };
}

/** The curve's deviation from the line at the middle, that over the piece, and its derivative over the piece. */
function encloseDeviation(local: Local, halfWidth: Interval): [Box, Box, Box] | undefined {
  const { chart, tau, u, velocity, whitener, whitened, bends } = local;
  const squared = squaredLengths(chart, tau, u);
  const twice = add(velocity, velocity);
  const speeds = chart.spokes.map((spoke, j) => chart.rate[j].sub(inner(spoke, twice)));
  // Any σ is sound. This one is the mean of the q_j's rates of growth, weighted by their terms in φ.
  const lengths = whitened.map(norm);
  const pulls = lengths.map((length, j) => length.mul(bends[j]));
  const growth = inner(pulls, speeds).div(inner(pulls, squared)).middle();
  const ends = [halfWidth.neg(), halfWidth];
  const [first, last] = ends.map((end) => chart.arithmetic.one.add(growth.mul(end)));
  if (!first.isPositive() || !last.isPositive()) return undefined;

  const relative = subtract(speeds, scale(squared, growth));
  const axes = gradedAxes(local, squared, lengths);
  const turned = axes ? whitened.map((spoke) => axes.map((axis) => inner(axis, spoke))) : whitened;
  const found = krawczyk(
    { ...local, whitened: turned },
    squared,
    relative,
    ends[0].div(first).hull(ends[1].div(last)),
  );
  if (!found) return undefined;
  const columns = axes?.map((axis) => timesTriangle(axis, whitener));
  const [atMiddle, offset, offsetRate] = found.map((z) =>
    columns ? combine(columns, z) : timesTriangle(z, whitener),
  );
  const factor = first.hull(last);
  return [
    atMiddle,
    scale(offset, factor),
    offset.map((side, i) => side.mul(growth).add(offsetRate[i].div(factor))),
  ];
}

/** The same three in terms of z, where q_j = squared_j + Δ·speeds_j along the line. */
function krawczyk(local: Local, squared: Box, speeds: Box, delta: Interval): [Box, Box, Box] | undefined {
  const { chart, whitened, bends } = local;
  const { weights, arithmetic } = chart;
  const { zero, one } = arithmetic;
  const half = arithmetic.ofDouble(0.5);
  const two = arithmetic.ofDouble(2);
  const alongLine = squared.map((q, j) => q.add(speeds[j].mul(delta)));
  if (!alongLine.every((q) => q.isPositive())) return undefined;

  const bendsAt = (lengths: Box): Box => lengths.map((q, j) => weights[j].div(q.mul(q.sqrt())));
  // −dφ/dΔ at fixed z.
  const driftFrom = (p: Box): Box =>
    scale(
      combine(
        whitened,
        p.map((bend, j) => bend.mul(speeds[j])),
      ),
      half,
    );
  const residual = combine(
    whitened,
    squared.map((q, j) => weights[j].div(q.sqrt()).neg()),
  );
  const residuals = add(residual, scale(driftFrom(bendsAt(alongLine)), delta));

  // No side of the box may have zero width, or nothing could lie strictly inside it.
  const floor = arithmetic.of(Rational.dyadic(1n, -8 * arithmetic.bits));
  let image = residuals;
  for (let attempt = 0; attempt < INFLATIONS; attempt++) {
    const radii = image.map((side) => side.abs().mul(two).add(floor).upperEnd());
    const box = radii.map((radius) => widen(zero, radius));
    const swings = whitened.map((spoke) => inner(spoke, box));
    const inTube = alongLine.map((q, j) => q.add(swings[j].mul(two)));
    if (!inTube.every((q) => q.isPositive())) return undefined;
    const p = bendsAt(inTube);
    const feedback = combine(
      whitened,
      p.map((bend, j) => bend.sub(bends[j]).mul(swings[j])),
    );
    image = add(residuals, feedback);
    if (!image.every((side, i) => side.abs().isBelow(radii[i]))) continue;

    // E contracts in the norm that the box defines, which bounds every solution of (I + E)z = side.
    const sizeOf = (side: Box): Interval =>
      side.map((x, i) => x.abs().div(radii[i])).reduce((a, b) => a.max(b));
    const gain = one.div(one.sub(sizeOf(feedback).upperEnd()));
    const solve = (side: Box): Box => add(side, scale(feedback, sizeOf(side).mul(gain)));
    return [solve(residual), solve(residuals), solve(driftFrom(p))];
  }
  return undefined;
}
