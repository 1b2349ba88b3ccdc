import { locationOf } from "../../../numbers/location.js";
import { origin } from "../../../numbers/point.js";
import { problemOf } from "../../../testing/cases.js";
import { frameAt } from "../frame.js";

/** "1 0, 0 1" and "2 3" are two anchors in the plane, and their weights. */
export const written = (points, weights) =>
  problemOf(
    points.split(",").map((row) => row.trim().split(" ")),
    weights.split(" "),
  );

export const originOf = (problem) => locationOf(origin(problem.dimension));
export const frameOf = (problem) => frameAt(problem, [...problem.anchors.keys()], originOf(problem));

/** In each of these the target is the origin. */
export const SIX_SOLUTIONS = written("7 -2, 0 1, -16 12, -2 -1, 1 0", "9 7 5 16 1");
/** T(−3) = 0 and T′(−3) = 0, with k + 2 anchors and with one more. */
export const DOUBLE_OF_THREE = written("-1, -5, 2", "70 6 125");
export const DOUBLE_OF_FOUR = written("-1, -5, 2, 7", "280 34 125 250");
