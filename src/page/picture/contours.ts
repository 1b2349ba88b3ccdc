/** f on the plane of a view, in doubles, and its contours there. */

import * as Plot from "@observablehq/plot";
import { quantile, range, transpose } from "d3-array";
import { type Doubles, dot, moved } from "../../numbers/linear-algebra.js";
import type { PlotFrame } from "./frame.js";
import type { Scale } from "./scale.js";
import { styleOf } from "./symbols.js";
import { type PlotAxis, projected } from "./views.js";

const LEVELS = 11;
const FINEST_GRID = 64;
/** Distances to compute for one picture. */
const EFFORT = 4e7;

/** f at the point with these coordinates on the plane, or the line, through `base` along the axes. */
export function sliceOf(
  { anchors, weights }: Scale,
  axes: readonly PlotAxis[],
  base: Doubles,
): (x: number, y: number) => number {
  const [xs, ys = anchors.map(() => 0)] = transpose<number>(anchors.map((anchor) => projected(axes, anchor)));
  const squaredDepths = anchors.map((anchor) => {
    const rest = axes.reduce(
      (left, { direction }) => moved(left, -dot(left, direction), direction),
      moved(anchor, -1, base),
    );
    return dot(rest, rest);
  });
  return (x, y) => {
    let sum = 0;
    for (let j = 0; j < xs.length; j++) {
      sum += weights[j] * Math.sqrt((x - xs[j]) ** 2 + (y - ys[j]) ** 2 + squaredDepths[j]);
    }
    return sum;
  };
}

export function contourMark(
  f: (x: number, y: number) => number,
  frame: PlotFrame,
  anchors: number,
): Plot.Markish {
  const cells = Math.max(24, Math.min(FINEST_GRID, Math.floor(Math.sqrt(EFFORT / anchors))));
  // Contours are closed along the edge of the grid, so that edge lies outside the frame.
  const [[x1, x2], [y1, y2]] = frame.map(([low, top]) => [low - (top - low) / 16, top + (top - low) / 16]);
  // Levels that enclose areas growing as squares are about evenly spaced on the page.
  const thresholds = (values: number[]): number[] =>
    range(0.8, LEVELS).map((level) => quantile(values, (level / LEVELS) ** 2) ?? 0);
  return Plot.contour({
    value: f,
    width: cells,
    height: cells,
    x1,
    x2,
    y1,
    y2,
    thresholds,
    ...styleOf("contour"),
  });
}
