/** The distance to the optimum at each step, beside the predicted rate. */
import { range, sort } from "d3-array";
import { powerOfTen } from "../../numbers/decimal.js";
import { type Doubles, lengthOf } from "../../numbers/linear-algebra.js";
import type { Point } from "../../numbers/point.js";
import { tenToThe } from "../notation.js";
import { NUDGE, type Study } from "../study.js";
import type { Figure } from "./figures.js";
import { distanceTo, extent, separation } from "./geometry.js";
import { draw } from "./plot.js";
import type { Scale } from "./scale.js";
import { optimalPlaces } from "./study-scene.js";
import { keyOf, type LineName, markOf } from "./symbols.js";

/** Doubles show an error down to about this share of the coordinates. */
const RESOLUTION = 1e-12;
/** A start this many typical distances away would flatten the rest of the graph, so it is left off. */
const FAR = 1e8;
const MOST_MARKED_STEPS = 60;

/** Only for a claim about a whole orbit. */
export function errorFigure(study: Study, scale: Scale): Figure | undefined {
  const [{ optimum }, [orbit], optima] = [study, study.orbits, optimalPlaces(study, scale)];
  if (!optimum || !orbit?.document) return undefined;
  const { verdict, rate } = orbit.document;
  const distances = [...scale.anchors, ...(scale.anchors.length > 1 ? [] : [scale.place(study.start)])]
    .map((anchor) => separation(anchor, optima[0]))
    .filter((distance) => distance > 0);
  const typical = sort(distances)[distances.length >> 1];
  const radius = optimum.radius.div(powerOfTen(scale.exponent)).toNumber();
  const floor = Math.log10(Math.max(RESOLUTION * typical, 1e-14 * lengthOf(optima[0]), 30 * radius));

  const seriesOf = (points: readonly Point[] = []): Doubles[] => {
    const logs = points.map((x) => Math.log10(distanceTo(optima, scale.place(x))));
    const arrival = verdict === "cycles" ? -1 : logs.findIndex((log) => log <= floor);
    // A plunge is followed down to the floor, but a steady fall would get a kink there.
    const end = arrival < 0 ? logs.length : arrival + Number(arrival === 0 || logs[arrival - 1] > floor + 1);
    return logs
      .slice(0, end)
      .map((log, step) => [step, Math.max(log, floor)])
      .filter(([, log]) => log < Math.log10(FAR * typical));
  };
  const [own, nearby] = [seriesOf(orbit.points), seriesOf(study.nearby)];
  if (own.length + nearby.length < 2) return undefined;

  const steps = Math.max(4, ...[own, nearby].map((series) => series.at(-1)?.[0] ?? 0));
  const stay = verdict === "trapped" ? own.at(-1) : undefined;
  // The rate of an orbit that ends elsewhere is not about its distance to the optimum.
  const isToOptimum = orbit.hasCurve || verdict === "converges";
  const ratio = isToOptimum && rate?.regime === "linear" ? Number(rate.predicted) : 0;
  const predicted = rateLine(study.nearby ? nearby : own, ratio, floor);
  const series = Object.entries({ rate: predicted, nearby, orbit: stay ? [...own, [steps, stay[1]]] : own })
    .filter(([, points]) => points.length > 0)
    .map(([symbol, points]) => ({ symbol: symbol as LineName, points }));
  const [low, top] = extent([...own, ...nearby].map(([, log]) => log));
  const domain = [low < floor + 1 ? floor : Math.floor(low), Math.ceil(top + 0.3)];
  if (!(domain[0] < domain[1])) return undefined;
  const stride = Math.ceil((domain[1] - domain[0]) / 6);
  const title = "The error, in floating point";
  const svg = draw(title, {
    x: {
      domain: [0, steps],
      label: "step",
      ticks: Math.min(steps, 6),
      tickFormat: "d",
      inset: 6,
    },
    y: {
      domain,
      label: "distance to the optimum",
      ticks: range(domain[1], domain[0] - 0.01, -stride),
      tickFormat: (log) => tenToThe(log + scale.exponent),
    },
    marks: series.map(({ symbol, points }) =>
      markOf(symbol, points, points.length > MOST_MARKED_STEPS && { marker: "none" }),
    ),
  });
  const caption = [
    nearby.length > 0 && `The nearby start is about ${NUDGE} of the problem's size from the orbit's.`,
  ];
  return { title, svg, caption, key: keyOf(series.map(({ symbol }) => symbol)) };
}

/** The predicted slope, drawn a little above the orbit's last point that rounding has not touched. */
function rateLine(series: readonly Doubles[], ratio: number, floor: number): Doubles[] {
  const last = series.findLast(([, log]) => log > floor);
  if (!last || !(ratio > 0)) return [];
  const lift = (series[0][1] - last[1]) / 25;
  return [0, series[series.length - 1][0]].map((step) => [
    step,
    last[1] + lift + (step - last[0]) * Math.log10(ratio),
  ]);
}
