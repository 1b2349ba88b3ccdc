/**
 * Resolves H where doubles cannot: between zeros that nearly coincide, or on a thin hull, where H is a tiny
 * difference of huge terms. A tube of any fixed order would need millions of pieces there. So H is enclosed by
 * its Taylor polynomial, of whatever order and precision it takes, and the tube only bounds the rest of the series.
 */
import { type Box, total } from "../../numbers/box.js";
import { type Arithmetic, type Interval, provedSign, widen, widthOf } from "../../numbers/interval.js";
import { precisionOf } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { midway } from "../../numbers/simplest.js";
import { findCentre } from "./centre.js";
import type { Chart } from "./chart.js";
import { type Arc, seriesAt } from "./curve.js";
import type { Frame } from "./frame.js";
import { Height } from "./height.js";
import { Tube } from "./tube.js";

const FIRST_ORDER = 8;
/** An error this many bits below the polynomial's variation is not what keeps a piece unresolved. */
const MARGIN = 4;

/** H is analytic for complex |Δ| ≤ radius, and no larger than `largest` there. */
interface Disc {
  readonly arc: Arc;
  readonly radius: Rational;
  readonly largest: Rational;
}

/** The widest tube that can be proved about the curve at τ = 0. */
export function discAt(chart: Chart, guess: readonly number[]): Disc | undefined {
  const { centre } = findCentre(chart, guess, 1e-6);
  if (!centre) return undefined;
  const tube = new Tube(chart, centre);
  // Near a simplex the disc can be far wider than the curve is long, which makes the series converge quickly.
  for (let reach = 1e8; reach > 1e-6; reach *= reach > 1 ? 0.1 : 0.7) {
    const deviation = tube.deviation(reach / tube.speed);
    const largest = deviation ? new Height(tube).largest(deviation) : Infinity;
    if (deviation && largest < Infinity) {
      return {
        arc: tube.path.map(chart.lift),
        radius: Rational.fromDouble(deviation.width),
        largest: Rational.fromDouble(largest).mul(chart.size.upper().pow(2)),
      };
    }
  }
  return undefined;
}

/** What has proved necessary so far. It only grows. */
interface Effort {
  bits: number;
  order: number;
  /** Series worked out. */
  series: number;
}

export function leastEffort(): Effort {
  return { bits: 128, order: FIRST_ORDER, series: 0 };
}

/** A piece on which H has no zero or is monotone, unless it is not `isResolved`. */
interface Span {
  readonly to: Rational;
  readonly isResolved: boolean;
  /** Of H at `to`, if it is proved. */
  readonly sign: -1 | 1 | undefined;
}

/** H on a piece, as a polynomial in y from −1 to 1, with bounds on what it leaves out of H and of dH/dy. */
interface Model {
  readonly arithmetic: Arithmetic;
  readonly terms: Box;
  readonly error: Interval;
  readonly slopeError: Interval;
}

/** Covers Δ from 0 to `end`, at most half the radius, in order. It stops early if a series cannot be had. */
export function* closeUp(
  frame: Frame,
  disc: Disc,
  end: Rational,
  effort: Effort,
  maxBits: number,
): Generator<Span> {
  const pending: { from: Rational; to: Rational; model?: Model }[] = [
    { from: Rational.ZERO, to: Rational.ONE },
  ];
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    const { from, to } = piece;
    const model = piece.model ?? modelOn(frame, disc, from.mul(end), to.mul(end), effort);
    const need = model ? needOf(model) : "precision";
    const moreBits = 2 * (model?.arithmetic.bits ?? effort.bits);
    if (need === "precision" && moreBits <= maxBits) {
      effort.bits = Math.max(effort.bits, moreBits);
      pending.push({ from, to });
    } else if (!model) return;
    else if (need === "precision" || need === "nothing") {
      const sign = provedSign(widen(total(model.terms), model.error));
      yield { to: to.mul(end), isResolved: need === "nothing", sign };
    } else if (need === "terms" && piece.model) pending.push({ from, to });
    else {
      if (need === "terms") effort.order = Math.min(effort.order + (effort.order >> 2), effort.bits >> 2);
      const cut = midway(from, to);
      pending.push({ from: cut, to, model: halved(model, 1) }, { from, to: cut, model: halved(model, -1) });
    }
  }
}

function modelOn(frame: Frame, disc: Disc, from: Rational, to: Rational, effort: Effort): Model | undefined {
  effort.series++;
  const arithmetic = precisionOf(effort.bits);
  const { of, one, ofDouble } = arithmetic;
  const centre = midway(from, to);
  const series = seriesAt(frame.at(arithmetic), disc.arc, of(centre), undefined, effort.order);
  if (!series) return undefined;
  const half = to.sub(centre);
  // Cauchy: on a disc of radius ρ about the centre, the n-th coefficient is at most largest/ρⁿ.
  const ratio = of(half).div(of(disc.radius.sub(centre)));
  let [power, error] = [one, of(disc.largest).div(one.sub(ratio))];
  const terms = series.height.map((term) => {
    const scaled = term.mul(power);
    [power, error] = [power.mul(of(half)), error.mul(ratio)];
    return scaled;
  });
  return { arithmetic, terms, error, slopeError: error.mul(ofDouble(terms.length)).div(one.sub(ratio)) };
}

function needOf({
  arithmetic,
  terms,
  error,
  slopeError,
}: Model): "nothing" | "halving" | "terms" | "precision" {
  const sizes = terms.map((term) => term.abs());
  const variation = total(sizes.slice(1));
  const bend = sizes
    .slice(2)
    .reduce((sum, size, i) => sum.add(size.mul(arithmetic.ofDouble(i + 2))), slopeError);
  if (variation.add(error).isBelow(sizes[0]) || bend.isBelow(sizes[1])) return "nothing";
  const rounding = total(terms.map(widthOf)).log2();
  const truncation = error.add(slopeError).log2();
  if (Math.max(rounding, truncation) < variation.log2() - MARGIN) return "halving";
  return truncation > rounding + MARGIN ? "terms" : "precision";
}

/** The model of the lower half (side −1) or the upper. Terms that have sunk below the error become part of it. */
function halved({ arithmetic, terms: whole, error, slopeError }: Model, side: -1 | 1): Model {
  const half = arithmetic.ofDouble(0.5);
  let power = arithmetic.ofDouble(2);
  const terms = whole.map((term) => {
    power = power.mul(half);
    return term.mul(power);
  });
  for (let done = 0; done < terms.length; done++) {
    for (let i = terms.length - 2; i >= done; i--)
      terms[i] = side > 0 ? terms[i].add(terms[i + 1]) : terms[i].sub(terms[i + 1]);
  }
  const negligible = error.add(widthOf(terms[0])).log2() - 4 * MARGIN;
  const kept = Math.max(terms.findLastIndex((term) => term.log2() > negligible) + 1, 2);
  const dropped = total([arithmetic.zero, ...terms.slice(kept).map((term) => term.abs())]);
  return {
    arithmetic,
    terms: terms.slice(0, kept),
    error: error.add(dropped),
    slopeError: slopeError.mul(half).add(dropped.mul(arithmetic.ofDouble(terms.length))),
  };
}
