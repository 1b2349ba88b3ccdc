/** The vocabulary of claims, for a property that is written on fast-check directly. */

import type { Example } from "../claim/own-case.js";
import { type Terms, termsOf as termsAt } from "../claim/terms.js";
import { problemFromJson } from "../files/problem-json.js";
import type { Case } from "../generators/case.js";
import { at } from "../input-error.js";
import { weightedMean } from "../numbers/point.js";
import { Vector } from "../numbers/real/vector.js";
import { type CheckOptions, subjectFrom } from "./assert-claim.js";

/**
 * What a claim's `check` is given, for a case from `cases()`, or for one pasted from fast-check's report or a fixture.
 * In a property, a term that is undefined skips the case, as `fc.pre` does.
 */
export function termsOf(drawn: Case | Example, options: Pick<CheckOptions, "map"> = {}): Terms {
  const { problem, start = weightedMean(problem.anchors, problem.weights) } =
    "problem" in Object(drawn) ? (drawn as Case) : at("termsOf", () => problemFromJson(drawn));
  return termsAt(problem, Vector.of(start), subjectFrom(options));
}
