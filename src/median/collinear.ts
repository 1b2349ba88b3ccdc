/**
 * Rows on one line, decided exactly in a pass or two. Doubles find the middle of the line but cannot prove a tie,
 * and the exact problem of a million rows is too large to build.
 */
import { Rational } from "../numbers/rational.js";
import type { SolutionInDoubles } from "./in-doubles.js";
import { type Fraction, hasWeight, pointAt, type Rows, reduced, WeightSum } from "./rows.js";
import type { Solution } from "./solution.js";

const MOST_PASSES = 4;

/** The rows on one side of a point of the line. */
interface Side {
  readonly weight: WeightSum;
  nearest?: { readonly row: number; readonly offset: Fraction };
}

/** Sharpens a solution to the exact optimal anchors, if the rows are collinear and it lies next to them. */
export function settleOnLine(rows: Rows, rough: SolutionInDoubles): Solution | undefined {
  let row = rough.closestRow;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const split = splitAt(rows, row);
    if (!split) return undefined;
    const [below, here, above] = split.map((side) => side.weight.total());
    const heavier = split[below.compare(above) > 0 ? 0 : 2];
    const excess = below.sub(above).abs().compare(here);
    const neighbour = heavier.nearest?.row ?? row;
    if (excess <= 0) {
      const first = split[1].nearest?.row ?? row;
      const optimalRows = excess < 0 ? [first] : [Math.min(first, neighbour), Math.max(first, neighbour)];
      const point = pointAt(rows, optimalRows[0]);
      const { ZERO } = Rational;
      return {
        point,
        radius: ZERO,
        gap: ZERO,
        objective: rough.objective,
        optimalRows,
        typicalDistance: ZERO,
      };
    }
    row = neighbour;
  }
  return undefined;
}

function difference(a: Fraction, b: Fraction): Fraction {
  if (a.denominator === b.denominator)
    return { numerator: a.numerator - b.numerator, denominator: a.denominator };
  return {
    numerator: a.numerator * b.denominator - b.numerator * a.denominator,
    denominator: a.denominator * b.denominator,
  };
}

/** Whether a = b·c. */
function isProduct(a: Fraction, b: Fraction, c: Fraction): boolean {
  if (a.denominator === b.denominator) return a.numerator * c.denominator === b.numerator * c.numerator;
  return a.numerator * b.denominator * c.denominator === b.numerator * c.numerator * a.denominator;
}

/** The rows before, at and after one of them. `undefined` at the first row that is off the line. */
function splitAt(rows: Rows, middle: number): Side[] | undefined {
  const origin = rows.exactPoint(middle);
  const sides: Side[] = [0, 1, 2].map(() => ({ weight: new WeightSum() }));
  let slopes: Fraction[] = [];
  let along = -1;
  for (let row = 0; row < rows.count; row++) {
    if (!hasWeight(rows, row)) continue;
    const offsets = rows.exactPoint(row).map((coordinate, axis) => difference(coordinate, origin[axis]));
    if (along < 0) {
      along = offsets.findIndex(({ numerator }) => numerator !== 0n);
      // Slopes in lowest terms keep the products short.
      if (along >= 0) slopes = offsets.map((side) => reduced(side).div(reduced(offsets[along])));
    }
    const offset = offsets[Math.max(along, 0)];
    for (let axis = 0; along >= 0 && axis < offsets.length; axis++) {
      if (axis !== along && !isProduct(offsets[axis], offset, slopes[axis])) return undefined;
    }
    const side = sides[offset.numerator < 0n ? 0 : offset.numerator > 0n ? 2 : 1];
    side.weight.add(rows.exactWeight(row));
    const nearest = side.nearest?.offset;
    if (!nearest || difference(offset, nearest).numerator * offset.numerator < 0n)
      side.nearest = { row, offset };
  }
  return sides;
}
