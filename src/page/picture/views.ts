/**
 * Chooses the planes in which a problem is drawn: that of its anchors if they span no more, and otherwise the one in
 * which they spread most. An axis is one of the file's coordinates wherever it can be.
 */

import { widthOf } from "../../numbers/interval.js";
import { type Doubles, dot } from "../../numbers/linear-algebra.js";
import { minus, type Point } from "../../numbers/point.js";
import { refineUntilAnswered } from "../../numbers/precision.js";
import { type AffineHull, inAffineHull } from "../../problem/affine-hull.js";
import type { Problem } from "../../problem/problem.js";
import { encloseDirections, orthonormal } from "../../weiszfeld/preimages/frame.js";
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
  readonly note?: string;
  readonly across: PlotAxis;
  /** Without it, the picture is the graph of f. */
  readonly up?: PlotAxis;
  /** Whether the plane holds every anchor, so that an orbit that starts in it stays in it. */
  readonly holdsAnchors: boolean;
  /** It is a flat problem's second view, without which the first would mislead. */
  readonly isSide?: boolean;
  /** The ball that is shown, if not everything is. */
  readonly closeUp?: { readonly centre: Doubles; readonly reach: number };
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
  const coordinate = (index: number): PlotAxis => coordinateAxis(scale, index);
  if (dimension === 1)
    return {
      main: { title: "The graph of f, over the total weight", across: coordinate(0), holdsAnchors: false },
    };

  const isFlat = hull !== undefined && hull.dimension > 0 && hull.dimension < dimension;
  const frame = isFlat ? hullFrame(problem, hull, start) : [];
  const height = isFlat ? axisAlong(scale, frame[hull.dimension], "height") : undefined;
  const inPlane = (
    title: string,
    across: PlotAxis,
    up: PlotAxis,
    holdsAnchors: boolean,
    more = "",
  ): Views => ({
    main: { title, note: `${describeAxes([across, up])} ${more}`.trim(), across, up, holdsAnchors },
    height,
  });
  if (dimension === 2) return inPlane("The plane", coordinate(0), coordinate(1), true);
  if (height && hull?.dimension === 1) {
    return inPlane("The anchors' line, seen from the side", axisAlong(scale, frame[0], "u"), height, true);
  }
  if (hull?.dimension === 2) {
    const title = "The plane of the anchors";
    const note = "Whatever lies off this plane is projected on it.";
    const isUpright = hull.equations.every(({ normal }) => normal.filter((x) => !x.isZero()).length === 1);
    const [u, v] = isUpright
      ? hull.axes.toSorted((i, j) => i - j).map(coordinate)
      : frame.map((direction, i) => axisAlong(scale, direction, "uv"[i]));
    return inPlane(title, u, v, true, note);
  }
  const title = `A projection from dimension ${dimension.toLocaleString("en")}`;
  const principal = principalAxes(scale.anchors);
  if (!principal)
    return inPlane(`${title}, on the first two coordinates`, coordinate(0), coordinate(1), false);
  const [u, v] = principal.directions.map((direction, i) => axisAlong(scale, direction, "uv"[i]));
  const share = `These carry at least ${Math.min(Math.floor(100 * principal.share), 99)}% of the anchors' variance.`;
  return inPlane(`${title}, on the anchors' principal axes`, u, v, false, share);
}

/** The main view's hull seen edge on, unless that view shows the height already. */
export function sideView({ main, height }: Views, across: PlotAxis): PlotView | undefined {
  if (!height || main.up === height || height.direction.length === 2) return undefined;
  const note = describeAxes([height]);
  return { title: "Seen from the side", note, across, up: height, holdsAnchors: false, isSide: true };
}

/** Anchors near a flat can have their solutions far above and below it, where the anchors' own axes show nothing. */
export function viewOfSolutions(scale: Scale, points: readonly Doubles[]): PlotView | undefined {
  const principal = principalAxes(points);
  if (!principal) return undefined;
  const [up, across] = principal.directions.map((direction, i) => axisAlong(scale, direction, "qp"[i]));
  const title = "A projection on the solutions' principal axes";
  return { title, note: describeAxes([across, up]), across, up, holdsAnchors: false };
}

export function coordinateOf({ direction, zero }: PlotAxis, point: Doubles): number {
  return dot(point, direction) - zero;
}

/** Orthonormal directions: those of the hull, then one out of it. */
function hullFrame({ anchors }: Problem, hull: AffineHull, start: Point | undefined): Doubles[] {
  const outward = start && !inAffineHull(hull, start) ? minus(start, anchors[0]) : hull.equations[0].normal;
  return refineUntilAnswered((arithmetic) => {
    const frame = orthonormal(encloseDirections([...hull.directions, outward], arithmetic), arithmetic);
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

function describeAxes(axes: readonly PlotAxis[]): string {
  const fresh = axes.filter(({ coordinate }) => coordinate === undefined);
  const wayOf = (axis: PlotAxis): string =>
    `${axis.name} along (${axis.direction.map((entry) => toFewDigits(Math.round(100 * entry) / 100)).join(",\u00a0")})`;
  if (fresh.length === 0) return "";
  const described = fresh.map(fresh[0].direction.length > SHOWN_COMPONENTS ? ({ name }) => name : wayOf);
  return `From the first anchor, we measure ${described.join(" and ")}.`;
}
