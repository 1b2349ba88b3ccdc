/**
 * The problem's functions at a real point. Each has a formula, which traces and the exact test read. At a fixed
 * point its enclosure takes a short cut: one loop over a list of distances that they all share.
 */

import { add, type Box, combine, indexOfSmallest, inner, scale, subtract, total } from "../numbers/box.js";
import type { Arithmetic, Interval } from "../numbers/interval.js";
import { lazily, memoised, perPrecision } from "../numbers/location.js";
import { origin } from "../numbers/point.js";
import { precisionOf } from "../numbers/precision.js";
import { given, type Node, type Source } from "../numbers/real/graph.js";
import { UndefinedTerm } from "../numbers/real/outcomes.js";
import { Real, real } from "../numbers/real/real.js";
import { type Truth, truth } from "../numbers/real/truth.js";
import { asVector, sum, Vector } from "../numbers/real/vector.js";
import { testAnchor } from "./anchor-test.js";
import { distances, hasZeroPull } from "./objective.js";
import type { Problem } from "./problem.js";

export function anchorVectors(problem: Problem): readonly Vector[] {
  return problem.remember(anchorVectors, () => problem.anchors.map(Vector.of));
}

export function weightReals(problem: Problem): readonly Real[] {
  return problem.remember(weightReals, () => problem.weights.map(Real.of));
}

/** Points that agree to this many bits are worth an exact test. */
export const LIKELY_EQUAL_BITS = 256;

class View {
  private readonly lengths: (arithmetic: Arithmetic) => Box;

  constructor(
    private readonly problem: Problem,
    private readonly x: Vector,
  ) {
    this.lengths = perPrecision((at) => distances(problem, x.enclose(at), at));
  }

  /** The index of the anchor that x is, or −1. */
  readonly anchor = lazily((): number => {
    const { problem, x } = this;
    if (x.known) return problem.indexOf(x.known);
    if (x.varies) return this.offsets().findIndex((offset) => offset.isZero().isTrue());
    return anchorVectors(problem).findIndex((anchor) => !x.isApartFrom(anchor) && x.equals(anchor).isTrue());
  });

  private readonly offsets = lazily(() => anchorVectors(this.problem).map((anchor) => anchor.sub(this.x)));

  /** f(x). */
  readonly objective = lazily(() =>
    this.quickly(
      () => sum(this.offsets().map((offset, j) => offset.norm().mul(weightReals(this.problem)[j]))),
      (at) => inner(this.problem.enclosed(at).weights, this.lengths(at)),
    ),
  );

  /** w_j/d_j for every anchor but x itself. */
  private readonly shares = lazily(() => this.others((offset, weight) => weight.div(offset.norm())));

  /** Σ w_j/d_j over the anchors other than x: S(x), or at an anchor its L. */
  readonly stiffness = lazily(() =>
    this.quickly(
      () => sum(this.shares()),
      (at) => total(this.enclosedShares(at)),
    ),
  );

  /** Σ w_j (a_j − x)/d_j over the anchors other than x: −∇f(x), or at an anchor its R. */
  readonly pull = lazily((): Vector => {
    const forces = this.isStationary ? [] : this.others((offset, weight) => offset.unit().scale(weight));
    return forces.length > 0 ? sum(forces) : Vector.of(origin(this.x.dimension));
  });

  /** Σ (w_j/d_j) a_j / S(x), off the anchors. */
  readonly mean = lazily((): Vector => {
    const { problem, x } = this;
    this.requireOffAnchors("the weighted mean");
    if (this.isStationary) return x;
    // On a box, this form does not widen with the distance from the origin.
    if (x.varies) return x.add(this.pull().scale(real(1).div(this.stiffness())));
    const enclose = (at: Arithmetic): Box => {
      const shares = this.enclosedShares(at);
      const [{ anchors }, parts] = [problem.enclosed(at), scale(shares, at.one.div(total(shares)))];
      if (x.known) return combine(anchors, parts);
      // Measured from the origin, each step toward an anchor would lose more bits than the one before.
      const nearest = anchors[indexOfSmallest(this.lengths(at))];
      const offsets = anchors.map((anchor) => subtract(anchor, nearest));
      return add(nearest, combine(offsets, parts));
    };
    const define: Source["define"] = (areZero) => {
      // A fixed point keeps its form, and with it the roots that were taken there.
      const mayStay =
        !x.isApartFrom(mean) && !x.isApartFrom(mean, precisionOf(x.known ? 128 : LIKELY_EQUAL_BITS));
      if (mayStay && (this.hasNoRationalPull() ?? areZero(this.pull().nodes))) return x.nodes;
      const moment = sum(anchorVectors(problem).map((anchor, j) => anchor.scale(this.shares()[j])));
      return moment.scale(real(1).div(this.stiffness())).nodes;
    };
    const mean: Vector = new Vector(given(x.dimension, { enclose, define }, this.inputs));
    return mean;
  });

  /** f is least at x. On an anchor this is Kuhn's test. */
  isOptimal(): Truth {
    if (this.anchor() >= 0) return truth(testAnchor(this.problem, this.anchor()).optimal);
    const mayRest = this.x.known && !this.pull().isApartFrom(Vector.of(origin(this.x.dimension)));
    return mayRest ? truth(this.hasNoRationalPull() === true) : this.pull().isZero();
  }

  requireOffAnchors(term: string): this {
    if (this.anchor() >= 0) throw new UndefinedTerm(`${term} is not defined on an anchor`);
    return this;
  }

  /** At a rational point there is a quicker test, which has no limit. `undefined` at any other. */
  private readonly hasNoRationalPull = lazily(() => this.x.known && hasZeroPull(this.problem, this.x.known));

  private get isStationary(): boolean {
    return this.x.facts.stationaryIn === this.problem;
  }

  private get inputs(): readonly Node[] {
    return this.x.known ? [] : this.x.nodes;
  }

  private quickly(formula: () => Real, enclose: (at: Arithmetic) => Interval): Real {
    if (this.x.varies) return formula();
    const source: Source = { enclose: (at) => [enclose(at)], define: () => [formula().node] };
    return new Real(given(1, source, this.inputs)[0]);
  }

  private enclosedShares(at: Arithmetic): Box {
    const { weights } = this.problem.enclosed(at);
    return this.lengths(at).map((length, j) => (j === this.anchor() ? at.zero : weights[j].div(length)));
  }

  private others<T>(term: (offset: Vector, weight: Real) => T): T[] {
    const weights = weightReals(this.problem);
    return this.offsets().flatMap((offset, j) => (j === this.anchor() ? [] : [term(offset, weights[j])]));
  }
}

/** Weiszfeld's step, which stays on an anchor. */
export function weiszfeldStep(problem: Problem, x: Vector): Vector {
  const view = seenFrom(problem, x);
  return view.anchor() < 0 ? view.mean() : x;
}

export function seenFrom(problem: Problem, x: Vector): View {
  const views = problem.remember(seenFrom, () =>
    memoised((from: Vector) => new View(problem, from), new WeakMap()),
  );
  return views(asVector(x, problem.dimension));
}
