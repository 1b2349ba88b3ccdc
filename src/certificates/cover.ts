/** Pieces of the curve that the checker accepts: a cover of all of it, and a short one around each solution. */

import { type Arc, behaviour, type Centred, readArc, solutionOn } from "../checker/curve.js";
import { Field } from "../checker/field.js";
import { demand, type Reals } from "../checker/real.js";
import { Rational } from "../numbers/rational.js";
import { attempt, decimalNear, realOf } from "./checker-arithmetic.js";
import { curveAt, curveSeries, logSize, type SeriesCentre, zeroNear } from "./curve-series.js";

export interface PieceJson {
  readonly from: string;
  readonly to: string;
  readonly curve: readonly (readonly string[])[];
  readonly cuts?: readonly string[];
  readonly exact?: readonly string[];
}

const HALF = Rational.of(1, 2);
/** Beyond this many, a sharper guess on half the piece is cheaper. */
const MOST_CUTS = 100;
/** log₂ of the factor by which the piece around a solution grows from one try to the next. */
const GROWTH = 16;

function pieceAbout(
  centred: Centred,
  point: SeriesCentre,
  from: Rational,
  to: Rational,
  degree: number,
  places: number,
): PieceJson {
  const series = curveSeries(centred, point, realOf(to.sub(from).mul(HALF)).blur(), degree);
  const curve = series.map((terms) => terms.map((term) => decimalNear(term, places)));
  return { from: `${from}`, to: `${to}`, curve };
}

/** Values of σ between which H has one sign or is monotone, by bisection. */
function cutsOf(arc: Arc): string[] | undefined {
  const cuts: string[] = [];
  let left = MOST_CUTS;
  const settle = (from: Rational, to: Rational): boolean => {
    if (behaviour(arc, realOf(from), realOf(to))) return true;
    const middle = from.add(to).mul(HALF);
    if (--left < 0 || !behaviour(arc, realOf(middle), realOf(middle)) || !settle(from, middle)) return false;
    cuts.push(`${middle}`);
    return settle(middle, to);
  };
  return settle(Rational.ONE.neg(), Rational.ONE) ? cuts : undefined;
}

export function coverOf(centred: Centred, bits: number): PieceJson[] {
  const cover = (from: Rational, to: Rational, near?: Reals): PieceJson[] => {
    const logWidth = to.sub(from).roughLog2();
    demand(logWidth > -bits / 2, "H comes too near zero for a cover to count its zeros");
    const middle = from.add(to).mul(HALF);
    const point = curveAt(centred, realOf(middle).blur(), bits, near);
    // A thin hull magnifies the error of a guess by about the square of its frame, so the guess needs more terms.
    const thinness = Math.max(logSize(point.frame.flat()), 0);
    const degree = Math.min(5 + Math.round(thinness / 5), 32);
    const places = Math.ceil(0.3 * Math.min(bits, 40 + 2 * thinness - 3 * logWidth));
    const piece = pieceAbout(centred, point, from, to, degree, places);
    const arc = attempt(() => readArc(centred, new Field(piece)));
    const cuts = arc && cutsOf(arc);
    return cuts ? [{ ...piece, cuts }] : [...cover(from, middle, point.v), ...cover(middle, to, point.v)];
  };
  return cover(Rational.ZERO, Rational.ONE);
}

/** About the shortest piece on which the checker finds the solution near some s, with the box that it finds. */
export function pieceAround(
  centred: Centred,
  near: Rational,
  bits: number,
): { piece: PieceJson; box: Reals } {
  const { s, point } = zeroNear(centred, realOf(near), bits);
  const middle = Rational.of(s.low, s.over);
  const noise = logSize(centred.shadows.flat().map((entry) => entry.sub(entry)));
  for (let logWidth = Math.max(noise, -bits) + GROWTH; ; logWidth += GROWTH) {
    demand(logWidth < Math.min(noise / 4, -GROWTH), "H is not shown to change sign at a solution");
    const halfWidth = Rational.dyadic(1n, logWidth);
    const piece = pieceAbout(
      centred,
      point,
      middle.sub(halfWidth),
      middle.add(halfWidth),
      1,
      Math.ceil(0.302 * bits),
    );
    const box = attempt(() => solutionOn(centred, readArc(centred, new Field(piece))));
    if (box) return { piece, box };
  }
}
