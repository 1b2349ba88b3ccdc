/** The sums over one block of rows. They take nearly all of a solver's time, which is why they are unrolled. */
import { BLOCK, type Cloud, squaredDistanceTo } from "./cloud.js";
import { type SimdLoops, simdLoops } from "./simd.js";

/** Where the scalar sums follow the n coordinates of the pull. */
export const [VALUE, STIFFNESS, TOTAL_WEIGHT, WEIGHT_HERE, SCALARS] = [0, 1, 2, 3, 4];

/** In fewer dimensions, copying rows to WebAssembly's memory costs more than it saves. */
const SIMD_DIMENSION = 32;
/** A term meets at most 15 additions in its run and 4 in its block, as error-bounds.ts assumes. */
const PLANAR_RUN = 16;

interface Scratch {
  readonly x: Float64Array;
  readonly block: Float64Array;
  readonly sums: Float64Array;
  readonly simd?: SimdLoops;
}

/** Typed arrays are slow to allocate, and a small problem is surveyed in less time than that takes. */
let lastScratch: Scratch | undefined;

export function scratchFor(dimension: number): Scratch {
  if (lastScratch?.x.length === dimension) return lastScratch;
  const width = dimension + SCALARS;
  const simd = dimension >= SIMD_DIMENSION ? simdLoops(dimension, width) : undefined;
  lastScratch = {
    x: simd?.x ?? new Float64Array(dimension),
    block: simd?.block ?? new Float64Array(width),
    sums: new Float64Array(2 * width),
    simd,
  };
  return lastScratch;
}

export class Neighbours {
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

/** Takes four rows at a time, so that their additions overlap. Past the end, a row repeats with no weight. */
export function sumBlock(
  cloud: Cloud,
  { x, block, simd }: Scratch,
  first: number,
  end: number,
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
    const firstAxis = simd && d !== a ? simd.axes : 0;
    if (simd && firstAxis > 0) {
      const halves = simd.squares(coordinates.subarray(a, d + dimension));
      squaredA = halves[0] + halves[1];
      squaredB = halves[2] + halves[3];
      squaredC = halves[4] + halves[5];
      squaredD = halves[6] + halves[7];
    }
    for (let axis = firstAxis; axis < dimension; ) {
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
    if (simd && firstAxis > 0) simd.addPull(shareA, shareB, shareC, shareD);
    for (let axis = firstAxis; axis < dimension; axis++) {
      const from = x[axis];
      block[axis] +=
        shareA * (coordinates[(a + axis) | 0] - from) +
        shareB * (coordinates[(b + axis) | 0] - from) +
        (shareC * (coordinates[(c + axis) | 0] - from) + shareD * (coordinates[(d + axis) | 0] - from));
    }
  }
}

/** The same sums in the plane, where they fit in registers. */
export function sumPlanarBlock(
  cloud: Cloud,
  { x, block }: Scratch,
  first: number,
  end: number,
  near: Neighbours,
): void {
  const { coordinates, weights } = cloud;
  const fromX = x[0];
  const fromY = x[1];
  for (let row = first; row < end; ) {
    let pullX = 0;
    let pullY = 0;
    let value = 0;
    let stiffness = 0;
    let totalWeight = 0;
    let meetings = 0;
    const { squared: least } = near;
    const start = row;
    for (const stop = Math.min(row + PLANAR_RUN, end); row < stop; row++) {
      const weight = weights ? weights[row] : 1;
      const offsetX = coordinates[2 * row] - fromX;
      const offsetY = coordinates[2 * row + 1] - fromY;
      const squared = offsetX * offsetX + offsetY * offsetY;
      if (squared <= least) meetings++;
      const length = Math.sqrt(squared);
      const share = squared > 0 ? weight / length : 0;
      pullX += share * offsetX;
      pullY += share * offsetY;
      value += weight * length;
      stiffness += share;
      totalWeight += weight;
    }
    block[0] += pullX;
    block[1] += pullY;
    block[2 + VALUE] += value;
    block[2 + STIFFNESS] += stiffness;
    block[2 + TOTAL_WEIGHT] += totalWeight;
    // A call inside the loop would double its time.
    if (meetings > 0) block[2 + WEIGHT_HERE] += meetRows(cloud, x, start, row, near);
  }
}

/** The weight at x among some rows of the plane. */
function meetRows(cloud: Cloud, x: Float64Array, first: number, end: number, near: Neighbours): number {
  const { weights } = cloud;
  let weightHere = 0;
  for (let row = first; row < end; row++)
    weightHere += near.meet(cloud, x, row, squaredDistanceTo(cloud, row, x), weights ? weights[row] : 1);
  return weightHere;
}
