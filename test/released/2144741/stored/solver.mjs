// The subject of the stored audits: the weighted mean of the whole rows, to the nearest 1/1024. That is right for few cases.
export default function solve(points, weights) {
  const rows = points.flatMap((point, row) => (point.some(Number.isNaN) ? [] : row));
  const sum = (term) => rows.reduce((total, row) => total + weights[row] * term(points[row]), 0);
  return points[0].map((_, axis) => Math.round((1024 * sum((point) => point[axis])) / sum(() => 1)) / 1024);
}
