/** Draws a scene in one view. */
import * as Plot from "@observablehq/plot";
import type { Board } from "../browser/board.js";
import type { Html } from "../markup.js";
import { contourMark, sliceOf } from "./contours.js";
import { labelMarks } from "./labels.js";
import { draw, MARGINS, plainAxis, WIDTH } from "./plot.js";
import type { Scale } from "./scale.js";
import type { Scene } from "./scene.js";
import { DOTS, type DotName, LINES, type LineName } from "./symbols.js";
import { distanceToSegment, extent, separation, type Vector } from "./vectors.js";
import { coordinateOf, type View } from "./views.js";
import { isInside, pixelsOf, type Window, windowAround, withinSight } from "./window.js";

export interface DrawnView {
  readonly svg: Html;
  readonly board?: Board;
  /** Kinds of point of which some lie too far out to be shown. */
  readonly outside: readonly DotName[];
  readonly anchorsDrawn: number;
}

const MOST_ANCHORS_DRAWN = 3_000;
/** Each costs a sum over all of them. */
const MOST_ANCHORS_ON_GRAPH = 300;
const MOST_ANCHORS_NAMED = 16;

export function drawView(scene: Omit<Scene, "views">, view: View): DrawnView {
  const { scale } = scene;
  const { across, up } = view;
  const base = scene.dots.find(({ symbol }) => symbol === "optimum")?.at ?? scale.anchors[0];
  const f = sliceOf(scale, up ? [across, up] : [across], base);
  const size = view.reach ? view.reach / 4 : sizeOf(scene);
  const isNear = (j: number): boolean => !view.reach || separation(scale.anchors[j], base) <= view.reach;
  const total = scale.weights.reduce((sum, weight) => sum + weight);
  const onGraph = (x: number): Vector => [x, f(x, 0) / total];
  const project = (point: Vector): Vector =>
    up ? [coordinateOf(across, point), coordinateOf(up, point)] : onGraph(coordinateOf(across, point));

  const drawn = anchorsToDraw(scale, up ? MOST_ANCHORS_DRAWN : MOST_ANCHORS_ON_GRAPH).filter(isNear);
  const everyAnchor = (up && !view.reach ? scale.anchors : drawn.map((j) => scale.anchors[j])).map(project);
  const radiusOf = anchorRadii(scale);
  const anchors = drawn.map((j) => ({
    at: project(scale.anchors[j]),
    room: radiusOf(j),
    label: drawn.length <= MOST_ANCHORS_NAMED ? scene.names[j] : undefined,
  }));
  const allDots = scene.dots.map((dot) => ({ ...dot, at: project(dot.at), room: 7 }));
  const allLines = scene.lines.map(({ symbol, through }) => ({ symbol, through: through.map(project) }));
  const wanted = [
    ...allDots.map(({ at }) => at),
    ...allLines.flatMap(({ through }) => boundedPart(through, size)),
  ];
  const window = windowAround(everyAnchor, wanted, size, up !== undefined);
  const dots = allDots.filter(({ at }) => isInside(window, at));
  const lines = allLines.map(({ symbol, through }) => ({ symbol, through: visibleSteps(window, through) }));

  const linesOf = (...symbols: LineName[]): Plot.Markish =>
    lines
      .filter(({ symbol }) => symbols.includes(symbol))
      .map(({ symbol, through }) => lineMark(symbol, through));
  const dotsOf = (symbol: DotName): Plot.Markish => {
    const points = dots.filter((dot) => dot.symbol === symbol).map(({ at }) => at);
    const crowding = points.length > 20 && { r: 3 };
    return points.length === 0
      ? null
      : Plot.dot(points, { ...DOTS[symbol][1], ...crowding, className: symbol });
  };
  const [left, right] = window.x;
  const graph = (): Vector[] =>
    [...anchors.map(({ at }) => at), onGraph(left), onGraph(right)].sort(([a], [b]) => a - b);
  const svg = draw(view.title, {
    height: window.height,
    x: { ...plainAxis(window.x), label: across.label, labelAnchor: "center" },
    y: { ...plainAxis(window.y), label: up?.label ?? across.label.replace(/^\S+/, "f / total weight") },
    r: { type: "identity" },
    marks: [
      up && !view.reach && hullMark(window, everyAnchor),
      up
        ? contourMark(f, window, scale.anchors.length)
        : Plot.line(graph(), { stroke: "var(--muted)", clip: true }),
      Plot.frame({ stroke: "var(--rule)" }),
      linesOf("optima", "traps", "preimages"),
      Plot.dot(anchors, {
        ...DOTS.anchor[1],
        ...(drawn.length > 100 && { fill: "var(--muted)", stroke: "none" }),
        x: ({ at }) => at[0],
        y: ({ at }) => at[1],
        r: "room",
        className: "anchor",
      }),
      linesOf("orbit"),
      (["trap", "preimage", "optimum", "target", "start", "answer"] as const).map(dotsOf),
      labelMarks(
        window,
        [...anchors, ...dots],
        lines.map(({ through }) => through),
      ),
    ],
  });
  const start = allDots.find(({ symbol }) => symbol === "start");
  const canDrag = scene.canDrag && view.holdsAnchors && !view.reach;
  return {
    svg,
    board: canDrag && start ? boardOf(window, everyAnchor, scale.weights, start.at) : undefined,
    outside: [...new Set(allDots.filter((dot) => !dots.includes(dot)).map(({ symbol }) => symbol))],
    anchorsDrawn: drawn.length,
  };
}

/** About the anchors' diameter. One anchor takes its size from what is marked around it. */
function sizeOf({ scale: { anchors }, dots }: Omit<Scene, "views">): number {
  const reach = (points: readonly Vector[]): number =>
    extent(points.map((x) => separation(x, anchors[0])))[1];
  return reach(anchors) || Math.max(reach(dots.map(({ at }) => at)), 0) || 1;
}

/** An even sample, with the heaviest anchor and the two ends in it. */
function anchorsToDraw({ anchors, weights }: Scale, most: number): number[] {
  const stride = Math.ceil(weights.length / most);
  const ends = extent(anchors.map(([x]) => x)).map((end) => anchors.findIndex(([x]) => x === end));
  const heaviest = weights.indexOf(1);
  return [...weights.keys()].filter((j) => j % stride === 0 || j === heaviest || ends.includes(j));
}

/** Area goes with weight, down to the least that can be seen. */
function anchorRadii({ weights }: Scale): (anchor: number) => number {
  const meanWeight = weights.reduce((sum, weight) => sum + weight) / weights.length;
  const typical = Math.max(1.2, Math.min(6.5, 30 / Math.sqrt(weights.length)));
  const largest = Math.min(11, typical / Math.sqrt(meanWeight));
  return (anchor) => Math.max(Math.min(typical, 2.8), largest * Math.sqrt(weights[anchor]));
}

/** A curve that runs off to infinity has no say in the window, beyond its nearest point. */
function boundedPart(curve: readonly Vector[], size: number): readonly Vector[] {
  const distances = curve.map((point) => separation(point, curve[curve.length >> 1]));
  return extent(distances)[1] < 8 * size ? curve : [curve[curve.length >> 1]];
}

/** Leaves out points that would fall on the one before. */
function visibleSteps(window: Window, line: readonly Vector[]): Vector[] {
  const kept: Vector[] = [];
  for (const point of line.map((far) => withinSight(window, far))) {
    const last = kept.at(-1);
    if (!last || separation(pixelsOf(window, last), pixelsOf(window, point)) > 0.7) kept.push(point);
  }
  return kept;
}

/** A hull that is seen edge on is drawn once, or its dashes would fill each other's gaps. */
function hullMark(window: Window, anchors: readonly Vector[]): Plot.Markish {
  const style = { ...LINES.hull[1], className: "hull" };
  const farthestFrom = (from: Vector): Vector =>
    anchors.reduce((far, point) => (separation(point, from) > separation(far, from) ? point : far));
  const ends = [farthestFrom(anchors[0]), farthestFrom(farthestFrom(anchors[0]))];
  const [from, to] = ends.map((end) => pixelsOf(window, end));
  const isEdgeOn = anchors.every((anchor) => distanceToSegment(pixelsOf(window, anchor), from, to) < 0.5);
  return isEdgeOn ? Plot.line(ends, style) : Plot.hull(anchors, { ...style, fill: "var(--wash)" });
}

function lineMark(symbol: LineName, through: readonly Vector[]): Plot.Markish {
  const style = { ...LINES[symbol][1], className: symbol, clip: true };
  // A line seen end on is a point.
  if (through.length === 1 && symbol !== "orbit") {
    return Plot.dot(through, { r: 4, fill: style.stroke, className: symbol, clip: true });
  }
  return Plot.line(through, style);
}

function boardOf(window: Window, anchors: Vector[], weights: number[], start: Vector): Board {
  const axes = [
    { domain: window.x, range: [MARGINS.marginLeft, WIDTH - MARGINS.marginRight] },
    { domain: window.y, range: [window.height - MARGINS.marginBottom, MARGINS.marginTop] },
  ];
  return { anchors, weights, start, axes };
}
