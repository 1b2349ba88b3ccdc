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

/** The main view, and after it a flat problem's side view, or a close-up if one is needed. */
export function viewsIn(scene: Scene): View[] {
  const { views, lines } = scene;
  const { across, up = across } = views.main;
  // The side view faces a continuum, or failing that the orbit.
  const width = (axis: Axis): number =>
    lines.reduce((sum, { symbol, through }) => {
      const span = spread(through.map((point) => coordinateOf(axis, point)));
      return sum + (symbol === "orbit" ? span / 100 : span);
    }, 0);
  const second = sideView(views, width(up) > 1.01 * width(across) ? up : across) ?? closeUp(scene);
  return second ? [views.main, second] : [views.main];
}

/** For when half the solutions crowd around the target, or outliers leave most of the anchors in one speck. */
function closeUp({ views: { main }, scale: { anchors }, dots }: Scene): View | undefined {
  const find = (name: DotName): Vector[] => dots.filter(({ symbol }) => symbol === name).map(({ at }) => at);
  const [target] = find("target");
  const [centre, crowd] = target ? [target, find("preimage")] : [find("optimum")[0], anchors];
  if (!centre || crowd.length < 4) return undefined;
  const distances = crowd.map((point) => separation(point, centre)).sort((a, b) => a - b);
  const reach = target
    ? 1.5 * distances[(crowd.length - 1) >> 1]
    : 4 * distances[Math.floor(0.6 * crowd.length)];
  const size = extent(anchors.map((anchor) => separation(anchor, centre)))[1];
  // Doubles must still tell the points apart, and the values of f on them.
  const isWorthIt = reach < size / (target ? 3 : 8) && reach > 1e-11 * size && reach > 1e-3 * length(centre);
  const title = target ? "Close to y" : "Close to the optimum";
  return isWorthIt ? { ...main, title, note: undefined, closeUp: { centre, reach } } : undefined;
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
        !view.closeUp &&
        "The contours are those of f in the parallel plane through the optimum.",
      isMain &&
        anchorsDrawn < anchors.length &&
        html`Of ${anchors.length} anchors, ${anchorsDrawn} are drawn.`,
      outside.length > 0 && !view.closeUp && `Outside the frame: ${outside.map(meaningOf).join("; ")}.`,
    );
    return html`<figure${board && html` data-board="${JSON.stringify(board)}"`}>${svg}
<figcaption>${caption}${
      board &&
      html`<span class="controls"><output>Drag the start within this plane, or click, to see its orbit in floating point.</output> <button type="button">Reset</button></span>`
    }</figcaption></figure>`;
  });
}

export function sceneKey(scene: Scene): Html {
  return key(symbolsIn(scene));
}
