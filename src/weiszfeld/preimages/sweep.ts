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
import { curveOver, type Stretch, squaredRadii, stretchOf } from "./stretch.js";
import type { Crossing } from "./zeros.js";

/** What other work takes from the budget, which is counted in tubes tried. */
const COST = { chart: 20, series: 40 };

type Sign = -1 | 1;

export type HoleCause = "close zeros" | "unknown start" | "unknown end" | "precision" | "scales" | "budget";

/** A range of t that may hold zeros which are not listed. */
interface Hole {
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

interface Cover {
  readonly zeros: readonly Crossing[];
  /** Stretches at whose ends h is negative. */
  readonly dips: readonly (() => Stretch)[];
  readonly holes: readonly Hole[];
  readonly pieces: number;
  /** The highest precision that it used. */
  readonly bits: number;
}

export function sweep(task: Task): Cover {
  const { frame, opening, signAtStart, signAtEnd } = task;
  const zeros: Crossing[] = [];
  const dips: (() => Stretch)[] = [];
  const holes: Hole[] = [];
  const effort = leastEffort();
  let [pieces, bits, budget, chartBits] = [0, doubles.bits, task.budget, 128];
  /** How far the cover reaches, until that is infinity. */
  let place: Place | undefined = { t: Rational.ZERO, u: origin(frame.dimension) };
  /** Of h there. At t = 0 it is not asked for unless it matters. */
  let signThere: Sign | undefined;

  function sharpChart(from: Place): Chart | "precision" | "scales" {
    let chart: Chart | undefined;
    for (; chartBits <= LIMITS.bits; chartBits *= 2) {
      budget -= COST.chart;
      bits = Math.max(bits, chartBits);
      chart = chartAt(frame.at(precisionOf(chartBits)), from, true);
      if (chart && isSharp(chart)) return chart;
    }
    return chart && !fitsDoubles(chart) ? "scales" : "precision";
  }

  /** Says whether it was h that stopped the march. */
  function marchOn(chart: Chart, guess: readonly number[]): boolean {
    const { tries, halt } = march(chart, guess, budget, task.examine, (piece) => {
      pieces++;
      if (piece.shape === "no zero") signThere = piece.sign;
      reach(stretchOf(piece), piece.sign, piece.to === Infinity, piece);
    });
    budget -= tries;
    place = halt && placeOf(chart.lift(halt.point));
    return halt?.isDelicate ?? false;
  }

  /** Extends the cover by a stretch with at most one zero, to a point where h has this sign, or to infinity. */
  function reach(stretch: () => Stretch, sign: Sign | undefined, isLast: boolean, piece?: Piece): void {
    const before = signThere ?? signAtStart();
    const after = sign ?? signAtEnd();
    signThere = after;
    if (after === -1 && !isLast) dips.push(stretch);
    if (!before || !after)
      holes.push({ ...squaredRadii(stretch()), reason: before ? "unknown end" : "unknown start" });
    else if (before !== after) zeros.push({ stretch, before, bits, piece });
  }

  /** Says whether the cover grew. */
  function closeUpOn(chart: Chart): boolean {
    const disc = discAt(chart, chart.origin);
    if (!disc) return false;
    const { arc, radius } = disc;
    const [, [fall]] = arc;
    const half = radius.div(Rational.of(2)).min(Rational.of(4));
    const infinity = fall.sign() < 0 ? fall.inverse().neg() : undefined;
    const maxBits = Math.min(Math.max(task.maxBits(), 4 * chartBits), LIMITS.bits);
    effort.bits = Math.max(effort.bits, chartBits);
    // Neighbouring monotone spans share an end, so they run the same way, and may be joined until a sign is proved.
    let [from, isResolved] = [Rational.ZERO, true];
    const end = infinity && infinity.compare(half) <= 0 ? infinity : endWithShortT(arc, half);
    for (const span of closeUp(frame, disc, end, effort, maxBits)) {
      pieces++;
      bits = Math.max(bits, effort.bits);
      isResolved &&= span.isResolved;
      const isLast = infinity?.equals(span.to) ?? false;
      if (span.sign || isLast) {
        const stretch = { arc, from, to: span.to };
        if (!isResolved) {
          const box = curveOver(frame, stretch, precisionOf(effort.bits))?.box;
          holes.push({ ...squaredRadii(stretch), reason: "close zeros", box });
          signThere = span.sign ?? signAtEnd();
        }
        reach(() => stretch, span.sign, isLast);
        [from, isResolved] = [span.to, true];
      }
      if (COST.series * effort.series > budget) break;
    }
    budget -= COST.series * effort.series;
    effort.series = 0;
    place = infinity?.equals(from) ? undefined : placeOf(pointOn(arc, from));
    return !from.isZero();
  }

  let isDelicate = opening ? marchOn(opening.chart, opening.guess) : false;
  while (place) {
    const chart = budget > 0 ? sharpChart(place) : "budget";
    if (typeof chart === "string") {
      holes.push({ reason: chart, from: place.t, to: undefined });
      break;
    }
    isDelicate = isDelicate && closeUpOn(chart) ? false : marchOn(chart, chart.origin);
  }
  return { zeros, dips, holes, pieces, bits };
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
