/**
 * Runs Observable Plot without a browser, on linkedom's document, and gives the SVG as markup. Colours and type are
 * left to the page's style sheet. What every chart shares is here: its size, its border, and the look of its axes.
 */

import * as Plot from "@observablehq/plot";
import { range } from "d3-array";
import { parseHTML } from "linkedom";
import simplify from "simplify-js";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { plainLines } from "../../text.js";
import { Html } from "../markup.js";
import { tenToThe, toFewDigits } from "../notation.js";
import { MARGINS, WIDTH } from "./frame.js";

const { document } = parseHTML("<html></html>");

const CHART_HEIGHT = 270;

/** A chart with a border and two axes. `ariaLabel` is read out in place of it. */
export function draw(ariaLabel: string, { x, y, marks, height = CHART_HEIGHT }: Plot.PlotOptions): Html {
  return svgOf({
    ...{ className: "plot", ariaLabel, width: WIDTH, height, ...MARGINS },
    x: { labelArrow: false, labelAnchor: "center", ...x },
    y: { labelArrow: false, ...y },
    r: { type: "identity" },
    marks: [marks, Plot.frame({ stroke: "var(--rule)" })],
  });
}

export function svgOf(options: Plot.PlotOptions): Html {
  const svg = Plot.plot({ document, ...options });
  svg.querySelector("style")?.remove();
  svg.removeAttribute("font-family");
  svg.setAttribute("role", options.ariaLabel ? "img" : "presentation");
  // What no eye can see would be most of the file: points along a straight stretch, and digits beyond a hundredth of a pixel.
  for (const path of svg.querySelectorAll(".contour path"))
    path.setAttribute("d", `${path.getAttribute("d")}`.replace(/[^MZ]+/g, simplified));
  for (const name of ["d", "transform"])
    for (const mark of svg.querySelectorAll(`[${name}]`))
      mark.setAttribute(name, `${mark.getAttribute(name)}`.replace(/(\.\d\d)\d+(?![\de])/g, "$1"));
  // Labels come from files and claims, and XML has no way to write some characters.
  return new Html(plainLines(svg.outerHTML));
}

/** One ring of a path, "x,yLx,y…", with fewer points. */
function simplified(ring: string): string {
  const points = ring.split("L").map((pair) => pair.split(",").map(Number));
  return simplify(
    points.map(([x, y]) => ({ x, y })),
    0.15,
    true,
  )
    .map(({ x, y }) => [x, y])
    .join("L");
}

export function plainAxis(domain: Doubles): Plot.ScaleOptions {
  // Below this span a tick has three decimals, and the ten that Plot may draw when asked for six would touch.
  const ticks = domain[1] - domain[0] < 0.05 ? 3 : 6;
  return { domain, ticks, tickFormat: tickText };
}

/** From the power of ten at or below `least`, to the first above `most`. */
export function powersOfTen(least: number, most: number): number[] {
  return range(Math.floor(Math.log10(least)), Math.floor(Math.log10(most)) + 2).map((power) =>
    Number(`1e${power}`),
  );
}

/** Short enough for the margin: a round number far from 1 is written with its power of ten. */
export function tickText(value: number): string {
  const [significand, exponent] = Number(value.toPrecision(8)).toExponential().split("e");
  if (significand.length > 4 || (Number(exponent) > -4 && Number(exponent) < 5)) return toFewDigits(value, 8);
  return `${significand.replace("-", "−")}·${tenToThe(Number(exponent))}`.replace(/^(−?)1·/, "$1");
}
