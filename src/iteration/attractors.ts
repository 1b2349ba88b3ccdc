/**
 * Guesses where an orbit is heading from its last states, and tries to prove it. There is one proof for each kind of
 * place: basin.ts where the step is smooth, guarded-basin.ts at an optimum where its tests are ties, and
 * polar-attractor.ts at an anchor or at infinity. Each is about the whole state, and a verdict is about the point.
 */

import { areApart, type Box, converted, distance, indexOfSmallest, middle, norm } from "../numbers/box.js";
import type { Arithmetic } from "../numbers/interval.js";
import { displacement, linearised, newton, repeated } from "../numbers/krawczyk.js";
import { lazily } from "../numbers/location.js";
import { precisionOf, refine } from "../numbers/precision.js";
import type { Rational } from "../numbers/rational.js";
import type { Branch } from "../numbers/real/branch.js";
import type { Rewriting } from "../numbers/real/exact.js";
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
import { blowUp, type PolarFrame, unitAt } from "./blow-up.js";
import type { OrbitFate } from "./fate.js";
import { type GuardedBasin, guardedBasin } from "./guarded-basin.js";
import { flattened, type Iteration, onNumbers } from "./iteration.js";
import { rateAt } from "./point-rate.js";
import { type Approach, PolarAttractor } from "./polar-attractor.js";
import type { TracedStep } from "./traced-step.js";

const LONGEST_PERIOD = 48;
/** In bits: how much nearer than any other anchor an orbit must be to a point, how far beyond them all, and how much it must gain. */
const WORTH_TRYING = { nearAnchor: 2, nearOptimum: 10, far: 4, gain: 1 / 64 };
/** A limit that this precision does not tell from the optimum is left at that. */
const MOST_BITS = 1024;

export class Attractors {
  private readonly polars = new Map<Branch, Map<Vector | undefined, PolarAttractor | undefined>>();
  private readonly dimension: number;

  constructor(
    private readonly problem: Problem,
    private readonly iteration: Iteration,
    private readonly step: TracedStep,
    private readonly needsRate: boolean,
  ) {
    this.dimension = problem.dimension;
  }

  private readonly optima = lazily(() => sharedOptima(this.problem));

  private readonly stationary = lazily(() => knowingStationary(this.problem, this.optima()[0]));

  /** `history` ends with the box that holds the state after `steps` steps. */
  find(history: readonly Box[], steps: number, at: Arithmetic): OrbitFate | undefined {
    const x = history[history.length - 1].slice(0, this.dimension);
    const anchors = anchorVectors(this.problem);
    const lengths = distances(this.problem, x, at);
    const nearest = anchors[indexOfSmallest(lengths)];
    const sizeFrom = (point: Vector): number => distance(x, point.enclose(at)).log2();
    const earlier = history[(history.length - 1) >> 1];
    const gainOn = (point: Vector): number => distance(point.enclose(at), earlier).log2() - sizeFrom(point);
    const about = (point: Vector, bits: number): OrbitFate | undefined => {
      const unit = unitAt(this.problem, point, Math.min);
      const isNear = anchors.length === 1 || sizeFrom(point) < unit.roughLog2() - bits;
      const approach = isNear && gainOn(point) >= 0 ? this.polarAt(point, unit, history, at) : undefined;
      const verdict =
        approach && seenFrom(this.problem, point).isOptimal().isTrue() ? "converges" : "settles";
      return approach && { verdict, steps, points: [point], rate: () => approach.rate, tail: approach.tail };
    };
    const outward = (): OrbitFate | undefined => {
      const unit = unitAt(this.problem, anchors[0], Math.max);
      const isFar = sizeFrom(anchors[0]) > unit.roughLog2() + WORTH_TRYING.far;
      return isFar && this.polarAt(undefined, unit, history, at) ? { verdict: "diverges", steps } : undefined;
    };
    const [optimum] = this.optima();
    const fate = this.guarded(history[history.length - 1], steps, at);
    // The other proofs would only trace the step again and again beside its ties, while the orbit is on its way there.
    if (fate || (gainOn(optimum) > WORTH_TRYING.gain && this.tiedBasin(at))) return fate;
    return (
      about(nearest, WORTH_TRYING.nearAnchor) ??
      this.smooth(history, steps, at) ??
      (optimum.known ? undefined : about(optimum, WORTH_TRYING.nearOptimum)) ??
      outward()
    );
  }

  /** About the state that begins at an optimum off the anchors. */
  private readonly tied = lazily(() => {
    const [optimum] = this.optima();
    const state = optimum.known ? undefined : orNothing(() => this.iteration.begin(this.problem, optimum));
    if (!state) return undefined;
    const [step, centre] = [onNumbers(this.problem, this.iteration, state), flattened(state)];
    return {
      centre,
      basin: lazily(() => guardedBasin(step, centre, (nodes) => provesZero(nodes, this.stationary()))),
    };
  });

  /** There is no need of it if the orbit's present formula holds at the optimum. */
  private tiedBasin(at: Arithmetic): GuardedBasin | undefined {
    const tied = this.tied();
    return tied && !this.step.pieces.current?.valueOn(tied.centre.enclose(at), at) ? tied.basin() : undefined;
  }

  /** For a step that has no one formula about the optimum. */
  guarded(now: Box, steps: number, at: Arithmetic): OrbitFate | undefined {
    const [optimum] = this.optima();
    const unit = unitAt(this.problem, optimum, Math.min);
    const isNear = distance(optimum.enclose(at), now).log2() < unit.roughLog2() - WORTH_TRYING.nearOptimum;
    const basin = isNear ? this.tiedBasin(at) : undefined;
    if (!basin?.reachFrom(now, at)) return undefined;
    const { only, centre, reachFrom } = basin;
    return {
      verdict: "converges",
      steps,
      points: [optimum],
      rate: () => only && rateAt(this.step, centre, 1, only),
      reachFrom,
    };
  }

  /** About a point, or with none about infinity. */
  private polarAt(
    point: Vector | undefined,
    unit: Rational,
    history: readonly Box[],
    at: Arithmetic,
  ): Approach | undefined {
    const branch = this.step.pieces.branchAt(middle(history[history.length - 1]), at);
    if (!branch) return undefined;
    const known = this.polars.get(branch) ?? new Map<Vector | undefined, PolarAttractor | undefined>();
    this.polars.set(branch, known);
    if (!known.has(point)) known.set(point, this.blownUp(branch, point, unit));
    return known.get(point)?.approach(history, at, this.needsRate);
  }

  private blownUp(branch: Branch, point: Vector | undefined, unit: Rational): PolarAttractor | undefined {
    const { problem, iteration } = this;
    const rewrite = point && !point.known ? this.stationary() : undefined;
    const centre = orNothing(() => flattened(iteration.begin(problem, point ?? anchorVectors(problem)[0])));
    const frame: PolarFrame | undefined = centre && { centre, side: point ? 1 : -1, unit, rewrite };
    const polar = frame && blowUp(branch, frame);
    const mayLand = lazily(
      () =>
        point !== undefined &&
        seenFrom(problem, point).isOptimal().isTrue() &&
        restsAt(problem, iteration, point, () => true, rewrite),
    );
    return polar && new PolarAttractor(polar, frame, this.dimension, mayLand);
  }

  private smooth(history: readonly Box[], steps: number, at: Arithmetic): OrbitFate | undefined {
    const now = history[history.length - 1];
    for (const period of likelyPeriods(history, LONGEST_PERIOD)) {
      const map = repeated(this.step.pieces, period);
      const centre = newton(displacement(map), now, at);
      const basin = centre && provedBasin(map, centre, now, at);
      const states = basin && this.roundFrom(basin, period, at);
      if (!states) continue;
      const points = states.map(({ nodes }) => new Vector(nodes.slice(0, this.dimension)));
      const found = { steps, points, rate: () => rateAt(this.step, states[0], period) };
      if (period === 1) {
        const fate = { ...found, ...this.limitIn(basin, points[0], at) };
        if (fate.verdict !== "settles" || !this.mayLand(basin, now, points[0], at)) return fate;
        const reason =
          "it tends to an anchor that is not optimal, or very near, and may or may not land on it";
        return { ...fate, verdict: "undecided", reason };
      }
      // The period is the least only if the points differ.
      if (points.every((a, i) => points.slice(0, i).every((b) => a.isApartFrom(b, at))))
        return { verdict: "cycles", ...found };
    }
    return undefined;
  }

  private mayLand(basin: Basin, now: Box, limit: Vector, proof: Arithmetic): boolean {
    const anchor = anchorVectors(this.problem).find(
      (near) => !refine((at) => limit.isApartFrom(near, at) || undefined, MOST_BITS),
    );
    if (!anchor) return false;
    // If the limit is that anchor, and the whole state, only the limit is sent there.
    const isLimit = restsAt(this.problem, this.iteration, anchor, (state) =>
      basin.holds(state.enclose(proof)),
    );
    return !(
      isLimit &&
      now.length === this.dimension &&
      basin.isOneToOne() &&
      areApart(now, anchor.enclose(proof))
    );
  }

  /** The states of the cycle through a basin's fixed point. */
  private roundFrom({ fixedPoint }: Basin, period: number, proof: Arithmetic): Vector[] | undefined {
    const size = fixedPoint(proof).length;
    const states = [new Vector(given(size, { enclose: fixedPoint }))];
    while (states.length < period) {
      const before = states[states.length - 1];
      const imageAt = (at: Arithmetic): Box | undefined =>
        linearised(this.step.pieces, before.enclose(at), at)?.image;
      const rough = imageAt(proof);
      if (!rough) return undefined;
      states.push(new Vector(given(size, { enclose: (at) => imageAt(at) ?? converted(rough, at) })));
    }
    return states;
  }

  /** A basin has one fixed point. So the limit is a given point if that is in the basin, and exactly fixed. */
  private limitIn(
    basin: Basin,
    limit: Vector,
    proof: Arithmetic,
  ): { verdict: "converges" | "settles"; points?: Vector[] } | { verdict: "undecided"; reason: string } {
    const { problem, iteration } = this;
    const [optimum, otherEnd] = this.optima();
    const isNotOptimal = (at: Arithmetic): boolean => {
      if (!limit.isApartFrom(optimum, at) || (otherEnd && !limit.isApartFrom(otherEnd, at))) return false;
      const isOffAnchors = anchorVectors(problem).every((anchor) => limit.isApartFrom(anchor, at));
      return !otherEnd || (isOffAnchors && norm(seenFrom(problem, limit).pull().enclose(at)).isPositive());
    };
    // An optimum's enclosure may be wider than the basin.
    const isInBasin = (state: Vector): boolean =>
      refine((at) => basin.holds(state.enclose(at)) || undefined, 4 * Math.max(proof.bits, 64)) === true;
    const isLimit = (point: Vector, rewrite?: Rewriting): boolean =>
      restsAt(problem, iteration, point, isInBasin, rewrite);

    if (isNotOptimal(proof)) return { verdict: "settles" };
    if (isLimit(optimum, optimum.known ? undefined : this.stationary()))
      return { verdict: "converges", points: [optimum] };
    if (refine((at) => isNotOptimal(at) || undefined, MOST_BITS)) return { verdict: "settles" };
    // Symmetry can put a limit on an optimum for no reason that the gradient shows.
    const guess = simplestIn(limit.enclose(precisionOf(MOST_BITS)));
    const point = guess && Vector.of(guess);
    if (point && isLimit(point))
      return {
        verdict: seenFrom(problem, point).isOptimal().isTrue() ? "converges" : "settles",
        points: [point],
      };
    const reason = `it has a limit, which ${MOST_BITS} bits did not tell from an optimum, nor an exact test show to be one`;
    return { verdict: "undecided", reason };
  }
}
