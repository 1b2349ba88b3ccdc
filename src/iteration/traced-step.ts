/** An iteration's step as a function on boxes of whole states, learnt by tracing the step itself. */

import type { Box } from "../numbers/box.js";
import { encloseRoot, wholeLine } from "../numbers/elementary.js";
import { type Arithmetic, type Interval, isExactZero, widthOf } from "../numbers/interval.js";
import { sharpSpectralRadius } from "../numbers/interval-matrix.js";
import { repeated, type Smooth } from "../numbers/krawczyk.js";
import type { Location } from "../numbers/location.js";
import type { Point } from "../numbers/point.js";
import { refine } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import { Branch, Piecewise } from "../numbers/real/branch.js";
import { constant } from "../numbers/real/graph.js";
import { orNothing } from "../numbers/real/outcomes.js";
import { enclosedReal, type Real } from "../numbers/real/real.js";
import { trace } from "../numbers/real/trace.js";
import type { Problem } from "../problem/problem.js";
import { type Iteration, onNumbers, type State } from "./iteration.js";

export const READS_COUNT =
  "its step reads k, so it could do anything later, and no number of steps proves where it ends";

export class TracedStep implements Smooth {
  /** Some trace gave no formula. */
  isOpaque = false;
  /** Why the last trace found no value, if it found none. */
  gap?: string;
  readsCount = false;
  pieces = this.afresh();
  private count = 0;

  constructor(
    private readonly problem: Problem,
    private readonly iteration: Iteration,
    private readonly model: State,
  ) {}

  /** Says how many steps have been taken. A formula that has read that number holds for one step only. */
  after(count: number): this {
    if (this.readsCount && count !== this.count) this.pieces = this.afresh();
    this.count = count;
    return this;
  }

  valueOn(box: Box, at: Arithmetic): Box | undefined {
    return this.pieces.valueOn(box, at);
  }

  slopeOn(box: Box, at: Arithmetic): Box[] | undefined {
    return this.pieces.slopeOn(box, at);
  }

  private afresh(): Piecewise {
    return new Piecewise((point) => this.traceAt(point));
  }

  private traceAt(point: Point): Branch | undefined {
    const count = (): number => {
      this.readsCount = true;
      return this.count;
    };
    const step = onNumbers(this.problem, this.iteration, this.model, count);
    this.gap = undefined;
    const found = orNothing(
      () => trace(point.map(constant), step),
      (reason) => {
        this.gap = reason;
      },
    );
    this.isOpaque ||= found?.isOpaque === true;
    return found && !found.isOpaque ? new Branch(found.inputs, found.result, found.guards) : undefined;
  }
}

/** The mean spectral radius of the step's derivative round a cycle of states, if the step is smooth and contracts there. */
export function rateAt(step: Smooth, state: Location, period: number): Real | undefined {
  const rate = enclosedReal((at) => {
    const slope = repeated(step, period).slopeOn(state.enclose(at), at);
    return slope ? perStep(sharpSpectralRadius(slope, at), period, at) : wholeLine(at);
  });
  const sharp = refine((at) => (widthOf(rate.enclose(at)).log2() < -30 ? rate.enclose(at) : undefined), 1024);
  // An orbit can land on a cycle that repels, and nothing then tends to it.
  return sharp && sharp.upper().compare(Rational.ONE) < 0 ? rate : undefined;
}

/** From a factor that is not negative, over so many steps, to the mean factor of one. */
export function perStep(factor: Interval, steps: number, at: Arithmetic): Interval {
  if (steps === 1 || isExactZero(factor)) return factor;
  return factor.isPositive()
    ? encloseRoot(factor, steps, at)
    : at.zero.hull(encloseRoot(factor.upperEnd(), steps, at));
}
