/**
 * Covers the whole curve, from t = 0 to ∞, with pieces that hold at most one zero of h and end where its sign is
 * proved. Tubes in doubles do nearly all of it. When they stall, a new chart is worked out where they stopped, and if
 * it was h that stopped them, a close-up takes the cover past that place.
 */
import { LIMITS } from "../../limits.js";
import type { Box } from "../../numbers/box.js";
import { doubles } from "../../numbers/double-interval.js";
import { origin, type Point, times } from "../../numbers/point.js";
import { precisionOf } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { type Chart, chartAt, fitsDoubles, isSharp, type Place } from "./chart.js";
import { closeUp, discAt, leastEffort } from "./close-up.js";
import { type Arc, pointOn } from "./curve.js";
import type { Frame } from "./frame.js";
import { type Examine, march, type Piece } from "./march.js";
import { curveOver, type Stretch, squaredRadiusAt, stretchOf } from "./stretch.js";
import type { Crossing } from "./zeros.js";

/** What other work takes from the budget, which is counted in tubes tried. */
const COST = { chart: 20, series: 40 };

type Sign = -1 | 1;

export type HoleCause = "close zeros" | "unknown start" | "unknown end" | "precision" | "scales" | "budget";

/** A range of t that may hold zeros which are not listed. */
export interface Hole {
  readonly reason: HoleCause;
  readonly from: Rational;
  /** `undefined` for infinity. */
  readonly to: Rational | undefined;
  /** The curve over that range, in the problem's coordinates, if it is known. */
  readonly box?: Box;
}

export interface Task {
  readonly frame: Frame;
  /** The chart at t = 0 in doubles, if there is one, and a point near the curve in it. */
  readonly opening?: { readonly chart: Chart; readonly guess: readonly number[] };
  /** The precision up to which two close zeros are worth separating. */
  maxBits(): number;
  readonly examine: Examine;
  readonly budget: number;
  signAtStart(): Sign | undefined;
  signAtEnd(): Sign | undefined;
}

export class Sweeper {
  readonly zeros: Crossing[] = [];
  /** Stretches at whose ends h is negative. */
  readonly dips: (() => Stretch)[] = [];
  readonly holes: Hole[] = [];
  pieces = 0;
  /** The highest precision that it has used. */
  bits = doubles.bits;
  /** How far the cover reaches, until that is infinity. */
  private place: Place | undefined;
  /** Of h there. At t = 0 it is not asked for unless it matters. */
  private sign: Sign | undefined;
  private budget: number;
  private chartBits = 128;
  private readonly effort = leastEffort();

  constructor(private readonly task: Task) {
    const { offsets } = task.frame.at(doubles);
    this.place = { t: Rational.ZERO, u: origin(offsets[0].length) };
    this.budget = task.budget;
  }

  run(): this {
    const { opening } = this.task;
    let isDelicate = opening ? this.marchOn(opening.chart, opening.guess) : false;
    while (this.place) {
      const chart = this.budget > 0 ? this.sharpChart(this.place) : "budget";
      if (typeof chart === "string") {
        this.holes.push({ reason: chart, from: this.place.t, to: undefined });
        break;
      }
      const start = [1, 0, ...this.place.u.map(() => 0)];
      isDelicate = isDelicate && this.closeUpOn(chart, start) ? false : this.marchOn(chart, start);
    }
    return this;
  }

  private sharpChart(place: Place): Chart | "precision" | "scales" {
    let chart: Chart | undefined;
    for (; this.chartBits <= LIMITS.bits; this.chartBits *= 2) {
      this.budget -= COST.chart;
      this.bits = Math.max(this.bits, this.chartBits);
      chart = chartAt(this.task.frame.at(precisionOf(this.chartBits)), place, true);
      if (chart && isSharp(chart)) return chart;
    }
    return chart && !fitsDoubles(chart) ? "scales" : "precision";
  }

  /** Says whether it was h that stopped the march. */
  private marchOn(chart: Chart, guess: readonly number[]): boolean {
    const { tries, halt } = march(chart, guess, this.budget, this.task.examine, (piece) =>
      this.record(piece),
    );
    this.budget -= tries;
    this.place = halt && placeOf(chart.lift(halt.point));
    return halt?.isDelicate ?? false;
  }

  private record(piece: Piece): void {
    this.pieces++;
    if (piece.shape === "no zero") this.sign = piece.sign;
    this.reach(stretchOf(piece), piece.sign, piece.to === Infinity, piece);
  }

  /** Extends the cover by a stretch with at most one zero, to a point where h has this sign, or to infinity. */
  private reach(stretch: () => Stretch, sign: Sign | undefined, isLast: boolean, piece?: Piece): void {
    const before = this.sign ?? this.task.signAtStart();
    const after = sign ?? this.task.signAtEnd();
    this.sign = after;
    if (after === -1 && !isLast) this.dips.push(stretch);
    if (!before || !after) this.holes.push(holeOver(stretch(), before ? "unknown end" : "unknown start"));
    else if (before !== after) this.zeros.push({ stretch, before, bits: this.bits, piece });
  }

  /** Says whether the cover grew. */
  private closeUpOn(chart: Chart, guess: readonly number[]): boolean {
    const { frame } = this.task;
    const disc = discAt(chart, guess);
    if (!disc) return false;
    const { arc, radius } = disc;
    const [, [fall]] = arc;
    const half = radius.div(Rational.of(2)).min(Rational.of(4));
    const infinity = fall.sign() < 0 ? fall.inverse().neg() : undefined;
    const maxBits = Math.min(Math.max(this.task.maxBits(), 4 * this.chartBits), LIMITS.bits);
    const { effort } = this;
    effort.bits = Math.max(effort.bits, this.chartBits);
    // Neighbouring monotone spans share an end, so they run the same way, and may be joined until a sign is proved.
    let [from, isResolved] = [Rational.ZERO, true];
    const end = infinity && infinity.compare(half) <= 0 ? infinity : endWithShortT(arc, half);
    for (const span of closeUp(frame, disc, end, effort, maxBits)) {
      this.pieces++;
      this.bits = Math.max(this.bits, effort.bits);
      isResolved &&= span.isResolved;
      const isLast = infinity?.equals(span.to) ?? false;
      if (span.sign || isLast) {
        const stretch = { arc, from, to: span.to };
        if (!isResolved) {
          const box = curveOver(frame, stretch, precisionOf(effort.bits));
          this.holes.push({ ...holeOver(stretch, "close zeros"), box });
          this.sign = span.sign ?? this.task.signAtEnd();
        }
        this.reach(() => stretch, span.sign, isLast);
        [from, isResolved] = [span.to, true];
      }
      if (COST.series * effort.series > this.budget) break;
    }
    this.budget -= COST.series * effort.series;
    effort.series = 0;
    this.place = infinity?.equals(from) ? undefined : placeOf(pointOn(arc, from));
    return !from.isZero();
  }
}

function placeOf([lambda, ...scaled]: Point): Place {
  const [t, ...u] = times(scaled, lambda.inverse());
  return { t, u };
}

/** A Δ just below `most` at which t has few digits. Each close-up would otherwise add hundreds to the last one's. */
function endWithShortT(arc: Arc, most: Rational): Rational {
  const [first, last] = [Rational.ZERO, most].map((delta) => placeOf(pointOn(arc, delta)).t);
  const grain = Rational.dyadic(1n, last.sub(first).roughLog2() - 16);
  const t = Rational.of(last.div(grain).floor()).mul(grain);
  const [[lambda, scaled], [fall, rise]] = arc;
  return t
    .mul(lambda)
    .sub(scaled)
    .div(rise.sub(t.mul(fall)));
}

function holeOver(stretch: Stretch, reason: HoleCause): Hole {
  const from = squaredRadiusAt(stretch, stretch.from) ?? Rational.ZERO;
  return { reason, from, to: squaredRadiusAt(stretch, stretch.to) };
}
