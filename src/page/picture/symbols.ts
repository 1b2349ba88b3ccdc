/**
 * How each kind of thing is drawn, and what the key calls it. No two share a shape, a dash or a shade, so the pictures
 * can be read without colour. A mark has its symbol's name as a class.
 */
import * as Plot from "@observablehq/plot";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { type Html, html } from "../markup.js";
import { svgOf } from "./plot.js";

const solid = (colour: string): Plot.DotOptions => ({
  fill: `var(--${colour})`,
  stroke: "var(--paper)",
  strokeWidth: 1,
});
const hollow = (colour: string): Plot.DotOptions => ({ stroke: `var(--${colour})`, strokeWidth: 1.8 });
const shade = (colour: string, fillOpacity: number): Plot.RectOptions => ({
  fill: `var(--${colour})`,
  fillOpacity,
  shapeRendering: "crispEdges",
});

export const DOTS = {
  anchor: ["anchor, sized by weight", { ...solid("ink"), symbol: "circle", r: 5 }],
  trap: ["trap", { ...solid("red"), symbol: "triangle", r: 4.5 }],
  preimage: ["solution of T(x) = y", { ...solid("violet"), symbol: "diamond", r: 4.5 }],
  optimum: ["optimum", { ...solid("gold"), stroke: "var(--ink)", strokeWidth: 0.8, symbol: "star", r: 5.5 }],
  limit: ["limit", { ...hollow("red"), symbol: "diamond2", r: 8 }],
  periodic: ["point of the cycle", { ...hollow("red"), symbol: "circle", r: 6 }],
  named: ["point that the claim names", { ...solid("green"), symbol: "wye", r: 5.5 }],
  target: ["target y", { ...hollow("blue"), symbol: "plus", r: 7, strokeWidth: 2.4 }],
  start: ["start", { ...hollow("blue"), symbol: "square", r: 6 }],
  answer: ["the subject's answer", { ...hollow("red"), symbol: "times", r: 8, strokeWidth: 2.4 }],
} as const satisfies Record<string, readonly [string, Plot.DotOptions]>;

const LINES = {
  contour: ["contour of f", { stroke: "var(--faint)", strokeWidth: 0.8 }],
  optima: ["segment of optima", { stroke: "var(--gold)", strokeWidth: 6 }],
  traps: ["continuum of traps", { stroke: "var(--red)", strokeWidth: 2.8 }],
  preimages: ["continuum of solutions", { stroke: "var(--violet)", strokeWidth: 3, strokeDasharray: "7 5" }],
  orbit: ["orbit", { stroke: "var(--blue)", strokeWidth: 1.4, marker: "dot" }],
  later: ["its later steps", { stroke: "var(--blue)", strokeWidth: 1, strokeDasharray: "1 3" }],
  other: [
    "another orbit",
    { stroke: "var(--green)", strokeWidth: 1.4, strokeDasharray: "6 3", marker: "dot" },
  ],
  cycle: ["cycle", { stroke: "var(--red)", strokeWidth: 2.2, strokeDasharray: "9 5" }],
  third: [
    "a third orbit",
    { stroke: "var(--violet)", strokeWidth: 1.4, strokeDasharray: "2 2", marker: "dot" },
  ],
  fourth: [
    "a fourth orbit",
    { stroke: "var(--amber)", strokeWidth: 1.4, strokeDasharray: "8 2 2 2", marker: "dot" },
  ],
  curve: ["h(t)", { stroke: "var(--ink)", strokeWidth: 1.6 }],
  nearby: ["orbit of a nearby start", { stroke: "var(--ink)", strokeWidth: 1.4 }],
  radius: [
    "distance that the claim counts steps to",
    { stroke: "var(--muted)", strokeWidth: 1, strokeDasharray: "5 3" },
  ],
  rate: ["predicted rate", { stroke: "var(--red)", strokeWidth: 2, strokeDasharray: "1 5" }],
} as const satisfies Record<string, readonly [string, Plot.LineOptions]>;

/** The hull, and then the regions whose starts end alike. */
export const AREAS = {
  hull: ["convex hull", { fill: "var(--wash)", stroke: "var(--muted)", strokeWidth: 0.6 }],
  arrives: ["rests at the optimum", shade("gold", 0.2)],
  settles: ["rests elsewhere", shade("green", 0.45)],
  cycles: ["joins this cycle", shade("blue", 0.25)],
  cyclesElsewhere: ["joins another cycle", shade("violet", 0.55)],
  escapes: ["runs far off", shade("red", 0.65)],
  breaks: ["meets a step with no value", shade("ink", 0.7)],
  wanders: ["is still moving", shade("muted", 0.12)],
} as const satisfies Record<string, readonly [string, Plot.RectOptions]>;

/** The symbols of the orbits that a claim uses, in order. */
export const ORBITS = ["orbit", "other", "third", "fourth"] as const;

export type DotName = keyof typeof DOTS;
export type LineName = keyof typeof LINES;
export type AreaName = keyof typeof AREAS;
export type SymbolName = DotName | LineName | AreaName;

const SYMBOLS = { ...DOTS, ...LINES, ...AREAS };

/** What each symbol of a figure means there. */
export type Key = Partial<Record<SymbolName, string>>;

/** The symbols that were used, in a fixed order. */
export function keyOf(used: readonly (SymbolName | false | undefined)[], meanings: Key = {}): Key {
  const names = (Object.keys(SYMBOLS) as SymbolName[]).filter((name) => used.includes(name));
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

const glyphs: Partial<Record<SymbolName, Html>> = {};

/** The symbol alone, for a key. */
export function glyphOf(name: SymbolName): Html {
  const size = { width: 26, height: 20, margin: 3 };
  glyphs[name] ??= svgOf({ className: "glyph", ...size, axis: null, marks: [sampleOf(name)] });
  return glyphs[name];
}

export function keyList(key: Key): Html {
  return html`<ul class="key">${Object.entries(key).map(([name, meaning]) => html`<li data-symbol="${name}">${glyphOf(name as SymbolName)}${meaning}</li>`)}</ul>`;
}
