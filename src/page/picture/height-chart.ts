/**
 * The graph of h(t), whose zeros are the solutions of T(x) = y. Zeros can be orders of magnitude apart, or nearly touch,
 * so each axis is bent until every zero and every dip between two of them can be seen. Plot is given the bent values.
 */

import * as Plot from "@observablehq/plot";
import { minIndex, pairs, sort } from "d3-array";
import { indexed, tenToThe } from "../notation.js";
import type { Study } from "../study.js";
import { draw, type Figure } from "./figures.js";
import { extent, separation, spread } from "./geometry.js";
import { labelMark } from "./labels.js";
import { plainAxis, powersOfTen, tickText } from "./plot.js";
import type { Scene } from "./scene.js";
import { profileOf } from "./study-scene.js";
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

/** For the equation that the study is about, if there is one: the figure, or why it is missing. */
export function heightFigure({ focus }: Study, { scale, views }: Scene): Figure | string | undefined {
  if (!focus) return undefined;
  const { y, name, balls, preimages, isTrap } = focus;
  const profile = profileOf(scale, y);
  const zeros = balls.map(({ point }) => separation(scale.place(point), scale.place(y)) ** 2);
  // On a very thin hull, doubles follow some other curve, whose zeros are not the proved ones.
  const isMet = (t: number, index: number): boolean | undefined =>
    preimages.solutions[index].multiplicity === 2 ||
    profile?.zeros.some((zero) => Math.abs(zero.t - t) < t / 100);
  if (!profile || !zeros.every((t, index) => isMet(t, index) && t > 1e-200 && t < 1e200))
    return `The graph of h for T(x) = ${name}, which is beyond the reach of floating point.`;

  const { samples } = profile;
  const symbol = isTrap ? "trap" : "preimage";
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
  const unit = scale.exponent === 0 ? "" : ` / ${tenToThe(2 * scale.exponent)}`;
  const caption = [
    `A zero of h is a solution in the affine hull, at the squared distance t from ${name}.`,
    zeros.length === 0 && preimages.complete && "It is proved to have no zero for t > 0.",
    views.height &&
      preimages.continuum &&
      "Where h < 0, there are solutions at the height √|h| off the hull.",
    across.remark,
    up.remark,
  ];
  return draw(
    `The curve h for T(x) = ${name}`,
    caption,
    {
      x: { ...axisOf(across), label: `t${unit}` },
      y: { ...axisOf(up), domain: heights, label: `h(t)${unit}` },
      marks: [
        Plot.area(curve, { x1: "0", y1: 0, y2: ([, h]) => Math.min(h, 0), fill: "var(--wash)", clip: true }),
        Plot.ruleY([0], { stroke: "var(--muted)" }),
        markOf("curve", curve),
        markOf(symbol, marked),
        marked.map((point, index) =>
          marked.length > MOST_NAMED && index % (marked.length - 1) > 0
            ? null
            : labelMark(indexed("s", index + 1), point, [-8, index % 2 === 0 ? 17 : -15]),
        ),
      ],
    },
    { [symbol]: "proved solution" },
  );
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
  return { domain, ticks: kept.map(place), tickFormat: (_, index) => tickText(kept[index]) };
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
