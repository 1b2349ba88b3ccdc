/**
 * Proves that the curve stays in a tube around a parabola: ξ(Δ) = ξ₀ + Δ·ξ₁ + Δ²·ξ₂ + Z·z(Δ), with z small.
 *
 * Relative to the centre, each q_j changes by x = vΔ + aΔ² + A·z, and the equations are F·(1 + x)^(−1/2) = 0, where
 * F and Z are chosen so that F·A is nearly the identity. Expanding the power, z + 2F·(1 + x)^(−1/2) is
 *
 *     2F·1 − F·v·Δ − F·(a − ¾v²)·Δ² + (I − F·A)·z + 2F·R,
 *
 * in which the first four terms nearly vanish and R is of third order. If that map takes a set of z into itself, the
 * curve's point is in the set (Brouwer). Only sizes are used, so this holds for complex Δ too, and the curve is
 * analytic on the whole disc (Earle–Hamilton).
 *
 * The equations do not notice when all the q_j grow by one factor, but bounds on sizes would. So λ falls along the
 * parabola to cancel their common growth, and for a simplex v is zero.
 */
import { above, BallMatrix, ROUNDING } from "../../numbers/ball-matrix.js";
import { zeroRow } from "../../numbers/packed.js";
import { type Centre, INVERSE, ROOT } from "./centre.js";
import type { Chart } from "./chart.js";

const INFLATIONS = 5;
/** A·F has an entry for each pair of anchors. Above this many anchors, its factors are bounded one by one. */
const MOST_PAIRED = 100;

/** Bounds on z, or on dz/dΔ, for |Δ| ≤ width. */
export interface Deviation {
  readonly width: number;
  readonly z: readonly number[];
  /** On A·z. */
  readonly q: readonly number[];
}

export class Tube {
  /** ξ₀, ξ₁ and ξ₂. */
  readonly path: readonly (readonly number[])[];
  /** dλ/dΔ. */
  readonly fall: number;
  /** Z. */
  readonly across: BallMatrix;
  /** v and a, in columns 1 and 2. */
  readonly rates: BallMatrix;
  /** About the largest relative change in a q_j for each unit of Δ. */
  readonly speed: number;
  /** A, F and A·F. */
  private readonly sensitivity: BallMatrix;
  private readonly forces: BallMatrix;
  private readonly influence: BallMatrix | undefined;
  /** F·1, then F·v beside F·(a − ¾v²), then F·A − I. */
  private readonly residual: BallMatrix;
  private readonly drift: BallMatrix;
  private readonly inverseError: BallMatrix;

  constructor(
    readonly chart: Chart,
    { point, powers, residual, jacobian }: Centre,
  ) {
    const { lengths, balance } = chart;
    const lower: number[][] = [];
    const upper: number[][] = [];
    for (let i = 0; i < jacobian.rank; i++) {
      const unit = zeroRow(jacobian.rank);
      unit[i] = 1;
      upper.push(jacobian.backward(unit));
      lower.push(jacobian.forward(unit));
    }
    const preconditioner = BallMatrix.ofColumns(lower);
    this.across = BallMatrix.ofColumns(upper);
    this.sensitivity = lengths.times(this.across).scale("row", powers, INVERSE);
    this.forces = preconditioner.times(balance).scale("column", powers, ROOT);
    this.influence = lengths.rows > MOST_PAIRED ? undefined : this.sensitivity.times(this.forces);
    this.residual = preconditioner.times(residual);
    this.inverseError = this.forces.times(this.sensitivity);
    for (let i = 0; i < jacobian.rank; i++) {
      const excess = this.inverseError.middle(i, i) - 1;
      this.inverseError.set(
        i,
        i,
        excess,
        above(this.inverseError.radius(i, i) + ROUNDING * Math.abs(excess)),
      );
    }

    const tangent = jacobian.tangent();
    const speeds = zeroRow(lengths.rows);
    let fastest = 0;
    for (let j = 0; j < lengths.rows; j++) {
      let rise = 0;
      for (let i = 1; i < tangent.length; i++) rise += lengths.middle(j, i) * tangent[i];
      speeds[j] = rise * powers.middle(j, INVERSE);
      fastest = Math.max(fastest, Math.abs(speeds[j]));
    }
    const growth = this.commonGrowth(speeds);
    for (let i = 0; i < tangent.length; i++) tangent[i] = (tangent[i] - growth * point[i]) / fastest;
    const curvature = zeroRow(jacobian.rank);
    for (let i = 0; i < curvature.length; i++) {
      for (let j = 0; j < speeds.length; j++) {
        const v = (speeds[j] - growth) / fastest;
        curvature[i] += 0.75 * this.forces.middle(i, j) * v * v;
      }
    }
    this.fall = tangent[0];
    this.path = [point, tangent, jacobian.backward(curvature)];
    this.rates = lengths.times(BallMatrix.ofColumns(this.path)).scale("row", powers, INVERSE);

    const terms = new BallMatrix(lengths.rows, 2);
    let speed = Math.abs(tangent[0]) / 4;
    for (let j = 0; j < lengths.rows; j++) {
      const v = this.rates.middle(j, 1);
      const a = this.rates.middle(j, 2);
      terms.set(j, 0, v, this.rates.radius(j, 1));
      terms.set(
        j,
        1,
        a - 0.75 * v * v,
        above(this.rates.radius(j, 2) + 2 * ROUNDING * (Math.abs(a) + v * v)),
      );
      speed = Math.max(speed, Math.abs(v), Math.sqrt(Math.abs(a)));
    }
    this.drift = this.forces.times(terms);
    this.speed = speed;
  }

  /** The parabola's point, scaled to λ = 1. */
  pointAt(delta: number): number[] {
    const { path } = this;
    const lambda = 1 + delta * this.fall;
    const point = zeroRow(path[0].length);
    for (let i = 0; i < point.length; i++)
      point[i] = (path[0][i] + delta * (path[1][i] + delta * path[2][i])) / lambda;
    return point;
  }

  /** Bounds on z, or `undefined` if the tube cannot be proved this wide. */
  deviation(width: number): Deviation | undefined {
    const known = this.drift.bound([width, above(width * width)]);
    for (let i = 0; i < known.length; i++) known[i] += 2 * this.residual.size(i, 0);
    return this.settle(width, known, (feedback, remainders) => {
      for (let j = 0; j < feedback.length; j++) {
        const first = Math.abs(this.rates.middle(j, 1)) * width;
        const rest = this.rest(j, width, feedback[j]);
        const x = above(first + rest);
        // Past its square term, the series of (1 − x)^(−1/2) sums to (1 − r)³(3r² + 9r + 8)/8r, where r = √(1 − x).
        const r = Math.sqrt(1 - x);
        const fall = x / (1 + r);
        remainders[j] = 0.375 * rest * (first + x) + (fall * fall * fall * (r * (3 * r + 9) + 8)) / (8 * r);
      }
    });
  }

  /** Bounds on dz/dΔ, which is a fixed point of the derivative of the same map. */
  derivative({ width, q }: Deviation): Deviation | undefined {
    return this.settle(width, this.drift.bound([1, 2 * width]), (feedback, remainders) => {
      for (let j = 0; j < feedback.length; j++) {
        const v = Math.abs(this.rates.middle(j, 1));
        const rest = this.rest(j, width, q[j]);
        const x = above(v * width + rest);
        const restRate = above(this.rates.radius(j, 1) + 2 * width * this.rates.size(j, 2) + feedback[j]);
        const tail = above(((15 / 16) * x * x) / ((1 - x) * Math.sqrt(1 - x)));
        remainders[j] = (0.75 * rest + tail) * (v + restRate) + 0.75 * above(v * width) * restRate;
      }
    });
  }

  /** A bound on x_j less its first term. */
  private rest(j: number, width: number, feedback: number): number {
    return above(width * above(this.rates.radius(j, 1) + width * this.rates.size(j, 2)) + feedback);
  }

  /** Looks for bounds that the map takes to smaller ones. `boundRemainders` sets bounds on R, given those on A·z. */
  private settle(
    width: number,
    known: readonly number[],
    boundRemainders: (feedback: readonly number[], remainders: number[]) => void,
  ): Deviation | undefined {
    const { sensitivity, forces, influence, inverseError } = this;
    const z = zeroRow(known.length);
    for (let i = 0; i < z.length; i++) z[i] = 2 * known[i];
    const q = sensitivity.bound(z);
    const remainders = zeroRow(q.length);
    for (let attempt = 0; attempt < INFLATIONS; attempt++) {
      boundRemainders(q, remainders);
      for (let j = 0; j < q.length; j++) {
        remainders[j] = 2 * above(remainders[j]);
        if (!(remainders[j] < Infinity)) return undefined;
      }
      const small = inverseError.bound(z);
      const nextZ = forces.bound(remainders);
      for (let i = 0; i < z.length; i++) {
        small[i] += known[i];
        nextZ[i] = above(nextZ[i] + small[i]);
      }
      const nextQ = sensitivity.bound(influence ? small : nextZ);
      const direct = influence?.bound(remainders);
      if (direct) for (let j = 0; j < q.length; j++) nextQ[j] = above(nextQ[j] + direct[j]);
      const holdsZ = inflate(z, nextZ, 4);
      if (inflate(q, nextQ, attempt === 0 ? 2 : 1.3) && holdsZ) return { width, z: nextZ, q: nextQ };
    }
    return undefined;
  }

  /** The mean of the speeds, weighted by how much each anchor moves the others. Any value would be sound. */
  private commonGrowth(speeds: readonly number[]): number {
    const { sensitivity, forces, influence } = this;
    const right = influence ?? forces;
    let sum = 0;
    let weight = 0;
    for (let i = 0; i < right.rows; i++) {
      let felt = influence ? 1 : 0;
      for (let j = 0; !influence && j < speeds.length; j++) felt += sensitivity.size(j, i);
      for (let j = 0; j < speeds.length; j++) {
        sum += felt * right.size(i, j) * speeds[j];
        weight += felt * right.size(i, j);
      }
    }
    return sum / weight;
  }
}

/** Says whether `image` is strictly within `bounds`, and then sets those to a multiple of it. */
function inflate(bounds: number[], image: readonly number[], factor: number): boolean {
  let isWithin = true;
  for (let i = 0; i < bounds.length; i++) {
    isWithin &&= image[i] < bounds[i];
    bounds[i] = factor * image[i];
  }
  return isWithin;
}
