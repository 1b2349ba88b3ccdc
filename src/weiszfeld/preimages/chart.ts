/**
 * The equations of the curve in coordinates that suit doubles near one place, however thin or uneven the problem is.
 *
 * A point (t, u) is written (λ, T, U) = λ·(1, t, u), for any λ > 0. Then q_j is linear, t = ∞ is simply λ = 0, and h
 * has the sign of ‖U‖² − λT. A chart's own coordinates ξ = (λ, τ, …) are another basis of that space. Its origin
 * (1, 0, …, 0) is the place, where every q_j is scaled to 1, and τ/λ grows with t. A chart is worked out at whatever
 * precision it takes, and then rounded outward.
 */
import { BallMatrix } from "../../numbers/ball-matrix.js";
import { type Box, centre, enclosePoint, inner, scale, subtract, total } from "../../numbers/box.js";
import type { Interval } from "../../numbers/interval.js";
import { lazily } from "../../numbers/location.js";
import { combination, type Point, pointOf } from "../../numbers/point.js";
import { powerOfTwo } from "../../numbers/portable.js";
import { Rational } from "../../numbers/rational.js";
import type { EnclosedFrame } from "./frame.js";

export interface Place {
  readonly t: Rational;
  /** Near the curve, with every q_j positive. */
  readonly u: Point;
}

export interface Chart {
  /** The ξ of its place. */
  readonly origin: readonly number[];
  /** q = lengths·ξ. The first column is exactly 1. */
  readonly lengths: BallMatrix;
  /** The curve is where balance·q^(−1/2) = 0. */
  readonly balance: BallMatrix;
  /** The sums of the rows of `balance`, which may be far smaller than their terms. */
  readonly pull: BallMatrix;
  /** (λ, T/size², U/size) = world·ξ. */
  readonly world: BallMatrix;
  readonly size: Interval;
  /** (λ, T, U) for a ξ. λ and T are exact, and U is approximate. */
  lift(coordinates: readonly number[]): Point;
}

const SHARP = powerOfTwo(-48);
const HEAVIEST = powerOfTwo(900);

/** A direction in which to leave the place: how it changes t, u and each q_j. */
interface Axis {
  readonly t: Interval;
  readonly u: Box;
  readonly q: Box;
}

/** `undefined` if some q_j is not proved positive at the place. With `graded`, the axes follow the anchors and are scaled. */
export function chartAt(frame: EnclosedFrame, place: Place, graded: boolean): Chart | undefined {
  const { arithmetic, offsets, squares, weights } = frame;
  const { zero, one } = arithmetic;
  const t = arithmetic.of(place.t);
  const u = enclosePoint(place.u, arithmetic);
  const slopes = offsets.map((offset) => scale(offset, arithmetic.ofDouble(-2)));
  const q = slopes.map((slope, j) => squares[j].add(t).add(inner(slope, u)));
  if (!q.every((length) => length.isPositive())) return undefined;
  const inverses = q.map((length) => one.div(length));
  const masses = q.map((length, j) => weights[j].mul(length.sqrt()));

  const plain: Axis[] = [
    { t: one, u: u.map(() => zero), q: inverses },
    ...u.map((_, i) => ({
      t: zero,
      u: u.map((_, other) => (other === i ? one : zero)),
      q: slopes.map((slope, j) => slope[i].mul(inverses[j])),
    })),
  ];
  const axes = graded
    ? followAnchors(plain, masses).map((axis, index) => {
        const factor = one.div(largest(axis.q)).middle();
        return { t: index === 0 ? factor : zero, u: scale(axis.u, factor), q: scale(axis.q, factor) };
      })
    : plain;
  const balance = axes.slice(1).map((axis) => {
    const row = axis.q.map((rate, j) => rate.mul(masses[j]));
    return graded ? scale(row, one.div(inner(row, axis.q)).middle()) : row;
  });

  const size = graded ? largest([t.add(axes[0].t).sqrt(), ...u, ...axes.flatMap((axis) => axis.u)]) : one;
  const shrink = one.div(size);
  const exactAxes = lazily(() => [
    [Rational.ONE, place.t, ...centre(u)],
    ...axes.map((axis) => [Rational.ZERO, ...centre([axis.t, ...axis.u])]),
  ]);
  return {
    origin: [1, ...axes.map(() => 0)],
    lengths: BallMatrix.enclosing(q.map((_, j) => [one, ...axes.map((axis) => axis.q[j])])),
    balance: BallMatrix.enclosing(balance),
    pull: BallMatrix.enclosing(balance.map((row) => [total(row)])),
    world: BallMatrix.enclosing([
      [one, ...axes.map(() => zero)],
      scale([t, ...axes.map((axis) => axis.t)], shrink.square()),
      ...u.map((side, i) => scale([side, ...axes.map((axis) => axis.u[i])], shrink)),
    ]),
    size,
    lift: (coordinates) => combination(exactAxes(), pointOf(coordinates)),
  };
}

/** Whether more precision would leave the chart's doubles much as they are. */
export function isSharp({ lengths, balance, pull }: Chart): boolean {
  const holds = (matrix: BallMatrix, floor: number): boolean =>
    entriesOf(matrix).every(({ size, radius }) => radius < SHARP * (size + floor));
  return holds(lengths, 1 / heaviestIn(balance)) && holds(balance, 1) && holds(pull, 1);
}

/** A chart needs small numbers to match its large ones, and doubles run out of them. */
export function fitsDoubles({ balance }: Chart): boolean {
  return heaviestIn(balance) < HEAVIEST;
}

function heaviestIn(matrix: BallMatrix): number {
  return entriesOf(matrix).reduce((most, { size }) => Math.max(most, size), 1);
}

function entriesOf(matrix: BallMatrix): { size: number; radius: number }[] {
  return Array.from({ length: matrix.rows * matrix.columns }, (_, index) => {
    const [i, j] = [Math.floor(index / matrix.columns), index % matrix.columns];
    return { size: matrix.size(i, j), radius: matrix.radius(i, j) };
  });
}

function largest(values: Box): Interval {
  return values.reduce((most, value) => most.max(value.abs()), values[0].abs()).upperEnd();
}

/**
 * Gauss–Jordan elimination, after which each axis in u moves one of the k anchors that hold the curve most firmly,
 * and leaves the others' q_j alone. The Hessian is then near the identity, up to the axes' lengths.
 */
function followAnchors(plain: readonly Axis[], masses: Box): Axis[] {
  let axes = [...plain];
  const weights = masses.map((mass) => mass.log2() / 2);
  for (let done = 1; done < axes.length; done++) {
    const firmness = axes[done].q.map((rate, j) => weights[j] + rate.abs().lowerEnd().log2());
    const anchor = firmness.reduce((best, value, j) => (value > firmness[best] ? j : best), 0);
    const pivot = axes[done];
    axes = axes.map((axis) => {
      if (axis === pivot) return axis;
      const share = axis.q[anchor].div(pivot.q[anchor]).middle();
      return {
        t: axis.t,
        u: subtract(axis.u, scale(pivot.u, share)),
        q: subtract(axis.q, scale(pivot.q, share)),
      };
    });
  }
  return axes;
}
