/**
 * The orbit of a start that the reader chose, and a sentence about it. It is computed in doubles by the library's own
 * step. Rounding would carry it past a trap, so a start near a marked trap or an anchor snaps to that, and gets what is
 * proved there.
 */
import { sort } from "d3-array";
import { iterate } from "../../iteration/iterate.js";
import { formatExact, parseRational, powerOfTen, roundToPlace } from "../../numbers/decimal.js";
import { type Doubles, moved, scaled } from "../../numbers/linear-algebra.js";
import { Rational } from "../../numbers/rational.js";
import { plural, tuple } from "../../text.js";
import { doubleStep } from "../../weiszfeld/double-step.js";
import type { DragData } from "../picture/drag-data.js";
import { INNER_WIDTH } from "../picture/frame.js";
import { distanceTo, nearestOn, separation } from "../picture/geometry.js";

/** `anchors` is how many to visit for one orbit, so that dragging stays smooth. */
const STEPS = { fewest: 25, most: 2_000, anchors: 50_000 };
/**
 * A start snaps to a mark within `reach` pixels, if every other is `lead` times as far. So there is room between
 * anchors however they crowd. Within `warning` pixels of a projection, the reader is told that it is one.
 */
const SNAP = { reach: 7, lead: 4, warning: 14 };
/** The digits of the frame's width that are written, and to which an orbit has arrived. */
const DIGITS = 6;

/** A sentence, if the point is where something off the plane is drawn. */
export function warningAt({ projected }: DragData, point: Doubles, pixel: number): string {
  const near = projected.filter(({ through }) => distanceTo(through, point) <= pixel * SNAP.warning);
  const names = [...new Set(near.map(({ name }) => name))].join(" and ");
  return (
    names &&
    `This start is in the plane. What you see here of ${names} is only a projection, from off the plane. `
  );
}

/** `pixel` is the length of one, in the picture where the point was chosen. */
export function orbitFrom(
  data: DragData,
  point: Doubles,
  pixel: number,
): [points: Doubles[], account: string] {
  const { anchors, weights, names, optimal, optima, radius, landings, directions, first, exponent } = data;
  const place = Math.floor(Math.log10(pixel * INNER_WIDTH)) + 1 - DIGITS;
  const written = (x: Doubles): string => {
    const [across, up] = moved(x, -1, anchors[0]);
    const inFile = moved(scaled(directions[0], across), up, directions[1]).map((offset, axis) =>
      parseRational(first[axis]).add(Rational.fromDouble(offset).mul(powerOfTen(exponent))),
    );
    return tuple(inFile.map((value) => formatExact(roundToPlace(value, place + exponent))));
  };

  const reach = pixel * SNAP.reach;
  const marks = [
    ...anchors.map((at, anchor) => ({
      at,
      anchor,
      through: [],
      isTrap: optimal && !optimal.includes(anchor),
    })),
    ...landings.map((landing) => ({ ...landing, at: nearestOn(landing.through, point) })),
  ];
  const gapTo = ({ at }: { at: Doubles }): number => separation(at, point);
  const byGap = sort(
    marks.filter((mark) => gapTo(mark) <= SNAP.lead * reach),
    gapTo,
  );
  // A curve passes through the points at its ends, which could never be chosen if it came first.
  const [nearest, next] = byGap.filter(({ through }) => through.length < 2);
  const snap =
    nearest && gapTo(nearest) <= (next ? gapTo(next) / SNAP.lead : reach)
      ? nearest
      : byGap.find((mark) => mark.through.length > 1 && gapTo(mark) <= reach);
  if (snap) {
    const { at, anchor, through, isTrap } = snap;
    if (through.length === 0) {
      const verdict = isTrap ? ", though it is not optimal" : optimal ? ", and it is optimal" : "";
      return [[at], `Proved: an orbit never leaves the anchor ${names[anchor]} at ${written(at)}${verdict}.`];
    }
    const from =
      through.length > 1 ? "a curve of starts, drawn here in floating point at" : "the marked start near";
    const verdict = isTrap ? "not optimal and is never left" : "optimal";
    return [
      [at, anchors[anchor]],
      `Proved: from ${from} ${written(at)}, one step lands exactly on ${names[anchor]}, which is ${verdict}.`,
    ];
  }

  const points: Doubles[] = [];
  const { end, steps, state } = iterate(
    [...point],
    {
      step: (x) => doubleStep(anchors, weights, x),
      isSame: (a, b) => separation(a, b) === 0,
      hasArrived(x) {
        points.push(x);
        return optima.length > 0 && distanceTo(optima, x) < 10 ** place / 10 + radius;
      },
    },
    Math.max(STEPS.fewest, Math.min(STEPS.most, Math.floor(STEPS.anchors / anchors.length))),
  );
  const short = optima.length > 0 ? ", short of the optimum" : "";
  const ending =
    end === "arrived"
      ? `arrives at the optimum ${written(state)} in ${plural(steps, "step")}`
      : `${end === "repeats" ? "stops moving" : "was cut off"} after ${plural(steps, "step")} at ${written(state)}${short}`;
  return [points, `Floating-point orbit, not proved: from ${written(point)} it ${ending}.`];
}
