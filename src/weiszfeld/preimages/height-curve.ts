/**
 * Follows the curve u(t) of docs/conjecture.md in plain doubles, with the target at the origin. Nothing here is proved.
 * u(t) maximises Σ w_j √q_j, where q_j = t − 2 b_j·u + ‖b_j‖², and T(u) = 0 where ‖u‖² = t.
 */
import { dot, factorCholesky, moveInPlace, solveCholesky } from "../../numbers/linear-algebra.js";
import { perRow, zeroRow } from "../../numbers/packed.js";
import { log2 } from "../../numbers/portable.js";

/** Anchors as seen from the target. They span their space, and have the origin strictly inside their hull. */
export interface CentredProblem {
  readonly offsets: readonly (readonly number[])[];
  readonly weights: readonly number[];
}

export interface CurvePoint {
  readonly t: number;
  readonly u: readonly number[];
  /** du/dt. */
  readonly velocity: readonly number[];
  /** log(‖u‖²/t): it has the sign of h(t), and does not depend on the unit of length. */
  readonly level: number;
  /** The derivative of `level` by log t. */
  readonly slope: number;
  /** The change of t that would double or cancel some q_j, to first order. */
  readonly reach: number;
}

const NEWTON_STEPS = 80;
const SETTLED = 1e-5;
/** Newton's method squares the error, so one more step from here leaves only rounding. */
const NEARLY_EXACT = 1e-8;
const MOST_POINTS = 5_000;
/** How far t may lie below the shortest offset's square, or above the longest's. */
const RANGE = 1e10;

export class HeightCurve {
  private readonly k: number;
  private readonly squares: number[];
  private readonly q: number[];
  private readonly hessian: number[];
  /** How the gradient of the sum changes with t. */
  private readonly drift: number[];

  constructor(private readonly centred: CentredProblem) {
    this.k = centred.offsets[0].length;
    this.squares = perRow(centred.offsets, (offset) => dot(offset, offset));
    this.q = this.squares.slice();
    this.hessian = zeroRow(this.k * this.k);
    this.drift = zeroRow(this.k);
  }

  /** Points in order of t, among them every turning point of the level. `stride` in (0, 1) sets their spacing. */
  trace(stride: number): CurvePoint[] | undefined {
    const [shortest, longest] = [Math.min(...this.squares), Math.max(...this.squares)];
    const origin = this.settle(0, zeroRow(this.k));
    if (!origin) return undefined;
    // Before this t the curve has hardly moved, and is further than √t from the origin.
    const quiet = Math.min(dot(origin.u, origin.u), origin.reach, shortest) / 8;
    const first = this.from(origin, Math.max(quiet, shortest / RANGE));
    if (!first) return undefined;
    const points = [first];
    for (let last = first; !hasLeft(last, longest); last = points[points.length - 1]) {
      const next = this.from(last, last.t + stride * Math.min(last.reach, 2 * last.t));
      if (!next || points.length > MOST_POINTS) return undefined;
      const turn = last.slope * next.slope < 0 && this.rootBetween(last, next, "slope", 1e-4);
      if (turn && turn.t > last.t && turn.t < next.t) points.push(turn);
      points.push(next);
    }
    return points;
  }

  /** Where the level or the slope, of opposite signs at `a` and `b`, vanishes: regula falsi, Illinois variant. */
  rootBetween(a: CurvePoint, b: CurvePoint, field: "level" | "slope", tolerance: number): CurvePoint {
    let [older, newer, atOlder] = [a, b, a[field]];
    const small = tolerance * Math.min(1, Math.abs(a[field] - b[field]));
    for (let step = 0; step < 40 && Math.abs(newer[field]) > small; step++) {
      const next = this.from(a, newer.t + ((older.t - newer.t) * newer[field]) / (newer[field] - atOlder));
      if (!next) break;
      if (next[field] * newer[field] < 0) [older, atOlder] = [newer, newer[field]];
      else atOlder /= 2;
      newer = next;
    }
    return newer;
  }

  /** u(t) as exactly as doubles allow, and the q_j there. */
  polished(t: number, guess: readonly number[]): { u: number[]; q: number[] } | undefined {
    const u = guess.slice();
    const isFound = this.converge(t, u, NEARLY_EXACT) && this.converge(t, u, NEARLY_EXACT);
    return isFound ? { u, q: this.q.slice() } : undefined;
  }

  /** Solves Σ w_j q_j^(−3/2) b_j b_jᵀ x = force, at the point that was found last. */
  response(force: readonly number[]): number[] {
    const x = force.slice();
    solveCholesky(this.hessian, x);
    return x;
  }

  private from({ t, u, velocity }: CurvePoint, to: number): CurvePoint | undefined {
    const guess = u.slice();
    moveInPlace(guess, to - t, velocity);
    return this.settle(to, guess);
  }

  private settle(t: number, u: number[]): CurvePoint | undefined {
    if (!this.converge(t, u, SETTLED)) return undefined;
    const velocity = this.response(this.drift);
    let reach = Infinity;
    for (let j = 0; j < this.q.length; j++) {
      reach = Math.min(reach, this.q[j] / Math.abs(1 - 2 * dot(this.centred.offsets[j], velocity)));
    }
    const square = Math.max(dot(u, u), 1e-200);
    const slope = (2 * t * dot(u, velocity)) / square - 1;
    return { t, u, velocity, level: log2(square / t) * Math.LN2, slope, reach };
  }

  /** Newton's method, in place, damped so that every q_j stays positive. */
  private converge(t: number, u: number[], tolerance: number): boolean {
    const { k, q, hessian, squares, drift } = this;
    const { offsets, weights } = this.centred;
    const step = u.slice();
    for (let round = 0; round < NEWTON_STEPS; round++) {
      for (let i = 0; i < k; i++) step[i] = drift[i] = 0;
      for (let i = 0; i < k * k; i++) hessian[i] = 0;
      for (let j = 0; j < q.length; j++) {
        const b = offsets[j];
        q[j] = t - 2 * dot(b, u) + squares[j];
        if (!(q[j] > 0)) return false;
        const pull = weights[j] / Math.sqrt(q[j]);
        const stiffness = pull / q[j];
        for (let i = 0; i < k; i++) {
          step[i] -= pull * b[i];
          drift[i] += (stiffness * b[i]) / 2;
          for (let l = 0; l <= i; l++) hessian[i * k + l] += stiffness * b[i] * b[l];
        }
      }
      if (!factorCholesky(hessian, k)) return false;
      solveCholesky(hessian, step);
      let change = 0;
      for (let j = 0; j < q.length; j++)
        change = Math.max(change, Math.abs(2 * dot(offsets[j], step)) / q[j]);
      moveInPlace(u, Math.min(1, 0.75 / change), step);
      if (change < tolerance) return true;
    }
    return false;
  }
}

/** Far out u grows like t, so the level rises with slope 1 for ever. Only at the centroid does it never do so. */
function hasLeft({ t, level, slope }: CurvePoint, longest: number): boolean {
  return t > RANGE * longest || (t > 8 * longest && level > 0.5 && Math.abs(slope - 1) < 0.25);
}
