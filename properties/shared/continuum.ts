import type { Case } from "../../src/generators/case.js";
import type { StepMap } from "../../src/weiszfeld/step-map.js";
import { landingAnchor } from "../../src/weiszfeld/weiszfeld-map.js";
import { startsInHull } from "./hypotheses.js";

/**
 * The anchor that a start off the affine hull lands on, or −1. One such start proves a continuum of them:
 * it shows h(‖x‖²) < 0, and then h is negative on an interval (docs/mathematics.md).
 */
export function landingFromOffHull(value: Case, map: StepMap): number {
  return startsInHull(value) ? -1 : landingAnchor(value.problem, value.start, map);
}
