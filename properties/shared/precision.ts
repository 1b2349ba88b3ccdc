import {
  argmin,
  type Family,
  generators,
  type Real,
  type RealLike,
  real,
  type Terms,
  type Vector,
  vector,
} from "weiszfeld-check/claim";

/** Each coordinate rounded to the nearest multiple of h. */
export function onGrid(x: Vector, h: Real): Vector {
  return vector(x.coordinates.map((side) => side.div(h).add("1/2").floor().mul(h).exact() as RealLike));
}

/** The anchor of least f, and Vardi and Zhang's step off it. */
export function goodStart({ anchors, f, routines }: Terms): { best: Vector; start: Vector } {
  const best = argmin(anchors, f);
  return { best, start: routines.repairedStep(best) };
}

// biome-ignore format: a point a pair of brackets reads better than a point a line.
export const TRIANGLE = [[0, 0], [3, 4], [3, -4]];

/** The first anchor just fails to be optimal, and the start is the good one. */
export const slowTriangles = (most: number): Family =>
  generators.builtFrom(
    (draw) => [draw.integer(10, most)],
    ([N]) =>
      N.below(10).isTrue()
        ? undefined
        : {
            anchors: TRIANGLE,
            weights: [N.mul(6).sub(1), N.mul(5), N.mul(5)],
            start: [real(1).div(N.mul(2)), 0],
          },
    ["N"],
  );

/** With weights N, 5, 5, N the two heavy anchors nearly balance, so steps are as short as they can be for the gap. */
export const BARBELL = [...TRIANGLE, [6, 0]];

/** N has more than this many digits. */
export const barbells = (digits: number): Family =>
  generators.builtFrom(
    (draw) => [real(10).pow(draw.integer(digits, 12)).mul(draw.integer(5, 9))],
    ([N]) => (N.sign() > 0 ? { anchors: BARBELL, weights: [N, 5, 5, N], start: [0, 0] } : undefined),
    ["N"],
  );
