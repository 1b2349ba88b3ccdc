/**
 * Covers the whole curve with pieces on which h is proved not to vanish or proved monotone, and keeps the points
 * where its sign is known. Neighbouring monotone pieces share an end, so they run the same way. Between two
 * such marks there is therefore one zero if the signs differ and none if they agree, wherever the cuts fall.
 */
import { type Box, isBounded, scale } from "../../numbers/box.js";
import { type Arithmetic, type Interval, provedSign, widen } from "../../numbers/interval.js";
import { precisions } from "../../numbers/precision.js";
import { Rational } from "../../numbers/rational.js";
import { approach, locate, type Predictor, predict } from "./curve.js";
import type { EndSigns } from "./end-signs.js";
import type { ChartName, Frame } from "./frame.js";
import { tubeAround } from "./tube.js";

/** Pieces tried, accepted or not, before a sweep gives up. The curve can bend sharply at each anchor, and at each scale. */
const BUDGET = { base: 4_000, perAnchor: 200, perAnchorBit: 2 };
/** A target that is very near an anchor takes several times the bits of that distance. */
const MOST_BITS = 8_192;
/** A piece narrower than this share of the precision, relative to τ, is a sign that more is needed. */
const NARROWEST = 0.6;

export interface Mark {
  readonly chart: ChartName;
  readonly tau: Rational;
  readonly sign: -1 | 1;
  /** The curve's approximate point. The marks at the two ends have none. */
  readonly u?: Box;
}

/** What lies between two neighbouring marks of one chart. */
export interface Stretch {
  readonly from: Mark;
  readonly to: Mark;
  /** Set if h could not be resolved here: the curve's extent in the problem's coordinates. */
  readonly unresolved?: readonly Box[];
}

export interface Sweep {
  readonly stretches: readonly Stretch[];
  /** False if the budget or the precision ran out before the end of the curve. */
  readonly finished: boolean;
  readonly pieces: number;
}

export function sweepCurve(frame: Frame, ends: EndSigns, maxBits: number): Sweep {
  return new Sweeper(frame, ends, maxBits).run();
}

/** A point of the curve in the problem's coordinates. */
export function worldPoint(
  frame: Frame,
  chart: ChartName,
  tau: Interval,
  u: Box,
  arithmetic: Arithmetic,
): Box {
  return frame.at(arithmetic).toWorld(chart === "near" ? u : scale(u, arithmetic.one.div(tau)));
}

class Sweeper {
  private readonly ladder: Generator<Arithmetic, void>;
  /** The working precision, until there is none left. */
  private arithmetic: Arithmetic | undefined;
  private readonly stretches: Stretch[] = [];
  private last: Mark;
  /** The pieces since the last mark, and whether one of them was unresolved. */
  private passed: (() => Box)[] = [];
  private isUnresolved = false;
  /** How far the cover reaches. It moves up from 0 in the near chart, and down to 0 in the far one. */
  private edge = Rational.ZERO;
  private logWidth = -2;
  /** Pieces accepted in a row or, if negative, rejected. Long runs cross many scales, so the width changes faster. */
  private streak = 0;
  /** From the last piece accepted, since a rejected one only gets farther away as pieces narrow. */
  private predictor: Predictor | undefined;
  private pieces = 0;

  constructor(
    private readonly frame: Frame,
    private readonly ends: EndSigns,
    /** The precision up to which two close zeros are worth separating. */
    private maxBits: number,
  ) {
    this.ladder = precisions(MOST_BITS);
    this.arithmetic = this.ladder.next().value ?? undefined;
    this.last = { chart: "near", tau: Rational.ZERO, sign: ends.near };
  }

  run(): Sweep {
    const isAtEnd = (): boolean => this.last.chart === "far" && this.edge.isZero();
    for (let tries = 0; this.arithmetic && tries < this.budget(this.arithmetic) && !isAtEnd(); tries++) {
      const need = this.tryPiece(this.arithmetic);
      if (need === "a narrower piece") this.narrow();
      if (need === "more precision") this.sharpen();
    }
    if (isAtEnd()) this.reach({ chart: "far", tau: Rational.ZERO, sign: this.ends.far });
    return { stretches: this.stretches, finished: isAtEnd(), pieces: this.pieces };
  }

  private budget(arithmetic: Arithmetic): number {
    const { spokes } = this.frame.at(arithmetic).near;
    return BUDGET.base + spokes.length * (BUDGET.perAnchor + BUDGET.perAnchorBit * arithmetic.bits);
  }

  private tryPiece(arithmetic: Arithmetic): "a narrower piece" | "more precision" | "nothing" {
    const name = this.last.chart;
    const chart = this.frame.at(arithmetic)[name];
    const logScale = this.edge.isZero()
      ? Math.min(...chart.base.map((q) => q.log2()))
      : this.edge.roughLog2();
    if (!Number.isFinite(logScale)) return "more precision";
    this.logWidth = Math.min(this.logWidth, logScale + 4);
    const whole = Math.floor(this.logWidth);
    const width = Rational.dyadic(BigInt(Math.round(8 * 2 ** (this.logWidth - whole))), whole - 3);
    const end = name === "near" ? this.edge.add(width) : this.edge.sub(width).max(Rational.ZERO);
    const middle = this.edge.add(end).div(Rational.of(2));
    const tau = arithmetic.of(middle);
    const halfWidth = arithmetic.of(end.sub(middle).abs());

    this.predictor ??= locate(chart, arithmetic.of(this.edge));
    const local = this.predictor && approach(chart, tau, predict(this.predictor, tau), 4);
    if (local === undefined || local === "too coarse") {
      this.maxBits = Math.min(Math.max(this.maxBits, 4 * arithmetic.bits), MOST_BITS);
      return "more precision";
    }
    const tube = local === "too far" ? undefined : tubeAround(local, halfWidth);
    const sign = tube && (provedSign(tube.value) ?? provedSign(tube.middleValue));
    const isResolved = tube !== undefined && (provedSign(tube.value) ?? provedSign(tube.slope)) !== undefined;
    if (!isResolved && this.logWidth > logScale - NARROWEST * arithmetic.bits) return "a narrower piece";
    if (!tube || (!isResolved && 2 * arithmetic.bits <= this.maxBits)) return "more precision";

    const delta = widen(arithmetic.zero, halfWidth);
    const extent = (): Box => worldPoint(this.frame, name, tau.add(delta), tube.curveAt(delta), arithmetic);
    this.accept(end, extent, isResolved);
    if (local !== "too far") this.predictor = local;
    if (sign && isResolved)
      this.mark({ chart: name, tau: middle, sign, u: this.predictor?.u }, extent, arithmetic);
    return "nothing";
  }

  private narrow(): void {
    this.streak = Math.min(this.streak, 0) - 1;
    this.logWidth -= Math.min(Math.max(-this.streak - 2, 1), 8);
  }

  private sharpen(): void {
    this.arithmetic = this.ladder.next().value ?? undefined;
    const { arithmetic, predictor } = this;
    if (!arithmetic || !predictor) return;
    // The old tangent is too coarse to be worth keeping, so find the curve afresh from the old point.
    const guess = isBounded(predictor.u) ? predictor.u.map((side) => arithmetic.of(side.lower())) : undefined;
    this.predictor = locate(
      this.frame.at(arithmetic)[this.last.chart],
      arithmetic.of(predictor.tau.lower()),
      guess,
    );
  }

  private accept(end: Rational, extent: () => Box, isResolved: boolean): void {
    this.pieces++;
    this.edge = end;
    this.streak = Math.max(this.streak, 0) + 1;
    this.logWidth += Math.min(0.25 * this.streak, 4);
    this.passed.push(extent);
    this.isUnresolved ||= !isResolved;
  }

  private mark(mark: Mark, extent: () => Box, arithmetic: Arithmetic): void {
    this.reach(mark);
    this.passed = [extent];
    if (mark.chart === "far" || mark.tau.compare(Rational.ONE) < 0 || !mark.u) return;
    // The charts meet at a mark, so no zero can fall on the seam.
    this.edge = mark.tau.inverse();
    const u = scale(mark.u, arithmetic.of(this.edge)).map((side) => side.middle());
    this.last = { ...mark, chart: "far", tau: this.edge, u };
    this.logWidth += 2 * Math.log2(this.edge.toNumber());
    this.predictor = locate(this.frame.at(arithmetic).far, arithmetic.of(this.edge), u);
  }

  private reach(mark: Mark): void {
    const unresolved = this.isUnresolved ? this.passed.map((extent) => extent()) : undefined;
    this.stretches.push({ from: this.last, to: mark, unresolved });
    this.last = mark;
    this.isUnresolved = false;
  }
}
