/**
 * Finds the curve's point at one τ of a chart, by Newton's method in doubles. The point is only a guess, around
 * which tube.ts proves the curve to lie, but the q_j and the residual there are enclosed.
 */
import { above, BallMatrix, ROUNDING } from "../../numbers/ball-matrix.js";
import { zeroRow } from "../../numbers/packed.js";
import { square } from "../../numbers/portable.js";
import type { Chart } from "./chart.js";

/** The relative error in some q_j at which a chart is worn out. */
const WORN = 1e-5;
const STEPS = 60;

/** The columns of `Centre.powers`. */
export const ROOT = 0;
const ROOT_LESS_ONE = 1;
export const INVERSE = 2;

export interface Centre {
  /** (1, τ, …). */
  readonly point: readonly number[];
  /** For each anchor: q^(−1/2), that less 1, and 1/q. */
  readonly powers: BallMatrix;
  /** balance·q^(−1/2). */
  readonly residual: BallMatrix;
  readonly jacobian: Jacobian;
}

export interface Search {
  readonly centre?: Centre;
  /** The last point at which every q_j was positive. A new chart can go on from there. */
  readonly last?: readonly number[];
  /** Every q_j has risen at τ = 0. That proves that a plane separates y from the other anchors. */
  readonly ranAway?: true;
}

/** Stops when a step would change no q_j by more than the relative `tolerance`, or by more than its error. */
export function findCentre(chart: Chart, guess: readonly number[], tolerance: number): Search {
  const { lengths } = chart;
  let point = guess;
  let last: readonly number[] | undefined;
  let earlier = Infinity;
  for (let step = 0; step < STEPS; step++) {
    const offset = BallMatrix.ofColumns([point]);
    offset.set(0, 0, 0, 0);
    const rises = lengths.times(offset);
    const powers = powersAt(rises);
    if (!powers) break;
    last = point;
    if (point[1] === 0 && haveAllRisen(rises)) return { last, ranAway: true };
    const residual = residualAt(chart, powers);
    const jacobian = new Jacobian(chart, powers);
    const move = jacobian.step(residual);

    let change = 0;
    let deepest = 0;
    let noise = 0;
    for (let j = 0; j < lengths.rows; j++) {
      let rise = 0;
      for (let i = 2; i < move.length; i++) rise += lengths.middle(j, i) * move[i];
      change = Math.max(change, Math.abs(rise) * powers.middle(j, INVERSE));
      deepest = Math.max(deepest, -rise * powers.middle(j, INVERSE));
      noise = Math.max(noise, powers.radius(j, INVERSE) / powers.middle(j, INVERSE));
    }
    if (!(noise < WORN && change < Infinity)) break;
    if (change < tolerance || (change < 10 * WORN && change > earlier / 4))
      return { centre: { point, powers, residual, jacobian }, last };
    earlier = change;
    // A full step overshoots where a q_j must fall a long way. Alone, it would fall to 1/(1 + deepest/2)² of itself.
    const kept = Math.max(1 / square(1 + deepest / 2), 1e-3);
    const share = deepest > 0.25 ? (1 - kept) / deepest : 1;
    for (let i = 0; i < move.length; i++) move[i] = point[i] + share * move[i];
    point = move;
  }
  return { last };
}

function haveAllRisen(rises: BallMatrix): boolean {
  for (let j = 0; j < rises.rows; j++) if (!(rises.middle(j, 0) > rises.radius(j, 0))) return false;
  return true;
}

/** From q − 1. Within a relative error e < 1/4 of q, q^(−1/2) moves by less than e of itself, and 1/q by 2e. */
function powersAt(rises: BallMatrix): BallMatrix | undefined {
  const powers = new BallMatrix(rises.rows, 3);
  for (let j = 0; j < rises.rows; j++) {
    const q = 1 + rises.middle(j, 0);
    const error = above(rises.radius(j, 0) / q);
    if (!(q > 0 && error < 0.25)) return undefined;
    const length = Math.sqrt(q);
    const lessOne = -rises.middle(j, 0) / (length + q);
    powers.set(j, ROOT, 1 / length, above((error + 2 * ROUNDING) / length));
    powers.set(j, ROOT_LESS_ONE, lessOne, above(error / length + 3 * ROUNDING * Math.abs(lessOne)));
    powers.set(j, INVERSE, 1 / q, above((2 * error + 2 * ROUNDING) / q));
  }
  return powers;
}

/** Each equation directly, or as its change from the chart's origin, where heavy terms cancel: whichever is sharper. */
function residualAt({ balance, pull }: Chart, powers: BallMatrix): BallMatrix {
  const sums = balance.times(powers);
  const residual = new BallMatrix(sums.rows, 1);
  for (let i = 0; i < sums.rows; i++) {
    const middle = pull.middle(i, 0) + sums.middle(i, ROOT_LESS_ONE);
    const radius = above(pull.radius(i, 0) + sums.radius(i, ROOT_LESS_ONE) + ROUNDING * Math.abs(middle));
    if (radius < sums.radius(i, ROOT)) residual.set(i, 0, middle, radius);
    else residual.set(i, 0, sums.middle(i, ROOT), sums.radius(i, ROOT));
  }
  return residual;
}

/**
 * J = balance·q^(−3/2)·lengths, approximately. Its columns for u form a positive definite matrix with scaled rows,
 * which is factored as L·U without pivoting.
 */
class Jacobian {
  readonly rank: number;
  /** By rows, which are as long as ξ. Past the first two columns it holds L and U. */
  private readonly entries: number[];

  constructor({ lengths, balance }: Chart, powers: BallMatrix) {
    const rank = balance.rows;
    const width = rank + 2;
    const entries = zeroRow(rank * width);
    for (let j = 0; j < lengths.rows; j++) {
      for (let i = 0; i < rank; i++) {
        const bend = balance.middle(i, j) * powers.middle(j, ROOT) * powers.middle(j, INVERSE);
        for (let l = 1; l < width; l++) entries[i * width + l] += bend * lengths.middle(j, l);
      }
    }
    for (let done = 0; done < rank; done++) {
      for (let i = done + 1; i < rank; i++) {
        const share = entries[i * width + done + 2] / entries[done * width + done + 2];
        entries[i * width + done + 2] = share;
        for (let l = done + 3; l < width; l++) entries[i * width + l] -= share * entries[done * width + l];
      }
    }
    this.rank = rank;
    this.entries = entries;
  }

  /** Newton's step 2J⁻¹·residual, as a ξ. */
  step(residual: BallMatrix): number[] {
    const values = zeroRow(this.rank);
    for (let i = 0; i < this.rank; i++) values[i] = 2 * residual.middle(i, 0);
    return this.backward(this.forward(values));
  }

  /** The curve's derivative by τ. */
  tangent(): number[] {
    const values = zeroRow(this.rank);
    for (let i = 0; i < this.rank; i++) values[i] = -this.entries[i * (this.rank + 2) + 1];
    const tangent = this.backward(this.forward(values));
    tangent[1] = 1;
    return tangent;
  }

  /** L⁻¹·values, in place. */
  forward(values: number[]): number[] {
    const { rank, entries } = this;
    for (let i = 1; i < rank; i++) {
      for (let l = 0; l < i; l++) values[i] -= entries[i * (rank + 2) + l + 2] * values[l];
    }
    return values;
  }

  /** U⁻¹·values, as a ξ. */
  backward(values: readonly number[]): number[] {
    const { rank, entries } = this;
    const point = zeroRow(rank + 2);
    for (let i = rank - 1; i >= 0; i--) {
      let rest = values[i];
      for (let l = i + 3; l < rank + 2; l++) rest -= entries[i * (rank + 2) + l] * point[l];
      point[i + 2] = rest / entries[i * (rank + 2) + i + 2];
    }
    return point;
  }
}
