import type { Claim } from "../src/suite/claim.js";
import { affineStartConvergence } from "./affine-start-convergence.js";
import { anchorTestReduction } from "./anchor-test-reduction.js";
import { beckSabachBound } from "./beck-sabach-bound.js";
import { boundaryPreimages } from "./boundary-preimages.js";
import { collinearMedian } from "./collinear-median.js";
import { conjecture } from "./conjecture.js";
import { continuumCriterion } from "./continuum-criterion.js";
import { doubleStepErrorBound } from "./double-step-error.js";
import { everyFlatHasContinuum } from "./every-flat-has-continuum.js";
import { everyHullStartConverges } from "./every-hull-start-converges.js";
import { fejerMonotonicity } from "./fejer-monotonicity.js";
import { hullContainment } from "./hull-containment.js";
import { invariance } from "./invariance.js";
import { katzFinitePreimages } from "./katz-finite-preimages.js";
import { katzRates } from "./katz-rates.js";
import { kuhnConvergence } from "./kuhn-convergence.js";
import { kuhnRepulsion } from "./kuhn-repulsion.js";
import { monotoneDecrease } from "./monotone-decrease.js";
import { newtonPreimages } from "./newton-preimages.js";
import { ostreshBeyondTwo } from "./ostresh-beyond-two.js";
import { ostreshDescent } from "./ostresh-descent.js";
import { paperExample1 } from "./paper-example-1.js";
import { paperExample2 } from "./paper-example-2.js";
import { plantedPreimage } from "./planted-preimage.js";
import { preimageCountBound } from "./preimage-count-bound.js";
import { preimageInvariance } from "./preimage-invariance.js";
import { preimageParity } from "./preimage-parity.js";
import { safeStartIsSafe } from "./safe-start.js";
import { smallStepStop } from "./small-step-stop.js";
import { solverGap } from "./solver-gap.js";
import { strictConvexity } from "./strict-convexity.js";
import { vardiZhangConvergence } from "./vardi-zhang-convergence.js";

/** In the order of the output: those expected to hold, then those expected to be refuted. */
export const claims: readonly Claim[] = [
  monotoneDecrease,
  hullContainment,
  affineStartConvergence,
  conjecture,
  paperExample1,
  paperExample2,
  boundaryPreimages,
  plantedPreimage,
  newtonPreimages,
  preimageParity,
  preimageInvariance,
  continuumCriterion,
  strictConvexity,
  collinearMedian,
  fejerMonotonicity,
  kuhnRepulsion,
  invariance,
  katzRates,
  vardiZhangConvergence,
  ostreshDescent,
  beckSabachBound,
  anchorTestReduction,
  safeStartIsSafe,
  doubleStepErrorBound,
  solverGap,
  kuhnConvergence,
  katzFinitePreimages,
  everyHullStartConverges,
  everyFlatHasContinuum,
  ostreshBeyondTwo,
  smallStepStop,
  preimageCountBound,
];
