/** A problem and what is marked on it, as one or two figures. */
import { type Html, html, sentences } from "../markup.js";
import type { Scale } from "./scale.js";
import { type DotName, key, type LineName, meaningOf, type SymbolName } from "./symbols.js";
import { extent, length, separation, spread, type Vector } from "./vectors.js";
import { drawView } from "./view-plot.js";
import { type Axis, coordinateOf, sideView, type View, type Views } from "./views.js";

export interface Scene {
  readonly scale: Scale;
  readonly views: Views;
  /** What the anchors are called. */
  readonly names: readonly string[];
  readonly dots: readonly { readonly symbol: DotName; readonly at: Vector; readonly label?: string }[];
  readonly lines: readonly { readonly symbol: LineName; readonly through: readonly Vector[] }[];
  readonly canDrag: boolean;
}

/** The main view, and a flat problem's side view, which faces the longer side of any continuum, or a close-up. */
export function viewsIn(scene: Scene): View[] {
  const { views, lines } = scene;
  const { across, up = across } = views.main;
  const curves = lines.filter(({ symbol }) => symbol !== "orbit").flatMap(({ through }) => through);
  const width = (axis: Axis): number => Math.max(spread(curves.map((point) => coordinateOf(axis, point))), 0);
  const side = sideView(views, width(up) > 1.01 * width(across) + 1e-6 ? up : across);
  const second = side ?? closeUp(scene);
  return second ? [views.main, second] : [views.main];
}

/** For when outliers leave most of the anchors in one speck. Doubles must still tell those apart, and f on them. */
function closeUp({ views: { main }, scale: { anchors }, dots }: Scene): View | undefined {
  const optimum = dots.find(({ symbol }) => symbol === "optimum")?.at;
  if (!optimum || anchors.length < 4) return undefined;
  const distances = anchors.map((anchor) => separation(anchor, optimum)).sort((a, b) => a - b);
  const reach = 4 * distances[Math.floor(0.6 * distances.length)];
  const size = extent(distances)[1];
  const isWorthIt = reach < size / 8 && reach > 1e-11 * size && reach > 1e-3 * length(optimum);
  return isWorthIt ? { ...main, title: "Close to the optimum", note: undefined, reach } : undefined;
}

export function symbolsIn({ dots, lines, views, scale }: Scene): SymbolName[] {
  const ground: SymbolName[] = views.main.up
    ? scale.anchors.length > 1
      ? ["contour", "hull"]
      : ["contour"]
    : [];
  return ["anchor", ...ground, ...[...dots, ...lines].map(({ symbol }) => symbol)];
}

export function sceneFigures(scene: Scene): Html[] {
  return viewsIn(scene).map((view, index) => {
    const { svg, board, outside, anchorsDrawn } = drawView(scene, view);
    const { anchors, isShifted } = scene.scale;
    const isMain = index === 0;
    const caption = sentences(
      html`<b>${view.title}.</b>`,
      view.note,
      isMain && isShifted && view.across.label.startsWith("Δ") && "Δx is measured from the first anchor.",
      view.up &&
        !view.holdsAnchors &&
        !view.reach &&
        "The contours are those of f in the parallel plane through the optimum.",
      isMain &&
        anchorsDrawn < anchors.length &&
        html`Of ${anchors.length} anchors, ${anchorsDrawn} are drawn.`,
      outside.length > 0 && !view.reach && `Outside the frame: ${outside.map(meaningOf).join("; ")}.`,
    );
    return html`<figure${board && html` data-board="${JSON.stringify(board)}"`}>${svg}
<figcaption>${caption}${
      board &&
      html`<span class="controls"><output>Drag the start, or click in the picture, to see its orbit in floating point.</output> <button type="button">Reset</button></span>`
    }</figcaption></figure>`;
  });
}

export function sceneKey(scene: Scene): Html {
  return key(symbolsIn(scene));
}
