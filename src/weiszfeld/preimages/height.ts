/** H(Δ) = ‖U‖² − λT along a tube. It has the sign of h, and is a quartic in Δ but for the deviation z. */

import { above, BallMatrix } from "../../numbers/ball-matrix.js";
import type { Box } from "../../numbers/box.js";
import { around, doubles } from "../../numbers/double-interval.js";
import type { Interval } from "../../numbers/interval.js";
import { dot } from "../../numbers/linear-algebra.js";
import type { Deviation, Tube } from "./tube.js";

const [TWO, THREE, FOUR] = [2, 3, 4].map(doubles.ofDouble);

export class Height {
  /** The quartic's coefficients, the constant first. */
  readonly terms: Box;
  /** (λ, T, U) for each of ξ₀, ξ₁ and ξ₂, and for each column of Z. */
  private readonly path: BallMatrix;
  private readonly across: BallMatrix;
  /** The products of the first with the second. */
  private readonly cross: BallMatrix;

  constructor(readonly tube: Tube) {
    const { world } = tube.chart;
    const path = world.times(BallMatrix.ofColumns(tube.path));
    // dual·ξ is the bilinear form of H.
    const dual = new BallMatrix(3, path.rows);
    for (let power = 0; power < 3; power++) {
      for (let i = 0; i < path.rows; i++) {
        if (i < 2) dual.set(power, 1 - i, -path.middle(i, power) / 2, path.radius(i, power));
        else dual.set(power, i, path.middle(i, power), path.radius(i, power));
      }
    }
    const products = dual.times(path);
    this.path = path;
    this.across = world.times(tube.across);
    this.cross = dual.times(this.across);
    this.terms = [
      products.interval(0, 0),
      products.interval(0, 1).mul(TWO),
      products.interval(0, 2).mul(TWO).add(products.interval(1, 1)),
      products.interval(1, 2).mul(TWO),
      products.interval(2, 2),
    ];
  }

  /** What z can add to the quartic: twice its product with the parabola, and its own square. */
  error({ width, z }: Deviation): Interval {
    const half = sumOfPowers(this.cross.bound(z), width);
    const sizes = this.across.bound(z);
    const square = dot(sizes, sizes);
    return around(0, 2 * half).add(doubles.zero.hull(doubles.ofDouble(above(square))));
  }

  /** The quartic at any Δ in an interval. */
  quarticAt(delta: Interval): Interval {
    return this.terms.reduceRight((sum, term) => sum.mul(delta).add(term));
  }

  /** H over the whole tube. */
  value(deviation: Deviation): Interval {
    const { terms } = this;
    const delta = around(0, deviation.width);
    const square = delta.square();
    const bend = terms[2].add(terms[3].mul(delta)).add(terms[4].mul(square));
    const change = terms[1].mul(delta).add(bend.mul(square));
    // A parabola that opens upward falls no lower than its vertex.
    const least = bend.isPositive() ? change.max(terms[1].square().div(bend.mul(FOUR)).neg()) : change;
    return terms[0].add(least).add(this.error(deviation));
  }

  /** dH/dΔ over the whole tube, if that can be bounded. */
  slope(deviation: Deviation): Interval | undefined {
    const rate = this.tube.derivative(deviation);
    if (!rate) return undefined;
    const { width, z } = deviation;
    const [, linear, second, third, fourth] = this.terms;
    const delta = around(0, width);
    const [, onTangent, onBend] = this.cross.bound(z);
    const rates = this.across.bound(rate.z);
    const own = dot(this.across.bound(z), rates);
    const half = above(onTangent + 2 * width * onBend + sumOfPowers(this.cross.bound(rate.z), width) + own);
    return linear
      .add(second.mul(TWO).add(fourth.mul(FOUR).mul(delta.square())).mul(delta))
      .add(third.mul(THREE).mul(delta.square()))
      .add(around(0, 2 * half));
  }

  /** A bound on |H| for complex Δ in the tube's disc. */
  largest(deviation: Deviation): number {
    const [error, ...sizes] = [this.error(deviation), ...this.terms].map((term) => term.abs().bounds()[1]);
    return above(sumOfPowers(sizes, deviation.width) + error);
  }

  /** The curve's u at any Δ in an interval, in units of the chart's size. */
  curveAt(delta: Interval, { z }: Deviation): Box {
    const [lambda, , ...scaled] = this.across.bound(z).map((error, i) => {
      const [first, second, third] = [0, 1, 2].map((power) => this.path.interval(i, power));
      return third.mul(delta).add(second).mul(delta).add(first).add(around(0, error));
    });
    return scaled.map((side) => side.div(lambda));
  }
}

/** A bound on Σ sizes_i·width^i. */
function sumOfPowers(sizes: readonly number[], width: number): number {
  let sum = 0;
  for (let i = sizes.length - 1; i >= 0; i--) sum = above(sum * width + sizes[i]);
  return sum;
}
