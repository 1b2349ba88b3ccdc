/**
 * Searches for the optimum without Weiszfeld's map. The function Σ w_j √(‖x − a_j‖² + ε²) is smooth and
 * strictly convex, and its minimiser tends to the optimum as ε → 0. Newton's method follows that path, and ε
 * falls faster while the steps are easy. Nothing here is trusted: optimum.ts proves what it finds.
 */
import {
  add,
  type Box,
  centre,
  combine,
  enclosePoint,
  indexOfSmallest,
  inner,
  isBounded,
  middle,
  norm,
  normSquared,
  scale,
  subtract,
  total,
} from "../numbers/box.js";
import { type Arithmetic, type Interval, widthOf } from "../numbers/interval.js";
import { solveLinear, transposed } from "../numbers/interval-matrix.js";
import { minus, origin, type Point, times } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { testAnchor } from "./anchor-test.js";
import { optimumNear, type Waypoint } from "./near-anchor.js";
import { mediansAlong, typicalDistance } from "./objective.js";
import type { EnclosedProblem, Problem } from "./problem.js";

const EASY_STEPS = 3;
const PATIENCE = 12;
/** For stages that cannot be shortened. Each step may go 64 times as far as the last. */
const FULL_PATIENCE = 2_000;

interface Stage {
  readonly x: Box;
  /** ε·dx/dε. */
  readonly tangent: Box;
  readonly nearest: number;
  readonly steps: number;
  readonly end: "on the path" | "too slow" | "out of precision";
}

export class SmoothingPath {
  /** The best guess so far. */
  guess: Point;
  private here: Waypoint;
  private tangent: Point;
  /** How many times the next stage halves ε. */
  private stride = 0;
  private shortcut: Waypoint | undefined;
  private readonly visited = new Set<number>();

  constructor(private readonly problem: Problem) {
    const { anchors } = problem;
    this.guess = anchors[0].map((_, axis) => anchors[mediansAlong(problem, axis)[0]][axis]);
    this.here = { x: this.guess, logEpsilon: typicalDistance(problem, this.guess).roughLog2() };
    this.tangent = origin(problem.dimension);
  }

  /** Follows the path as far as this precision allows. Stops at an optimal anchor, and returns its index. */
  follow(arithmetic: Arithmetic): number | undefined {
    const data = this.problem.enclosed(arithmetic);
    for (;;) {
      const { x, logEpsilon } = this.shortcut ?? this.predict();
      const epsilon = arithmetic.of(Rational.dyadic(1n, logEpsilon));
      const patience = this.shortcut || this.stride > 1 ? PATIENCE : FULL_PATIENCE;
      const stage = findPath(data, middle(enclosePoint(x, arithmetic)), epsilon, patience, arithmetic);
      if (!stage) return undefined;
      if (stage.end === "too slow" && patience === PATIENCE) {
        if (this.shortcut) this.shortcut = undefined;
        else this.stride >>= 1;
        continue;
      }
      this.guess = centre(stage.x);
      if (testAnchor(this.problem, stage.nearest).optimal) return stage.nearest;
      if (stage.end !== "on the path") {
        // A stage that cannot be shortened may be long, so the next precision resumes it rather than repeats it.
        if (patience === FULL_PATIENCE) [this.here, this.stride] = [{ x: this.guess, logEpsilon }, 0];
        return undefined;
      }
      this.arrive(stage, logEpsilon);
    }
  }

  private predict(): Waypoint {
    const fall = Rational.ONE.sub(Rational.dyadic(1n, -this.stride));
    return {
      x: minus(this.here.x, times(this.tangent, fall)),
      logEpsilon: this.here.logEpsilon - this.stride,
    };
  }

  private arrive({ tangent, steps, nearest }: Stage, logEpsilon: number): void {
    this.here = { x: this.guess, logEpsilon };
    this.tangent = centre(tangent);
    if (steps <= EASY_STEPS || this.stride === 0) this.stride = Math.max(2 * this.stride, 3);
    const shortcut = this.visited.has(nearest) ? undefined : optimumNear(this.problem, nearest);
    this.shortcut = shortcut && shortcut.logEpsilon < logEpsilon ? shortcut : undefined;
    this.visited.add(nearest);
  }
}

/** Newton's method with no smoothing, from a point that is right to 30 bits already. */
export function polished(problem: Problem, start: Point, arithmetic: Arithmetic): Point {
  const data = problem.enclosed(arithmetic);
  let x = middle(enclosePoint(start, arithmetic));
  for (let right = 30; right < 0.7 * arithmetic.bits; right *= 2) {
    const [uphill] = newtonSystem(data, smoothedAt(data, x, arithmetic.zero)) ?? [];
    if (!uphill || !isBounded(uphill)) return start;
    x = middle(subtract(x, uphill));
  }
  return centre(x);
}

/** Damped Newton steps at one ε. `undefined` when rounding swamps them. */
function findPath(
  data: EnclosedProblem,
  start: Box,
  epsilon: Interval,
  patience: number,
  arithmetic: Arithmetic,
): Stage | undefined {
  let x = start;
  let shortest = Infinity;
  let stalls = 0;
  for (let steps = 1; ; steps++) {
    const local = smoothedAt(data, x, epsilon);
    const solved = newtonSystem(data, local);
    if (!solved?.every(isBounded)) return undefined;
    const [uphill, tangent] = solved;
    const nearest = indexOfSmallest(local.lengths);
    // Sizes are compared as logarithms. Within `reach` of x the quadratic model is good.
    const reach = local.lengths[nearest].log2();
    const length = norm(uphill).log2();
    const noise = Math.max(
      norm(uphill.map(widthOf)).log2(),
      norm(x).log2() - arithmetic.bits,
      reach - arithmetic.bits,
    );
    if (!(noise < Math.max(reach, length) - 6)) return undefined;

    const step = scale(middle(uphill), arithmetic.one.neg());
    x = middle(add(x, length > reach - 2 ? damped(data, local, step, length - reach, arithmetic) : step));
    if (!isBounded(x)) return undefined;
    const stage = { x, tangent, nearest, steps };
    const goal = epsilon.log2() - 2;
    // Full Newton steps shrink fast, unless the rounding of x itself keeps renewing them.
    if (length < reach - 2 && length > shortest - 1) stalls++;
    shortest = Math.min(shortest, length);
    const isBlurred = noise > goal - 4 && (length < noise + 8 || steps >= EASY_STEPS);
    if (isBlurred || stalls > PATIENCE) return { ...stage, end: "out of precision" };
    if (length < goal) return { ...stage, end: "on the path" };
    if (steps === patience) return { ...stage, end: "too slow" };
  }
}

interface Smoothed {
  readonly offsets: readonly Box[];
  readonly lengths: Box;
  readonly epsilonSquared: Interval;
}

function smoothedAt({ anchors }: EnclosedProblem, x: Box, epsilon: Interval): Smoothed {
  const epsilonSquared = epsilon.square();
  const offsets = anchors.map((anchor) => subtract(x, anchor));
  return {
    offsets,
    lengths: offsets.map((offset) => normSquared(offset).add(epsilonSquared).sqrt()),
    epsilonSquared,
  };
}

/** H⁻¹∇ and the path's tangent. */
function newtonSystem(
  { weights }: EnclosedProblem,
  { offsets, lengths, epsilonSquared }: Smoothed,
): Box[] | undefined {
  const shares = lengths.map((length, j) => weights[j].div(length));
  const bends = lengths.map((length, j) => shares[j].div(length.square()));
  const stiffness = total(shares);
  const columns = transposed(offsets);
  const bent = columns.map((column) => column.map((entry, j) => entry.mul(bends[j])));
  const triangle = bent.map((row, i) => columns.slice(0, i + 1).map((column) => inner(row, column)));
  const hessian = columns.map((_, i) =>
    columns.map((_, k) =>
      i === k ? stiffness.sub(triangle[i][i]) : triangle[Math.max(i, k)][Math.min(i, k)].neg(),
    ),
  );
  return solveLinear(hessian, [combine(offsets, shares), scale(bent.map(total), epsilonSquared)]);
}

/** Halves a long step until the smoothed function falls enough. One within a quarter of the reach always does. */
function damped(
  { weights }: EnclosedProblem,
  { offsets, lengths, epsilonSquared }: Smoothed,
  step: Box,
  logReaches: number,
  arithmetic: Arithmetic,
): Box {
  for (let halvings = Math.max(Math.ceil(logReaches) - 6, 0); ; halvings++) {
    const trial = scale(step, arithmetic.of(Rational.dyadic(1n, -halvings)));
    if (logReaches - halvings < -2) return trial;
    const slopes = offsets.map((offset, j) => inner(offset, trial).div(lengths[j]));
    const changes = offsets.map((offset, j) => {
      const moved = add(offset, trial);
      return inner(trial, add(offset, moved)).div(
        lengths[j].add(normSquared(moved).add(epsilonSquared).sqrt()),
      );
    });
    if (inner(weights, changes).isBelow(inner(weights, slopes).mul(arithmetic.ofDouble(0.25)))) return trial;
  }
}
