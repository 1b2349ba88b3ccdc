/**
 * The least weights under which some forces cancel, by the simplex method in plain doubles. The answer is a guess. It
 * tells exact code which systems are worth solving, and which forces to solve for.
 */
import { type Doubles, dot, moved, moveInPlace, scaled } from "./linear-algebra.js";

/** What is less than this, beside forces of about length 1, is taken for rounding. */
const NOISE = 1e-11;

/**
 * Looks for weights w ≥ `least` with Σ w_j forces_j = 0, and if `isThrifty` for those with the least sum. It gives one
 * place for each equation: that of a force whose weight is raised to meet it, or −1 if the equation is met already.
 */
export function guessBalance(
  forces: readonly Doubles[],
  least: Doubles,
  isThrifty = false,
): number[] | undefined {
  const last = forces.length;
  const rows = forces[0].map((_, axis) => {
    const row = forces.map((force) => force[axis]);
    const owed = -dot(least, row);
    return scaled([...row, owed], owed < 0 ? -1 : 1);
  });
  const raised = rows.map(() => -1);
  // How fast each weight lowers the total that is still owed, which comes last, and how fast it lowers the sum.
  const gains = rows.reduce((sum, row) => moved(sum, 1, row), scaled(rows[0], 0));
  const savings = gains.map(() => -1);
  for (let pivots = 0; pivots < 4 * last; pivots++) {
    const isOwing = gains.some((gain, j) => j < last && gain > NOISE);
    const merits = forces.map((_, j) =>
      isOwing ? gains[j] : isThrifty && gains[j] > -NOISE ? savings[j] : 0,
    );
    const column = merits.reduce((best, merit, j) => (merit > merits[best] ? j : best), 0);
    const limits = rows.map((row) => (row[column] > NOISE ? row[last] / row[column] : Infinity));
    const place = limits.indexOf(Math.min(...limits));
    if (!(merits[column] > NOISE && limits[place] < Infinity)) break;
    const pivotRow = scaled(rows[place], 1 / rows[place][column]);
    for (const row of [...rows, gains, savings]) moveInPlace(row, -row[column], pivotRow);
    rows[place] = pivotRow;
    raised[place] = column;
  }
  return gains[last] < 100 * NOISE ? raised : undefined;
}
