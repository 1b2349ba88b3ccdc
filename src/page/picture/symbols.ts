/**
 * How each kind of thing is drawn, and what the key calls it. No two share a shape, a dash or a shade, so the pictures
 * can be read without colour. A mark has its symbol's name as a class.
 */
import * as Plot from "@observablehq/plot";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { Html, html } from "../markup.js";
import { svgOf } from "./plot.js";

const solid = (colour: string, symbol: Plot.SymbolName, r: number, rim = "paper"): Plot.DotOptions => ({
  symbol,
  r,
  fill: `var(--${colour})`,
  stroke: `var(--${rim})`,
  strokeWidth: 1,
});
const line = (colour: string, strokeWidth: number, strokeDasharray?: string): Plot.MarkOptions => ({
  stroke: `var(--${colour})`,
  strokeWidth,
  strokeDasharray,
});
const hollow = (colour: string, symbol: Plot.SymbolName, r: number): Plot.DotOptions => ({
  ...line(colour, 2),
  symbol,
  r,
});
const steps = (colour: string, dashes?: string): Plot.LineOptions => ({
  ...line(colour, 1.4, dashes),
  marker: "dot",
});
const shade = (colour: string, fillOpacity: number): Plot.RectOptions => ({
  fill: `var(--${colour})`,
  fillOpacity,
  shapeRendering: "crispEdges",
});

export const DOTS = {
  anchor: ["anchor, sized by weight", solid("ink", "circle", 5)],
  trap: ["trap", solid("red", "triangle", 4.5)],
  preimage: ["solution of T(x) = y", solid("violet", "diamond", 4.5)],
  optimum: ["optimum", solid("gold", "star", 5.5, "ink")],
  limit: ["limit", hollow("red", "diamond2", 8)],
  periodic: ["point of the cycle", hollow("red", "circle", 6)],
  named: ["point that the claim names", solid("green", "wye", 5.5)],
  target: ["target y", hollow("blue", "plus", 7)],
  start: ["start", hollow("blue", "square", 6)],
  answer: ["the solver's answer", hollow("red", "times", 8)],
} as const;

const LINES = {
  contour: ["contour of f", line("faint", 0.8)],
  optima: ["segment of optima", line("gold", 6)],
  traps: ["continuum of traps", line("red", 2.8)],
  preimages: ["continuum of solutions", line("violet", 3, "7 5")],
  orbit: ["orbit", steps("blue")],
  later: ["its later steps", line("blue", 1, "1 3")],
  other: ["another orbit", steps("green", "6 3")],
  third: ["a third orbit", steps("violet", "2 2")],
  fourth: ["a fourth orbit", steps("amber", "8 2 2 2")],
  cycle: ["cycle", line("red", 2.2, "9 5")],
  curve: ["h(t)", line("ink", 1.6)],
  nearby: ["orbit of a nearby start", line("ink", 1.4)],
  radius: ["distance that the claim counts steps to", line("muted", 1, "5 3")],
  rate: ["predicted rate", line("red", 2, "1 5")],
} as const;

/** The hull, and then the regions whose starts end alike. */
export const AREAS = {
  hull: ["convex hull", { ...line("muted", 0.6), fill: "var(--wash)" }],
  arrives: ["rests at the optimum", shade("gold", 0.2)],
  settles: ["rests elsewhere", shade("green", 0.45)],
  cycles: ["joins this cycle", shade("blue", 0.25)],
  cyclesElsewhere: ["joins another cycle", shade("violet", 0.55)],
  escapes: ["runs far off", shade("red", 0.65)],
  breaks: ["meets a step with no value", shade("ink", 0.7)],
  wanders: ["is still moving", shade("muted", 0.12)],
} as const;

/** The symbols of the orbits that a claim uses, in order. */
export const ORBITS = ["orbit", "other", "third", "fourth"] as const;

export const CONTINUA: LineName[] = ["traps", "preimages"];

export type DotName = keyof typeof DOTS;
export type LineName = keyof typeof LINES;
export type AreaName = keyof typeof AREAS;
export type SymbolName = DotName | LineName | AreaName;

const SYMBOLS = { ...DOTS, ...LINES, ...AREAS };

/** What each symbol of a figure means there. */
export type Key = Partial<Record<SymbolName, string>>;

/** The symbols that a picture has, in a fixed order. */
export function keyOf(picture: Element, meanings: Key = {}): Key {
  const names = (Object.keys(SYMBOLS) as SymbolName[]).filter((name) => picture.querySelector(`.${name}`));
  return Object.fromEntries(names.map((name) => [name, meanings[name] ?? SYMBOLS[name][0]]));
}

export const styleOf = (name: SymbolName): Plot.MarkOptions => ({
  ...SYMBOLS[name][1],
  className: name,
  clip: name in LINES,
});

/** Dots, or a line, through some points. Nothing if there are none. */
export function markOf(
  name: DotName | LineName,
  points: readonly Doubles[],
  changes?: Plot.DotOptions | Plot.LineOptions | false,
): Plot.Markish {
  const mark = name in DOTS ? Plot.dot : Plot.line;
  return points.length > 0 ? mark(points, { ...styleOf(name), ...changes }) : null;
}

function sampleOf(name: SymbolName): Plot.Markish {
  // A marker is found by its id, and this markup is repeated.
  const { marker, ...style }: Plot.LineOptions = SYMBOLS[name][1];
  if (name in DOTS) return Plot.dot([0], { ...style, x: null, y: null });
  if (name in AREAS) return Plot.frame(style);
  const ends = [0, 1].map((x) => [x, 0]);
  return [Plot.line(ends, style), marker ? Plot.dot(ends, { r: 2.3, fill: style.stroke }) : null];
}

const glyphs: Partial<Record<SymbolName, string>> = {};

/** The symbol alone, for a key. */
export function glyphOf(name: SymbolName): string {
  glyphs[name] ??= svgOf({
    className: "glyph",
    width: 26,
    height: 20,
    margin: 3,
    axis: null,
    marks: [sampleOf(name)],
  }).outerHTML;
  return glyphs[name];
}

export function keyList(key: Key): Html {
  return html`<ul class="key">${Object.entries(key).map(([name, meaning]) => html`<li data-symbol="${name}">${new Html(glyphOf(name as SymbolName))}${meaning}</li>`)}</ul>`;
}
