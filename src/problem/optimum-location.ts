/** The optimum as a `Location`: an anchor exactly, or a ball that is proved to hold it, at each precision asked for. */
import { enclosePoint } from "../numbers/box.js";
import { powerOfTen } from "../numbers/decimal.js";
import { doubles } from "../numbers/double-interval.js";
import { type Arithmetic, widen } from "../numbers/interval.js";
import { type Location, locationOf, perPrecision } from "../numbers/location.js";
import { pointOf } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { testAnchor } from "./anchor-test.js";
import { certifiedOptimum, type Optimum, offAnchors } from "./optimum.js";
import { boundOptimum } from "./optimum-bound.js";
import { guessOptimum } from "./optimum-guess.js";
import type { Problem } from "./problem.js";
import { polished } from "./smoothing-path.js";

/** About two thirds of the digits that a precision holds, so that the same precision can usually prove them. */
const DIGITS_PER_BIT = 0.2;

/** The optimum to the default accuracy, computed once for each problem. */
export function optimumOf(problem: Problem): Optimum {
  return problem.remember(optimumOf, () => certifiedOptimum(problem, 10, Infinity));
}

/** The same as a ball or as anchors. Proving a guess is several times quicker, where that is enough. */
function roughOptimum(problem: Problem): Pick<Optimum, "point" | "radius" | "anchors"> {
  const guess = guessOptimum(problem);
  if (guess?.off) {
    const point = pointOf(guess.off.x);
    const radius = boundOptimum(problem, point, doubles)?.radius;
    if (radius?.isBelow(doubles.ofDouble(1e-10 * guess.off.nearest)))
      return { point, radius: radius.upper(), anchors: [] };
  } else if (guess && testAnchor(problem, guess.anchor).sign < 0) {
    // With a pull strictly below its weight, an anchor is the only optimum.
    return { point: problem.anchors[guess.anchor], radius: Rational.ZERO, anchors: [guess.anchor] };
  }
  return optimumOf(problem);
}

type Ball = Pick<Optimum, "point" | "radius">;

/** A few Newton steps from the rough optimum are mostly enough. If their result is not proved, the search starts afresh. */
function sharpened(problem: Problem, rough: Ball, digits: number, arithmetic: Arithmetic): Ball {
  const point = polished(problem, rough.point, arithmetic);
  return (
    offAnchors(problem, point, powerOfTen(-digits), arithmetic) ?? certifiedOptimum(problem, digits, Infinity)
  );
}

/** The one optimum, or the two ends of a segment of optima. */
export function extremeOptima(problem: Problem): readonly Location[] {
  return problem.remember(extremeOptima, () => {
    const rough = roughOptimum(problem);
    if (rough.anchors.length > 0) return rough.anchors.map((anchor) => locationOf(problem.anchors[anchor]));
    const enclose = perPrecision((arithmetic) => {
      const digits = Math.floor(arithmetic.bits * DIGITS_PER_BIT);
      const { point, radius } = digits <= 10 ? rough : sharpened(problem, rough, digits, arithmetic);
      return enclosePoint(point, arithmetic).map((side) => widen(side, arithmetic.of(radius)));
    });
    return [{ enclose, exact: () => undefined }];
  });
}
