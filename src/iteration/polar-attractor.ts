/**
 * Proves that an orbit tends to a point at which its step has no derivative, or to infinity. In polar coordinates
 * both are t → 0, and there are two ways:
 * - the direction settles, so that the step in those coordinates has a fixed point or a cycle with t = 0, and a basin;
 * - or t shrinks in every direction.
 */

import { type Box, converted, norm, scale, subtract } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { enclosePower, wholeLine } from "../numbers/elementary.js";
import type { Arithmetic, Interval } from "../numbers/interval.js";
import { displacement, linearised, newton, repeated } from "../numbers/krawczyk.js";
import { lazily } from "../numbers/location.js";
import { precisionOf } from "../numbers/precision.js";
import type { Rational } from "../numbers/rational.js";
import { Branch } from "../numbers/real/branch.js";
import { Node, power, product, quotient } from "../numbers/real/graph.js";
import { enclosedReal, type Real } from "../numbers/real/real.js";
import type { Guard } from "../numbers/real/trace.js";
import { likelyPeriods, provedBasin } from "./basin.js";
import { holdsAllRound, type Polar, type PolarFrame } from "./blow-up.js";
import type { Attractor } from "./fate.js";
import { perStep } from "./point-rate.js";

const LONGEST_PERIOD = 12;
/** In bits. A cover is cheaper the nearer the orbit is, and one that ran out of work is tried again much nearer. */
const NEARNESS = { first: 8, afterFailure: 8 };

export interface Approach {
  readonly rate?: Real;
  readonly tail?: Attractor["tail"];
}

export class PolarAttractor {
  private readonly size: number;
  private failedCovers = 0;
  private largestLogT = -NEARNESS.first;

  /** `mayLand` says whether the centre is an optimum, where an orbit that hits it exactly is known to stay. */
  constructor(
    private readonly polar: Polar,
    private readonly frame: PolarFrame,
    private readonly dimension: number,
    private readonly mayLand: () => boolean,
  ) {
    this.size = frame.centre.dimension;
  }

  /** (t, v) ↦ (t′, v′), with v′ of length 1. No orbit that it follows lands on the centre. */
  private readonly onDirections = lazily((): Branch => {
    const { order, branch } = this.polar;
    const { inputs, outputs, guards } = branch;
    const length = new Node("norm", outputs);
    const t = (this.frame.side > 0 ? product : quotient)(power(inputs[0], Math.abs(order)), length);
    const nonZero: Guard = { node: length, signs: [1] };
    return new Branch(inputs, [t, ...outputs.map((side) => quotient(side, length))], [...guards, nonZero]);
  });

  /** G/‖v‖. */
  private readonly perLength = lazily((): Branch => {
    const { inputs, outputs, guards } = this.polar.branch;
    const length = new Node("norm", inputs.slice(1));
    const scaled = outputs.map((side) => quotient(side, length));
    return new Branch(inputs, scaled, guards);
  });

  /** `history` ends with the box that holds the orbit now. */
  approach(history: readonly Box[], at: Arithmetic, needsRate: boolean): Approach | undefined {
    if (this.polar.order * this.frame.side < 1) return undefined;
    const points = history.slice(-LONGEST_PERIOD - 1).map((box) => this.inPolar(box, at));
    const inCone = this.polar.order === Infinity ? undefined : this.alongDirections(points, at);
    // With a memory, the point can be on an anchor while the state is not at the centre.
    if (inCone || needsRate || this.size > this.dimension) return inCone;
    return this.inEveryDirection(points[points.length - 1], at);
  }

  private inPolar(box: Box, at: Arithmetic): Box {
    const { centre, side, unit } = this.frame;
    const offset = scale(subtract(box, centre.enclose(at)), at.of(unit.inverse()));
    const length = norm(offset).middle();
    const t = side > 0 ? length : at.one.div(length).middle();
    return [t, ...scale(offset, side > 0 ? at.one.div(t) : t)];
  }

  /** The basin is centred on t = 0, which the step keeps, so its fixed point has t = 0. */
  private alongDirections(points: readonly Box[], at: Arithmetic): Approach | undefined {
    const step = this.onDirections();
    const now = points[points.length - 1];
    const directions = points.map((point) => point.slice(1));
    for (const period of likelyPeriods(directions, LONGEST_PERIOD)) {
      const map = repeated(step, period);
      const centre = newton(displacement(map), now.with(0, at.zero), at)?.with(0, at.zero);
      const basin = centre && provedBasin(map, centre, now, at);
      if (!basin) continue;
      const isCarried = this.carriesPoint(basin.fixedPoint(at), period, at);
      if (!isCarried && !this.mayLand()) continue;
      const rate = enclosedReal((finer) => {
        const slope = map.slopeOn(basin.fixedPoint(finer).with(0, finer.zero), finer);
        return slope ? perStep(slope[0][0], period, finer) : wholeLine(finer);
      });
      const radius = basin.diameter.mul(norm(now.slice(1)).max(at.one)).mul(at.of(this.frame.unit));
      return {
        rate: isCarried ? rate : undefined,
        tail: period === 1 ? { radius: boundOf(radius), factor: boundOf(basin.factor) } : undefined,
      };
    }
    return undefined;
  }

  /**
   * Whether the point has a share of the direction that the state settles into. Then it moves at the state's rate, and
   * never lands. If not, the memory alone may be running off or dying down, while the point is at rest.
   */
  private carriesPoint(start: Box, period: number, at: Arithmetic): boolean {
    let box: Box | undefined = start;
    for (let step = 0; step < period; step++) {
      if (!box || !norm(box.slice(1, 1 + this.dimension)).isPositive()) return false;
      box = this.onDirections().valueOn(box, at);
    }
    return true;
  }

  private inEveryDirection([t, ...v]: Box, at: Arithmetic): Approach | undefined {
    if (this.failedCovers >= 2 || !(t.log2() < this.largestLogT)) return undefined;
    const isNear = this.frame.side > 0;
    // The centre itself has no direction.
    if (!norm(v).isPositive() && !(isNear && this.mayLand())) return undefined;
    // On a face of the cube, v is from 1 to √n long.
    const reach = (isNear ? t.mul(norm(v)) : t.mul(at.ofDouble(this.size).sqrt()).div(norm(v))).upperEnd();
    if (!reach.isBounded()) return undefined;
    // The directions seldom need the precision that the orbit does.
    let factor = this.shrinkingWithin(converted([reach], doubles)[0], doubles);
    if (factor === false && at !== doubles) factor = this.shrinkingWithin(reach, at);
    if (factor === undefined) {
      this.failedCovers++;
      this.largestLogT = t.log2() - NEARNESS.afterFailure;
    }
    return factor ? { tail: { radius: boundOf(reach).mul(this.frame.unit), factor } } : undefined;
  }

  /** A factor below 1 by which the distance to the centre, or its inverse, falls. Otherwise as `holdsAllRound`. */
  private shrinkingWithin(reach: Interval, at: Arithmetic): Rational | false | undefined {
    const order = Math.abs(this.polar.order);
    const isNear = this.frame.side > 0;
    const extra = order > 1 && order < Infinity ? enclosePower(reach, order - 1) : at.one;
    let factor = at.zero;
    const fits = (box: Box): boolean => {
      const image = linearised(this.perLength(), box, at)?.image;
      const length = image && norm(image);
      if (!length || !(length.isPositive() || (isNear && this.mayLand()))) return false;
      const ratio = (isNear ? extra.mul(length) : extra.div(length)).upperEnd();
      if (ratio.isBelow(at.one)) factor = factor.max(ratio);
      return ratio.isBelow(at.one);
    };
    return holdsAllRound(this.size, reach, fits, at) && boundOf(factor);
  }
}

const boundOf = (size: Interval): Rational => converted([size], precisionOf(128))[0].upper();
