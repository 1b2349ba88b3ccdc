/** One orbit in real numbers: its points, and its fate. Nothing is computed until it is asked for. */

import { LIMITS } from "../limits.js";
import { type Box, converted } from "../numbers/box.js";
import { enclosePower, wholeLine } from "../numbers/elementary.js";
import { type Arithmetic, widen } from "../numbers/interval.js";
import { lazily, memoised, perPrecision } from "../numbers/location.js";
import { refine } from "../numbers/precision.js";
import { given, type Node } from "../numbers/real/graph.js";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import type { Real } from "../numbers/real/real.js";
import { Vector } from "../numbers/real/vector.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors } from "../problem/seen-from.js";
import { sharedOptima } from "../problem/terms.js";
import { EnclosedOrbit } from "./enclosed-orbit.js";
import { ExactOrbit } from "./exact-orbit.js";
import type { OrbitFate } from "./fate.js";
import { flattened, type Iteration, type State } from "./iteration.js";
import { type Effort, proveFate } from "./prove-fate.js";
import { TracedStep } from "./traced-step.js";

/** Up to here a point keeps its formula, so that ties with it can be decided. */
const FORMULA_STEPS = 8;
/** An orbit that cannot be followed at this precision has met a tie, or a step with no formula. */
const MOST_BITS = 512;

export class RealOrbit {
  constructor(
    private readonly problem: Problem,
    private readonly iteration: Iteration,
    private readonly x: Vector,
    private readonly effort: Effort,
  ) {}

  private readonly start = lazily(() => this.iteration.begin(this.problem, this.x));

  private readonly exact = lazily(() => new ExactOrbit(this.problem, this.iteration, this.start()));

  private readonly proved = memoised((needsRate: boolean) =>
    proveFate(this.problem, this.iteration, this.start(), this.effort, needsRate),
  );

  readonly fate = lazily(
    (): OrbitFate =>
      this.iteration.theorems.fate?.(this.problem, this.x, this.effort.steps) ?? this.proved(false),
  );

  /** The limit alone, or the cycle, if it is known. */
  readonly attractor = lazily((): readonly Vector[] | undefined => {
    const fate = this.fate();
    if (fate.verdict === "trapped") return [anchorVectors(this.problem)[fate.anchor]];
    if (fate.points || fate.verdict !== "converges") return fate.points;
    const optima = sharedOptima(this.problem);
    return optima.length > 1 ? this.proved(false).points : optima;
  });

  readonly rate = lazily((): Real | undefined => {
    const fate = this.fate();
    if (fate.verdict === "trapped" || !this.attractor()) return undefined;
    // Some proofs of convergence give no rate.
    return this.iteration.theorems.rate?.(this.problem) ?? fate.rate?.() ?? this.proved(true).rate?.();
  });

  /** The point after so many steps. All of them together cost about as much as the last. */
  readonly at = memoised((step: number): Vector => {
    const exact = this.exact();
    while (exact.last < Math.min(step, FORMULA_STEPS) && !exact.stateAt(step)) exact.extend();
    if (!exact.stateAt(step)) {
      // The proof of a fate is dear, so it is asked only of an orbit that no precision follows.
      const isFollowed = refine((at) => this.enclosed(at).boxAt(step), MOST_BITS);
      const enclosure = (at: Arithmetic): Box | undefined =>
        this.enclosed(at).boxAt(step) ?? (isFollowed ? undefined : this.nearLimit(step, at));
      const enclose = (at: Arithmetic): Box => enclosure(at) ?? this.x.nodes.map(() => wholeLine(at));
      // A tie needs the exact point after all, which is within reach while the orbit's fractions are short.
      const define = (): readonly Node[] | undefined => {
        exact.open(step - 1, this.effort.work);
        return exact.stateAt(step)?.x.nodes;
      };
      if (refine(enclosure, MOST_BITS)) return new Vector(given(this.x.dimension, { enclose, define }));
      if (step > LIMITS.exactSteps) throw new OpenQuestion(`no enclosure followed the orbit to step ${step}`);
    }
    while (!exact.stateAt(step)) exact.extend();
    return (exact.stateAt(step) as State).x;
  });

  private readonly step = lazily(() => new TracedStep(this.problem, this.iteration, this.start()));

  private readonly enclosed = perPrecision((at) => {
    const state = flattened(this.exact().stateAt(FORMULA_STEPS) as State);
    return new EnclosedOrbit(this.step(), state, FORMULA_STEPS, at);
  });

  /** An orbit that rushes to an anchor or a tie is soon nearer than any precision can follow. Its proof still bounds it. */
  private nearLimit(step: number, at: Arithmetic): Box | undefined {
    const { steps, tail, reachFrom, points } = this.proved(false);
    const [first, factor] = converted(tail ?? [], at);
    const radius =
      first && step > steps
        ? first.mul(enclosePower(factor, step - steps))
        : reachFrom?.(this.enclosed(at).latest, at);
    return radius && points?.[0].enclose(at).map((side) => widen(side, radius));
  }
}
