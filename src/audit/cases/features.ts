/**
 * Plain facts about an input, by which failures are grouped and hangs are avoided. They are found roughly, in doubles,
 * and decide no verdict.
 */
import { groups, sum } from "d3-array";
import { type Doubles, moved, scaled } from "../../numbers/linear-algebra.js";
import { hypot, largestSize, square } from "../../numbers/portable.js";
import { type Input, isExtreme, isUnweighted } from "./input.js";

/** Relative to the distances around it, a difference this small counts as none. */
const NEGLIGIBLE = 1e-9;

/** With more points, it takes too long to try each as the optimum. */
const MOST_TRIED = 126;

export const PLANAR = "the dimension is 2";
export const WEIGHTED = "the weights are not all 1";

function apart(a: Doubles, b: Doubles): number {
  let squared = 0;
  for (let axis = 0; axis < a.length; axis++) squared += square(a[axis] - b[axis]);
  return squared > 1e-280 && squared < 1e280 ? Math.sqrt(squared) : hypot(moved(a, -1, b));
}

function middleOf(values: Doubles): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function mean(points: readonly Doubles[], masses: Doubles): number[] {
  const total = sum(masses);
  return points[0].map((_, axis) =>
    points.reduce((mean, point, j) => mean + (masses[j] / total) * point[axis], 0),
  );
}

function isOnAPoint(x: Doubles, points: readonly Doubles[]): boolean {
  const lengths = points.map((point) => apart(point, x));
  return Math.min(...lengths) < NEGLIGIBLE * middleOf(lengths.filter((length) => length > 0));
}

function isCollinear([first, ...others]: readonly Doubles[]): boolean {
  const [along, ...units] = others.map((point) => {
    const length = apart(point, first);
    return moved(point, -1, first).map((value) => value / length);
  });
  const back = scaled(along, -1);
  return units.every((unit) => Math.min(apart(unit, along), apart(unit, back)) < NEGLIGIBLE);
}

/** Kuhn's test: at an optimum the pull of the other points is no more than the weight there. */
function isOptimal(x: Doubles, points: readonly Doubles[], masses: Doubles): boolean {
  const pull = x.map(() => 0);
  let own = 0;
  for (const [j, point] of points.entries()) {
    const length = apart(point, x);
    if (length === 0) own = masses[j];
    else
      for (let axis = 0; axis < x.length; axis++)
        pull[axis] += masses[j] * ((point[axis] - x[axis]) / length);
  }
  return hypot(pull) <= own + NEGLIGIBLE * sum(masses);
}

function shapeFacts(input: Input, points: readonly Doubles[], masses: Doubles): Record<string, boolean> {
  const centroid = mean(points, masses);
  const median = centroid.map((_, axis) => middleOf(input.points.map((point) => point[axis])));
  const lengths = points.map((point) => apart(point, median)).filter((length) => length > 0);
  const spread = middleOf(lengths);
  const isTried = !input.x && points.length <= MOST_TRIED;
  const isAtPoint = isTried && points.some((point) => isOptimal(point, points, masses));
  const shares = points.map((point, j) => masses[j] / apart(point, centroid));
  const isCentred = isOnAPoint(centroid, points);
  const starts: Record<string, boolean> = input.x
    ? {
        "x is one of the points, or all but": isOnAPoint(input.x, points),
        "x is optimal": isOptimal(input.x, points, masses),
      }
    : {
        "the centroid is one of the points": isCentred,
        "a step from the centroid lands on a point": !isCentred && isOnAPoint(mean(points, shares), points),
        "the coordinate-wise median is one of the points": isOnAPoint(median, points),
        "the origin is one of the points": points.some((point) => largestSize(point) === 0),
        "one of the points is optimal": isAtPoint,
        "none of the points is optimal": isTried && !isAtPoint,
      };
  return {
    "there are two distinct points": points.length === 2,
    "there are three distinct points": points.length === 3,
    "the points lie on one line": isCollinear(points),
    ...starts,
    "the points are typically less than 0.1 apart": spread < 0.05,
    "the points are typically over 10,000 apart": spread > 1e4,
    "the points are far from the origin for their spread": hypot(median) > 500 * spread,
    "one point is far from the rest": Math.max(...lengths) > 50 * spread,
  };
}

/** Each is a clause that is true of the input. The more specific come first. */
export function featuresOf(input: Input): string[] {
  const { points: rows, weights } = input;
  const repeats = groups(rows.keys(), (row) => String(rows[row]));
  const points = repeats.map(([, [first]]) => rows[first]);
  const masses = repeats.map(([, alike]) => sum(alike, (row) => weights[row]));
  const dimension = rows[0].length;
  const facts = {
    "there is one row": rows.length === 1,
    "all the points coincide": points.length === 1,
    "the dimension is 1": dimension === 1,
    [PLANAR]: dimension === 2,
    "the dimension is above 2": dimension > 2,
    "the dimension is above 8": dimension > 8,
    ...(points.length > 1 && shapeFacts(input, points, masses)),
    "a point is repeated": points.length < rows.length,
    "a point has missing coordinates": input.incomplete !== undefined,
    "there are 127 rows or more": rows.length >= 127,
    "there are more than 20 rows": rows.length > 20,
    "there are no more rows than dimensions": rows.length <= dimension,
    "the number of rows is even": rows.length % 2 === 0,
    "the number of rows is odd": rows.length % 2 === 1,
    [WEIGHTED]: !isUnweighted(input),
    "the weights sum to 1": rows.length > 1 && Math.abs(sum(weights) - 1) < 1e-6,
    "every weight is below 0.1": largestSize(weights) < 0.1,
    "a weight is above 1,000": largestSize(weights) > 1e3,
    "the input is extreme": isExtreme(input),
  };
  return Object.entries(facts).flatMap(([clause, isTrue]) => (isTrue ? [clause] : []));
}
