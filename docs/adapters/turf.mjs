import { centerMedian } from "@turf/center-median";

// Turf measures along great circles. Within 2^-10 degrees of (0, 0) those are straight to 1 part in 1e9,
// and scaling by a power of two is exact. Its default of 10 steps is raised, so that only defects remain.
export default function median(points, weights) {
  const largest = Math.max(...points.flat().map(Math.abs)) || 1;
  const degree = 2 ** (Math.ceil(Math.log2(largest)) + 10);
  const features = points.map((point, row) => ({
    type: "Feature",
    properties: { weight: weights[row] },
    geometry: { type: "Point", coordinates: point.map((x) => x / degree) },
  }));
  const options = { weight: "weight", counter: 1000, tolerance: 1e-18 };
  return centerMedian({ type: "FeatureCollection", features }, options).geometry.coordinates.map(
    (x) => x * degree,
  );
}
