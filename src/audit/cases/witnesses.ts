/** Fixed inputs with nothing special about them, which show how a subject behaves when no case is against it. */
import type { Input } from "./input.js";

const COLUMNS = [
  [19, -9, 2, -4, -15, 7],
  [14, 6, -13, 1, -7, -3],
  [-11, 8, 3, -6, 12, -14],
];

/** Up to six points of weight 1. The first is far from their optimum, and no usual start is one of the six. */
export function easyInput(dimension: number, rows = 6): Input {
  const points = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: dimension }, (_, axis) => COLUMNS[axis % COLUMNS.length][row]),
  );
  return { points, weights: points.map(() => 1) };
}

/** The first point is optimal, by its weight. */
export function weightWitness(dimension: number): Input {
  const { points, weights } = easyInput(dimension);
  return { points, weights: weights.with(0, 6) };
}

/** The first point is optimal, by its repeats. */
export function repeatWitness(dimension: number): Input {
  const { points } = easyInput(dimension);
  const rows = [...points, ...points.slice(1).map(() => points[0])];
  return { points: rows, weights: rows.map(() => 1) };
}
