export { type AuditOptions, assertSolver } from "./assert-solver.js";
export { type GeometricMedian, geometricMedian } from "./median/geometric-median.js";
