/** The solutions of T(x) = y off a flat hull: where h(t) < 0, they lie √−h above and below y + u(t). */

import { pairs } from "d3-array";
import { type Doubles, moved } from "../../numbers/linear-algebra.js";
import type { HeightProfile, HeightSample } from "../../weiszfeld/preimages/height-profile.js";

type Foot = Pick<HeightSample, "h" | "point">;

/** Crowded toward the ends, because √−h is steep beside a zero. */
const BETWEEN_SAMPLES = [0, 0.04, 0.15, 0.31, 0.5, 0.69, 0.85, 0.96];

/** One curve for each stretch on which h is negative, with its point nearest to y in the middle. */
export function continuumCurves({ samples, zeros }: HeightProfile, y: Doubles, normal: Doubles): Doubles[][] {
  const stretches: Foot[][] = [[{ h: 0, point: y }]];
  for (const sample of samples) {
    const isZero = zeros.some(({ t }) => t === sample.t);
    const foot = isZero ? { ...sample, h: 0 } : sample;
    stretches[stretches.length - 1].push(foot);
    if (isZero) stretches.push([foot]);
  }
  return stretches
    .filter((feet) => feet.some(({ h }) => h < 0))
    .map(subdivided)
    .map((feet) => {
      const side = (sign: number): Doubles[] =>
        feet.map(({ h, point }) => moved(point, sign * Math.sqrt(Math.max(-h, 0)), normal));
      return [...side(-1).reverse(), ...side(1).slice(1)];
    });
}

function subdivided(feet: readonly Foot[]): Foot[] {
  const between = pairs(feet, (from, to) =>
    BETWEEN_SAMPLES.map((share) => ({
      h: from.h + share * (to.h - from.h),
      point: moved(from.point, share, moved(to.point, -1, from.point)),
    })),
  );
  return [...between.flat(), ...feet.slice(-1)];
}
