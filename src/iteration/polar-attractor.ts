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
import { Branch } from "../numbers/real/branch.js";
import { Node, power, product, quotient } from "../numbers/real/graph.js";
import { orNothing } from "../numbers/real/outcomes.js";
import { enclosedReal } from "../numbers/real/real.js";
import type { Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors, seenFrom } from "../problem/seen-from.js";
import { knowingStationary, restsAt } from "./at-optimum.js";
import { likelyPeriods, provedBasin } from "./basin.js";
import { blowUp, holdsAllRound, unitAt } from "./blow-up.js";
import type { Attractor } from "./fate.js";
import { flattened, type Iteration } from "./iteration.js";
import { perStep } from "./point-rate.js";

const LONGEST_PERIOD = 12;
/** In bits. A cover is cheaper the nearer the orbit is, and one that ran out of work is tried again much nearer. */
const NEARNESS = { first: 8, afterFailure: 8 };

/** Tries to prove that an orbit tends there. `history` ends with the box that holds it now. */
type Proof = (history: readonly Box[], at: Arithmetic, needsRate: boolean) => Attractor | undefined;

/** About a point, or with none about infinity. There is no proof if the step has no polar form that keeps t = 0. */
export function polarAttractor(
  problem: Problem,
  iteration: Iteration,
  step: Branch,
  point?: Vector,
): Proof | undefined {
  const origin = point ?? anchorVectors(problem)[0];
  const unit = unitAt(problem, origin, point ? Math.min : Math.max);
  const side = point ? 1 : -1;
  const centre = orNothing(() => flattened(iteration.begin(problem, origin)));
  const polar = centre && blowUp(step, { centre, side, unit, rewrite: knowingStationary(problem, origin) });
  if (!polar || polar.order * side < 1) return undefined;
  const order = Math.abs(polar.order);
  const { inputs, outputs, guards } = polar.branch;
  const size = centre.dimension;
  let failedCovers = 0;
  let largestLogT = -NEARNESS.first;

  /** Whether the centre is an optimum, where an orbit that hits it exactly is known to stay. */
  const mayLand = lazily(
    () =>
      point &&
      seenFrom(problem, point).isOptimal().isTrue() &&
      restsAt(problem, iteration, point, () => true),
  );

  /** (t, v) ↦ (t′, v′), with v′ of length 1. No orbit that it follows lands on the centre. */
  const onDirections = lazily((): Branch => {
    const length = new Node("norm", outputs);
    const t = (point ? product : quotient)(power(inputs[0], order), length);
    const direction = outputs.map((along) => quotient(along, length));
    return new Branch(inputs, [t, ...direction], [...guards, { node: length, signs: [1] }]);
  });

  /** G/‖v‖. */
  const perLength = lazily((): Branch => {
    const length = new Node("norm", inputs.slice(1));
    return new Branch(
      inputs,
      outputs.map((along) => quotient(along, length)),
      guards,
    );
  });

  const inPolar = (box: Box, at: Arithmetic): Box => {
    const offset = scale(subtract(box, centre.enclose(at)), at.of(unit.inverse()));
    const length = norm(offset).middle();
    const t = point ? length : at.one.div(length).middle();
    return [t, ...scale(offset, point ? at.one.div(t) : t)];
  };

  /** The basin is centred on t = 0, which the step keeps, so its fixed point has t = 0. */
  function alongDirections(points: readonly Box[], at: Arithmetic): Attractor | undefined {
    const now = points[points.length - 1];
    const directions = points.map((box) => box.slice(1));
    for (const period of likelyPeriods(directions, LONGEST_PERIOD)) {
      const map = repeated(onDirections(), period);
      const settled = newton(displacement(map), now.with(0, at.zero), at)?.with(0, at.zero);
      const basin = settled && provedBasin(map, settled, now, at);
      if (!basin) continue;
      const isCarried = carriesPoint(basin.fixedPoint(at), period, at);
      if (!isCarried && !mayLand()) continue;
      const rate = enclosedReal((finer) => {
        const slope = map.slopeOn(basin.fixedPoint(finer).with(0, finer.zero), finer);
        return slope ? perStep(slope[0][0], period, finer) : wholeLine(finer);
      });
      const radius = basin.diameter.mul(norm(now.slice(1)).max(at.one)).mul(at.of(unit));
      return {
        rate: isCarried ? () => rate : undefined,
        tail: period === 1 ? [radius, basin.factor] : undefined,
      };
    }
    return undefined;
  }

  /**
   * Whether the point has a share of the direction that the state settles into. Then it moves at the state's rate, and
   * never lands. If not, the memory alone may be running off or dying down, while the point is at rest.
   */
  function carriesPoint(box: Box | undefined, steps: number, at: Arithmetic): boolean {
    if (!box || !norm(box.slice(1, 1 + problem.dimension)).isPositive()) return false;
    return steps === 1 || carriesPoint(onDirections().valueOn(box, at), steps - 1, at);
  }

  function inEveryDirection([t, ...v]: Box, at: Arithmetic): Attractor | undefined {
    if (failedCovers >= 2 || !(t.log2() < largestLogT)) return undefined;
    // The centre itself has no direction.
    if (!norm(v).isPositive() && !mayLand()) return undefined;
    // On a face of the cube, v is from 1 to √n long.
    const reach = (point ? t.mul(norm(v)) : t.mul(at.ofDouble(size).sqrt()).div(norm(v))).upperEnd();
    if (!reach.isBounded()) return undefined;
    // The directions seldom need the precision that the orbit does.
    let factor = shrinkingWithin(converted([reach], doubles)[0], doubles);
    if (factor === false && at !== doubles) factor = shrinkingWithin(reach, at);
    if (factor === undefined) {
      failedCovers++;
      largestLogT = t.log2() - NEARNESS.afterFailure;
    }
    return factor ? { tail: [reach.mul(at.of(unit)), factor] } : undefined;
  }

  /** A factor below 1 by which the distance to the centre, or its inverse, falls. Otherwise as `holdsAllRound`. */
  function shrinkingWithin(reach: Interval, at: Arithmetic): Interval | false | undefined {
    const extra = order > 1 && order < Infinity ? enclosePower(reach, order - 1) : at.one;
    let factor = at.zero;
    const fits = (box: Box): boolean => {
      const image = linearised(perLength(), box, at)?.image;
      const length = image && norm(image);
      if (!length || !(length.isPositive() || mayLand())) return false;
      const ratio = (point ? extra.mul(length) : extra.div(length)).upperEnd();
      if (ratio.isBelow(at.one)) factor = factor.max(ratio);
      return ratio.isBelow(at.one);
    };
    return holdsAllRound(size, reach, fits, at) && factor;
  }

  return (history, at, needsRate) => {
    const points = history.slice(-LONGEST_PERIOD - 1).map((box) => inPolar(box, at));
    const inCone = order === Infinity ? undefined : alongDirections(points, at);
    // With a memory, the point can be on an anchor while the state is not at the centre.
    if (inCone || needsRate || size > problem.dimension) return inCone;
    return inEveryDirection(points[points.length - 1], at);
  };
}
