/**
 * Lets the exact test know that ∇f is zero at an optimum off the anchors, which has no exact form. With the numbers
 * u_j = w_j/d_j as unknowns, the optimum is Σ u_j a_j / Σ u_j, and its distances are w_j/u_j. In those terms a step
 * that is built from the gradient cancels term by term, however it was written.
 */

import { LIMITS } from "../limits.js";
import { areApart } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { withPrecisionCap } from "../numbers/real/decide.js";
import { type Exact, exactly, type Rewriting } from "../numbers/real/exact.js";
import { difference, type Node, quotient } from "../numbers/real/graph.js";
import { enclose } from "../numbers/real/intervals.js";
import { orNothing } from "../numbers/real/outcomes.js";
import { enclosedReal } from "../numbers/real/real.js";
import { trace } from "../numbers/real/trace.js";
import { sum, Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors, weightReals } from "../problem/seen-from.js";
import { atAnyStep, flattened, type Iteration } from "./iteration.js";

/** There is nothing to know of any other point, or of an optimum that is known to be rational. */
export function knowingStationary(problem: Problem, optimum: Vector): Rewriting | undefined {
  if (optimum.known || optimum.facts.stationaryIn !== problem) return undefined;
  const [anchors, weights] = [anchorVectors(problem), weightReals(problem)];
  const offsets = anchors.map((anchor) => optimum.sub(anchor));
  const shares = offsets.map((offset, j) =>
    enclosedReal((at) => weights[j].enclose(at).div(offset.norm().enclose(at))),
  );
  const moment = sum(anchors.map((anchor, j) => anchor.scale(shares[j])));
  const mean = moment.nodes.map((side) => quotient(side, sum(shares).node));

  function isDistance({ operation, operands, count }: Node, offset: Vector, { areZero }: Exact): boolean {
    if (operation === "root")
      return count === 2 && areZero([difference(operands[0], offset.dot(offset).node)]);
    const other = new Vector(operands);
    return (
      other.dimension === offset.dimension &&
      (areZero(other.sub(offset).nodes) || areZero(other.add(offset).nodes))
    );
  }

  return (node, exact) => {
    if (optimum.nodes.includes(node)) return mean[optimum.nodes.indexOf(node)];
    if (node.operation !== "norm" && node.operation !== "root") return undefined;
    const j = offsets.findIndex(
      (offset) =>
        !areApart([enclose(node, doubles)], [enclose(offset.norm().node, doubles)]) &&
        isDistance(node, offset, exact),
    );
    return j < 0 ? undefined : quotient(weights[j].node, shares[j].node);
  };
}

const WORK = LIMITS.exactWork / 5;

/** The exact test, with the share of its work that a proof of a limit may take. */
export const provesZero = (nodes: readonly Node[], rewrite?: Rewriting): boolean =>
  exactly(({ areZero }) => areZero(nodes), WORK, rewrite) === true;

/** How many steps a state is given to become what it is at rest. */
const SETTLING_STEPS = 3;

/** Whether it is proved that the iteration has a fixed state at this point, for which `isWanted` holds. */
export function restsAt(
  problem: Problem,
  iteration: Iteration,
  point: Vector,
  isWanted: (state: Vector) => boolean,
): boolean {
  const rewrite = knowingStationary(problem, point);
  const search = (x: Vector): boolean => {
    let state = iteration.begin(problem, x);
    for (let steps = 0; steps < SETTLING_STEPS; steps++) {
      const next = iteration.advance(problem, state, atAnyStep);
      const [before, after] = [state, next].map(flattened);
      const mayRest = !before.isApartFrom(after) && isWanted(before);
      if (mayRest && provesZero(after.sub(before).nodes, rewrite)) return true;
      if (before === x) break;
      state = { ...next, x };
    }
    return false;
  };
  // On variables, every term is written out in plain operations, which the rewriting can see.
  const inPlainOperations = (): boolean => trace(point.nodes, (inputs) => search(new Vector(inputs))).result;
  return (
    withPrecisionCap(() => orNothing(() => search(point)) || (rewrite && orNothing(inPlainOperations))) ===
    true
  );
}
