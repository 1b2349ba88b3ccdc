/**
 * Proves convergence to an optimum at which the step's comparisons are ties, as "f falls" and Armijo's test are. No
 * ball about it decides them, so the step has no one formula there. Let c be the state that begins at the optimum,
 * and z = c + e a state in a box about c. Each number g whose sign the step asks for is of one of three kinds.
 *
 * - g(c) ≠ 0. It is an ordinary guard, and must keep its sign on the box.
 * - g(c) = 0 and ∇g(c) = 0, exactly. By Taylor's theorem g(z) = eᵀQe/2, for some Q in the enclosure of its Hessian
 *   on the box. If all those are definite, g has one sign except at c, and that is what ends a loop that halves its
 *   step. If not, g may have any sign, and each side knows the sign of eᵀQe.
 * - g(c) = 0 only. It may have any sign, and neither side learns anything.
 *
 * Steering the step through every sign that is left lists all the formulas that it can use, off c. Each must fix c
 * exactly, and so sends e to Je, for some J in the enclosure of its derivative. lyapunov.ts finds one norm that they
 * all shrink. The enclosures are compact, so it shrinks by a factor below 1, and an orbit that has a whole ball of
 * that norm about it within the box tends to c. Last, either the step stays at c itself, or no orbit can land there.
 *
 * A tie is only ever shown by the exact test. A jump that lies 1e-400 from the optimum is an ordinary guard.
 */

import { areApart, type Box, distance, norm, total, widened } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { type Arithmetic, type Interval, provedSign } from "../numbers/interval.js";
import { inverseCholesky, solveLinear } from "../numbers/interval-matrix.js";
import { lazily, memoised } from "../numbers/location.js";
import { refine, signByIntervals } from "../numbers/precision.js";
import type { Sign } from "../numbers/rational.js";
import { Branch, withoutRepeats } from "../numbers/real/branch.js";
import { gradient } from "../numbers/real/derivative.js";
import { difference, isZero, type Node, power, sumOf, variables } from "../numbers/real/graph.js";
import { enclose } from "../numbers/real/intervals.js";
import { everyTrace, type Trace } from "../numbers/real/trace.js";
import type { Vector } from "../numbers/real/vector.js";
import { conditionsOn, type LinearPiece, likelyUnknowns, normOf, scaled } from "./lyapunov.js";

/** What a number that is zero at the centre does near it. */
interface Tie {
  /** Those that it can have, off the centre. */
  readonly signs: readonly Sign[];
  /** Its gradient, if that is exactly zero at the centre too. */
  readonly slope?: Branch;
}

export interface GuardedBasin {
  readonly centre: Vector;
  /** The step's formula, if it has only one off the centre. */
  readonly only?: Branch;
  /** If every orbit from this box tends to the centre, a distance from it that none will exceed. */
  reachFrom(state: Box, at: Arithmetic): Interval | undefined;
}

const MOST_BITS = 2048;
const MOST_TIES = 24;
/** Of a state. The search for a norm grows as the sixth power of this. */
const MOST_NUMBERS = 16;
const SIDES = [-1, 1] as const;

/** `areZero` is the exact test. It may know more of the centre than its formula says. */
export function guardedBasin(
  step: (state: Node[]) => readonly Node[],
  centre: Vector,
  areZero: (nodes: readonly Node[]) => boolean,
): GuardedBasin | undefined {
  if (centre.dimension > MOST_NUMBERS) return undefined;
  const inputs = variables(centre.nodes);
  const shared = withoutRepeats(inputs);
  const vanish = (nodes: readonly Node[]): boolean =>
    !nodes.some((node) => provedSign(enclose(node, doubles))) && areZero(nodes);
  const fixesCentre = ({ result }: Trace<readonly Node[]>): boolean =>
    vanish(result.map((node, i) => difference(shared(node), inputs[i])));

  const once = <Answer>(find: (node: Node) => Answer): typeof find => {
    const known = memoised(find);
    return (node) => known(shared(node));
  };

  /** There is none if it was not told from zero. */
  const signsAtCentre = once((node): Sign[] => {
    const sign = vanish([node]) ? 0 : signByIntervals((at) => enclose(node, at), MOST_BITS);
    return sign === undefined ? [] : [sign];
  });
  let ties = 0;
  const tieOf = once((node): Tie | undefined => {
    if (signsAtCentre(node)[0] !== 0) return undefined;
    if (++ties > MOST_TIES) return { signs: [] };
    const slopes = gradient(inputs, withoutLengths(node));
    const slope = vanish(slopes) ? new Branch(inputs, slopes, []) : undefined;
    const hessian = slope?.slopeOn(centre.enclose(doubles), doubles);
    const sign = SIDES.find(
      (side) => hessian && isDefinite(scaled(hessian, doubles.ofDouble(side)), doubles),
    );
    return {
      signs: sign ? [sign] : node.operation === "norm" ? [1, 0] : [...SIDES, 0],
      slope: hessian && slope,
    };
  });

  const traces = everyTrace(inputs, step, (node) => tieOf(node)?.signs ?? signsAtCentre(node));
  if (!traces?.every(fixesCentre)) return undefined;
  const ways = traces.map(({ result, guards }) => ({
    branch: new Branch(
      inputs,
      result,
      guards.filter(({ node }) => !tieOf(node)),
    ),
    ties: guards.flatMap(({ node, signs }) => {
      const tie = tieOf(node);
      const isDefinite = tie?.signs.length === 1;
      const sides = isDefinite ? tie.signs : SIDES.filter((side) => !signs.includes(-side as Sign));
      return sides.flatMap((side) => (tie?.slope ? { slope: tie.slope, side, isDefinite } : []));
    }),
  }));

  function piecesOn(box: Box, at: Arithmetic): LinearPiece[] | undefined {
    const hessianOf = memoised((slope: Branch) => slope.slopeOn(box, at));
    const pieces: LinearPiece[] = [];
    for (const { branch, ties } of ways) {
      const forms: Box[][] = [];
      for (const tie of ties) {
        const hessian = hessianOf(tie.slope);
        const form = hessian && scaled(hessian, at.ofDouble(tie.side));
        if (!form || (tie.isDefinite && !isDefinite(form, at))) return undefined;
        if (!tie.isDefinite) forms.push(form);
      }
      const slope = branch.slopeOn(box, at);
      if (!slope) return undefined;
      pieces.push({ slope, forms });
    }
    return pieces;
  }

  // A guard that is not zero may still be too small for doubles.
  const unknowns = refine((at) => {
    const pieces = piecesOn(centre.enclose(at), at);
    return pieces && (likelyUnknowns(pieces, at) ?? false);
  }, MOST_BITS);
  if (!unknowns) return undefined;
  const staysAtCentre = lazily(() => everyTrace(inputs, step, signsAtCentre)?.every(fixesCentre));
  return {
    centre,
    only: ways.length === 1 ? ways[0].branch : undefined,
    reachFrom(state, at) {
      const [middle, numbers] = [centre.enclose(at), unknowns.map((x) => at.ofDouble(x))];
      const measure = normOf(numbers, state);
      const root = inverseCholesky(measure, at.one);
      if (!root) return undefined;
      // The traces of P and of its inverse bound how far from round its balls are.
      const spread = total(measure.map((row, i) => row[i]))
        .sqrt()
        .mul(norm(root.flat()));
      const reach = distance(state, middle).mul(spread).upperEnd();
      const pieces = piecesOn(
        widened(
          middle,
          state.map(() => reach),
        ),
        at,
      );
      if (!pieces || !conditionsOn(numbers, pieces).every((matrix) => isDefinite(matrix, at)))
        return undefined;
      const cannotLand = areApart(state, middle) && pieces.every(({ slope }) => solveLinear(slope, []));
      return cannotLand || staysAtCentre() ? reach : undefined;
    },
  };
}

const isDefinite = (rows: readonly Box[], at: Arithmetic): boolean =>
  inverseCholesky(rows, at.one) !== undefined;

/** A length has a corner where it vanishes. Its square has none, and two squares compare as the lengths do. */
function withoutLengths(node: Node): Node {
  const sides = node.operation === "sub" ? node.operands : [node];
  if (!sides.every((side) => side.operation === "norm" || isZero(side))) return node;
  return sides.map(({ operands }) => sumOf(operands.map((part) => power(part, 2)))).reduce(difference);
}
