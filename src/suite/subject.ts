import { testAnchor } from "../weber/anchor-test.js";
import type { Problem } from "../weber/problem.js";
import { type DoubleStep, doubleStep } from "../weiszfeld/double-step.js";
import { vardiZhangMap } from "../weiszfeld/repairs.js";
import type { StepMap } from "../weiszfeld/step-map.js";
import { weiszfeldMap } from "../weiszfeld/weiszfeld-map.js";

/** The code on trial. Claims take it as a parameter, so that a broken part can be put in and must be caught. */
export interface Subject {
  readonly map: StepMap;
  /** The map that steps off anchors. */
  readonly repair: StepMap;
  readonly step: DoubleStep;
  isOptimalAnchor(problem: Problem, anchor: number): boolean;
}

export const shipped: Subject = {
  map: weiszfeldMap,
  repair: vardiZhangMap,
  step: doubleStep,
  isOptimalAnchor: (problem, anchor) => testAnchor(problem, anchor).optimal,
};
