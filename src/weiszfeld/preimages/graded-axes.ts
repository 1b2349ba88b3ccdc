/**
 * With very uneven weights, one q_j tolerates a far smaller deviation from the tangent than another, and a box on
 * arbitrary axes must be thin in every direction. On axes that follow the least tolerant anchors in turn, as in a
 * QR factorisation with pivoting, it need be thin only where it matters.
 */
import { type Box, inner, middle, normSquared, scale, subtract } from "../../numbers/box.js";
import type { Local } from "./curve.js";
import { orthonormal } from "./frame.js";

/** Tolerances that are closer than this, in bits, do not repay the work. */
const UNEVEN_BITS = 8;

/** Orthonormal axes for the whitened spokes b̃_j, whose lengths are given, or `undefined` if their own will do. */
export function gradedAxes(
  { chart: { arithmetic }, whitened, bends }: Local,
  squared: Box,
  lengths: Box,
): Box[] | undefined {
  const rank = whitened[0].length;
  const sensitivity = (spoke: Box, j: number): number => normSquared(spoke).log2() / 2 - squared[j].log2();
  const felt = lengths.map((length, j) => length.log2() - squared[j].log2());
  // An anchor with a negligible share of the Hessian does not move the curve.
  const firm = felt.filter((_, j) => 2 * lengths[j].log2() + bends[j].log2() > -Math.log2(4 * felt.length));
  if (rank === 1 || !(Math.max(...felt) - Math.min(...firm) > UNEVEN_BITS)) return undefined;

  const directions: Box[] = [];
  let rests = whitened.map(middle);
  while (directions.length < rank) {
    const sizes = rests.map(sensitivity);
    const pivot = sizes.indexOf(Math.max(...sizes));
    if (pivot < 0) return undefined;
    const direction = rests[pivot];
    const length = normSquared(direction);
    directions.push(direction);
    rests = rests.map((rest, j) =>
      j === pivot
        ? scale(rest, arithmetic.zero)
        : middle(subtract(rest, scale(direction, inner(rest, direction).div(length)))),
    );
  }
  return orthonormal(directions, arithmetic);
}
