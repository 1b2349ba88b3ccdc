/** Geometry in doubles. It places marks in a picture, and decides nothing. */
import { max, maxIndex, min, sort, sum } from "d3-array";
import { type Doubles, dot, lengthOf, moved, orthogonalise, scaled } from "../../numbers/linear-algebra.js";

export function separation(a: Doubles, b: Doubles): number {
  return lengthOf(moved(a, -1, b));
}

export const extent = (values: Doubles): [least: number, most: number] => [
  min(values) ?? Infinity,
  max(values) ?? -Infinity,
];

export function spread(values: Doubles): number {
  const [least, most] = extent(values);
  return most - least;
}

/** The radius of the least ball about the centre that holds the points. */
export function reachFrom(centre: Doubles, points: readonly Doubles[]): number {
  return max(points, (point) => separation(point, centre)) ?? 0;
}

/** The nearest point of a line through one or more points. */
export function nearestOn(line: readonly Doubles[], x: Doubles): Doubles {
  const feet = line.map((from, index) => {
    const span = moved(line[index + 1] ?? from, -1, from);
    const share = dot(moved(x, -1, from), span) / dot(span, span) || 0;
    return moved(from, Math.max(0, Math.min(share, 1)), span);
  });
  return sort(feet, (foot) => separation(foot, x))[0];
}

export function distanceTo(line: readonly Doubles[], x: Doubles): number {
  return separation(nearestOn(line, x), x);
}

const POWER_STEPS = 24;

/** The two directions in which points spread most, with their share of the variance. None if doubles see a line. */
export function principalAxes(
  points: readonly Doubles[],
): { readonly directions: Doubles[]; readonly share: number } | undefined {
  const mean = points[0].map((_, axis) => sum(points, (point) => point[axis]) / points.length);
  const rest = points.map((point) => moved(point, -1, mean));
  const variance = (): number => sum(rest, (point) => dot(point, point));
  const whole = variance();
  const directions: Doubles[] = [];
  while (directions.length < 2) {
    if (!(variance() > 1e-20 * whole)) return undefined;
    const direction = leadingDirection(rest);
    directions.push(direction);
    for (const point of rest) orthogonalise(point, [direction]);
  }
  return { directions, share: 1 - variance() / whole };
}

/** Power iteration from the farthest point. */
function leadingDirection(points: readonly Doubles[]): Doubles {
  let direction = points[maxIndex(points, lengthOf)];
  for (let step = 0; step < POWER_STEPS; step++) {
    const before = direction;
    const image = points.reduce((total, point) => moved(total, dot(point, before), point), scaled(before, 0));
    direction = scaled(image, 1 / lengthOf(image));
  }
  return direction;
}
