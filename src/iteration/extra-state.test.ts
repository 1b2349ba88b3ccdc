/** A verdict, a landing, a limit and a rate are about the point, whatever else the state holds. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distance, real, vector } from "../claim/index.js";
import { cases } from "../generators/case-arbitrary.js";
import { precisionOf } from "../numbers/precision.js";
import { OpenQuestion, orNothing } from "../numbers/real/outcomes.js";
import { Vector } from "../numbers/real/vector.js";
import { optimumOf } from "../problem/optimum-location.js";
import { point, problemOf, q, referenceCases } from "../testing/cases.js";
import { weiszfeldMap } from "../weiszfeld/maps.js";
import { trapsInBall } from "../weiszfeld/traps.js";
import { followOrbit, inDoubles } from "./computed-orbit.js";
import { BallSearch } from "./map-preimages.js";
import { RealOrbit } from "./orbit.js";
import { iterationOf } from "./step-map.js";
import { stretched } from "./testing/guarded-methods.js";
import { MAPS, orbitFor, written } from "./testing/maps.js";

const FIVE = referenceCases("orbits")[0];
const CORNER = referenceCases("orbits").at(-1);
const five = problemOf(FIVE.points, FIVE.weights);

const weiszfeld = ({ x, T }) => T(x);
const snapping = (step) => (terms) =>
  terms.anchors.find((anchor) => distance(terms.x, anchor).below("1/10").isTrue()) ?? step(terms);

/** Each is the first value of something kept on the side, and its next value. */
const EXTRAS = {
  "a running mean": [({ x }) => x, (mean, { x }) => mean.scale("99/100").add(x.scale("1/100"))],
  "a number that halves": [() => 1, (size) => size.div(2)],
  "a root that halves": [() => real(2).sqrt(), (size) => size.div(2)],
  "a root that halves, and is dropped once small": [
    () => real(2).sqrt(),
    (size) => (size.below("1e-9").isTrue() ? 0 : size.div(2)),
  ],
  "a number that triples": [() => 1, (size) => size.mul(3)],
  "a sign that flips": [() => 1, (sign) => sign.neg()],
  "a huge constant": [() => "1e40", (size) => size],
  "a zero that would shrink slowly": [() => 0, (size) => size.mul("999/1000")],
  "the point before": [({ x }) => x, (_, { x }) => x],
};

const keeping = (step, [first, next]) =>
  written(
    (terms) => ({ x: step(terms), state: { extra: next(terms.state.extra, terms) } }),
    (terms) => ({ extra: first(terms) }),
  );
const isNear = (a, b) => a.sub(b).abs().below("1e-25").isTrue();

describe("the rate", () => {
  const katz = (problem) => orbitFor(problem, weiszfeldMap).rate;

  test("of Weiszfeld's steps is Katz's, beside a slower running mean", () => {
    expect(isNear(orbitFor(FIVE, keeping(weiszfeld, EXTRAS["a running mean"])).rate, katz(FIVE))).toBe(true);
  });

  test("at an optimal anchor is not that of a slower number on the side", () => {
    const inwards = ({ x, anchors: [a] }) => a.add(x.sub(a).scale("1/8"));
    const extra = [({ x, anchors: [a] }) => x.sub(a).coordinates[0], (size) => size.mul("9/10")];
    const orbit = orbitFor(CORNER, keeping(inwards, extra));
    expect([orbit.verdict, orNothing(() => orbit.rate)]).toEqual(["converges", undefined]);
  });

  test("is that of a slow number that does reach the point", () => {
    const map = written(
      ({ x, T, state: { mean } }) => ({
        x: T(x).add(mean.sub(x).scale("1/1000")),
        state: { mean: mean.scale("9/10").add(x.scale("1/10")) },
      }),
      ({ x }) => ({ mean: x }),
    );
    const { rate } = orbitFor(FIVE, map);
    expect([real("0.9").below(rate).status, rate.below("0.91").status]).toEqual(["holds", "holds"]);
  });

  test.each([
    ["no start sets it going", 0, (m) => vector([m, m])],
    ["it reaches the point only by its square", 1, (m) => vector([m, m]).scale(m)],
    ["what it adds cancels", 1, (m) => vector([m.mul(2).sub(m).sub(m), 0])],
  ])("is not that of a slow number if %s", (_, first, push) => {
    const map = written(
      ({ x, T, state: { m } }) => ({ x: T(x).add(push(m)), state: { m: m.mul("4/5") } }),
      () => ({ m: first }),
    );
    const orbit = orbitFor(FIVE, map);
    expect(orbit.limit.agreesWith(vector(FIVE.limit), "1e-30").status).toBe("holds");
    expect(() => orbit.rate).toThrow(OpenQuestion);
  });
});

test("the rate is not that of a slow number which only a start near the limit sets going", () => {
  const map = written(
    ({ x, T, state }) => {
      const m = state.m.scale(x.norm().below(20).isTrue() ? "4/5" : 0);
      return { x: T(x).add(m), state: { m } };
    },
    ({ x, gradient }) => ({ m: gradient(x).scale("1e-5") }),
  );
  const orbit = orbitFor({ ...FIVE, start: [30, 40] }, map);
  expect([orbit.verdict, orNothing(() => orbit.rate)]).toEqual(["converges", undefined]);
});

describe("a landing", () => {
  test("is no trap if the step reads k, even where it catches every error", () => {
    const step = (terms) => {
      try {
        return terms.k < 3 ? terms.x : terms.optimum;
      } catch {
        return terms.x;
      }
    };
    const orbit = orbitFor({ ...FIVE, start: [0, 0] }, keeping(step, EXTRAS["a root that halves"]));
    expect(orbit.verdict).toBe("undecided");
  });

  test.each(Object.keys(EXTRAS))("at step 1 is told beside %s", (name) => {
    const orbit = orbitFor({ ...FIVE, start: ["1/20", "1/50"] }, keeping(snapping(weiszfeld), EXTRAS[name]));
    expect([orbit.verdict, orbit.landing]).toEqual(["trapped", 1]);
  });

  test("long after the exact steps is told at its own step", () => {
    const inwards = snapping(({ x }) => x.scale(real("1/2").sqrt()));
    const landings = [
      written(inwards),
      keeping(inwards, EXTRAS["a root that halves, and is dropped once small"]),
    ];
    expect(landings.map((map) => orbitFor(FIVE, map).landing)).toEqual([10, 10]);
  });

  test("is no trap if the memory moves the point on later", () => {
    for (const isLate of [(m) => m.below("1e-200"), (m) => m.mul("1e200").floor().equals(0)]) {
      const step = (terms) =>
        isLate(terms.state.extra).isTrue() ? terms.optimum : snapping(weiszfeld)(terms);
      const orbit = orbitFor({ ...FIVE, start: [0, 0] }, keeping(step, EXTRAS["a root that halves"]));
      expect(["converges", "undecided"]).toContain(orbit.verdict);
    }
  });

  test("that no branch shows is not dated by a later step", () => {
    const soft = written(({ x }) => {
      const r = x.norm();
      return r.below("1/2").isTrue() ? vector([0, 0]) : x.scale(r.sub(1).max(0).div(r));
    });
    const orbit = orbitFor({ ...FIVE, start: [9, 5] }, soft);
    expect([11, undefined]).toContain(orNothing(() => orbit.landing));
  });
});

test("an unrelated extra state changes no verdict, landing, limit or rate", () => {
  const STEPS = [
    weiszfeld,
    snapping(weiszfeld),
    (terms) => stretched(terms, "14/5"),
    ({ x, anchors: [a] }) => a.add(x.sub(a).scale("1/3")),
    snapping(({ x, anchors: [a] }) => a.add(x.sub(a).scale(real("1/3").sqrt()))),
    ({ x }) => x.scale(2),
  ];
  const problems = cases({
    kinds: ["general position"],
    maxAnchors: 4,
    minDimension: 2,
    maxDimension: 2,
  }).filter(({ problem }) => optimumOf(problem).anchors.length === 0);
  const trials = STEPS.flatMap((step) => Object.values(EXTRAS).map((extra) => [step, extra]));
  const compared = { verdicts: 0, rates: 0 };
  for (const [i, { problem, start }] of fc.sample(problems, trials.length).entries()) {
    const [step, extra] = trials[i];
    const [plain, laden] = [written(step), keeping(step, extra)].map(
      (map) => new RealOrbit(problem, iterationOf(map), Vector.of(start), { steps: 1000, work: 150_000 }),
    );
    const [expected, found] = [plain.fate(), laden.fate()];
    if (expected.verdict !== "undecided" && found.verdict !== "undecided") {
      compared.verdicts++;
      expect(found.verdict).toBe(expected.verdict);
      if (found.verdict === "trapped") expect(found.steps).toBe(expected.steps);
    }
    // An undecided orbit may still have a limit and a rate.
    if (!plain.attractor() || !laden.attractor()) continue;
    expect(laden.attractor().length).toBe(plain.attractor().length);
    for (const x of laden.attractor())
      expect(plain.attractor().some((y) => !x.isApartFrom(y, precisionOf(128)))).toBe(true);
    if (!plain.rate() || !laden.rate()) continue;
    compared.rates++;
    expect(isNear(laden.rate(), plain.rate())).toBe(true);
  }
  expect([compared.verdicts > 10, compared.rates > 1]).toEqual([true, true]);
});

test.each(["a number that halves", "a sign that flips", "a huge constant"])(
  "in doubles, an end is that of the point beside %s",
  (name) => {
    const endOf = (map, start) => {
      const computation = inDoubles(five, iterationOf(map), start);
      const { end, steps, period } = followOrbit(five, computation, start, { digits: 10, maxSteps: 5000 });
      return [end, period ?? steps];
    };
    const hopping = ({ x }) => vector([1, 1]).sub(x);
    expect(endOf(keeping(snapping(weiszfeld), EXTRAS[name]), point("1/20", "1/50"))).toEqual(["stuck", 1]);
    expect(endOf(keeping(hopping, EXTRAS[name]), point(2, 3))).toEqual(["cycles", 2]);
  },
);

test("a search for traps refuses a map that reads k only on an anchor", () => {
  const map = written((terms) => {
    const { x, T, isAnchor, pull } = terms;
    return isAnchor(x).isTrue() ? x.add(pull(x).scale(real(terms.k).div(terms.k + 1))) : T(x);
  });
  expect(() => trapsInBall(new BallSearch(five, iterationOf(map), q(100)), 1)).toThrow(/reads k/);
});

test("an orbit may tend to an anchor that is not optimal, but is not said to miss it if it has a memory", () => {
  const orbit = orbitFor(
    FIVE,
    keeping(({ x }) => x.scale("1/2"), EXTRAS["a running mean"]),
  );
  expect(orbit.converges().explanation).toMatch(/may or may not land/);
});

test("the image of an image is the second step, with the memory and the count of the first", () => {
  const counting = written(({ x, k }) => x.scale(k + 2));
  expect(counting.apply(five, point(1, 1)).next().exact()).toEqual(point(6, 6));
  const second = MAPS.momentum("1/2")
    .apply(five, point(...FIVE.start))
    .next();
  expect(Vector.at(second, 2).agreesWith(orbitFor(FIVE, MAPS.momentum("1/2")).at(2), "1e-30").status).toBe(
    "holds",
  );
});
