/** Exact values, written so that they can be pasted into a problem file, and never broken in a way that misleads. */
import type { CaseJson } from "../../engine/fixture.js";
import { plural, tuple } from "../../text.js";
import { type Content, folded, type Html, html, marked, table } from "../markup.js";
import { indexed } from "../notation.js";

const MOST_ROWS_OPEN = 16;
const MOST_CHARACTERS_OPEN = 800;
/** Beyond this many numbers the file is the better place to read them. */
const MOST_NUMBERS = 5_000;
const MOST_COORDINATES = 64;
/** The characters that fit a phone's column. */
const LONGEST = { coordinate: 20, weight: 13 };

export function pointText(coordinates: readonly string[], radius = "0"): Content {
  const rest = coordinates.length - MOST_COORDINATES;
  const shown = rest > 0 ? [...coordinates.slice(0, MOST_COORDINATES), `and ${rest} more`] : coordinates;
  return valueText(tuple(shown) + (radius === "0" ? "" : ` ±\u00a0${radius}`));
}

/** Each number in the text stays on one line. One that may be too long for that is shaded, so that its lines read as one. */
export function valueText(text: string, longest = LONGEST.coordinate): Content {
  // A short word with no minus sign cannot be broken, and a table of those needs no markup.
  return marked(
    text,
    /((?:±\s)?\S{5,}|\S*-\S*)/,
    (word) => html`<span class="${word.length > longest ? "long" : "whole"}">${word}</span>`,
  );
}

interface Captions {
  readonly names?: readonly string[];
  readonly startName?: string;
  readonly heading?: string;
}

/** A long table is folded away. */
export function valuesTable(
  { points, weights, start, parameters, given = {} }: CaseJson,
  { names, startName = "x₀", heading = "exact value" }: Captions = {},
): Html {
  const size = `${plural(points.length, "point")} in dimension ${points[0].length}`;
  if (points.length * points[0].length > MOST_NUMBERS)
    return html`<p class="quiet">The file has the exact values of its ${size}.</p>`;
  const others = [[startName, start], ...Object.entries(given), ["parameters", parameters]] as const;
  const rows = [
    ...points.map((point, j) => [
      names?.[j] ?? indexed("a", j + 1),
      pointText(point),
      valueText(weights[j], LONGEST.weight),
    ]),
    ...others.flatMap(([name, value]) =>
      value?.length ? [[name, typeof value === "string" ? valueText(value) : pointText(value), ""]] : [],
    ),
  ];
  const values = html`<div class="values">${table(["", heading, "weight"], rows, [2])}</div>`;
  const isShort =
    points.length <= MOST_ROWS_OPEN && [points, weights, start].join().length <= MOST_CHARACTERS_OPEN;
  return isShort ? values : folded(`The values of ${size}`, values);
}

/** How often each kind of case occurred. A case may be of several kinds. */
export function kindsOfCase(labels: Readonly<Record<string, number>>, cases: number): Content {
  const kinds = Object.entries(labels).sort(([, a], [, b]) => b - a);
  if (kinds.length === 0) return false;
  const share = (count: number): string => Math.min(100, (100 * count) / Math.max(cases, 1)).toFixed(1);
  const rows = kinds.map(
    ([label, count]) =>
      html`<li><span>${label}</span><b>${count}</b><i style="--share:${share(count)}%" title="${share(count)}%"></i></li>`,
  );
  return folded(`${plural(kinds.length, "kind")} of case seen`, html`<ul class="kinds">${rows}</ul>`);
}
