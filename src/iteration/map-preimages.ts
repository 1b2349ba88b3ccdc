/**
 * The points of a ball that any map sends to a target. Boxes are halved until an enclosure excludes the target, or
 * Krawczyk's test isolates a solution. A small cube about each anchor is settled in polar coordinates.
 */

import { InputError, quoted } from "../input-error.js";
import {
  areApart,
  type Box,
  enclosePoint,
  halves,
  isBounded,
  isWithin,
  middle,
  norm,
  scale,
  subtract,
  widened,
} from "../numbers/box.js";
import { roundToDigits } from "../numbers/decimal.js";
import { doubles } from "../numbers/double-interval.js";
import { type Interval, provedSign, widen, widthOf } from "../numbers/interval.js";
import { krawczyk, linearised, type Smooth, zeroIn } from "../numbers/krawczyk.js";
import { type Point, weightedMean } from "../numbers/point.js";
import { powerOfTwo } from "../numbers/portable.js";
import { precisionOf } from "../numbers/precision.js";
import { Rational } from "../numbers/rational.js";
import { given } from "../numbers/real/graph.js";
import { orNothing } from "../numbers/real/outcomes.js";
import { distance, Vector } from "../numbers/real/vector.js";
import { simplestIn } from "../numbers/simplest.js";
import type { Problem } from "../problem/problem.js";
import { anchorVectors } from "../problem/seen-from.js";
import { blowUp, holdsAllRound, type Polar, unitAt } from "./blow-up.js";
import type { Iteration } from "./iteration.js";
import { TracedStep } from "./traced-step.js";

export interface MapPreimages {
  /** Nearest to the target first. Each is proved to exist. */
  readonly solutions: readonly Vector[];
  /** Regions that may hold more. There are none exactly when the list is proved complete. */
  readonly unresolved: readonly Box[];
}

/** The boxes needed grow as a power of the dimension. */
export const MOST_DIMENSIONS = 3;
const MOST_BOXES = 40_000;
/** A box that is this many bits narrower than the ball is not halved again. */
const FINEST = 40;
const MOST_REGIONS = 12;

const at = doubles;

type PolarTest = (polar: Polar, box: Box, unit: Interval) => boolean;

export class BallSearch {
  readonly centre: Point;
  private readonly step: TracedStep;

  constructor(
    readonly problem: Problem,
    readonly iteration: Iteration,
    readonly radius: Rational,
  ) {
    this.centre = weightedMean(problem.anchors, problem.weights);
    // A start that is special in no way, since the centre may be an anchor.
    const probe = Vector.of(this.centre.map((side, axis) => side.add(Rational.of(axis + 1, 1009))));
    const model = iteration.begin(problem, probe);
    if (Object.keys(model.memory).length > 0) this.refuse("has a state");
    this.imageOf(probe);
    this.step = new TracedStep(problem, iteration, model);
  }

  /** Where the map sends a point at every step, if anywhere. */
  imageOf(x: Vector): Vector | undefined {
    let readsCount = false;
    const count = (): number => {
      readsCount = true;
      return 0;
    };
    const image = orNothing(() => this.iteration.advance(this.problem, { x, memory: {} }, count).x);
    return readsCount ? this.refuse("reads k") : image;
  }

  private refuse(fault: string): never {
    throw new InputError(
      `the map ${quoted(this.iteration.name)} ${fault}, so a point alone does not fix its image`,
    );
  }

  preimages(target: Vector, radius = this.radius): MapPreimages {
    const miss: Smooth = {
      valueOn: (box, at) =>
        this.step.pieces.valueOn(box, at)?.map((side, i) => side.sub(target.enclose(at)[i])),
      slopeOn: (box, at) => this.step.pieces.slopeOn(box, at),
    };
    const found: { region: Box; point: Vector }[] = [];
    const isKnown = (box: Box): boolean => found.some(({ region }) => isWithin(box, region));
    const isClear = (values: Box | undefined): boolean => values?.some(provedSign) === true;

    const settles = (box: Box): boolean => {
      if (isKnown(box) || isClear(miss.valueOn(box, at))) return true;
      // The boxes that are tested overlap, so that a solution on a cut is well inside one.
      const region = widened(box, scale(box.map(widthOf), at.ofDouble(1 / 8)));
      if (isClear(linearised(miss, box, at)?.image)) return true;
      const test = krawczyk(miss, region, at);
      if (!test?.hasOne) return test !== undefined && areApart(test.image, box);
      const point = new Vector(given(box.length, { enclose: zeroIn(miss, region, test.image) }));
      const sharp = point.enclose(at);
      if (isKnown(sharp)) return true;
      if (found.some((other) => !areApart(other.point.enclose(at), sharp))) return false;
      found.push({ region, point });
      return true;
    };
    const { left, cubes } = this.cover(radius, target, settles, ({ branch }, box) =>
      isClear(linearised(branch, box, at)?.image),
    );

    const isSolution = (point: Vector): boolean => this.imageOf(point)?.equals(target).status === "holds";
    // The cubes were settled without their centres.
    const onAnchors = cubes.filter(
      (anchor) => this.imageOf(anchor)?.isApartFrom(target, precisionOf(256)) === false,
    );
    const candidates = [
      ...found.flatMap(({ region, point }) => {
        const guess = simplestIn(point.enclose(precisionOf(256)));
        const isExact = guess && isWithin(enclosePoint(guess, at), region) && isSolution(Vector.of(guess));
        return isExact ? Vector.of(guess) : point;
      }),
      ...onAnchors.filter(isSolution),
    ];
    const doubtful = onAnchors.filter((anchor) => !isSolution(anchor));
    const solutions = candidates.filter((point) => {
      const isWanted = point
        .equals(target)
        .not()
        .and(distance(point, Vector.of(this.centre)).atMost(radius));
      if (isWanted.status === "undecided") doubtful.push(point);
      return isWanted.status === "holds";
    });
    const sizeOf = (point: Vector): number => distance(point, target).enclose(at).toNumber();
    return {
      solutions: solutions.sort((a, b) => sizeOf(a) - sizeOf(b)),
      unresolved: merged([...left, ...doubtful.map((point) => point.enclose(at))]),
    };
  }

  /** A box that holds the ball of this radius. */
  boxOver(radius: Rational): Box {
    return this.centre.map((side) => widen(at.of(side), at.of(radius)));
  }

  /** The radius of a ball that is proved to hold the image of this one. */
  imageRadius(radius: Rational): Rational | undefined {
    const centre = Vector.of(this.centre);
    let reach = at.of(radius);
    const note = (offset: Box | undefined): boolean => {
      const isSharp = offset !== undefined && norm(offset.map(widthOf)).isBelow(reach);
      if (isSharp) reach = reach.max(norm(offset)).upperEnd();
      return isSharp;
    };
    const noteImage = (image: Box | undefined): boolean => note(image && subtract(image, centre.enclose(at)));
    const { left, cubes } = this.cover(
      radius,
      centre,
      (box) =>
        noteImage(this.step.pieces.valueOn(box, at)) ||
        noteImage(linearised(this.step.pieces, box, at)?.image),
      // With t at most 1, a power of it that is not negative only shortens the offset.
      ({ order, branch }, box, unit) =>
        order >= 0 && note(branch.valueOn(box, at)?.map((side) => side.mul(unit))),
    );
    for (const anchor of cubes) {
      const image = this.imageOf(anchor);
      if (image && !noteImage(image.enclose(at))) return undefined;
    }
    return left.length === 0 ? roundToDigits(reach.upper(), 3, "up") : undefined;
  }

  /**
   * Halves boxes over the ball until each `settles`. One that lies in a small cube about an anchor need not, if
   * `settlesNear` holds all round that anchor, for the step less `origin`. Returns those anchors, and the boxes left.
   */
  private cover(
    radius: Rational,
    origin: Vector,
    settles: (box: Box) => boolean,
    settlesNear: PolarTest,
  ): { left: Box[]; cubes: Vector[] } {
    const [centre, reach] = [enclosePoint(this.centre, at), at.of(radius)];
    const cubes = new Map<Vector, Box | undefined>();
    const isInCube = (box: Box): boolean =>
      anchorVectors(this.problem).some((anchor) => {
        // A step that is smooth at an anchor never gets a box about it this far.
        if (
          !cubes.has(anchor) &&
          !areApart(box, anchor.enclose(at)) &&
          !this.step.pieces.slopeOn(box, at) &&
          norm(box.map(widthOf)).log2() < unitAt(this.problem, anchor).roughLog2() - 5
        )
          cubes.set(anchor, this.settledCube(anchor, origin, settlesNear));
        const cube = cubes.get(anchor);
        return cube !== undefined && isWithin(box, cube);
      });
    const boxes = [this.boxOver(radius)];
    const left: Box[] = [];
    // The loop also visits what it appends.
    for (const box of boxes) {
      if (reach.isBelow(norm(subtract(box, centre))) || isInCube(box) || settles(box)) continue;
      const isFinest = norm(box.map(widthOf)).log2() < reach.log2() - FINEST;
      if (isFinest || boxes.length > MOST_BOXES || !isBounded(box)) left.push(box);
      else boxes.push(...halves(box));
    }
    if (this.step.readsCount) this.refuse("reads k");
    return { left, cubes: [...cubes].flatMap(([anchor, cube]) => (cube ? anchor : [])) };
  }

  private settledCube(anchor: Vector, origin: Vector, settlesNear: PolarTest): Box | undefined {
    const unit = unitAt(this.problem, anchor);
    const middlePoint = anchor.enclose(at);
    const beside = middlePoint.map((side, axis) => side.add(at.of(unit).div(at.ofDouble(1009 + 97 * axis))));
    const branch = this.step.pieces.branchAt(middle(beside), at);
    const polar = branch && blowUp(branch, { centre: anchor, side: 1, unit }, origin);
    for (let bits = 4; polar && bits <= 28; bits += 3) {
      const reach = at.ofDouble(powerOfTwo(-bits));
      const fits = (box: Box): boolean => settlesNear(polar, box, at.of(unit));
      if (!holdsAllRound(middlePoint.length, reach, fits, at)) continue;
      // Rounding must not widen the cube.
      const half = reach.mul(at.of(unit));
      const ends = middlePoint.map((side) => [side.sub(half).upperEnd(), side.add(half).lowerEnd()]);
      return ends.every(([low, high]) => low.isBelow(high))
        ? ends.map(([low, high]) => low.hull(high))
        : undefined;
    }
    return undefined;
  }
}

/** A few boxes that hold all of these. */
export function merged(boxes: readonly Box[]): Box[] {
  const hull = (a: Box, b: Box): Box => a.map((side, axis) => side.hull(b[axis]));
  let regions: Box[] = [];
  for (const box of boxes) {
    const near = regions.filter((region) => !areApart(region, box));
    regions = [...regions.filter((region) => !near.includes(region)), near.reduce(hull, box)];
    if (regions.length > 40 * MOST_REGIONS) regions = [regions.reduce(hull)];
  }
  return regions.length > MOST_REGIONS
    ? [...regions.slice(0, MOST_REGIONS - 1), regions.slice(MOST_REGIONS - 1).reduce(hull)]
    : regions;
}
