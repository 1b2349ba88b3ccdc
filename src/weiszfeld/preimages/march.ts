/** Covers the curve with tubes, in doubles, for as long as one chart serves. */
import { around, doubles } from "../../numbers/double-interval.js";
import { type Interval, provedSign } from "../../numbers/interval.js";
import { findCentre } from "./centre.js";
import type { Chart } from "./chart.js";
import { Height } from "./height.js";
import { type Deviation, Tube } from "./tube.js";

/** A piece's reach is about the largest relative change of a q_j from its centre to its end. */
const REACH = { first: 0.4, most: 0.8, crawling: 1 / 64, least: 1e-7 };
/** Tries at crawling pace after which doubles are taken to be the wrong tool. */
const MOST_CRAWLING = 120;
/** Where a piece may end, as shares of its width, should H be too near zero at the first. */
const ENDS = [0.999, 0.7, 0.3];

/** What is proved of H over a whole tube. */
type Shape = "no zero" | "monotone";
export type Examine = (height: Height, deviation: Deviation) => Shape | undefined;

export const examine: Examine = (height, deviation) => {
  if (provedSign(height.value(deviation))) return "no zero";
  const slope = height.slope(deviation);
  return slope && provedSign(slope) ? "monotone" : undefined;
};

export interface Piece {
  readonly height: Height;
  readonly deviation: Deviation;
  readonly shape: Shape;
  /** The piece runs from one τ to another. The last one runs to infinity. */
  readonly from: number;
  readonly to: number;
  /** Δ at its end, and the sign of H there, which the last one may not know. */
  readonly end: number;
  readonly sign: -1 | 1 | undefined;
}

export interface March {
  readonly tries: number;
  /** Unless it reached infinity: a point near the curve where the pieces end, and whether H was what stopped them. */
  readonly halt?: { readonly point: readonly number[]; readonly isDelicate: boolean };
}

/** From τ = 0, where `guess` is near the curve. */
export function march(
  chart: Chart,
  guess: readonly number[],
  budget: number,
  examine: Examine,
  accept: (piece: Piece) => void,
): March {
  let point = guess;
  /** The last piece's tube, unless the next is to be centred on `point`. */
  let last: Piece | undefined;
  let reach = REACH.first;
  let [tries, crawling, isDelicate] = [0, 0, false];
  // Where u is tiny beside the anchors, a centre that is right for every q_j can still be far off for H.
  let isFussy = false;
  while (tries++ < budget && crawling < MOST_CRAWLING && reach > REACH.least) {
    if (reach < REACH.crawling) crawling++;
    const start = last ? last.height.tube.pointAt(last.end + stride(last, reach)) : point;
    isFussy ||= isDelicate && reach < REACH.crawling;
    const search = findCentre(chart, start, isFussy ? Number.MIN_VALUE : (reach * reach * reach) / 8);
    if (!search.centre && !last) return { tries, halt: { point: search.last ?? point, isDelicate } };
    if (!search.centre) {
      // A point that was feasible and still failed says that the chart is worn out.
      if (search.last && reach < REACH.crawling) break;
      reach /= 4;
      continue;
    }
    const tube = new Tube(chart, search.centre);
    const found = widestPiece(new Height(tube), point[1], reach, examine);

    isDelicate = found.isDelicate;
    if (found.piece) {
      last = found.piece;
      accept(last);
      if (last.to === Infinity) return { tries };
      point = tube.pointAt(last.end);
      reach = Math.min(last.deviation.width * tube.speed, REACH.most);
    } else {
      if (!last) point = search.centre.point;
      reach /= last ? 3 : 4;
    }
  }
  return { tries, halt: { point, isDelicate } };
}

/** How far past the end of a piece to centre the next, so that it reaches back with a little to spare. */
function stride({ height: { tube }, end }: Piece, reach: number): number {
  const { rates, fall } = tube;
  let step = fall < 0 ? Math.min((-1 / fall - end) * 0.9, (-4 * reach) / fall) : Infinity;
  for (let j = 0; j < rates.rows; j++) {
    const v = rates.middle(j, 1);
    const a = rates.middle(j, 2);
    const q = 1 + end * (v + end * a);
    const speed = (v + 2 * end * a) / q;
    step = Math.min(step, reach / (Math.abs(speed) - reach * speed + Math.sqrt(Math.abs(a) / q) / 2));
  }
  return 0.9 * step;
}

/** Tries a few widths that all reach back to `from`. */
function widestPiece(
  height: Height,
  from: number,
  reach: number,
  examine: Examine,
): { piece?: Piece; isDelicate: boolean } {
  const { tube } = height;
  const { fall } = tube;
  // Rounding could turn the tube's line round, so that τ fell as Δ grew.
  if (!deltaAt(tube, tube.path[0][1]).isBounded()) return { isDelicate: false };
  const least = deltaAt(tube, from).abs().bounds()[1];
  const enough = fall < 0 ? -1.01 / fall : Infinity;
  let isDelicate = false;
  let width = Math.max(Math.min(Math.min(1.35 * reach, REACH.most) / tube.speed, enough), least);
  for (let tries = 0; tries < 3 && width < Infinity; tries++) {
    const deviation = tube.deviation(width);
    const shape = deviation && examine(height, deviation);
    const piece = shape && pieceWithin(height, deviation, shape, from);
    if (piece) return { piece, isDelicate };
    isDelicate = deviation !== undefined;
    if (width === least) break;
    width = tries === 1 && least > width / 8 ? least : Math.max(0.7 * width, least);
  }
  return { isDelicate };
}

/** Ends a piece where the sign of H is proved, so that no zero falls on a cut. */
function pieceWithin(height: Height, deviation: Deviation, shape: Shape, from: number): Piece | undefined {
  const { tube } = height;
  const { fall } = tube;
  const error = height.error(deviation);
  const limit = doubles.ofDouble(deviation.width);
  const signAt = (delta: Interval): -1 | 1 | undefined =>
    provedSign(height.quarticAt(delta).add(error)) ?? provedSign(height.value(deviation));
  const infinity = fall < 0 ? doubles.one.div(doubles.ofDouble(-fall)) : undefined;
  if (infinity?.isBelow(limit))
    return { height, deviation, shape, from, to: Infinity, end: -1 / fall, sign: signAt(infinity) };
  for (const share of ENDS) {
    const end = share * deviation.width;
    const to = tube.pointAt(end)[1];
    const delta = deltaAt(tube, to);
    const sign = to > from && delta.abs().isBelow(limit) ? signAt(delta) : undefined;
    if (sign) return { height, deviation, shape, from, to, end, sign };
  }
  return undefined;
}

/** The Δ at which a tube passes a τ. It is unbounded if the tube's line never does with λ > 0. */
export function deltaAt({ path }: Pick<Tube, "path">, tau: number): Interval {
  const { ofDouble } = doubles;
  const rate = ofDouble(path[1][1]).sub(ofDouble(tau).mul(ofDouble(path[1][0])));
  return rate.isPositive() ? ofDouble(tau).sub(ofDouble(path[0][1])).div(rate) : around(0, Infinity);
}
