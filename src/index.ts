/**
 * Running claims and audits from a test, and the solver. A name here is a promise, so there are few.
 *
 * @module weiszfeld-check
 */
export { claims } from "../properties/index.js";
export { assertClaim, type CheckOptions, checkClaim } from "./assert/assert-claim.js";
export { type AuditOptions, assertSolver } from "./assert/assert-solver.js";
export { assertStep, type StepOptions } from "./assert/assert-step.js";
export { termsOf } from "./assert/terms-of.js";
export type { Solver } from "./audit/subjects/function-subject.js";
export { defineClaim } from "./claim/define-claim.js";
export type { Claim } from "./claim/definition.js";
export type { Subject } from "./claim/subject.js";
export { holds, type Verdict } from "./claim/verdict.js";
export { allOf, fails, proveBelow, undecided } from "./compatibility.js";
export type { ClaimResult } from "./engine/claim-run.js";
export type { Case } from "./generators/case.js";
export { type CaseOptions, cases } from "./generators/case-arbitrary.js";
export type { Size } from "./generators/draw.js";
export { InputError } from "./input-error.js";
export { isAt } from "./iteration/step-map.js";
export { type GeometricMedian, geometricMedian } from "./median/geometric-median.js";
export { type Box, distance, enclosePoint } from "./numbers/box.js";
export type { Arithmetic, Interval } from "./numbers/interval.js";
export { type Location, locationOf } from "./numbers/location.js";
export type { Point } from "./numbers/point.js";
export { Rational } from "./numbers/rational.js";
export { objective } from "./problem/objective.js";
export { Problem } from "./problem/problem.js";
export type { DoubleStep } from "./weiszfeld/double-step.js";
