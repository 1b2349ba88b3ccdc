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
import { solveLinear } from "../numbers/interval-matrix.js";
import { origin, type Point } from "../numbers/point.js";
import { Rational } from "../numbers/rational.js";
import { weightedMedians } from "../numbers/selection.js";
import { typicalDistance } from "./objective.js";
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
  private x: Point;
  private tangent: Point;
  private logEpsilon: number;
  /** How many times the next stage halves ε. */
  private stride = 0;

  constructor(private readonly problem: Problem) {
    this.x = coordinateMedian(problem);
    this.guess = this.x;
    this.tangent = origin(problem.dimension);
    this.logEpsilon = typicalDistance(problem, this.x).roughLog2();
  }

  /** Follows the path as far as this precision allows, and yields the nearest anchor after each stage. */
  *follow(arithmetic: Arithmetic): Generator<number, void> {
    const data = this.problem.enclosed(arithmetic);
    for (;;) {
      const epsilon = arithmetic.of(Rational.dyadic(1n, this.logEpsilon - this.stride));
      const fall = arithmetic.one.sub(arithmetic.of(Rational.dyadic(1n, -this.stride)));
      const predicted = subtract(
        enclosePoint(this.x, arithmetic),
        scale(enclosePoint(this.tangent, arithmetic), fall),
      );
      const stage = findPath(
        data,
        middle(predicted),
        epsilon,
        this.stride > 1 ? PATIENCE : FULL_PATIENCE,
        arithmetic,
      );
      if (stage?.end === "too slow" && this.stride > 1) {
        this.stride >>= 1;
        continue;
      }
      if (!stage) return;
      this.guess = centre(stage.x);
      yield stage.nearest;
      if (stage.end !== "on the path") return;
      this.x = this.guess;
      this.tangent = centre(stage.tangent);
      this.logEpsilon -= this.stride;
      if (stage.steps <= EASY_STEPS || this.stride === 0) this.stride = Math.max(2 * this.stride, 3);
    }
  }
}

function coordinateMedian({ anchors, weights }: Problem): Point {
  return anchors[0].map((_, axis) => {
    const [median] = weightedMedians(
      [...anchors.keys()],
      (j) => weights[j],
      (i, j) => anchors[i][axis].compare(anchors[j][axis]),
    );
    return anchors[median][axis];
  });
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
    if (noise > goal - 4 && length < noise + 8) return { ...stage, end: "out of precision" };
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
  const columns = offsets[0].map((_, axis) => offsets.map((offset) => offset[axis]));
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
