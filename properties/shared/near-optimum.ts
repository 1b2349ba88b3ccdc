import { centre, norm, subtract, total } from "../../src/numbers/box.js";
import { widthOf } from "../../src/numbers/interval.js";
import { locationOf } from "../../src/numbers/location.js";
import { maxNorm, minus, type Point, plus, times } from "../../src/numbers/point.js";
import { refineUntilAnswered } from "../../src/numbers/precision.js";
import { Rational } from "../../src/numbers/rational.js";
import { pullOn } from "../../src/weber/anchor-test.js";
import { extremeOptima } from "../../src/weber/optimum-location.js";
import type { Problem } from "../../src/weber/problem.js";
import type { Rate } from "../../src/weiszfeld/rate.js";
import { isAt, type StepMap } from "../../src/weiszfeld/step-map.js";
import type { Enclosed } from "./agreement.js";

const CLOSENESS_BITS = 40;

/**
 * Two steps of a real orbit that starts 2⁻⁴⁰ from the optimum, in units of the length over which T bends: the
 * distance to the nearest anchor, or at an anchor w/L if that is less. It comes from the slowest direction, or at
 * an anchor, where all directions are alike, from the side of `towards`.
 */
export function stepsNearOptimum(
  map: StepMap,
  problem: Problem,
  { anchor, slowest }: Rate,
  towards: Point,
): Enclosed[][] {
  const start = refineUntilAnswered((arithmetic) => {
    const { anchors, weights } = problem.enclosed(arithmetic);
    const optimum = extremeOptima(problem)[0].enclose(arithmetic);
    const lengths = anchors.map((other, j) =>
      j === anchor
        ? weights[j].div(pullOn(problem, j, arithmetic).stiffness)
        : norm(subtract(other, optimum)),
    );
    const unit = lengths.reduce((least, length) => least.min(length));
    if (!unit.isBounded() || !widthOf(unit).isBelow(unit)) return undefined;
    const exponent = Math.floor(unit.log2()) - CLOSENESS_BITS - 6;
    if (anchor === undefined && !(total(optimum.map(widthOf)).log2() < exponent - CLOSENESS_BITS))
      return undefined;
    const from = anchor === undefined ? centre(optimum) : problem.anchors[anchor];
    const direction = slowest ?? minus(towards, from);
    return plus(from, times(direction, Rational.dyadic(1n, exponent - maxNorm(direction).roughLog2())));
  });
  const first = map.apply(problem, start);
  const hasLanded = anchor !== undefined && isAt(first, problem.anchors[anchor]);
  return [[locationOf(start), first], ...(hasLanded ? [] : [[first, first.next()]])];
}
