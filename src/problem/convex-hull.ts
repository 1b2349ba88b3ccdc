/**
 * Where a point lies in a convex hull. Most points are inside, and intervals prove that from a guess in doubles. The
 * rest take exact linear programming, with a checked certificate.
 *
 * With c the mean of the points p_j, the gauge γ(y) is the least Σμ_j with y − c = Σ μ_j (p_j − c) and μ ≥ 0.
 * It is below 1 in the relative interior, 1 on the relative boundary and above 1 outside. It is also
 * sublinear in y − c, so one solution speaks for a whole box around y.
 */
import { guessBalance } from "../numbers/balance.js";
import {
  type Box,
  centre,
  combine,
  enclosePoint,
  inner,
  isBounded,
  scale,
  subtract,
} from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { invert } from "../numbers/echelon.js";
import { type Arithmetic, widthOf } from "../numbers/interval.js";
import { solveLinear, transposed } from "../numbers/interval-matrix.js";
import { minimise, type Optimal } from "../numbers/linear-program.js";
import { lazily, perPrecision } from "../numbers/location.js";
import { minus, origin, type Point, unitVector, weightedMean } from "../numbers/point.js";
import { hypot } from "../numbers/portable.js";
import { Rational } from "../numbers/rational.js";
import { type AffineHull, affineHull, affineHullOf, inAffineHull } from "./affine-hull.js";
import type { Problem } from "./problem.js";

/** Relative to the affine hull: a single point is its own interior. */
export type Position = "interior" | "boundary" | "outside";

export class ConvexHull {
  private inverseDirections?: readonly Point[];

  constructor(
    private readonly points: readonly Point[],
    private readonly affine: AffineHull = affineHullOf(points),
  ) {}

  private readonly enclosed = perPrecision((at) =>
    this.points.map((point) => enclosePoint(this.project(point), at)),
  );

  private readonly centred = lazily(() => {
    const projected = this.points.map((point) => this.project(point));
    const mean = weightedMean(
      projected,
      projected.map(() => Rational.ONE),
    );
    return { mean, offsets: projected.map((point) => minus(point, mean)) };
  });

  /**
   * True proves that what the box shares with the affine hull is interior: the offsets from it cancel, with positive
   * weights. False proves nothing, and `undefined` says that a sharper box is worth a try.
   */
  surrounds(box: Box, at: Arithmetic): boolean | undefined {
    if (this.affine.dimension === 0) return true;
    const sides = this.project(box);
    const offsets = this.enclosed(at).map((point) => subtract(point, sides));
    const lengths = offsets.map((offset) => hypot(offset.map((side) => side.toNumber())));
    const nearest = lengths.reduce((least, length) => Math.min(least, length));
    if (!sides.every((side) => widthOf(side).toNumber() < 1e-6 * nearest)) return undefined;
    const forces = offsets.map((offset, j) =>
      scale(offset, at.ofDouble(Math.min(1 / lengths[j], Number.MAX_VALUE))),
    );
    // Unequal weights keep a symmetric problem from meeting an equation by chance.
    const least = forces.map((_, j) => Math.sqrt(j + 2));
    const raised = guessBalance(
      forces.map((force) => force.map((side) => side.toNumber())),
      least,
    );
    if (!raised || raised.includes(-1)) return false;
    const rest = combine(
      forces,
      least.map((weight, j) => at.ofDouble(raised.includes(j) ? 0 : -weight)),
    );
    const solved = solveLinear(transposed(raised.map((j) => forces[j])), [rest]);
    return solved?.[0].every((weight) => weight.isPositive()) || undefined;
  }

  locate(point: Point): Position {
    if (!inAffineHull(this.affine, point)) return "outside";
    if (this.surrounds(enclosePoint(point, doubles), doubles)) return "interior";
    const excess = this.gauge(this.project(point)).value.compare(Rational.ONE);
    return excess < 0 ? "interior" : excess === 0 ? "boundary" : "outside";
  }

  /** For a point that is not interior: a normal n, with n·p ≤ n·point for every point p and < for some. */
  outwardNormal(point: Point): Point {
    const dual = this.gauge(this.project(point)).dual();
    return point.map((_, axis) => dual[this.affine.axes.indexOf(axis)] ?? Rational.ZERO);
  }

  /** Where the points that the box shares with the affine hull lie, if that is proved to be one place. */
  locateBox(box: Box, arithmetic: Arithmetic): "interior" | "outside" | undefined {
    if (this.affine.dimension === 0) return "interior";
    const sides = this.project(box);
    if (!isBounded(sides)) return undefined;
    const y = centre(sides);
    const gauge = this.gauge(y);
    const error = subtract(sides, enclosePoint(y, arithmetic));
    const room = arithmetic.of(Rational.ONE.sub(gauge.value));
    if (!room.isPositive()) {
      // The dual solution is a hyperplane that supports the hull.
      return room.isBelow(inner(enclosePoint(gauge.dual(), arithmetic), error)) ? "outside" : undefined;
    }
    // The error is Σ β_j p_j with Σβ = 0, over an affine basis, and B below bounds each |β_j|.
    // Adding B·Σ(p_j − c) = 0 makes every coefficient non-negative, so γ(error) ≤ B × the number of points.
    this.inverseDirections ??= invert(
      this.affine.axes.map((axis) => this.affine.directions.map((direction) => direction[axis])),
    );
    const bound = this.inverseDirections.reduce(
      (sum, row) => sum.add(inner(enclosePoint(row, arithmetic), error).abs()),
      arithmetic.zero,
    );
    return bound.mul(arithmetic.ofDouble(this.points.length)).isBelow(room) ? "interior" : undefined;
  }

  /** The exact distance from a point to the hull, in the norm that adds the coordinates' sizes. */
  taxicabDistance(point: Point): Rational {
    const slacks = (axis: number): Point => {
      const unit = unitVector(point.length, axis);
      return [...unit, ...unit.map((entry) => entry.neg())];
    };
    return minimise({
      costs: [...this.points.map(() => 0n), ...slacks(0).map(() => 1n)],
      rows: [
        ...transposed(this.points).map((row, axis) => [...row, ...slacks(axis)]),
        [...this.points.map(() => Rational.ONE), ...origin(2 * point.length)],
      ],
      targets: [...point, Rational.ONE],
    }).value;
  }

  private project<T>(coordinates: readonly T[]): T[] {
    return this.affine.axes.map((axis) => coordinates[axis]);
  }

  private gauge(projected: Point): Optimal {
    const { mean, offsets } = this.centred();
    return minimise({
      costs: offsets.map(() => 1n),
      rows: transposed(offsets),
      targets: minus(projected, mean),
    });
  }
}

export function convexHull(problem: Problem): ConvexHull {
  return problem.remember(convexHull, () => new ConvexHull(problem.anchors, affineHull(problem)));
}
