/**
 * Chooses the planes in which a problem is drawn: that of its anchors if they span no more, and otherwise the one in
 * which they spread most. An axis is one of the file's coordinates wherever it can be.
 */

import { sort } from "d3-array";
import { widthOf } from "../../numbers/interval.js";
import { type Doubles, dot } from "../../numbers/linear-algebra.js";
import { minus, type Point } from "../../numbers/point.js";
import { refineUntilAnswered } from "../../numbers/precision.js";
import { type AffineHull, inAffineHull } from "../../problem/affine-hull.js";
import type { Problem } from "../../problem/problem.js";
import { numeral } from "../../text.js";
import { orthonormal } from "../../weiszfeld/preimages/frame.js";
import { toFewDigits } from "../notation.js";
import { principalAxes } from "./geometry.js";
import type { Scale } from "./scale.js";

export interface PlotAxis {
  readonly name: string;
  /** Its place among the file's coordinates, if it is one of them. */
  readonly coordinate?: number;
  readonly direction: Doubles;
  /** A point's coordinate is its product with the direction, less this. */
  readonly zero: number;
}

export interface PlotView {
  readonly title: string;
  /** What the axes are, where their labels do not say. */
  readonly note: string;
  /** Across, and then up. With only one, the picture is the graph of f. */
  readonly axes: readonly PlotAxis[];
  /** Whether the plane holds every anchor, so that an orbit that starts in it stays in it. */
  readonly holdsAnchors?: boolean;
  /** It is a flat problem's second view, without which the first would mislead. */
  readonly isSide?: boolean;
  readonly closeUp?: CloseUp;
}

/** The ball that is shown, where not everything is. */
export interface CloseUp {
  readonly title: string;
  readonly centre: Doubles;
  readonly reach: number;
}

export interface Views {
  readonly main: PlotView;
  /** A flat problem's direction out of its hull, on the side of the start. */
  readonly height?: PlotAxis;
}

const SHOWN_COMPONENTS = 6;

/** `hull` is missing when the problem is too large to find it exactly. */
export function viewsOf(problem: Problem, scale: Scale, hull: AffineHull | undefined, start?: Point): Views {
  const { dimension } = problem;
  const isFlat = hull !== undefined && hull.dimension > 0 && hull.dimension < dimension;
  const frame = isFlat ? hullFrame(problem, hull, start) : [];
  const height = isFlat ? axisAlong(scale, frame[hull.dimension], "height") : undefined;
  const coordinates = (indices: number[]): PlotAxis[] => indices.map((index) => coordinateAxis(scale, index));

  function mainView(): PlotView {
    if (dimension === 1) return viewAlong(coordinates([0]), "The graph of f, over the total weight");
    if (dimension === 2) return viewAlong(coordinates([0, 1]), "The plane");
    if (height && hull?.dimension === 1)
      return viewAlong([axisAlong(scale, frame[0], "u"), height], "The anchors' line, seen from the side");
    if (hull?.dimension === 2) {
      const isUpright = hull.equations.every(({ normal }) => normal.filter((x) => !x.isZero()).length === 1);
      const axes = isUpright ? coordinates(sort(hull.axes)) : axesAlong(scale, frame, "uv");
      return viewAlong(axes, "The plane of the anchors", "Whatever lies off this plane is projected on it.");
    }
    const title = `A projection from dimension ${numeral(dimension)}`;
    const principal = principalAxes(scale.anchors);
    if (!principal) return viewAlong(coordinates([0, 1]), `${title}, on the first two coordinates`);
    return viewAlong(
      axesAlong(scale, principal.directions, "uv"),
      `${title}, on the anchors' principal axes`,
      `These carry at least ${Math.min(Math.floor(100 * principal.share), 99)}% of the anchors' variance.`,
    );
  }
  const holdsAnchors = dimension === 2 || (isFlat && hull.dimension <= 2);
  return { main: { ...mainView(), holdsAnchors }, height };
}

function viewAlong(axes: readonly PlotAxis[], title: string, remark = ""): PlotView {
  return { title, note: `${describeAxes(axes)} ${remark}`.trim(), axes };
}

/** The main view's hull seen edge on, unless that view shows the height already. */
export function sideView({ main, height }: Views, across: PlotAxis): PlotView | undefined {
  if (!height || main.axes.includes(height) || height.direction.length === 2) return undefined;
  return { ...viewAlong([across, height], "Seen from the side"), isSide: true };
}

/** Anchors near a flat can have their solutions far above and below it, where the anchors' own axes show nothing. */
export function viewOfSolutions(scale: Scale, points: readonly Doubles[]): PlotView | undefined {
  const principal = principalAxes(points);
  return (
    principal &&
    viewAlong(
      axesAlong(scale, principal.directions, "qp").reverse(),
      "A projection on the solutions' principal axes",
    )
  );
}

export function projected(axes: readonly PlotAxis[], point: Doubles): number[] {
  return axes.map(({ direction, zero }) => dot(point, direction) - zero);
}

/** Orthonormal directions: those of the hull, then one out of it. */
function hullFrame({ anchors }: Problem, hull: AffineHull, start: Point | undefined): Doubles[] {
  const outward = start && !inAffineHull(hull, start) ? minus(start, anchors[0]) : hull.equations[0].normal;
  return refineUntilAnswered((arithmetic) => {
    const frame = orthonormal([...hull.directions, outward], arithmetic);
    const isSharp = frame.flat().every((entry) => entry.isBounded() && widthOf(entry).log2() < -40);
    return isSharp ? frame.map((box) => box.map((entry) => entry.toNumber())) : undefined;
  });
}

/** Not x₁ and x₂, which are the orbit's first points. */
function coordinateAxis({ anchors, columns }: Scale, coordinate: number): PlotAxis {
  const name = columns?.[coordinate].replace(/^\d+$/, "column $&") ?? `coordinate ${coordinate + 1}`;
  return { name, coordinate, direction: anchors[0].map((_, axis) => Number(axis === coordinate)), zero: 0 };
}

/** A coordinate axis if the direction is one, and else a new axis through the first anchor. */
function axisAlong(scale: Scale, direction: Doubles, name: string): PlotAxis {
  const used = [...direction.keys()].filter((axis) => Math.abs(direction[axis]) > 1e-9);
  if (used.length === 1) return coordinateAxis(scale, used[0]);
  return { name, direction, zero: dot(scale.anchors[0], direction) };
}

/** One for each letter. */
const axesAlong = (scale: Scale, directions: readonly Doubles[], names: string): PlotAxis[] =>
  [...names].map((name, index) => axisAlong(scale, directions[index], name));

function describeAxes(axes: readonly PlotAxis[]): string {
  const fresh = axes.filter(({ coordinate }) => coordinate === undefined);
  const wayOf = (axis: PlotAxis): string =>
    `${axis.name} along (${axis.direction.map((entry) => toFewDigits(Math.round(100 * entry) / 100)).join(",\u00a0")})`;
  if (fresh.length === 0) return "";
  const described = fresh.map(fresh[0].direction.length > SHOWN_COMPONENTS ? ({ name }) => name : wayOf);
  return `From the first anchor, we measure ${described.join(" and ")}.`;
}
