/**
 * Runs Observable Plot without a browser, on linkedom's document. Colours and type are left to the page's style sheet.
 * The ticks that several charts share are here too.
 */

import * as Plot from "@observablehq/plot";
import { range } from "d3-array";
import { parseHTML } from "linkedom";
import simplify from "simplify-js";
import type { Doubles } from "../../numbers/linear-algebra.js";
import { tenToThe, toFewDigits } from "../notation.js";

const { document } = parseHTML("<html></html>");

export function svgOf(options: Plot.PlotOptions): Element {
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
  return svg;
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
