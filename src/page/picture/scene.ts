/**
 * A scene is a problem with its marks, in doubles and in all its dimensions. This file also chooses the views that one
 * needs: the main one, one from the side, and close-ups where the points that matter would run together.
 */
import { minIndex, sort, sum } from "d3-array";
import { type Doubles, lengthOf } from "../../numbers/linear-algebra.js";
import type { Point } from "../../numbers/point.js";
import type { Study } from "../study.js";
import { reachFrom, separation, spread } from "./geometry.js";
import { type Scale, scaleOf } from "./scale.js";
import { CONTINUA, type DotName, type Key, type LineName } from "./symbols.js";
import {
  type CloseUp,
  type PlotAxis,
  type PlotView,
  projected,
  sideView,
  type Views,
  viewOfSolutions,
  viewsOf,
} from "./views.js";

/** `anchor` is where one step leads from a solution or a continuum of T(x) = y, or −1 if y is no anchor. */
interface Mark<Name> {
  readonly symbol: Name;
  readonly anchor?: number;
}

export class Scene {
  readonly scale: Scale;
  readonly views: Views;
  /** What the anchors are called. */
  readonly names: readonly string[];
  /** The optimum, or the two ends of a segment of optima. */
  readonly optima: readonly Doubles[];
  /** How far the optimum may be from its place. */
  radius = 0;
  readonly dots: (Mark<DotName> & { readonly at: Doubles; readonly label?: string })[] = [];
  readonly lines: (Mark<LineName> & { readonly through: readonly Doubles[] })[] = [];
  /** The points that a claim compares. If they are far out the frame takes them in, and a close-up is added if it magnifies `zoom` times. */
  compared?: { readonly title: string; readonly points: readonly Doubles[]; readonly zoom: number };
  readonly meanings: Key = {};

  /** It begins with the anchors and the optimum. A flat hull is seen from the side of the start. */
  constructor({
    problem,
    start,
    isTarget,
    columns,
    hull,
    names,
    optima,
  }: Pick<Study, "problem" | "start" | "isTarget" | "columns" | "hull" | "names" | "optima">) {
    this.scale = scaleOf(problem, start, columns);
    this.views = viewsOf(problem, this.scale, hull, isTarget ? undefined : start);
    this.names = names;
    this.optima = optima.map(this.scale.place);
    this.addDot("optimum", optima[0]);
    this.addLine("optima", optima);
  }

  addDot(symbol: DotName, point: Point | undefined, label?: string, anchor?: number): void {
    if (point) this.dots.push({ symbol, at: this.scale.place(point), label, anchor });
  }

  addLine(symbol: LineName, points: readonly Point[]): void {
    if (points.length > 1) this.lines.push({ symbol, through: points.map(this.scale.place) });
  }

  placesOf(name: DotName): Doubles[] {
    return this.dots.filter(({ symbol }) => symbol === name).map(({ at }) => at);
  }
}

/** Each shows a ball `margin` times as wide as one with a `share` of the points, or `most`, if that magnifies `zoom` times. */
const CLOSE_UPS = {
  anchors: [
    { title: "Close to the optimum", share: 0.6, most: Infinity, margin: 4, zoom: 8 },
    { title: "Among the optimum's nearest anchors", share: 0.3, most: 7, margin: 1.1, zoom: 5 },
  ],
  solutions: [
    { title: "Where the solutions crowd", share: 0.49, most: Infinity, margin: 1.5, zoom: 3 },
    { title: "Where they crowd most", share: 0.24, most: Infinity, margin: 1.2, zoom: 3 },
  ],
};

/** The main view, a flat problem's side view, and close-ups if they are needed. */
export function viewsIn(scene: Scene): PlotView[] {
  const { views, lines } = scene;
  const { main } = views;
  const [across, up = across] = main.axes;
  // The side view faces a continuum, or failing that the orbit.
  const width = (axis: PlotAxis): number =>
    sum(lines, ({ symbol, through }) => {
      const span = spread(through.map((point) => projected([axis], point)[0]));
      return CONTINUA.includes(symbol) ? span : span / 100;
    });
  const side = sideView(views, width(up) > 1.01 * width(across) ? up : across);
  const solutions = scene.placesOf("preimage");
  const isProjected = !side && up !== across && !main.holdsAnchors && solutions.length > 1;
  const [target] = scene.placesOf("target");
  const other = isProjected && target ? viewOfSolutions(scene.scale, [target, ...solutions]) : undefined;
  const places = [...(side ? [] : crowdedPlaces(scene)), ...comparedPlace(scene)];
  const blurred = places.find((place) => !isSharp(place, scene));
  const remark = blurred ? ` ${blurred.title}, some points are too near to draw apart.` : "";
  const closeUps = places
    .filter((place) => isSharp(place, scene))
    .map((closeUp) => ({ ...(other ?? main), note: "", title: closeUp.title, closeUp }));
  return [{ ...main, note: main.note + remark }, side ?? other ?? [], closeUps].flat();
}

/** Doubles must still tell the points apart. */
function isSharp({ centre, reach }: CloseUp, { scale }: Scene): boolean {
  return reach > 1e-11 * Math.max(reachFrom(centre, scale.anchors), lengthOf(centre));
}

function comparedPlace({ compared, scale }: Scene): CloseUp[] {
  if (!compared) return [];
  const { title, points, zoom } = compared;
  const [centre] = points;
  const reach = 1.5 * reachFrom(centre, points);
  return reach > 0 && zoom * reach < reachFrom(centre, scale.anchors) ? [{ title, centre, reach }] : [];
}

/** For when solutions crowd together, or anchors crowd round the optimum. */
function crowdedPlaces(scene: Scene): CloseUp[] {
  const { anchors } = scene.scale;
  const isRecord = scene.placesOf("target").length > 0;
  const centres = scene.placesOf(isRecord ? "preimage" : "optimum");
  const crowd = isRecord ? centres : anchors;
  if (crowd.length < 4 || centres.length === 0) return [];
  const size = reachFrom(centres[0], anchors);
  const found: CloseUp[] = [];
  for (const { title, share, most, margin, zoom } of isRecord ? CLOSE_UPS.solutions : CLOSE_UPS.anchors) {
    const rank = Math.min(Math.floor(share * crowd.length), most);
    const reaches = centres.map(
      (centre) => margin * sort(crowd.map((point) => separation(point, centre)))[rank],
    );
    const tightest = minIndex(reaches);
    if (rank >= 2 && reaches[tightest] * zoom < (found.at(-1)?.reach ?? size))
      found.push({ title, centre: centres[tightest], reach: reaches[tightest] });
  }
  return found;
}
