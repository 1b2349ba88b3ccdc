/** Vectors of doubles, rounded to nearest. */

export type Vector = readonly number[];

export function dotProduct(a: Vector, b: Vector): number {
  let sum = 0;
  for (let axis = 0; axis < a.length; axis++) sum += a[axis] * b[axis];
  return sum;
}

export function lengthOf(vector: Vector): number {
  return Math.sqrt(dotProduct(vector, vector));
}

/** from + factor · step. */
export function moved(from: Vector, factor: number, step: Vector): number[] {
  return from.map((coordinate, axis) => coordinate + factor * step[axis]);
}

export function scaled(vector: Vector, factor: number): number[] {
  return vector.map((coordinate) => coordinate * factor);
}

export function moveInPlace(vector: number[], amount: number, along: Vector): void {
  for (let axis = 0; axis < vector.length; axis++) vector[axis] += amount * along[axis];
}
