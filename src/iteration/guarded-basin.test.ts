import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distance, real, vector } from "../claim/index.js";
import { orbitOf } from "../claim/orbit.js";
import { cases } from "../generators/case-arbitrary.js";
import { OpenQuestion } from "../numbers/real/outcomes.js";
import { Vector } from "../numbers/real/vector.js";
import { optimumOf } from "../problem/optimum-location.js";
import { sharedOptima } from "../problem/terms.js";
import { problemOf, referenceCases } from "../testing/cases.js";
import { doubleStep } from "../weiszfeld/double-step.js";
import { weiszfeldMap } from "../weiszfeld/maps.js";
import { RealOrbit } from "./orbit.js";
import { iterationOf } from "./step-map.js";
import { stretched } from "./testing/guarded-methods.js";
import { GUARDED, orbitFor, written } from "./testing/maps.js";

const FIVE = referenceCases("orbits")[0];
const NEWTON = GUARDED["Newton, or else Weiszfeld"];
const GENERAL = {
  kinds: ["general position"],
  starts: ["start in the convex hull"],
  maxAnchors: 5,
  minDimension: 2,
  maxDimension: 3,
};
const offAnchors = (count) =>
  fc.sample(
    cases(GENERAL).filter(({ problem }) => optimumOf(problem).anchors.length === 0),
    count,
  );

test.each(Object.keys(GUARDED))("convergence is proved for: %s", (name) => {
  expect(orbitFor(FIVE, GUARDED[name]).verdict).toBe("converges");
});

test.each([
  ["stops at the optimum", ({ x, T, isOptimal }) => (isOptimal(x).isTrue() ? x : T(x))],
  [
    "compares two lengths that vanish",
    ({ x, T, gradient }) => (gradient(T(x)).norm().below(gradient(x).norm()).isTrue() ? T(x) : x),
  ],
  [
    "would halve for ever at the optimum, where it cannot land",
    ({ x, T, f }) => {
      let d = T(x).sub(x);
      while (!f(x.add(d)).below(f(x)).isTrue()) d = d.scale("1/2");
      return x.add(d);
    },
  ],
  [
    "has two good steps, on the two sides of a plane through the optimum",
    (terms) => stretched(terms, terms.gradient(terms.x).coordinates[0].sign() > 0 ? "19/10" : "3/2"),
  ],
])("and for a step that %s", (_, step) => expect(orbitFor(FIVE, written(step)).verdict).toBe("converges"));

test("a rate is given only if one formula is left near the optimum", () => {
  const kept = written(({ x, T, f }) => (f(T(x)).below(f(x)).isTrue() ? T(x) : x));
  const gap = orbitFor(FIVE, kept).rate.sub(orbitFor(FIVE, weiszfeldMap).rate);
  expect([gap.abs(), orbitFor(FIVE, NEWTON).rate].map((x) => x.below("1e-30").status)).toEqual([
    "holds",
    "holds",
  ]);
  expect(() => orbitFor(FIVE, GUARDED["λ = 3 if f falls"]).rate).toThrow(OpenQuestion);
});

test("the step after a restart is followed through its tie, and not taken for any other step", () => {
  const map = GUARDED["Nesterov's 9/10, begun afresh if it heads uphill"];
  const problem = problemOf(FIVE.points, FIVE.weights);
  const anchors = FIVE.points.map((anchor) => anchor.map(Number));
  const step = (x) => doubleStep(anchors, FIVE.weights.map(Number), x);
  let [x, before, restarts] = [[1.5, 1.5], [1.5, 1.5], 0];
  for (let k = 0; k < 20; k++) {
    const velocity = x.map((side, i) => side - before[i]);
    const isUphill = step(x).reduce((sum, side, i) => sum + (x[i] - side) * velocity[i], 0) > 0;
    restarts += Number(isUphill);
    [x, before] = isUphill ? [step(x), step(x)] : [step(x.map((side, i) => side + 0.9 * velocity[i])), x];
  }
  const found = orbitOf(problem, vector(["3/2", "3/2"]), map).at(20);
  expect([restarts > 2, found.agreesWith(vector(x.map(String)), "1e-12").status]).toEqual([true, "holds"]);
});

test("an error that a step throws only on a way that it never takes is not passed on", () => {
  const careful = written(({ x, T, f }) => {
    const y = x.add(T(x).sub(x).scale(3));
    const next = f(y).below(f(x)).isTrue() ? y : T(x);
    if (f(x).below(f(next)).isTrue()) throw new Error("f rose");
    return next;
  });
  expect(["converges", "undecided"]).toContain(orbitFor(FIVE, careful).verdict);
});

test("a late point is bounded, though no precision follows the orbit that far", () => {
  const orbit = orbitFor(FIVE, NEWTON);
  expect(orbit.at(1000).agreesWith(orbit.limit, "1e-30").status).toBe("holds");
});

test("a method that stops at a tolerance settles", () => {
  const stopping = written(({ x, T, f }) =>
    f(x)
      .sub(f(T(x)))
      .below("1e-12")
      .isTrue()
      ? x
      : T(x),
  );
  const orbit = orbitFor(FIVE, stopping);
  expect([orbit.verdict, orbit.limit.agreesWith(orbit.at(200), "1e-30").status]).toEqual([
    "settles",
    "holds",
  ]);
});

/**
 * Each is a guarded method, spoilt within about ε of the optimum, so that its orbit cannot converge. `side` is the
 * direction from which Weiszfeld's orbit comes in. With each goes its true fate, if that is plain.
 */
const SPOILT = {
  "stops once f falls by less than ε": [
    "settles",
    ({ x, T, f }, ε) => (f(T(x)).add(ε).below(f(x)).isTrue() ? T(x) : x),
  ],
  "stops on one side of a plane through the optimum, within ε of it": [
    "settles",
    ({ x, T, f, optimum }, ε, side) => {
      const height = x.sub(optimum).dot(side);
      return f(T(x)).below(f(x)).isTrue() && !(height.sign() > 0 && height.below(ε).isTrue()) ? T(x) : x;
    },
  ],
  "stops at a test that is a tie at the optimum, but has a slope of ε": [
    "settles",
    ({ x, T, f, optimum }, ε, side) =>
      f(T(x)).add(x.sub(optimum).dot(side).mul(ε)).atMost(f(x)).isTrue() ? T(x) : x,
  ],
  "jumps to an anchor from within ε": [
    "trapped",
    (terms, ε) => {
      const { x, T, f, optimum, anchors } = terms;
      if (distance(x, optimum).below(ε).isTrue()) return anchors[0];
      return f(stretched(terms, 3)).below(f(x)).isTrue() ? stretched(terms, 3) : T(x);
    },
  ],
  "lands on the optimum from within ε, and leaves it for an anchor": [
    "trapped",
    ({ x, T, optimum, anchors }, ε) =>
      x.equals(optimum).isTrue() ? anchors[0] : distance(x, optimum).below(ε).isTrue() ? optimum : T(x),
  ],
  "misses by ε with the step that it accepts": [
    "settles",
    ({ x, T, f }, ε, side) => (f(T(x)).atMost(f(x)).isTrue() ? T(x).add(side.scale(ε)) : T(x)),
  ],
  "accepts a step that is far too long, if f rises by less than ε": [
    undefined,
    (terms, ε) => {
      const y = stretched(terms, 1000);
      return terms.f(y).below(terms.f(terms.x).add(ε)).isTrue() ? y : terms.T(terms.x);
    },
  ],
  "accepts it if f rises by less than ε times a length that vanishes": [
    undefined,
    (terms, ε) => {
      const { x, T, f, gradient } = terms;
      const y = x.add(x.sub(terms.optimum));
      return f(y)
        .below(f(x).add(gradient(x).norm().mul(ε)))
        .isTrue()
        ? y
        : T(x);
    },
  ],
};

describe.each(Object.keys(SPOILT))("a method that %s", (name) => {
  const [truth, step] = SPOILT[name];
  const values = offAnchors(3);
  test.each(["1e-10", "1e-40", "1e-400"])("gets no wrong verdict at ε = %s", (ε) => {
    const { problem, start } = values.pop();
    const late = orbitOf(problem, Vector.of(start), weiszfeldMap).at(300).sub(sharedOptima(problem)[0]);
    const side = late.unit().rounded("1e-3");
    const iteration = iterationOf(written((terms) => step(terms, real(ε), side)));
    // A false proof would come early, long before the orbit meets the jump.
    const { verdict } = new RealOrbit(problem, iteration, Vector.of(start), {
      steps: 10_000,
      work: 1e6,
    }).fate();
    expect(truth ? [truth, "undecided"] : ["cycles", "undecided"]).toContain(verdict);
  });
});

test("nothing is proved of a method that keeps the worse of two steps near the optimum", () => {
  const map = written(({ x, T, f, optimum }) => {
    const away = x.add(x.sub(optimum).scale("1/2"));
    return distance(x, optimum).below("1e-6").isTrue() && f(T(x)).below(f(away)).isTrue() ? away : T(x);
  });
  const [{ problem, start }] = offAnchors(1);
  const orbit = new RealOrbit(problem, iterationOf(map), Vector.of(start), { steps: 10_000, work: 1e6 });
  expect(["cycles", "undecided"]).toContain(orbit.fate().verdict);
});
