export { type AuditOptions, assertSolver } from "./assert-solver.js";
export { assertStep, type StepOptions } from "./assert-step.js";
export type { Solver } from "./audit/function-subject.js";
export { type GeometricMedian, geometricMedian } from "./median/geometric-median.js";
export type { DoubleStep } from "./weiszfeld/double-step.js";
