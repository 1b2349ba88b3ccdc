/** Zeros of a smooth function, with proof. One operator serves for limits, cycles, preimages and `zeroOf`. */

import {
  add,
  type Box,
  converted,
  holdsPoint,
  isShort,
  isWithin,
  middle,
  norm,
  scale,
  subtract,
  widened,
} from "./box.js";
import { type Arithmetic, provedSign, widthOf } from "./interval.js";
import { identity, inverse, multiply, solveLinear, timesVector } from "./interval-matrix.js";
import { perPrecision } from "./location.js";
import { powerOfTwo } from "./portable.js";

/** A function on boxes. An answer also proves that it is defined, by one formula, all over the box. */
export interface Smooth {
  valueOn(box: Box, at: Arithmetic): Box | undefined;
  /** Its derivative, by rows. */
  slopeOn(box: Box, at: Arithmetic): Box[] | undefined;
}

/** The image of a box by the mean value theorem, whose excess shrinks as the square of the box. */
export function linearised(map: Smooth, box: Box, at: Arithmetic): { image: Box; slope: Box[] } | undefined {
  const centre = middle(box);
  const slope = map.slopeOn(box, at);
  const value = slope && map.valueOn(centre, at);
  return value && { image: add(value, timesVector(slope, subtract(box, centre))), slope };
}

/** The map, taken so many times. */
export function repeated(map: Smooth, times: number): Smooth {
  if (times === 1) return map;
  return {
    valueOn(box, at) {
      let image: Box | undefined = box;
      for (let step = 0; image && step < times; step++) image = map.valueOn(image, at);
      return image;
    },
    slopeOn(box, at) {
      let [image, slope] = [box, identity(box.length, at)];
      for (let step = 0; step < times; step++) {
        const next = linearised(map, image, at);
        if (!next) return undefined;
        [image, slope] = [next.image, multiply(next.slope, slope)];
      }
      return slope;
    },
  };
}

/** map(z) − z, whose zeros are the fixed points. */
export function displacement(map: Smooth): Smooth {
  return {
    valueOn: (box, at) => map.valueOn(box, at)?.map((side, axis) => side.sub(box[axis])),
    slopeOn: (box, at) => map.slopeOn(box, at)?.map((row, i) => row.with(i, row[i].sub(at.one))),
  };
}

/**
 * Krawczyk's operator c − Y·F(c) + (I − Y·F′(box))(box − c), with c the centre and Y the inverse of the middle of F′.
 * Its image holds every zero in the box. If the image is inside the box there is one, and only one if F′ is regular.
 */
export function krawczyk(map: Smooth, box: Box, at: Arithmetic): { image: Box; hasOne: boolean } | undefined {
  const centre = middle(box);
  const slope = map.slopeOn(box, at);
  const value = slope && map.valueOn(centre, at);
  const undo = value && inverse(slope.map(middle), at);
  if (!undo) return undefined;
  const nearlyOne = multiply(undo, slope);
  const rest = identity(box.length, at).map((row, i) => subtract(row, nearlyOne[i]));
  const image = add(subtract(centre, timesVector(undo, value)), timesVector(rest, subtract(box, centre)));
  return { image, hasOne: isWithin(image, box) && solveLinear(nearlyOne, []) !== undefined };
}

/** Newton's method, until rounding ends its progress. A step that does not help is halved, up to `patience` times. */
export function newton(map: Smooth, guess: Box, at: Arithmetic, patience = 0): Box | undefined {
  let z = middle(guess);
  let value = map.valueOn(z, at);
  for (let steps = 0; value && steps < 16 + 2 * patience; steps++) {
    const slope = map.slopeOn(z, at);
    const undo = slope && inverse(slope.map(middle), at);
    if (!undo) return undefined;
    const change = timesVector(undo, value);
    const length = norm(change).log2();
    if (length <= Math.max(norm(change.map(widthOf)).log2(), norm(z).log2() - at.bits) + 2) return z;
    const from = z;
    for (let halvings = 0; ; halvings++) {
      const next = subtract(from, scale(change, at.ofDouble(powerOfTwo(-halvings))));
      // What is left of a cancellation is noise, which each step would only shrink.
      z = next.map((side) => (provedSign(side) ? side.middle() : at.zero));
      value = map.valueOn(z, at);
      if (value && norm(timesVector(undo, value)).log2() < length) break;
      if (halvings === patience) return undefined;
    }
  }
  return undefined;
}

/** A small box that holds exactly one zero, and a tighter enclosure of it. */
export function isolateZero(map: Smooth, near: Box, at: Arithmetic): { region: Box; zero: Box } | undefined {
  let region = near;
  for (let inflations = 0; inflations < 6; inflations++) {
    const found = krawczyk(map, region, at);
    if (!found) return undefined;
    if (found.hasOne) return { region, zero: found.image };
    region = widened(near, scale(subtract(found.image, near), at.ofDouble(4)));
  }
  return undefined;
}

/** Enclosures at any precision of a zero that lies in `known`, and is the only one in any box that `isOurs`. */
export function zeroEnclosures(
  map: Smooth,
  known: Box,
  isOurs: (box: Box, at: Arithmetic) => boolean,
): (at: Arithmetic) => Box {
  return perPrecision((at) => {
    const rough = converted(known, at);
    const near = newton(map, rough, at);
    const zero = near && isolateZero(map, near, at)?.zero;
    return zero && isOurs(zero, at) ? zero : rough;
  });
}

/** The same for the zero that is the only one in a region, whose ends must be short. */
export function zeroIn(map: Smooth, region: Box, zero: Box): (at: Arithmetic) => Box {
  return zeroEnclosures(map, zero, (box, at) => {
    const short = isShort(box) ? box : converted(box, at);
    const ends = [short.map((side) => side.lower()), short.map((side) => side.upper())];
    return ends.every((end) => holdsPoint(region, end));
  });
}
