/**
 * Encloses a zero of h to any precision. zero-search.ts gives the first enclosure, and interval Newton on T(x) = y
 * narrows it from there. Where that fails, the search runs again at the higher precision.
 */
import {
  type Box,
  combine,
  converted,
  distance,
  isBounded,
  middle,
  norm,
  normSquared,
  scale,
  subtract,
} from "../../numbers/box.js";
import { doubles } from "../../numbers/double-interval.js";
import { type Arithmetic, widthOf } from "../../numbers/interval.js";
import { multiply, solveLinear, transposed } from "../../numbers/interval-matrix.js";
import { lazily, perPrecision } from "../../numbers/location.js";
import { precisionOf } from "../../numbers/precision.js";
import type { EnclosedFrame, Frame } from "./frame.js";
import type { Piece } from "./march.js";
import type { Stretch } from "./stretch.js";
import { searchAlong, zeroInDoubles } from "./zero-search.js";

/** The only zero in a stretch, where H starts with the sign `before`. */
export interface Crossing {
  stretch(): Stretch;
  readonly before: -1 | 1;
  /** The precision that found it, and its piece if that was doubles. */
  readonly bits: number;
  readonly piece?: Piece;
}

/** Encloses it in the problem's coordinates. One enclosure, however rough, mostly leads to the next without the curve. */
export function zeroAt(
  frame: Frame,
  { stretch, before, bits, piece }: Crossing,
): (arithmetic: Arithmetic) => Box | undefined {
  const search = lazily(() => searchAlong(frame, stretch(), before));
  const searchedAt = perPrecision((arithmetic): Known | undefined => {
    const u = search()(arithmetic);
    return u && isBounded(u) ? { u, arithmetic } : undefined;
  });
  const searched = (least: number): Known | undefined => searchedAt(precisionOf(Math.max(least, bits, 128)));
  let best: Known | undefined;
  return (arithmetic) => {
    const enclosed = frame.at(arithmetic);
    const rough = !best && piece && zeroInDoubles(piece);
    best ??= rough ? { u: rough, arithmetic: doubles } : searched(0);
    if (!best || best.arithmetic.bits < arithmetic.bits) {
      const u = best && contracted(enclosed, inPrecision(best, arithmetic));
      best = u ? { u, arithmetic } : (searched(arithmetic.bits) ?? best);
    }
    const u = best && inPrecision(best, arithmetic);
    return u && enclosed.toWorld(arithmetic === doubles ? (contracted(enclosed, u) ?? u) : u);
  };
}

interface Known {
  readonly u: Box;
  readonly arithmetic: Arithmetic;
}

function inPrecision({ u, arithmetic }: Known, to: Arithmetic): Box {
  return to === arithmetic ? u : converted(u, to);
}

/**
 * Narrows a box that holds a solution as far as the precision allows, or not at all. It is interval Newton on
 * G(u) = Σ w_j b_j/‖b_j − u‖, whose derivative is Σ w_j b_j (b_j − u)ᵀ/‖b_j − u‖³.
 */
function contracted({ arithmetic, offsets, weights }: EnclosedFrame, box: Box): Box | undefined {
  const extent = (sides: Box): number => Math.max(...sides.map((side) => widthOf(side).log2()));
  let narrowest: Box | undefined;
  for (let u = box; ; ) {
    const point = middle(u);
    const residual = combine(
      offsets,
      offsets.map((offset, j) => weights[j].div(distance(offset, point))),
    );
    const bent = offsets.map((offset, j) => {
      const away = subtract(offset, u);
      const square = normSquared(away);
      return scale(away, weights[j].div(square.mul(square.sqrt())));
    });
    const step = solveLinear(multiply(transposed(offsets), bent), [residual]);
    const next = step && subtract(point, step[0]);
    const gain = next ? extent(u) - extent(next) : 0;
    if (!next || !(gain > 2)) return narrowest;
    u = narrowest = next;
    if (!(extent(next) > norm(next).log2() - arithmetic.bits + 16)) return next;
  }
}
