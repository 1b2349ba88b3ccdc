/**
 * Draws a scene in one view: projects its marks on the view's two axes, chooses a frame that holds those that matter,
 * and lays them over the hull and the contours of f. A view with one axis puts them on the graph of f.
 */

import * as Plot from "@observablehq/plot";
import { maxIndex, minIndex, sum } from "d3-array";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { numeral } from "../../text.js";
import { indexed } from "../notation.js";
import { contourMark, sliceOf } from "./contours.js";
import { draw, type Figure } from "./figures.js";
import {
  axisOn,
  frameAround,
  INNER_HEIGHT,
  INNER_WIDTH,
  isInside,
  MARGINS,
  type PlotFrame,
  pixelsOf,
  withinSight,
} from "./frame.js";
import { reachFrom, separation } from "./geometry.js";
import { type Labelled, labelMarks } from "./labels.js";
import type { Scale } from "./scale.js";
import type { Scene } from "./scene.js";
import { CONTINUA, DOTS, type DotName, type Key, markOf, styleOf } from "./symbols.js";
import { type PlotView, projected } from "./views.js";

/** What takes the place of the contours and the orbit, in a frame that is given. */
interface Ground {
  readonly frame: PlotFrame;
  readonly marks: Plot.Markish;
  readonly meanings: Key;
}

const MOST_ANCHORS_DRAWN = 3_000;
/** Each costs a sum over all of them. */
const MOST_ANCHORS_ON_GRAPH = 300;
const MOST_ANCHORS_NAMED = 16;
const MOST_DOTS_NAMED = 14;
/** Beyond these numbers, anchors are drawn paler and other dots smaller. */
const CROWD = { anchors: 100, dots: 20 };
const ITERATES_NAMED = 3;
/** In pixels. */
const SHORTEST_NAMED_STEP = 16;
/** The frame grows to this many times the anchors' size, to take in the points that a claim compares. */
const MOST_WIDENING = 12;
/** In a frame smaller than this share of the problem, doubles cannot tell the values of f apart. */
const LEAST_FOR_CONTOURS = 1e-6;

export function drawView(scene: Scene, view: PlotView, ground?: Ground): Figure & { frame: PlotFrame } {
  const { scale } = scene;
  const { title, axes, closeUp, isSide } = view;
  const [across, up] = axes;
  const f = sliceOf(scale, axes, scene.optima[0] ?? scale.anchors[0]);
  const total = sum(scale.weights);
  const onGraph = (x: number): Doubles => [x, f(x, 0) / total];
  const project = (point: Doubles): Doubles =>
    up ? projected(axes, point) : onGraph(projected(axes, point)[0]);

  const near = [...scale.anchors.keys()].filter(
    (j) => !closeUp || separation(scale.anchors[j], closeUp.centre) <= 3 * closeUp.reach,
  );
  const drawn = sampleOf(scale, near, up ? MOST_ANCHORS_DRAWN : MOST_ANCHORS_ON_GRAPH);
  const everyAnchor = (up ? near : drawn).map((j) => project(scale.anchors[j]));
  const frame = ground?.frame ?? frameFor(scene, view, everyAnchor, project);
  // Area goes with weight, down to the least that can be seen.
  const typical = Math.max(1.2, Math.min(6.5, 30 / Math.sqrt(near.length)));
  const largest = Math.min(11, typical / Math.sqrt(total / scale.weights.length));
  const anchors = drawn
    .map((j) => ({
      at: project(scale.anchors[j]),
      room: Math.max(Math.min(typical, 2.8), largest * Math.sqrt(scale.weights[j])),
      label: scene.names[j],
    }))
    .filter(({ at }) => isInside(frame, at));
  const allDots = scene.dots.map((dot) => ({ ...dot, at: project(dot.at), room: 7 }));
  const dots = allDots.filter(({ at }) => isInside(frame, at));
  const dotsOf = (name: DotName): Doubles[] =>
    dots.filter(({ symbol }) => symbol === name).map(({ at }) => at);
  const lines = scene.lines
    .filter(({ symbol }) => !ground || symbol === "cycle" || symbol === "optima")
    .map(({ symbol, through }) => ({
      symbol,
      through: visibleSteps(frame, through.map(project)),
    }));
  const named = [
    ...anchors.map((anchor) => (anchors.length > MOST_ANCHORS_NAMED ? { ...anchor, label: "" } : anchor)),
    ...dots.map((dot) =>
      dots.length > MOST_DOTS_NAMED && dotsOf(dot.symbol).length > 4 ? { ...dot, label: "" } : dot,
    ),
    ...(ground ? [] : firstIterates(scene, frame, project)),
  ];

  // Broad lines lie under the anchors, and orbits over them. A continuum that is seen end on is a dot.
  const linesThat = (areBroad: boolean): Plot.Markish =>
    lines
      .filter(({ symbol }) => areBroad === ["optima", ...CONTINUA].includes(symbol))
      .map(({ symbol, through }) => markOf(symbol, through, through.length === 1 && { marker: "dot" }));
  const hasHull = up && !closeUp && !ground && scale.anchors.length > 1;
  const hasContours = up && !ground && (!closeUp || closeUp.reach > LEAST_FOR_CONTOURS * diameterOf(scene));
  const graph = (): Doubles[] => [...everyAnchor, ...frame[0].map(onGraph)].sort(([a], [b]) => a - b);
  const x = axisOn(scale, across, frame[0], INNER_WIDTH);
  const y = axisOn(scale, up ?? { name: "mean distance" }, frame[1], INNER_HEIGHT);
  const outside = new Set(allDots.filter((dot) => !dots.includes(dot)).map(({ symbol }) => DOTS[symbol][0]));
  const isSliced = hasContours && !view.holdsAnchors && !closeUp;
  const caption = [
    view.note,
    x.note,
    y.note,
    isSliced && "The contours are those of f in the parallel plane through the optimum.",
    drawn.length < near.length && `Of ${numeral(near.length)} anchors, ${numeral(drawn.length)} are drawn.`,
    outside.size > 0 && !closeUp && `Outside the frame: ${[...outside].join("; ")}.`,
  ];
  const options = {
    height: MARGINS.marginTop + INNER_HEIGHT + MARGINS.marginBottom,
    x: x.options,
    y: { ...y.options, tickRotate: y.isLong ? -90 : 0 },
    marks: [
      ground?.marks,
      hasHull ? Plot.hull(everyAnchor, styleOf("hull")) : null,
      hasContours ? contourMark(f, frame, scale.anchors.length) : null,
      up ? null : Plot.line(visibleSteps(frame, graph()), { stroke: "var(--muted)", clip: true }),
      linesThat(true),
      markOf(
        "anchor",
        anchors.map(({ at, room }) => [...at, room]),
        {
          r: "2",
          ...(anchors.length > CROWD.anchors && { fill: "var(--muted)", fillOpacity: 0.6, stroke: "none" }),
        },
      ),
      linesThat(false),
      (Object.keys(DOTS) as DotName[]).map((symbol) => {
        const places = dotsOf(symbol);
        return markOf(symbol, places, places.length > CROWD.dots && { r: 3 });
      }),
      labelMarks(frame, named, lines),
    ],
  };
  return { ...draw(title, caption, options, { ...scene.meanings, ...ground?.meanings }), isSide, frame };
}

/** The first few, for as long as each step can be seen. Their names show which way the orbit runs. */
function firstIterates(scene: Scene, frame: PlotFrame, project: (point: Doubles) => Doubles): Labelled[] {
  const orbit = scene.lines.find(({ symbol }) => symbol === "orbit")?.through ?? [];
  // The names x₁, x₂ and so on are kept for the orbit of x₀.
  if (`${scene.placesOf("start")}` !== `${orbit[0]}`) return [];
  const points = orbit.slice(0, ITERATES_NAMED + 1).map(project);
  const named: Labelled[] = [];
  for (let step = 1; step < points.length; step++) {
    const [from, to] = [points[step - 1], points[step]].map((point) => pixelsOf(frame, point));
    if (separation(from, to) < SHORTEST_NAMED_STEP) break;
    if (isInside(frame, points[step])) named.push({ at: points[step], room: 3, label: indexed("x", step) });
  }
  return named;
}

function frameFor(
  scene: Scene,
  { axes, closeUp }: PlotView,
  anchors: Doubles[],
  project: (point: Doubles) => Doubles,
): PlotFrame {
  const isPlane = axes.length > 1;
  const compared = scene.compared?.points ?? [];
  const dots = [...scene.dots.map(({ at }) => at), ...compared];
  if (closeUp) {
    const near = [...(isPlane ? scene.scale.anchors : []), ...dots].filter(
      (point) => separation(point, closeUp.centre) <= closeUp.reach,
    );
    return frameAround(near.map(project), [], closeUp.reach, isPlane);
  }
  const size = diameterOf(scene);
  const needed = compared.filter((point) => separation(point, scene.scale.anchors[0]) < MOST_WIDENING * size);
  const lines = scene.lines.flatMap(({ symbol, through }) => {
    if (symbol === "later") return [];
    // A continuum that runs off to infinity has no say, beyond its nearest point.
    const middle = through[through.length >> 1];
    return CONTINUA.includes(symbol) && reachFrom(middle, through) >= 8 * size ? [middle] : through;
  });
  return frameAround([...anchors, ...needed.map(project)], [...dots, ...lines].map(project), size, isPlane);
}

/** About the anchors' diameter. One anchor takes its size from what is marked around it. */
function diameterOf({ scale: { anchors }, dots }: Scene): number {
  return reachFrom(anchors[0], anchors.length > 1 ? anchors : dots.map(({ at }) => at)) || 1;
}

/** An even sample of some anchors, with the heaviest and the two ends in it. */
function sampleOf({ anchors, weights }: Scale, some: readonly number[], most: number): number[] {
  const stride = Math.ceil(some.length / most);
  const kept = [minIndex(anchors, ([x]) => x), maxIndex(anchors, ([x]) => x), maxIndex(weights)];
  return some.filter((j, index) => index % stride === 0 || kept.includes(j));
}

/** Leaves out points that would fall on the one before. */
function visibleSteps(frame: PlotFrame, line: readonly Doubles[]): Doubles[] {
  const kept: Doubles[] = [];
  for (const point of line.map((far) => withinSight(frame, far))) {
    const last = kept.at(-1);
    if (!last || separation(pixelsOf(frame, last), pixelsOf(frame, point)) > 0.7) kept.push(point);
  }
  return kept;
}
