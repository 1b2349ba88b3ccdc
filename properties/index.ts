import type { Claim } from "../src/suite/claim.js";
import { affineStartConvergence } from "./affine-start-convergence.js";
import { doubleStepErrorBound } from "./double-step-error.js";
import { everyHullStartConverges } from "./every-hull-start-converges.js";
import { hullContainment } from "./hull-containment.js";
import { katzFinitePreimages } from "./katz-finite-preimages.js";
import { kuhnConvergence } from "./kuhn-convergence.js";
import { monotoneDecrease } from "./monotone-decrease.js";
import { paperExample1 } from "./paper-example-1.js";
import { paperExample2 } from "./paper-example-2.js";

/** In the order of the output: those expected to hold, then those expected to be refuted. */
export const claims: readonly Claim[] = [
  monotoneDecrease,
  hullContainment,
  affineStartConvergence,
  doubleStepErrorBound,
  paperExample1,
  paperExample2,
  kuhnConvergence,
  katzFinitePreimages,
  everyHullStartConverges,
];
