/**
 * Puts names beside their points. Each name tries eight places round its point, and takes the one where it covers
 * least. A name that would hide a point or another name wherever it went is left out.
 */

import * as Plot from "@observablehq/plot";
import { groups, pairs, range } from "d3-array";
import { type Doubles, moved } from "../../numbers/linear-algebra.js";
import { INNER_HEIGHT, MARGINS, type PlotFrame, pixelsOf, pointAt } from "./frame.js";
import { separation } from "./geometry.js";

export interface Labelled {
  readonly at: Doubles;
  readonly label?: string;
  /** The radius of its symbol. */
  readonly room: number;
}

/** Points nearer than this look like one, and share a label. */
const TOUCHING = 4;
const MOST_SHARED = 4;
/** What it costs to cover a sample of a line, the rim of a symbol, and to stand among the ticks. */
const COSTS = { line: 1, rim: 4, ticks: 6 };
const LETTER_WIDTH = 6;
/** Lines are sampled, to keep labels off them. */
const MOST_SAMPLES_A_SEGMENT = 48;
const DIAGONALS_FIRST = [7, 5, 1, 3, 6, 2, 0, 4].map((eighth) => (eighth * Math.PI) / 4);

export function labelMark(text: string, at: Doubles, [dx, dy]: Doubles): Plot.Markish {
  const halo = { fill: "var(--ink)", stroke: "var(--paper)", strokeWidth: 3 };
  return Plot.text([at], { text: [text], dx, dy, className: "label", ...halo });
}

export function labelMarks(
  frame: PlotFrame,
  points: readonly Labelled[],
  lines: readonly { readonly through: readonly Doubles[] }[],
): Plot.Markish[] {
  const spots = points.map((point) => ({ ...point, pixels: pixelsOf(frame, point.at) }));
  const taken: [pixels: Doubles, radius: number, cost: number][] = [];
  for (const { pixels, room } of spots) taken.push([pixels, room, COSTS.rim], [pixels, 2.5, Infinity]);
  for (const { through } of lines)
    for (const pixels of samplesOf(frame, through)) taken.push([pixels, 2, COSTS.line]);
  const middle = pixelsOf(frame, pointAt(frame, [0.5, 0.5]));
  const named = spots.filter(({ label }) => label);
  const touching = groups(named, ({ pixels }) =>
    named.find((first) => separation(first.pixels, pixels) < TOUCHING),
  );
  return touching.map(([, together]) => {
    const [spot] = together;
    const names = together.map(({ label }) => label);
    const text = (names.length > MOST_SHARED ? [names[0], "…", names.at(-1)] : names).join(" ");
    const halfWidth = (LETTER_WIDTH * text.length) / 2;
    const gap = Math.max(...together.map(({ room }) => room)) + 3;
    const places = DIAGONALS_FIRST.map((angle) => {
      const shift = [
        gap * Math.cos(angle) + halfWidth * Math.round(Math.cos(angle)),
        gap * Math.sin(angle) + 6 * Math.round(Math.sin(angle)),
      ];
      const [x, y] = moved(spot.pixels, 1, shift);
      // Other things being equal, a label points away from the middle, and so out of the hull.
      let cost = (separation(spot.pixels, middle) - separation([x, y], middle)) / 100;
      if (x - halfWidth < MARGINS.marginLeft || y + 7 > MARGINS.marginTop + INNER_HEIGHT) cost += COSTS.ticks;
      for (const [[p, q], radius, price] of taken)
        if (Math.abs(p - x) < halfWidth + radius && Math.abs(q - y) < 6 + radius) cost += price;
      return { shift, cost };
    });
    const [{ shift, cost }] = places.sort((a, b) => a.cost - b.cost);
    if (cost === Infinity) return null;
    const pixels = moved(spot.pixels, 1, shift);
    // Two names in a row would read as one.
    taken.push([pixels, halfWidth + 2, Infinity], [pixels, halfWidth + 10, COSTS.rim]);
    return labelMark(text, spot.at, shift);
  });
}

function samplesOf(frame: PlotFrame, line: readonly Doubles[]): Doubles[] {
  const pixels = line.map((point) => pixelsOf(frame, point));
  return pairs(pixels).flatMap(([from, to]) =>
    range(0, 1, Math.max(8 / separation(from, to), 1 / MOST_SAMPLES_A_SEGMENT)).map((share) =>
      moved(from, share, moved(to, -1, from)),
    ),
  );
}
