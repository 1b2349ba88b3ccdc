/** The rectangle of a view's plane that a picture shows, and the ticks along its sides. */

import type * as Plot from "@observablehq/plot";
import { range, transpose } from "d3-array";
import { formatExact, powerOfTen } from "../../numbers/decimal.js";
import { type Doubles, lengthOf, moved } from "../../numbers/linear-algebra.js";
import { Rational } from "../../numbers/rational.js";
import { indexed, tenToThe } from "../notation.js";
import { extent, separation, spread } from "./geometry.js";
import type { Scale } from "./scale.js";
import type { PlotAxis } from "./views.js";

/** The least and the greatest coordinate that is shown, across and then up. */
export type PlotFrame = readonly Doubles[];

/** A figure's units are about pixels on a desktop, and a fifth more than on a phone. */
export const WIDTH = 440;
export const MARGINS = { marginLeft: 46, marginRight: 12, marginTop: 26, marginBottom: 38 };
export const INNER_WIDTH = 382;
export const INNER_HEIGHT = 330;
/** A point this many times the anchors' span away would shrink them to a speck, so it is left outside. */
const REACH = 3;
const PADDING = 1.24;

function centreOf(points: readonly Doubles[]): Doubles {
  return transpose<number>(points)
    .map(extent)
    .map(([least, most]) => (least + most) / 2);
}

/**
 * A frame with every `needed` point, and the `wanted` ones that are near enough. `size` is the problem's, which
 * a view may foreshorten. With `isTrueToShape`, both axes have one scale.
 */
export function frameAround(
  needed: readonly Doubles[],
  wanted: readonly Doubles[],
  size: number,
  isTrueToShape: boolean,
): PlotFrame {
  const home = centreOf(needed);
  const points = [...needed, ...wanted.filter((point) => separation(point, home) <= REACH * size)];
  const [wide, high] = transpose<number>(points).map((column) => PADDING * spread(column) || size);
  const perUnit = Math.max(wide / INNER_WIDTH, high / INNER_HEIGHT);
  const sides = isTrueToShape ? [perUnit * INNER_WIDTH, perUnit * INNER_HEIGHT] : [wide, high];
  return centreOf(points).map((middle, axis) => [middle - sides[axis] / 2, middle + sides[axis] / 2]);
}

export function isInside(frame: PlotFrame, point: Doubles): boolean {
  return frame.every(([low, top], axis) => point[axis] >= low && point[axis] <= top);
}

/** Where a point is in the figure, from its top left corner. */
export function pixelsOf(frame: PlotFrame, point: Doubles): Doubles {
  const [across, up] = frame.map(([low, top], axis) => (point[axis] - low) / (top - low));
  return [MARGINS.marginLeft + INNER_WIDTH * across, MARGINS.marginTop + INNER_HEIGHT * (1 - up)];
}

/** The point at these shares of the frame's width and height, from its lower left corner. */
export function pointAt(frame: PlotFrame, shares: Doubles): Doubles {
  return frame.map(([low, top], axis) => low + shares[axis] * (top - low));
}

/** Browsers drop a line with a huge coordinate, so a far point is moved in along its ray. */
export function withinSight(frame: PlotFrame, point: Doubles): Doubles {
  const centre = pointAt(frame, [0.5, 0.5]);
  const excess = lengthOf(pixelsOf(frame, point)) / 50_000;
  return excess > 1 ? moved(centre, 1 / excess, moved(point, -1, centre)) : point;
}

/** In characters: a tick that fits the margin, any tick, and an offset in a label. */
const LONGEST = { short: 5, tick: 10, offset: 16 };
/** In pixels, between short ticks and between long ones. */
const SPACING = { short: 45, long: 84 };

/** Round values at least `gap` apart. Halves of halves cost a digit, but keep two ticks on a crowded axis. */
function roundValues([low, top]: Doubles, gap: number, strides: Doubles): Rational[] {
  const place = Math.floor(Math.log10(gap)) - 1;
  const stride = strides.find((size) => size * 10 ** place >= gap) ?? 100;
  return range(Math.ceil(low / 10 ** place / stride), Math.floor(top / 10 ** place / stride) + 1).map(
    (count) => Rational.fromDouble(count * stride).mul(powerOfTen(place)),
  );
}

/** Ticks in the file's own coordinates, unless those are too long. The label then says what was taken out. */
export function axisOn(
  { origin, exponent }: Scale,
  { name, coordinate = -1 }: Pick<PlotAxis, "name" | "coordinate">,
  domain: Doubles,
  pixels: number,
): { readonly options: Plot.ScaleOptions; readonly isLong: boolean; readonly note?: string } {
  const pixel = (domain[1] - domain[0]) / pixels;
  const offset = origin[coordinate] ?? Rational.ZERO;
  const written = (value: Rational): string => formatExact(value).replaceAll("-", "−");
  const inFile = (value: Rational): string => written(offset.add(value.mul(powerOfTen(exponent))));
  const dense = roundValues(domain, SPACING.short * pixel, [10, 20, 50]);
  const fits = dense.map(inFile).every((text) => text.length <= LONGEST.tick && !/[e/]/.test(text));
  const textOf = fits ? inFile : written;
  const isLong = dense.some((value) => textOf(value).length > LONGEST.short);
  // A long tick at the very end would stick out of the figure.
  const values = isLong
    ? roundValues([domain[0], domain[1] - 30 * pixel], SPACING.long * pixel, [10, 20, 25, 50])
    : dense;

  const size = written(offset.abs());
  const term = fits || size.length <= LONGEST.offset ? size : indexed("c", coordinate + 1);
  const shifted = offset.isZero() ? name : `(${name} ${offset.sign() > 0 ? "−" : "+"} ${term})`;
  const label = fits ? name : exponent === 0 ? shifted : `${shifted} / ${tenToThe(exponent)}`;
  const ticks = values.map((value) => value.toNumber());
  return {
    options: { domain, label, ticks, tickFormat: (_, index) => textOf(values[index]) },
    isLong,
    note: term === size ? undefined : `${term} is ${size}.`,
  };
}
