import { add, centre, enclosePoint, inner, norm, subtract } from "../../src/numbers/box.js";
import { widthOf } from "../../src/numbers/interval.js";
import type { Point } from "../../src/numbers/point.js";
import { refine } from "../../src/numbers/precision.js";
import { fails, proveBelow, type Verdict } from "../../src/suite/verdict.js";
import { hasZeroPull, objectiveChange, stiffness } from "../../src/weber/objective.js";
import { optimumOf } from "../../src/weber/optimum-location.js";
import type { Problem } from "../../src/weber/problem.js";
import { isAt, type StepMap } from "../../src/weiszfeld/step-map.js";

const STEPS = 8;
/** Each iterate is computed to this many bits of the step that led to it. */
const STEP_BITS = 20;

/**
 * Computed iterates approach the certified optimum z at the pace that the theory promises:
 *   2(f(T(x)) − f(z))/S(x) < ‖x − z‖² − ‖T(x) − z‖².
 * The right sides add up to at most ‖x₀ − z‖², which forces f down to f(z). It holds for every z and at any
 * speed, so neither the optimum's radius nor a sublinear orbit can raise a false alarm.
 */
export function* approachesOptimum(map: StepMap, problem: Problem, start: Point): Generator<Verdict> {
  const optimum = optimumOf(problem).point;
  let current: Point | undefined = start;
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
    current = refine((arithmetic) => {
      const y = next.enclose(arithmetic);
      const length = norm(subtract(y, enclosePoint(from, arithmetic)));
      return norm(y.map(widthOf)).log2() < length.log2() - STEP_BITS ? centre(y) : undefined;
    });
  }
}
