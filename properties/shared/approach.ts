import { add, centre, enclosePoint, inner, norm, subtract } from "../../src/numbers/box.js";
import { widthOf } from "../../src/numbers/interval.js";
import type { Point } from "../../src/numbers/point.js";
import { refine } from "../../src/numbers/precision.js";
import { fails, proveBelow, type Verdict } from "../../src/suite/verdict.js";
import { hasZeroPull, objectiveChange, stiffness } from "../../src/weber/objective.js";
import { optimumOf } from "../../src/weber/optimum-location.js";
import type { Problem } from "../../src/weber/problem.js";
import { type Image, isAt, type StepMap } from "../../src/weiszfeld/step-map.js";

const STEPS = 8;
/** Each iterate is computed to this many bits of the step that led to it. */
const STEP_BITS = 20;
/** Once steps have shrunk by this many bits the orbit has arrived, and more of them only cost precision. */
const ARRIVED_BITS = 30;

/**
 * Computed iterates approach the certified optimum z at the pace that the theory promises:
 *   2(f(T(x)) − f(z))/S(x) < ‖x − z‖² − ‖T(x) − z‖².
 * The right sides add up to at most ‖x₀ − z‖², which forces f down to f(z). It holds for every z and at any
 * speed, so neither the optimum's radius nor a sublinear orbit can raise a false alarm.
 */
export function* approachesOptimum(map: StepMap, problem: Problem, start: Point): Generator<Verdict> {
  const optimum = optimumOf(problem).point;
  let current: Point | undefined = start;
  let firstLength: number | undefined;
  for (let step = 1; current && step <= STEPS && problem.indexOf(current) < 0; step++) {
    const from: Point = current;
    const next = map.apply(problem, from);
    if (isAt(next, from)) {
      if (!hasZeroPull(problem, from))
        yield fails("stalls", `Step ${step} does not move, yet ∇f is not zero.`);
      return;
    }
    yield proveBelow(
      (arithmetic) => {
        const [x, y, z] = [
          enclosePoint(from, arithmetic),
          next.enclose(arithmetic),
          enclosePoint(optimum, arithmetic),
        ];
        const excess = objectiveChange(problem, z, y, arithmetic).div(stiffness(problem, x, arithmetic));
        return [excess.add(excess), inner(subtract(x, y), add(subtract(x, z), subtract(y, z)))];
      },
      () =>
        fails("no approach", `Step ${step} gains less on the certified optimum than Weiszfeld's step must.`),
    );
    const rounded = roundImage(next, from);
    firstLength ??= rounded?.logLength;
    current = rounded && rounded.logLength > (firstLength ?? 0) - ARRIVED_BITS ? rounded.point : undefined;
  }
}

function roundImage(image: Image, from: Point): { point: Point; logLength: number } | undefined {
  return refine((arithmetic) => {
    const y = image.enclose(arithmetic);
    const logLength = norm(subtract(y, enclosePoint(from, arithmetic))).log2();
    return norm(y.map(widthOf)).log2() < logLength - STEP_BITS ? { point: centre(y), logLength } : undefined;
  });
}
