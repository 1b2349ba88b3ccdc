/**
 * The distance to the optimum at each step, on a logarithmic scale: of one whole orbit beside its predicted rate, or of
 * all the orbits that a claim compares. For a lone orbit that tends to a cycle, it is the distance to that.
 */
import { range, sort } from "d3-array";
import { type Doubles, lengthOf } from "../../numbers/linear-algebra.js";
import type { Point } from "../../numbers/point.js";
import { tenToThe } from "../notation.js";
import { NUDGE, type Study } from "../study.js";
import { draw, type Figure } from "./figures.js";
import { distanceTo, extent, separation } from "./geometry.js";
import type { Scene } from "./scene.js";
import { type LineName, markOf, ORBITS } from "./symbols.js";

/** Doubles show an error down to about this share of the coordinates. */
const RESOLUTION = 1e-12;
/** A start this many typical distances away would flatten the rest of the graph, so it is left off. */
const FAR = 1e8;
const FEWEST_STEPS = 4;
const MOST_MARKED_STEPS = 60;

export function errorFigure(study: Study, scene: Scene): Figure | undefined {
  const [{ orbits }, { scale, optima, radius: optimumRadius }] = [study, scene];
  const isWanted = orbits.some(({ document, radius, map }) => document || radius || map !== orbits[0].map);
  if (!study.optimum || !isWanted) return undefined;
  const distances = [...scale.anchors, ...(scale.anchors.length > 1 ? [] : [scale.place(study.start)])]
    .map((anchor) => separation(anchor, optima[0]))
    .filter((distance) => distance > 0);
  const typical = sort(distances)[distances.length >> 1];
  const floor = Math.log10(Math.max(RESOLUTION * typical, 1e-14 * lengthOf(optima[0]), 30 * optimumRadius));
  const cycle = orbits.length === 1 ? scene.placesOf("periodic") : [];
  const errorAt = (x: Doubles): number =>
    cycle.length > 0 ? Math.min(...cycle.map((point) => separation(point, x))) : distanceTo(optima, x);

  // Steps far beyond those that the claim used would flatten the part that it is about.
  const last = Math.max(FEWEST_STEPS, ...orbits.map(({ stepsUsed = Infinity }) => stepsUsed + 1));

  /** Each step with log₁₀ of its error. */
  const seriesOf = (points: readonly Point[] = []): Doubles[] => {
    const logs = points.slice(0, last + 1).map((x) => Math.log10(errorAt(scale.place(x))));
    const end = logs.findLastIndex((log) => log > floor) + 1;
    // A plunge is followed down to the floor, but a steady fall would get a kink there.
    return logs
      .slice(0, end + Number(end === 0 || logs[end - 1] > floor + 1))
      .map((log, step) => [step, Math.max(log, floor)])
      .filter(([, log]) => log < Math.log10(FAR * typical));
  };
  const [nearby, ...own] = [study.nearby, ...orbits.map(({ points }) => points)].map(seriesOf);
  const all = [nearby, ...own].flat();
  if (all.length < 2) return undefined;
  const steps = Math.max(FEWEST_STEPS, ...all.map(([step]) => step));
  const [low, top] = extent(all.map(([, log]) => log));
  // The margin keeps a level line off the border.
  const domain = [low < floor + 1 ? floor : Math.floor(low - 0.3), Math.ceil(top + 0.3)];
  if (!(domain[0] < domain[1])) return undefined;

  const { document, ends = [], radius = 0 } = orbits[0];
  const level = Math.log10(radius) - scale.exponent;
  // The rate of an orbit that ends elsewhere is not about the distance that is drawn.
  const isRateDrawn = cycle.length > 0 || ends.length === 0;
  const ratio = isRateDrawn && document?.rate?.regime === "linear" ? Number(document.rate.predicted) : 0;
  const lines: [LineName, Doubles[]][] = [
    ["rate", rateLine(study.nearby ? nearby : own[0], ratio, floor)],
    ["radius", level >= domain[0] ? [0, steps].map((step) => [step, level]) : []],
    ["nearby", nearby],
    ...own.map((series, i): [LineName, Doubles[]] => {
      const stay = orbits[i].document?.verdict === "trapped" ? series.slice(-1) : [];
      return [ORBITS[i], [...series, ...stay.map(([, log]) => [steps, log])]];
    }),
  ];
  const caption = [
    nearby.length > 0 && `The nearby start is about ${NUDGE} of the problem's size from the orbit's.`,
    ...orbits.map(({ isCutOff, map }) => isCutOff && `The orbit under ${map} goes on beyond the graph.`),
  ];
  return draw(
    "The error, in floating point",
    caption,
    {
      x: { domain: [0, steps], label: "step", ticks: Math.min(steps, 6), tickFormat: "d", inset: 6 },
      y: {
        domain,
        label: `distance to the ${cycle.length > 0 ? "cycle" : "optimum"}`,
        ticks: range(domain[1], domain[0] - 0.01, -Math.ceil((domain[1] - domain[0]) / 6)),
        tickFormat: (log) => tenToThe(log + scale.exponent),
      },
      marks: lines.map(([symbol, points]) =>
        markOf(symbol, points, points.length > MOST_MARKED_STEPS && { marker: "none" }),
      ),
    },
    scene.meanings,
  );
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
