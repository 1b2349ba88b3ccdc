/** A search's best value so far, against the number of cases that it had tried. */
import * as Plot from "@observablehq/plot";
import type { BestValue } from "../../engine/best-value.js";
import { decade, parseRational, powerOfTen } from "../../numbers/decimal.js";
import { numeral, plural } from "../../text.js";
import { tenToThe } from "../notation.js";
import { draw, type Figure } from "./figures.js";
import { extent, spread } from "./geometry.js";
import { plainAxis, powersOfTen, tickText } from "./plot.js";

/** `effort` is the number of cases sampled and climbed. */
export function bestFigure({ goal, history }: BestValue, effort: number): Figure | undefined {
  if (history.length === 0) return undefined;
  const exact = history.map(({ value }) => parseRational(value));
  // Values may be beyond the range of doubles.
  const logs = exact.map((value) =>
    value.sign() > 0
      ? Math.log10(value.div(powerOfTen(decade(value))).toNumber()) + decade(value)
      : Number.NaN,
  );
  const isLogarithmic = logs.every(Number.isFinite) && spread(logs) > 3;
  const heights = isLogarithmic ? logs : exact.map((value) => value.toNumber());
  const [low, top] = extent(heights);
  if (!Number.isFinite(top - low)) return undefined;
  const padding = (top - low || Math.abs(top) || 1) / 12;
  const points = history.map(({ cases }, index) => [Math.max(cases, 1), heights[index]]);
  const [last, best] = points[points.length - 1];
  const end = Math.max(effort, last, 10);
  const caption = `Each dot is an improvement. The last came after ${plural(last, "case")}, of ${numeral(effort)}.`;
  return draw(`How the best value ${goal === "maximise" ? "rose" : "fell"}`, [caption], {
    x: {
      type: "log",
      domain: [1, end],
      label: "cases tried",
      inset: 6,
      ticks: powersOfTen(1, end / 10),
      tickFormat: tickText,
    },
    y: {
      ...plainAxis([low - padding, top + padding]),
      ...(isLogarithmic && { tickFormat: (log: number) => (Number.isInteger(log) ? tenToThe(log) : "") }),
      label: "best value so far",
    },
    marks: [
      Plot.line([...points, [end, best]], { curve: "step-after", stroke: "var(--blue)", strokeWidth: 1.6 }),
      Plot.dot(points, { r: 2.5, fill: "var(--blue)", className: "improvement" }),
    ],
  });
}
