/** Fixed inputs with nothing special about them, which show how a subject behaves when no case is against it. */
import type { Input } from "./input.js";

const COLUMNS = [
  [19, -9, 2, -4, -15],
  [14, 6, -13, 1, -7],
  [-11, 8, 3, -6, 12],
];

/** Up to five points of weight 1. The first is far from the median of the five. */
export function easyInput(dimension: number, rows = 5): Input {
  const points = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: dimension }, (_, axis) => COLUMNS[axis % COLUMNS.length][row]),
  );
  return { points, weights: points.map(() => 1) };
}

/** The first point is optimal, by its weight. */
export function weightWitness(dimension: number): Input {
  const { points, weights } = easyInput(dimension);
  return { points, weights: weights.with(0, 5) };
}

/** The first point is optimal, by its repeats. */
export function repeatWitness(dimension: number): Input {
  const { points } = easyInput(dimension);
  const rows = [...points, ...points.slice(1).map(() => points[0])];
  return { points: rows, weights: rows.map(() => 1) };
}
