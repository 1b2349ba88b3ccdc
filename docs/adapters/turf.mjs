import { centerMedian } from "@turf/center-median";

// Turf measures along great circles. Within 2^-10 degrees of (0, 0) those are straight to 1 part in 1e9,
// and scaling by a power of two is exact. Its default of 10 steps is raised, so that only defects remain.
export default function median(points, weights) {
  const unit = 2 ** Math.floor(Math.log2(Math.max(...points.flat().map(Math.abs)) || 1));
  const features = points.map((point, row) => ({
    type: "Feature",
    properties: { weight: weights[row] },
    geometry: { type: "Point", coordinates: point.map((x) => x / unit / 2048) },
  }));
  const options = { weight: "weight", counter: 1000, tolerance: 1e-18 };
  const { geometry } = centerMedian({ type: "FeatureCollection", features }, options);
  return geometry.coordinates.map((x) => x * 2048 * unit);
}
