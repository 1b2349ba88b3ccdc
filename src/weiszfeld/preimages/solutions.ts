/**
 * Turns what the enumerator found into solutions of T(x) = y that can be enclosed at any precision. One that is a
 * short fraction is recognised: the simplest point of a narrow enclosure is put to the exact test.
 */
import { areApart, enclosePoint, isBounded } from "../../numbers/box.js";
import { doubles } from "../../numbers/double-interval.js";
import { type Location, lazily, perPrecision } from "../../numbers/location.js";
import { type Point, samePoint, squaredDistance } from "../../numbers/point.js";
import { refine } from "../../numbers/precision.js";
import { simplestIn } from "../../numbers/simplest.js";
import { affineHull, inAffineHull } from "../../problem/affine-hull.js";
import type { Problem } from "../../problem/problem.js";
import { rationalStep } from "../step.js";
import type { CountedPreimage } from "./exact-count.js";
import type { Frame } from "./frame.js";
import { anywhere, squaredRadii } from "./stretch.js";
import { type Crossing, zeroAt } from "./zeros.js";

export function solutionAt(
  problem: Problem,
  frame: Frame,
  zero: Crossing,
  y: Point | undefined,
): CountedPreimage {
  const find = zeroAt(frame, zero);
  const enclose = perPrecision((arithmetic) => find(arithmetic) ?? anywhere(problem.dimension, arithmetic));
  const isOurs = (x: Point): boolean => {
    const { from, to } = squaredRadii(zero.stretch());
    const t = squaredDistance(x, y ?? x).div(frame.unit.pow(2));
    return t.compare(from) > 0 && (!to || t.compare(to) < 0);
  };
  return { enclose, exact: lazily(() => y && shortSolution(problem, y, enclose, isOurs)), multiplicity: 1 };
}

/** Lets the solutions of a complete list be recognised as rational. */
export function withShortPoints(
  problem: Problem,
  y: Point,
  all: readonly CountedPreimage[],
): CountedPreimage[] {
  return all.map((x) => {
    const isOurs = (guess: Point): boolean =>
      all.every(
        (other) =>
          other === x ||
          refine((at) => areApart(other.enclose(at), enclosePoint(guess, at)) || undefined, 1024),
      );
    return { ...x, exact: lazily(() => x.exact() ?? shortSolution(problem, y, x.enclose, isOurs)) };
  });
}

/** A solution with short coordinates that a narrow enclosure cannot tell from the true one, and that `isOurs`. */
function shortSolution(
  problem: Problem,
  y: Point,
  enclose: Location["enclose"],
  isOurs: (solution: Point) => boolean,
): Point | undefined {
  const box = refine((arithmetic) => {
    const found = arithmetic === doubles ? undefined : enclose(arithmetic);
    return found && isBounded(found) ? found : undefined;
  }, 256);
  const x = box && simplestIn(box, 1n << 48n);
  if (!x || samePoint(x, y)) return undefined;
  const image = inAffineHull(affineHull(problem), x) && rationalStep(problem, x);
  return image && samePoint(image, y) && isOurs(x) ? x : undefined;
}
