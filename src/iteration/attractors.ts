/**
 * Guesses where an orbit is heading from its last states, and tries to prove it. There is one proof for each kind of
 * place: basin.ts where the step is smooth, guarded-basin.ts at an optimum where its tests are ties, and
 * polar-attractor.ts at an anchor or at infinity. Each is about the whole state, and a verdict is about the point.
 */

import { areApart, type Box, converted, distance, indexOfSmallest, middle, norm } from "../numbers/box.js";
import type { Arithmetic } from "../numbers/interval.js";
import { displacement, linearised, newton, repeated } from "../numbers/krawczyk.js";
import { lazily, memoised } from "../numbers/location.js";
import { precisionOf, refine } from "../numbers/precision.js";
import type { Branch } from "../numbers/real/branch.js";
import { given } from "../numbers/real/graph.js";
import { orNothing } from "../numbers/real/outcomes.js";
import { Vector } from "../numbers/real/vector.js";
import { simplestIn } from "../numbers/simplest.js";
import { distances } from "../problem/objective.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors, seenFrom } from "../problem/seen-from.js";
import { sharedOptima } from "../problem/terms.js";
import { knowingStationary, provesZero, restsAt } from "./at-optimum.js";
import { type Basin, likelyPeriods, provedBasin } from "./basin.js";
import { unitAt } from "./blow-up.js";
import type { Attractor, OrbitFate } from "./fate.js";
import { type GuardedBasin, guardedBasin } from "./guarded-basin.js";
import { flattened, type Iteration, onNumbers } from "./iteration.js";
import { rateAt } from "./point-rate.js";
import { polarAttractor } from "./polar-attractor.js";
import type { TracedStep } from "./traced-step.js";

const LONGEST_PERIOD = 48;
/** In bits: how much nearer than any other anchor an orbit must be to a point, how far beyond them all, and how much it must gain. */
const WORTH_TRYING = { nearAnchor: 2, nearOptimum: 10, far: 4, gain: 1 / 64 };
/** A limit that this precision does not tell from the optimum is left at that. */
const MOST_BITS = 1024;

interface Attractors {
  /** `history` ends with the box that holds the state after `steps` steps. */
  find(history: readonly Box[], steps: number, at: Arithmetic): OrbitFate | undefined;
  /** Tries only the proof for a step that has no one formula about the optimum. */
  guarded(now: Box, steps: number, at: Arithmetic): OrbitFate | undefined;
}

export function attractorsOf(
  problem: Problem,
  iteration: Iteration,
  step: TracedStep,
  needsRate: boolean,
): Attractors {
  const { dimension } = problem;
  const anchors = anchorVectors(problem);
  const [optimum, otherEnd] = sharedOptima(problem);
  const verdictAt = (limit: Vector): "converges" | "settles" =>
    seenFrom(problem, limit).isOptimal().isTrue() ? "converges" : "settles";

  const polars = memoised((branch: Branch) =>
    memoised((point?: Vector) => polarAttractor(problem, iteration, branch, point)),
  );

  const find: Attractors["find"] = (history, steps, at) => {
    const now = history[history.length - 1];
    const x = now.slice(0, dimension);
    const nearest = anchors[indexOfSmallest(distances(problem, x, at))];
    const sizeFrom = (point: Vector): number => distance(x, point.enclose(at)).log2();
    const earlier = history[(history.length - 1) >> 1];
    const gainOn = (point: Vector): number => distance(point.enclose(at), earlier).log2() - sizeFrom(point);
    /** About a point, or with none about infinity. */
    const inPolar = (point?: Vector): Attractor | undefined => {
      const branch = step.pieces.branchAt(middle(now), at);
      return branch && polars(branch)(point)?.(history, at, needsRate);
    };
    const about = (point: Vector, bits: number): OrbitFate | undefined => {
      const isNear = anchors.length === 1 || sizeFrom(point) < unitAt(problem, point).roughLog2() - bits;
      const found = isNear && gainOn(point) >= 0 ? inPolar(point) : undefined;
      return found && { ...found, verdict: verdictAt(point), steps, points: [point] };
    };
    const outward = (): OrbitFate | undefined => {
      const isFar =
        sizeFrom(anchors[0]) > unitAt(problem, anchors[0], Math.max).roughLog2() + WORTH_TRYING.far;
      return isFar && inPolar() ? { verdict: "diverges", steps } : undefined;
    };
    const fate = guarded(now, steps, at);
    // The other proofs would only trace the step again and again beside its ties, while the orbit is on its way there.
    if (fate || (gainOn(optimum) > WORTH_TRYING.gain && tiedBasin(at))) return fate;
    return (
      about(nearest, WORTH_TRYING.nearAnchor) ??
      smooth(history, steps, at) ??
      (optimum.known ? undefined : about(optimum, WORTH_TRYING.nearOptimum)) ??
      outward()
    );
  };

  /** About the state that begins at an optimum off the anchors. */
  const tied = lazily(() => {
    const state = optimum.known ? undefined : orNothing(() => iteration.begin(problem, optimum));
    if (!state) return undefined;
    const centre = flattened(state);
    const basin = lazily(() => {
      const rewrite = knowingStationary(problem, optimum);
      return guardedBasin(onNumbers(problem, iteration, state), centre, (nodes) =>
        provesZero(nodes, rewrite),
      );
    });
    return { centre, basin };
  });

  /** There is no need of it if the orbit's present formula holds at the optimum. */
  function tiedBasin(at: Arithmetic): GuardedBasin | undefined {
    const found = tied();
    return found && !step.pieces.current?.valueOn(found.centre.enclose(at), at) ? found.basin() : undefined;
  }

  const guarded: Attractors["guarded"] = (now, steps, at) => {
    const isNear =
      distance(optimum.enclose(at), now).log2() <
      unitAt(problem, optimum).roughLog2() - WORTH_TRYING.nearOptimum;
    const basin = isNear ? tiedBasin(at) : undefined;
    if (!basin?.reachFrom(now, at)) return undefined;
    const { centre, only, reachFrom } = basin;
    const rate = only && (() => rateAt(step, centre, 1, only));
    return { verdict: "converges", steps, points: [optimum], rate, reachFrom };
  };

  const smooth: Attractors["find"] = (history, steps, at) => {
    const now = history[history.length - 1];
    for (const period of likelyPeriods(history, LONGEST_PERIOD)) {
      const map = repeated(step.pieces, period);
      const centre = newton(displacement(map), now, at);
      const basin = centre && provedBasin(map, centre, now, at);
      const states = basin && roundFrom(basin, period, at);
      if (!states) continue;
      const points = states.map(({ nodes }) => new Vector(nodes.slice(0, dimension)));
      const found = { steps, points, rate: () => rateAt(step, states[0], period) };
      if (period === 1) {
        const fate = { ...found, ...limitIn(basin, points[0], at) };
        if (fate.verdict !== "settles" || !mayLand(basin, now, points[0], at)) return fate;
        const reason =
          "it tends to an anchor that is not optimal, or very near, and may or may not land on it";
        return { ...fate, verdict: "undecided", reason };
      }
      // The period is the least only if the points differ.
      if (points.every((a, i) => points.slice(0, i).every((b) => a.isApartFrom(b, at))))
        return { verdict: "cycles", ...found };
    }
    return undefined;
  };

  function mayLand(basin: Basin, now: Box, limit: Vector, proof: Arithmetic): boolean {
    const anchor = anchors.find(
      (near) => !refine((at) => limit.isApartFrom(near, at) || undefined, MOST_BITS),
    );
    if (!anchor) return false;
    // If the limit is that anchor, and the whole state, only the limit is sent there.
    const isLimit = restsAt(problem, iteration, anchor, (state) => basin.holds(state.enclose(proof)));
    return !(
      isLimit &&
      now.length === dimension &&
      basin.isOneToOne() &&
      areApart(now, anchor.enclose(proof))
    );
  }

  /** The states of the cycle through a basin's fixed point. */
  function roundFrom({ fixedPoint }: Basin, period: number, proof: Arithmetic): Vector[] | undefined {
    const size = fixedPoint(proof).length;
    const states = [new Vector(given(size, { enclose: fixedPoint }))];
    while (states.length < period) {
      const before = states[states.length - 1];
      const imageAt = (at: Arithmetic): Box | undefined =>
        linearised(step.pieces, before.enclose(at), at)?.image;
      const rough = imageAt(proof);
      if (!rough) return undefined;
      states.push(new Vector(given(size, { enclose: (at) => imageAt(at) ?? converted(rough, at) })));
    }
    return states;
  }

  /** A basin has one fixed point. So the limit is a given point if that is in the basin, and exactly fixed. */
  function limitIn(
    basin: Basin,
    limit: Vector,
    proof: Arithmetic,
  ): { verdict: "converges" | "settles"; points?: Vector[] } | { verdict: "undecided"; reason: string } {
    const isNotOptimal = (at: Arithmetic): boolean =>
      otherEnd
        ? anchors.every((anchor) => limit.isApartFrom(anchor, at)) &&
          norm(seenFrom(problem, limit).pull().enclose(at)).isPositive()
        : limit.isApartFrom(optimum, at);
    // An optimum's enclosure may be wider than the basin.
    const isInBasin = (state: Vector): boolean =>
      refine((at) => basin.holds(state.enclose(at)) || undefined, 4 * Math.max(proof.bits, 64)) === true;
    const isLimit = (point: Vector): boolean => restsAt(problem, iteration, point, isInBasin);

    if (isNotOptimal(proof)) return { verdict: "settles" };
    if (isLimit(optimum)) return { verdict: "converges", points: [optimum] };
    if (refine((at) => isNotOptimal(at) || undefined, MOST_BITS)) return { verdict: "settles" };
    // Symmetry can put a limit on an optimum for no reason that the gradient shows.
    const guess = simplestIn(limit.enclose(precisionOf(MOST_BITS)));
    const point = guess && Vector.of(guess);
    if (point && isLimit(point)) return { verdict: verdictAt(point), points: [point] };
    const reason = `it has a limit, which ${MOST_BITS} bits did not tell from an optimum, nor an exact test show to be one`;
    return { verdict: "undecided", reason };
  }

  return { find, guarded };
}
