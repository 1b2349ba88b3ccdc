/** A hundred of Weiszfeld's steps from the centroid, with no guard: a fast subject with several kinds of fault. */
export default function textbookMedian(points, weights) {
  const mean = (shares) => {
    const total = shares.reduce((sum, share) => sum + share);
    return points[0].map(
      (_, axis) => points.reduce((sum, point, j) => sum + shares[j] * point[axis], 0) / total,
    );
  };
  const distance = (a, b) => Math.sqrt(a.reduce((sum, value, axis) => sum + (value - b[axis]) ** 2, 0));
  let x = mean(weights);
  for (let step = 0; step < 100; step++) x = mean(points.map((point, j) => weights[j] / distance(point, x)));
  return x;
}
