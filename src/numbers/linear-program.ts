/**
 * The two-phase simplex method on an integer tableau. Its answer is not trusted: the primal and dual solutions
 * are checked against the original data, and by weak duality that proves the value optimal.
 */
import { eliminate } from "./echelon.js";
import { integerScale, type Point, toIntegers } from "./point.js";
import { Rational } from "./rational.js";

/** Minimise costs·x subject to rows·x = targets and x ≥ 0. It must have a solution, and independent rows. */
export interface LinearProgram {
  readonly costs: readonly bigint[];
  readonly rows: readonly Point[];
  readonly targets: Point;
}

export interface Optimal {
  readonly value: Rational;
  /** Multipliers y with yᵀrows ≤ costs and y·targets = value. */
  dual(): Point;
}

export function minimise({ costs, rows, targets }: LinearProgram): Optimal {
  const rowScales = rows.map((row, i) =>
    targets[i].sign() < 0 ? integerScale(row).neg() : integerScale(row),
  );
  const matrix = rows.map((row, i) => toIntegers(row, rowScales[i]));
  // Scaled apart from the matrix, so that long targets lengthen one column only.
  const scaledTargets = targets.map((target, i) => target.mul(rowScales[i]));
  const targetScale = integerScale(scaledTargets);
  const rightSide = toIntegers(scaledTargets, targetScale);
  const solution = simplex(costs, matrix, rightSide);
  if (!provesOptimality(costs, matrix, rightSide, solution)) {
    throw new RangeError("the linear program has no optimal solution");
  }
  return {
    value: Rational.of(product(costs, solution.primal), solution.divisor).div(targetScale),
    dual: () =>
      solution.dual.map((multiplier, i) => Rational.of(multiplier, solution.divisor).mul(rowScales[i])),
  };
}

type Integers = readonly bigint[];

/** Both vectors are to be divided by `divisor`. */
export interface Certificate {
  readonly primal: Integers;
  readonly dual: Integers;
  readonly divisor: bigint;
}

function product(a: Integers, b: Integers): bigint {
  return a.reduce((sum, entry, index) => sum + entry * b[index], 0n);
}

export function provesOptimality(
  costs: Integers,
  matrix: readonly Integers[],
  rightSide: Integers,
  { primal, dual, divisor }: Certificate,
): boolean {
  const price = (column: number): bigint => matrix.reduce((sum, row, i) => sum + row[column] * dual[i], 0n);
  return (
    divisor > 0n &&
    primal.every((amount) => amount >= 0n) &&
    matrix.every((row, i) => product(row, primal) === rightSide[i] * divisor) &&
    costs.every((cost, column) => price(column) <= cost * divisor) &&
    product(costs, primal) === product(rightSide, dual)
  );
}

function simplex(costs: Integers, matrix: readonly Integers[], rightSide: Integers): Certificate {
  const height = matrix.length;
  const width = costs.length;
  const last = width + height;
  const padding = new Array<bigint>(height + 1).fill(0n);
  // Under the constraints, with one artificial variable each, are the reduced costs of phases 2 and 1.
  let tableau: Integers[] = [
    ...matrix.map((row, i) => [...row, ...padding.with(i, 1n).with(height, rightSide[i])]),
    [...costs, ...padding],
    [...costs.map((_, column) => matrix.reduce((sum, row) => sum - row[column], 0n)), ...padding],
  ];
  const basis = matrix.map((_, i) => width + i);
  let divisor = 1n;

  const pivot = (row: number, column: number): void => {
    const pivotRow = tableau[row][column] < 0n ? tableau[row].map((entry) => -entry) : tableau[row];
    tableau = tableau.map((other, i) => (i === row ? pivotRow : eliminate(other, pivotRow, column, divisor)));
    divisor = pivotRow[column];
    basis[row] = column;
  };

  const optimise = (): void => {
    let stalled = false;
    for (;;) {
      const column = enteringColumn(tableau[tableau.length - 1].slice(0, width), stalled);
      const row = column < 0 ? -1 : leavingRow(tableau, basis, column);
      if (row < 0) return;
      stalled = tableau[row][last] === 0n;
      pivot(row, column);
    }
  };

  optimise();
  tableau.pop();
  for (let row = 0; row < height; row++) {
    const column = tableau[row].findIndex((entry) => entry !== 0n);
    if (basis[row] >= width) pivot(row, column);
  }
  optimise();
  return {
    primal: costs.map((_, column) => (basis.includes(column) ? tableau[basis.indexOf(column)][last] : 0n)),
    dual: tableau[height].slice(width, last).map((entry) => -entry),
    divisor,
  };
}

/** The steepest column, or after a step that gained nothing the first (Bland's rule), which cannot cycle. */
function enteringColumn(reducedCosts: Integers, stalled: boolean): number {
  const steepest = reducedCosts.reduce((least, cost) => (cost < least ? cost : least), 0n);
  return reducedCosts.findIndex((cost) => cost < 0n && (stalled || cost === steepest));
}

function leavingRow(tableau: readonly Integers[], basis: readonly number[], column: number): number {
  const last = tableau[0].length - 1;
  return basis.reduce((best, variable, row) => {
    if (tableau[row][column] <= 0n) return best;
    if (best < 0) return row;
    const excess = tableau[row][last] * tableau[best][column] - tableau[best][last] * tableau[row][column];
    return excess < 0n || (excess === 0n && variable < basis[best]) ? row : best;
  }, -1);
}
