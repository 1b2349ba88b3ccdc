/** Maps as a user would write them. */
import { hyperboloid } from "../../../properties/gallery/hyperboloid.js";
import { lpStep } from "../../../properties/gallery/lp-norm.js";
import { momentum } from "../../../properties/gallery/momentum.js";
import { argmin, distance, map, real, sum, vector } from "../../claim/index.js";
import { orbitOf } from "../../claim/orbit.js";
import { enclosedReal } from "../../numbers/real/real.js";
import { Vector } from "../../numbers/real/vector.js";
import { point, problemOf } from "../../testing/cases.js";
import { guardedMethods } from "./guarded-methods.js";

export const written = (step, state?) => map({ name: "test", step, ...(state && { state }) });

/** A map of the line, from a function of one number. */
export const onLine = (step) => written((terms) => vector([step(terms.x.coordinates[0], terms)]));

/** The same, with one more number for a memory. */
export const withNumber = (begin, step) =>
  written(
    ({ x, state }) => {
      const [next, m] = step(x.coordinates[0], state.m);
      return { x: vector([next]), state: { m } };
    },
    ({ x }) => ({ m: begin(x.coordinates[0]) }),
  );

/** Weiszfeld's step with no help from the vocabulary, and each distance written twice, once in each direction. */
export function rawStep({ x, anchors, weights }) {
  const moment = sum(anchors.map((a, j) => a.scale(weights[j].div(distance(a, x)))));
  return moment.scale(real(1).div(sum(anchors.map((a, j) => weights[j].div(distance(x, a))))));
}

export const MAPS = {
  relaxed: (t) => written(({ x, T }) => x.add(T(x).sub(x).scale(t))),
  gradient: (t) => written(({ x, gradient }) => x.sub(gradient(x).scale(t))),
  momentum,
  smoothed: hyperboloid,
  lp: (p) => lpStep(real(p)),
};

export const orbitFor = ({ points, weights, start }, iteration) =>
  orbitOf(problemOf(points, weights), Vector.of(point(...start)), iteration);

export const GUARDED = guardedMethods({ map, argmin });

/** Known only by enclosures, so that nothing can show it to be 2. */
export const UNKNOWN_TWO = enclosedReal((at) => real(2).sqrt().pow(2).enclose(at));
