/** Many anchors in doubles, and the two loops that pass over all of them. */
import type { Vector } from "./vectors.js";

/** Rows may repeat. Weights are 0 or in [2^-400, 2^100], and the largest is at least 2^-100; none means all 1. */
export interface Cloud {
  readonly count: number;
  readonly dimension: number;
  /** Row after row. */
  readonly coordinates: Float64Array;
  readonly weights?: Float64Array;
  /** A stored row c is within `relative`·‖c‖ + `absolute` of the true one. None means that it is exact. */
  readonly blur?: { readonly relative: number; readonly absolute: number };
}

/** What one pass sees from x. All of it is rounded; certificate.ts says by how much. */
export interface Survey {
  readonly x: readonly number[];
  /** f(x). */
  readonly value: number;
  /** Σ w_j (a_j − x)/d_j over the rows that are not at x. */
  readonly pull: readonly number[];
  /** Σ w_j/d_j over the same rows. */
  readonly stiffness: number;
  readonly totalWeight: number;
  /** The first row at x, or −1, and the weight of all rows there. */
  readonly rowHere: number;
  readonly weightHere: number;
  /** The first of the nearest rows that are not at x, or −1, and the weight of all rows at that distance. */
  readonly nearestRow: number;
  readonly nearestWeight: number;
  /** Zero if the square of some row's distance underflowed. */
  readonly nearestDistance: number;
}

export const UNIT_ROUNDOFF = 2 ** -53;
/** Sums are plain over this many rows or axes at most, which keeps their error bounds small. */
export const BLOCK = 64;

/** Where the scalar sums follow the n coordinates of the pull. */
const [VALUE, STIFFNESS, TOTAL_WEIGHT, WEIGHT_HERE, SCALARS] = [0, 1, 2, 3, 4];

/** Typed arrays are slow to allocate, and a small problem is surveyed in less time than that takes. */
let scratch = { x: new Float64Array(), block: new Float64Array(), sums: new Float64Array() };

class Neighbours {
  rowHere = -1;
  row = -1;
  weight = 0;
  squared = Infinity;

  /** Takes note of a row, and returns its weight if it is at x. */
  meet(
    { coordinates, dimension }: Cloud,
    x: Float64Array,
    row: number,
    squared: number,
    weight: number,
  ): number {
    if (weight === 0 || squared > this.squared) return 0;
    let isHere = squared === 0;
    for (let axis = 0; isHere && axis < dimension; axis++)
      isHere = coordinates[row * dimension + axis] === x[axis];
    if (isHere) {
      if (this.rowHere < 0) this.rowHere = row;
      return weight;
    }
    if (squared < this.squared) {
      this.row = row;
      this.weight = 0;
      this.squared = squared;
    }
    this.weight += weight;
    return 0;
  }
}

export function survey(cloud: Cloud, x: readonly number[]): Survey {
  const { count, dimension } = cloud;
  const width = dimension + SCALARS;
  if (scratch.block.length !== width) {
    scratch = {
      x: new Float64Array(dimension),
      block: new Float64Array(width),
      sums: new Float64Array(2 * width),
    };
  }
  const { block, sums } = scratch;
  for (let axis = 0; axis < dimension; axis++) scratch.x[axis] = x[axis];
  for (let index = 0; index < width; index++) block[index] = sums[index] = sums[width + index] = 0;
  const near = new Neighbours();
  for (let first = 0; first < count; first += BLOCK) {
    sumBlock(cloud, scratch.x, first, Math.min(first + BLOCK, count), block, near);
    // Knuth's two-sum keeps what each addition loses.
    for (let index = 0; index < width; index++) {
      const sum = sums[index] + block[index];
      const taken = sum - sums[index];
      sums[width + index] += sums[index] - (sum - taken) + (block[index] - taken);
      sums[index] = sum;
      block[index] = 0;
    }
  }
  const total = (index: number): number => sums[index] + sums[width + index];
  return {
    x,
    value: total(dimension + VALUE),
    pull: x.map((_, axis) => total(axis)),
    stiffness: total(dimension + STIFFNESS),
    totalWeight: total(dimension + TOTAL_WEIGHT),
    rowHere: near.rowHere,
    weightHere: total(dimension + WEIGHT_HERE),
    nearestRow: near.row,
    nearestWeight: near.weight,
    nearestDistance: Math.sqrt(near.squared),
  };
}

/** Takes four rows at a time, so that their additions overlap. Past the end, a row repeats with no weight. */
function sumBlock(
  cloud: Cloud,
  x: Float64Array,
  first: number,
  end: number,
  block: Float64Array,
  near: Neighbours,
): void {
  const { coordinates, weights, dimension } = cloud;
  for (let row = first; row < end; row += 4) {
    const a = row * dimension;
    const b = row + 1 < end ? a + dimension : a;
    const c = row + 2 < end ? b + dimension : a;
    const d = row + 3 < end ? c + dimension : a;
    const weightA = weights ? weights[row] : 1;
    const weightB = b === a ? 0 : weights ? weights[row + 1] : 1;
    const weightC = c === a ? 0 : weights ? weights[row + 2] : 1;
    const weightD = d === a ? 0 : weights ? weights[row + 3] : 1;

    let squaredA = 0;
    let squaredB = 0;
    let squaredC = 0;
    let squaredD = 0;
    for (let axis = 0; axis < dimension; ) {
      let partA = 0;
      let partB = 0;
      let partC = 0;
      let partD = 0;
      for (const stop = Math.min(axis + BLOCK, dimension); axis < stop; axis++) {
        const from = x[axis];
        const offsetA = coordinates[(a + axis) | 0] - from;
        const offsetB = coordinates[(b + axis) | 0] - from;
        const offsetC = coordinates[(c + axis) | 0] - from;
        const offsetD = coordinates[(d + axis) | 0] - from;
        partA += offsetA * offsetA;
        partB += offsetB * offsetB;
        partC += offsetC * offsetC;
        partD += offsetD * offsetD;
      }
      squaredA += partA;
      squaredB += partB;
      squaredC += partC;
      squaredD += partD;
    }

    const { squared: least } = near;
    if (squaredA <= least || squaredB <= least || squaredC <= least || squaredD <= least) {
      block[dimension + WEIGHT_HERE] +=
        near.meet(cloud, x, row, squaredA, weightA) +
        near.meet(cloud, x, row + 1, squaredB, weightB) +
        near.meet(cloud, x, row + 2, squaredC, weightC) +
        near.meet(cloud, x, row + 3, squaredD, weightD);
    }

    const lengthA = Math.sqrt(squaredA);
    const lengthB = Math.sqrt(squaredB);
    const lengthC = Math.sqrt(squaredC);
    const lengthD = Math.sqrt(squaredD);
    const shareA = squaredA > 0 ? weightA / lengthA : 0;
    const shareB = squaredB > 0 ? weightB / lengthB : 0;
    const shareC = squaredC > 0 ? weightC / lengthC : 0;
    const shareD = squaredD > 0 ? weightD / lengthD : 0;
    block[dimension + VALUE] +=
      weightA * lengthA + weightB * lengthB + (weightC * lengthC + weightD * lengthD);
    block[dimension + STIFFNESS] += shareA + shareB + (shareC + shareD);
    block[dimension + TOTAL_WEIGHT] += weightA + weightB + (weightC + weightD);
    for (let axis = 0; axis < dimension; axis++) {
      const from = x[axis];
      block[axis] +=
        shareA * (coordinates[(a + axis) | 0] - from) +
        shareB * (coordinates[(b + axis) | 0] - from) +
        (shareC * (coordinates[(c + axis) | 0] - from) + shareD * (coordinates[(d + axis) | 0] - from));
    }
  }
}

/** The weighted mean, roughly. It is not finite if any coordinate is not. */
export function centroid({ count, dimension, coordinates, weights }: Cloud): number[] {
  const sums = new Array<number>(dimension).fill(0);
  let totalWeight = 0;
  let row = 0;
  for (; !weights && row + 4 <= count; row += 4, totalWeight += 4) {
    const a = row * dimension;
    const b = a + dimension;
    const c = b + dimension;
    const d = c + dimension;
    for (let axis = 0; axis < dimension; axis++) {
      sums[axis] +=
        coordinates[(a + axis) | 0] +
        coordinates[(b + axis) | 0] +
        (coordinates[(c + axis) | 0] + coordinates[(d + axis) | 0]);
    }
  }
  for (; row < count; row++) {
    const weight = weights ? weights[row] : 1;
    totalWeight += weight;
    for (let axis = 0; axis < dimension; axis++) sums[axis] += weight * coordinates[row * dimension + axis];
  }
  return sums.map((sum) => sum / totalWeight);
}

export function rowOf(
  { coordinates, dimension }: Pick<Cloud, "coordinates" | "dimension">,
  row: number,
): number[] {
  const point: number[] = [];
  for (let axis = 0; axis < dimension; axis++) point.push(coordinates[row * dimension + axis]);
  return point;
}

export function squaredDistanceTo({ coordinates, dimension }: Cloud, row: number, x: Vector): number {
  let squared = 0;
  for (let axis = 0; axis < dimension; axis++)
    squared += (coordinates[row * dimension + axis] - x[axis]) ** 2;
  return squared;
}

export function rowsWithin(cloud: Cloud, x: Vector, distance: number): Cloud {
  const { dimension, coordinates, weights, blur } = cloud;
  const kept: number[] = [];
  for (let row = 0; row < cloud.count; row++) {
    if (squaredDistanceTo(cloud, row, x) <= distance * distance) kept.push(row);
  }
  return {
    count: kept.length,
    dimension,
    coordinates: new Float64Array(kept.length * dimension).map(
      (_, index) => coordinates[kept[Math.floor(index / dimension)] * dimension + (index % dimension)],
    ),
    weights: weights && Float64Array.from(kept, (row) => weights[row]),
    blur,
  };
}

/** The row at x, or else the nearest. */
export function closestRow({ rowHere, nearestRow }: Survey): number {
  return rowHere >= 0 ? rowHere : nearestRow;
}
