/**
 * How near an orbit comes to an optimum, and at which step. This needs only the orbit's points, so it proves something
 * of a map whose limit cannot be proved. Each point's distance is an exact number, compared as any other is.
 */
import { decade, formatExact, powerOfTen } from "../numbers/decimal.js";
import { costOf } from "../numbers/meter.js";
import { OpenQuestion, orNothing } from "../numbers/real/outcomes.js";
import type { Real, RealLike } from "../numbers/real/real.js";
import { distance, type Vector } from "../numbers/real/vector.js";
import { typicalDistance } from "../problem/objective.js";
import { optimumOf } from "../problem/optimum-location.js";
import type { Problem } from "../problem/problem.js";
import { sharedOptima } from "../problem/terms.js";
import { plural } from "../text.js";
import type { RealOrbit } from "./orbit.js";

/** The work allowed for one question. It is some two seconds. */
const WORK = 2_000_000;

/** To the one optimum, or to the nearest point of a segment of optima. */
function errorOf(problem: Problem, x: Vector): Real {
  const [first, last] = sharedOptima(problem);
  if (!last) return distance(x, first);
  const along = last.sub(first);
  const share = x.sub(first).dot(along).div(along.dot(along));
  return distance(x, first.add(along.scale(share.max(0).min(1))));
}

/** The first step whose distance to an optimum `isEnough`. Each step's is asked about once, in order. */
function firstStep(
  problem: Problem,
  orbit: RealOrbit,
  isEnough: (error: Real, step: number) => boolean,
): number {
  let [step, spent, hasArrived] = [-1, 0, false];
  while (!hasArrived) {
    if (spent > WORK)
      throw new OpenQuestion(
        `the orbit did not come that near an optimum in ${plural(step, "step")}, which took all the work allowed`,
      );
    const fate = step > 0 && orbit.at(step) === orbit.at(step - 1) && orbit.fate();
    if (fate && fate.verdict === "trapped" && fate.steps <= step)
      throw new OpenQuestion("the orbit is trapped, so no step comes that near an optimum");
    spent += costOf(() => {
      step++;
      hasArrived = isEnough(errorOf(problem, orbit.at(step)), step);
    });
  }
  return step;
}

export function stepsTo(problem: Problem, orbit: RealOrbit, radius: RealLike): number {
  return firstStep(problem, orbit, (error) => error.atMost(radius).isTrue());
}

/** The orbit's point at this step is within this distance of an optimum, and every earlier one is further. */
export interface Reached {
  readonly radius: string;
  readonly step: number;
}

/** The least power of ten that it is proved to reach, from about the typical distance down to 10^−digits times that. */
export function closestApproach(
  problem: Problem,
  orbit: RealOrbit,
  digits: number,
  lastStep?: number,
): Reached | undefined {
  const typical = typicalDistance(problem, optimumOf(problem).point);
  const widest = typical.isZero() ? 0 : decade(typical);
  let reached: Reached | undefined;
  let gained = 0;
  const isEnough = (error: Real, step: number): boolean => {
    for (; gained <= digits; gained++) {
      const radius = powerOfTen(widest - gained);
      if (!error.atMost(radius).isTrue()) return step === lastStep;
      reached = { radius: formatExact(radius), step };
    }
    return true;
  };
  orNothing(() => firstStep(problem, orbit, isEnough));
  return reached;
}
