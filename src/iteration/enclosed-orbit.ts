/**
 * Follows an orbit in ellipsoids that are sure to hold its states. Boxes would widen at every step, even under a map
 * that contracts, and balls would under one that turns or shears. An ellipsoid moves with the derivative.
 *
 * It is a centre and a matrix Q, and reaches √(vᵀQv) along each v. A linear map J turns Q into JQJᵀ, and the sum of
 * two ellipsoids A and B lies within A/t + B/(1 − t), for any t between 0 and 1.
 */

import { add, type Box, inner, isBounded, middle, subtract, total, widened } from "../numbers/box.js";
import { type Arithmetic, isExactZero, widthOf } from "../numbers/interval.js";
import { multiply, timesVector } from "../numbers/interval-matrix.js";
import { exp2 } from "../numbers/portable.js";
import type { Branch } from "../numbers/real/branch.js";
import { type Node, ZERO } from "../numbers/real/graph.js";
import type { Vector } from "../numbers/real/vector.js";
import type { TracedStep } from "./traced-step.js";

export class EnclosedOrbit {
  /** One for each state, from step `first` on. */
  readonly boxes: Box[];
  /** The one that took the last step. */
  branch?: Branch;
  /** Of the latest state. */
  private formula: readonly Node[];
  private centre: Box;
  private shape: Box[];
  private isLost = false;

  constructor(
    private readonly step: TracedStep,
    state: Vector,
    private readonly first: number,
    private readonly at: Arithmetic,
  ) {
    const start = state.enclose(at);
    this.formula = state.nodes.map((node, i) => (isExactZero(start[i]) ? ZERO : node));
    this.boxes = [start];
    this.centre = middle(start);
    this.shape = withBox(
      start.map(() => start.map(() => at.zero)),
      subtract(start, this.centre),
      at,
    );
  }

  get last(): number {
    return this.first + this.boxes.length - 1;
  }

  get latest(): Box {
    return this.boxes[this.boxes.length - 1];
  }

  boxAt(step: number): Box | undefined {
    while (this.last < step && this.advance());
    return this.boxes[step - this.first];
  }

  /** False once the enclosure reaches a place where the step changes its formula, or has none. */
  advance(): boolean {
    const { at, centre, latest: box } = this;
    const step = this.step.after(this.last, this.formula);
    const slope = this.isLost ? undefined : step.slopeOn(box, at);
    const image = slope && step.valueOn(centre, at);
    this.isLost = !image;
    if (!image) return false;
    this.branch = step.current as Branch;
    this.formula = this.branch.outputs;

    const linear = slope.map(middle);
    const doubts = slope.map((row, i) => subtract(row, linear[i]));
    this.centre = middle(image);
    const rest = add(subtract(image, this.centre), timesVector(doubts, subtract(box, centre)));
    const halfway = multiply(linear, this.shape);
    const moved = halfway.map((row, i) => linear.slice(0, i + 1).map((column) => inner(row, column)));
    this.shape = withBox(moved, rest, at);
    const next = widened(
      this.centre,
      this.shape.map((row, i) => row[i].sqrt()),
    );
    this.isLost = !isBounded(next);
    if (!this.isLost) this.boxes.push(next);
    return !this.isLost;
  }
}

/** An exact shape that holds the sum of an ellipsoid, given by its lower triangle, and a box about the origin. */
function withBox(triangle: readonly Box[], box: Box, at: Arithmetic): Box[] {
  const corners = box.map((side) => side.square().upperEnd().mul(at.ofDouble(box.length)));
  const imbalance = (total(corners).log2() - total(triangle.map((row, i) => row[i])).log2()) / 2;
  // The sum is least when the two shares are as the two sizes.
  const odds = at.ofDouble(exp2(Math.min(Math.max(imbalance || 0, -40), 40)));
  const [old, added] = [at.one.add(odds), at.one.add(at.one.div(odds))];
  // A symmetric error is outweighed by the sums of its rows, put on the diagonal.
  return corners.map((corner, i) => {
    const row = box.map((_, j) => triangle[Math.max(i, j)][Math.min(i, j)].mul(old));
    row[i] = row[i].add(corner.mul(added));
    return middle(row).with(i, row[i].add(total(row.map(widthOf))).upperEnd());
  });
}
