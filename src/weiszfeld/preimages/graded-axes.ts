/**
 * With very uneven weights, one q_j tolerates a far smaller deviation from the tangent than another, and a box on
 * arbitrary axes must be thin in every direction. On axes that follow the least tolerant anchors in turn, as in a
 * QR factorisation with pivoting, it need be thin only where it matters.
 */
import { type Box, inner, middle, normSquared, scale, subtract } from "../../numbers/box.js";
import type { Arithmetic } from "../../numbers/interval.js";
import { orthonormal } from "./frame.js";

/** Tolerances that are closer than this, in bits, do not repay the work. */
const UNEVEN_BITS = 8;

/** Orthonormal axes for the whitened spokes b̃_j, or `undefined` if their own will do. */
export function gradedAxes(
  whitened: readonly Box[],
  squared: Box,
  holds: Box,
  arithmetic: Arithmetic,
): Box[] | undefined {
  const rank = whitened[0].length;
  const sensitivity = (spoke: Box, j: number): number => normSquared(spoke).log2() / 2 - squared[j].log2();
  const felt = whitened.map(sensitivity);
  const firm = felt.filter((_, j) => holds[j].log2() > -Math.log2(4 * felt.length));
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
