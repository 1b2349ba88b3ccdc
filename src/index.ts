export { type GeometricMedian, geometricMedian } from "./median/geometric-median.js";
