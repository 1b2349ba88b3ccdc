/**
 * The graph of h(t), whose zeros are the solutions of T(x) = y. Zeros can be orders of magnitude apart, or nearly touch,
 * so each axis is bent until every zero and every dip between two of them can be seen. Plot is given the bent values.
 */

import * as Plot from "@observablehq/plot";
import { minIndex, pairs, sort } from "d3-array";
import type { HeightProfile } from "../../weiszfeld/preimages/height-profile.js";
import type { Html } from "../markup.js";
import { indexed, tenToThe } from "../notation.js";
import { extent, spread } from "./geometry.js";
import { labelMark } from "./labels.js";
import { draw, plainAxis, powersOfTen, tickText } from "./plot.js";
import { markOf } from "./symbols.js";

/** An axis, as the position of each value. */
interface AxisScale {
  readonly domain: [number, number];
  place(value: number): number;
  /** Where Plot's own ticks will not do. */
  readonly ticks?: readonly number[];
  readonly remark?: string;
}

/** Of more zeros than this, only the first and the last are named. */
const MOST_NAMED = 10;
/** Zeros nearer than this share of the axis run together. */
const LEAST_GAP = 0.06;
/** A dip this many times shallower than the deepest is lost on a linear scale. */
const LINEAR_RANGE = 12;

/** `zeros` are the proved ones, in order. `exponent` is that of the unit of length. */
export function heightChart(
  { samples }: HeightProfile,
  zeros: readonly number[],
  symbol: "trap" | "preimage",
  exponent: number,
): { readonly svg: Html; readonly remarks: readonly (string | undefined)[] } {
  const lowest = samples[minIndex(samples, ({ relative }) => relative)];
  const across = scaleOfT(zeros.length > 0 ? zeros : [lowest.t]);
  const shown = samples.filter(
    ({ t }, index) => index === 0 || across.place(samples[index - 1].t) < across.domain[1] || t === 0,
  );
  const [lead, ...dips] = zeros.map((to, index) => {
    const between = samples.filter(({ t }) => t > (zeros[index - 1] ?? 0) && t < to);
    return extent(between.map(({ h }) => Math.abs(h)))[1];
  });
  // h(0) alone says nothing of the scale, since it can be zero.
  const up = scaleOfH(
    dips.filter((dip) => dip > 0),
    Math.max(Math.abs(samples[0].h), lead ?? 2 * Math.abs(lowest.h)),
  );
  const [floor, ceiling] = up.domain.map((end) => 3 * end);
  const heights = zeros.length > 0 || lowest.h < 0 ? up.domain : [up.domain[0] / 8, up.domain[1]];
  const curve = shown.map(({ t, h }) => [across.place(t), Math.max(floor, Math.min(up.place(h), ceiling))]);
  const marked = zeros.map((t) => [across.place(t), 0]);
  const unit = exponent === 0 ? "" : ` / ${tenToThe(2 * exponent)}`;
  const svg = draw("The graph of h", {
    x: { ...axisOf(across), label: `t${unit}` },
    y: { ...axisOf(up), domain: heights, label: `h(t)${unit}` },
    marks: [
      Plot.area(curve, { x1: "0", y1: 0, y2: ([, h]) => Math.min(h, 0), fill: "var(--wash)", clip: true }),
      Plot.ruleY([0], { stroke: "var(--muted)" }),
      markOf("curve", curve),
      markOf(symbol, marked, { className: "zero" }),
      marked.map((point, index) =>
        marked.length > MOST_NAMED && index % (marked.length - 1) > 0
          ? null
          : labelMark(indexed("s", index + 1), point, [-8, index % 2 === 0 ? 17 : -15]),
      ),
    ],
  });
  return { svg, remarks: [across.remark, up.remark] };
}

function axisOf({ domain, ticks, place }: AxisScale): Plot.ScaleOptions {
  if (!ticks) return plainAxis(domain);
  // A tick that would touch the one before it is left out.
  const room = (domain[1] - domain[0]) / 11;
  const kept: number[] = [];
  for (const tick of sort(ticks, (value) => Math.abs(value))) {
    const isClear = kept.every((other) => Math.abs(place(other) - place(tick)) > room);
    if (isClear && place(tick) >= domain[0] && place(tick) <= domain[1]) kept.push(tick);
  }
  return {
    domain,
    ticks: kept.map(place),
    tickFormat: (_, index) => tickText(kept[index]),
  };
}

function scaleOfT(zeros: readonly number[]): AxisScale {
  const [first, last] = extent(zeros);
  const gapsIn = (values: readonly number[]): number[] => pairs(values, (from, to) => to - from);
  const end = (zeros.length === 1 ? 2.5 : 1.3) * last;
  if (gapsIn([0, ...zeros, end]).every((gap) => gap > 0.7 * LEAST_GAP * end))
    return { domain: [0, end], place: (t) => t };

  const knots = [first / 4, ...new Set(zeros), last * 3].map(Math.log);
  const least = LEAST_GAP * spread(knots);
  const widths = gapsIn(knots);
  const place = (t: number): number =>
    widths.reduce((sum, width, index) => {
      const share = Math.max(0, Math.min((Math.log(t) - knots[index]) / width, 1));
      return sum + (share || 0) * (Math.max(width, least) - width);
    }, Math.log(t));
  const isStretched = widths.some((width) => width < least);
  const powers = powersOfTen(first / 4, last * 3);
  return {
    domain: [place(first / 4), place(last * 3)],
    place,
    ticks: last < 30 * first ? powers.flatMap((power) => [power, 2 * power, 5 * power]) : powers,
    remark: `The scale of t is logarithmic${isStretched ? ", and stretched between close zeros" : ""}.`,
  };
}

function scaleOfH(dips: readonly number[], otherwise: number): AxisScale {
  const [shallowest, deepest] = dips.length > 0 ? extent(dips) : [otherwise, otherwise];
  const top = Math.max(deepest, otherwise) || 1;
  if (!(top > LINEAR_RANGE * shallowest)) return { domain: [-1.3 * top, 1.3 * top], place: (h) => h };
  const place = (h: number): number => Math.asinh((2 * h) / shallowest);
  const powers = powersOfTen(shallowest, top);
  return {
    domain: [place(-4 * top), place(4 * top)],
    place,
    ticks: [0, ...powers, ...powers.map((power) => -power)],
    remark: "The scale of h is logarithmic away from zero.",
  };
}
