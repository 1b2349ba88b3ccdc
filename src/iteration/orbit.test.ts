import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { argmin, distance, real, vector } from "../claim/index.js";
import { orbitOf } from "../claim/orbit.js";
import { cases } from "../generators/case-arbitrary.js";
import { doubles } from "../numbers/double-interval.js";
import { meter } from "../numbers/meter.js";
import { precisionOf } from "../numbers/precision.js";
import { OpenQuestion, UndefinedStep } from "../numbers/real/outcomes.js";
import { Vector } from "../numbers/real/vector.js";
import { point, problemOf, referenceCases } from "../testing/cases.js";
import { mapNamed, weiszfeldMap } from "../weiszfeld/maps.js";
import { MAPS, onLine, orbitFor, rawStep, written } from "./testing/maps.js";
import { wideOf, wideOrbit } from "./testing/wide-orbit.js";

const REFERENCES = referenceCases("orbits");
const PENTAGON = REFERENCES[0];
const CORNER = REFERENCES.at(-1);
const LINE = { points: [[0], [10], [30]], weights: [1, 1, 1], start: [4] };
const PLAIN = {
  kinds: ["general position"],
  starts: ["start in the convex hull"],
  maxAnchors: 6,
  maxDimension: 3,
};

const isNear = (found, expected) => found.agreesWith(vector(expected), "1e-35").isTrue();
const reasonOf = (orbit) => `${orbit.verdict}: ${orbit.converges().explanation}`;

test.each(REFERENCES)("$map at $parameter $verdict", (reference) => {
  const { map, parameter, verdict, limit, cycle, rate } = reference;
  const orbit = orbitFor(reference, MAPS[map](parameter));
  expect([orbit.verdict, orbit.converges().status]).toEqual([
    verdict,
    verdict === "converges" ? "holds" : "fails",
  ]);
  expect(orbit.limit && isNear(orbit.limit, limit)).toBe(limit && true);
  expect(orbit.cycle?.length).toBe(reference.period);
  for (const member of cycle ?? []) expect(orbit.cycle.some((found) => isNear(found, member))).toBe(true);
  if (rate) expect(orbit.rate.sub(rate).abs().below("1e-12").status).toBe("holds");
});

test("Weiszfeld's map, written from raw sums, never contradicts its theorems", () => {
  const raw = written((terms) => (terms.isAnchor(terms.x).isTrue() ? terms.x : rawStep(terms)));
  const seen = {};
  for (const { problem, start } of fc.sample(cases({ maxAnchors: 5, maxDimension: 2 }), 44)) {
    const [general, known] = [raw, weiszfeldMap].map((map) => orbitOf(problem, Vector.of(start), map));
    seen[general.verdict] = (seen[general.verdict] ?? 0) + 1;
    if (general.verdict === "undecided") continue;
    expect([general.verdict, general.landing]).toEqual([known.verdict, known.landing]);
    expect(general.limit.isApartFrom(known.limit, precisionOf(128))).toBe(false);
  }
  expect([seen.converges > 18, seen.trapped > 2]).toEqual([true, true]);
});

test.each([
  ["off the anchors", PENTAGON],
  ["at an anchor", CORNER],
])("the rate %s from raw sums is Katz's", (_, problem) => {
  const [general, known] = [written(rawStep), weiszfeldMap].map((map) => orbitFor(problem, map).rate);
  expect(general.sub(known).abs().below("1e-30").status).toBe("holds");
});

test.each([
  ["6/5", 1.2, 0],
  ["12/5", 2.4, 0],
  ["momentum", 1, 0.25],
])("long orbits in decimals end as is proved: %s", (name, λ, β) => {
  const map = β ? MAPS.momentum(`${β}`) : MAPS.relaxed(name);
  let decided = 0;
  for (const { problem, start } of fc.sample(cases(PLAIN), 6)) {
    const orbit = orbitOf(problem, Vector.of(start), map);
    const wide = wideOrbit(problem, start, λ, β, 200);
    const gap = (x, step) =>
      Math.hypot(
        ...x.enclose(precisionOf(256)).map((side, i) => wideOf(side.lower()).sub(wide[step][i]).toNumber()),
      );
    const size = Math.hypot(...wide[25].map(Number));
    expect(gap(orbit.at(25), 25)).toBeLessThan(1e-30 * size);
    if (orbit.verdict === "undecided") continue;
    decided++;
    const away = (step) =>
      Math.min(...(orbit.cycle ?? [orbit.limit ?? orbit.at(0)]).map((x) => gap(x, step)));
    if (orbit.verdict === "diverges") expect(away(200)).toBeGreaterThan(1e6 * away(20));
    else expect(away(200)).toBeLessThan(Math.max(away(100), 1e-40 * size));
  }
  expect(decided).toBeGreaterThan(2);
});

describe("a map that branches or jumps", () => {
  test.each([
    ["never moves", written(({ x }) => x), "settles"],
    [
      "jumps to the nearest anchor",
      written(({ x, anchors }) => argmin(anchors, (a) => distance(x, a))),
      "trapped",
    ],
    ["jumps to the optimum", written(({ optimum }) => optimum), "converges"],
    ["reflects in the optimum", written(({ x, optimum }) => optimum.scale(2).sub(x)), "cycles"],
    ["doubles", written(({ x }) => x.scale(2)), "diverges"],
    ["tends to an anchor that is not optimal", written(({ x }) => x.scale("1/2")), "settles"],
  ])("one that %s", (_, map, verdict) => expect(orbitFor(PENTAGON, map).verdict).toBe(verdict));

  test("a jump that lies in wait very near the limit is not passed over", () => {
    const ambush = written(({ x, T, optimum, anchors }) =>
      distance(x, optimum).below("1e-25").isTrue() ? anchors[0] : T(x),
    );
    const orbit = orbitFor(PENTAGON, ambush);
    expect([orbit.verdict, orbit.landing > 150]).toEqual(["trapped", true]);
  });

  test("nor one very near an optimal anchor, or very far out", () => {
    const near = written(({ x, T, anchors: [a, b] }) => (distance(x, a).below("1e-25").isTrue() ? b : T(x)));
    const far = written(({ x, anchors: [a] }) => (x.norm().below("1e25").isTrue() ? x.scale(3) : a));
    expect([orbitFor(CORNER, near).verdict, orbitFor(PENTAGON, far).verdict]).toEqual(["trapped", "trapped"]);
  });

  test("a limit on the edge of a branch is not claimed", () => {
    const halving = onLine((x) => (x.below(7).isTrue() ? x.add(7).div(2) : x.add(1)));
    expect(["settles", "undecided"]).toContain(orbitFor(LINE, halving).verdict);
    const beyond = onLine((x) => (x.below(7).isTrue() ? x.add(7).div(2).add("1e-30") : x.mul(2)));
    expect(["diverges", "undecided"]).toContain(orbitFor(LINE, beyond).verdict);
  });

  test("a formula for one exact point is not used beside it", () => {
    const map = onLine((x) => (x.below(3).isTrue() ? x : x.atMost(3).isTrue() ? real(10) : x.add(3).div(2)));
    expect(["settles", "undecided"]).toContain(orbitFor({ ...LINE, start: [5] }, map).verdict);
  });

  test("an orbit that is thrown off the point that attracts it does not converge", () => {
    const map = written(({ x, anchors: [a] }) => {
      if (x.equals(a).isTrue()) return vector([real(800).sqrt()]);
      const r = distance(x, a);
      return a.add(x.sub(a).scale(r.below("1/2").isTrue() ? "1/2" : r.sub(3).max(0).div(r)));
    });
    const orbit = orbitFor({ points: [["1/3"], [9]], weights: [2, 1], start: [100] }, map);
    expect(["cycles", "undecided"]).toContain(orbit.verdict);
    expect(orbit.at(46).agreesWith(vector(["28.28"]), "1/100").status).toBe("holds");
  });

  test("an orbit that lands with no branch is never said to stay clear", () => {
    const soft = written(({ x, anchors: [a] }) =>
      x.scale(distance(x, a).sub(1).max(0).div(distance(x, a).max(1))),
    );
    expect(["trapped", "undecided"]).toContain(orbitFor({ ...PENTAGON, start: [9, 5] }, soft).verdict);
  });

  test("a corner needs no branch", () => {
    const orbit = orbitFor(
      LINE,
      onLine((x) => x.sub(10).abs().div(2).add(10)),
    );
    expect([orbit.verdict, orbit.limit.equals(vector([10])).status]).toEqual(["converges", "holds"]);
  });

  test("rounding to a grid stops short of the optimum", () => {
    const rounded = written(({ x, T }) =>
      vector(T(x).coordinates.map((side) => side.mul(100).floor().div(100))),
    );
    expect(orbitFor(PENTAGON, rounded).verdict).toBe("settles");
  });

  test("an open set of traps is told from an isolated one", () => {
    const snap = written(({ x, anchors }) => argmin(anchors, (a) => distance(x, a)));
    const shift = written(({ x, isAnchor }) => (isAnchor(x).isTrue() ? x : x.sub(vector([4]))));
    expect([snap, shift].map((map) => orbitFor(LINE, map).isIsolatedTrap().status)).toEqual([
      "fails",
      "holds",
    ]);
  });
});

test.each([
  ["29/10", "settles", undefined],
  ["16/5", "cycles", 2],
  ["7/2", "cycles", 4],
  ["383/100", "cycles", 3],
  ["39/10", "undecided", undefined],
])("the logistic map at %s %s, with the least period", (r, verdict, period) => {
  const orbit = orbitFor(
    { ...LINE, start: ["1/3"] },
    onLine((x) => x.mul(r).mul(real(1).sub(x))),
  );
  expect([orbit.verdict, period && orbit.cycle.length]).toEqual([verdict, period]);
});

test("a limit that misses the optimum by 1e-100 is not taken for it", () => {
  expect(orbitFor(PENTAGON, MAPS.smoothed("1e-100")).verdict).toBe("settles");
  const orbit = orbitFor(PENTAGON, MAPS.smoothed("1e-900"));
  expect(reasonOf(orbit)).toMatch(/^undecided.*has a limit/);
  expect(isNear(orbit.limit, PENTAGON.limit)).toBe(true);
});

test("symmetry can put a limit exactly on the optimum", () => {
  const square = {
    points: [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ],
    start: ["1/3", "1/5"],
  };
  expect(orbitFor(square, MAPS.smoothed(1)).verdict).toBe("converges");
});

test("a state that runs off while the point converges is no divergence", () => {
  const map = written(
    ({ x, state }) => ({ x: x.scale("1/2"), state: { size: state.size.mul(3) } }),
    () => ({ size: 1 }),
  );
  expect(["settles", "undecided"]).toContain(orbitFor(PENTAGON, map).verdict);
});

test.each([
  ["reads k", written(({ x, k }) => (k < 1e6 ? x : x.scale(2))), /reads k/],
  ["looks at digits", written(({ x, T }) => (`${T(x)}`.length > 99 ? x : T(x))), /no formula/],
  [
    "loses its value",
    written(({ x }) => vector(x.coordinates.map((side) => side.sub(1).sqrt()))),
    /step 2 has no value/,
  ],
  ["drifts", written(({ x }) => x.add(vector([1, 1]))), /within the effort allowed/],
])("a map that %s is undecided, with the reason", (_, map, reason) => {
  const orbit = orbitFor(PENTAGON, map);
  expect(reasonOf(orbit)).toMatch(reason);
  expect(orbit.verdict).toBe("undecided");
  expect(() => orbit.limit).toThrow(OpenQuestion);
});

test("a start at which the map has no value is outside its domain", () => {
  expect(() => orbitFor({ ...PENTAGON, start: [0, 0] }, written(rawStep)).verdict).toThrow(UndefinedStep);
});

test("that f falls under a longer step decides an orbit that is too slow for the general proof", () => {
  const sublinear = {
    points: [
      [0, 0],
      [3, 4],
      [3, -4],
    ],
    weights: [6, 5, 5],
    start: [1, 1],
  };
  const verdicts = [mapNamed("ostresh=3/2"), MAPS.relaxed("3/2")].map(
    (map) => orbitFor(sublinear, map).verdict,
  );
  expect(verdicts).toEqual(["converges", "undecided"]);
});

test.each([
  ["one anchor", { points: [[1, 1]], start: [2, 2] }, "1/2"],
  [
    "huge numbers",
    { points: [["-2e170"], ["-3e170"], ["4e170"]], weights: [3, 3, 2], start: ["1e170"] },
    "9/5",
  ],
  [
    "tiny numbers",
    { points: [["-2e-200"], ["-3e-200"], ["4e-200"]], weights: [3, 3, 2], start: ["1e-200"] },
    "9/5",
  ],
])("convergence is proved with %s", (_, problem, λ) => {
  expect(orbitFor(problem, MAPS.relaxed(λ)).verdict).toBe("converges");
});

test("an orbit that outgrows every fraction still gets an answer", () => {
  const orbit = orbitFor(
    PENTAGON,
    written(({ x }) => x.scale(x.norm().sqrt())),
  );
  expect(["diverges", "undecided"]).toContain(orbit.verdict);
});

test("an orbit that rests on a point that repels has no rate", () => {
  const cross = {
    points: [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ],
    start: [0, 0],
  };
  expect(() => orbitFor(cross, MAPS.relaxed(9)).rate).toThrow(OpenQuestion);
});

function closureMomentum() {
  let before: unknown;
  return ({ x, T }) => {
    const y = T(x).add(x.sub(before ?? x).scale("1/2"));
    before = x;
    return y;
  };
}

describe("at(k)", () => {
  test("takes work in proportion to k, and stays sharp in doubles", () => {
    const workFor = (k) => {
      const before = meter.onBranches;
      const [low, high] = orbitFor(PENTAGON, MAPS.momentum("9/10")).at(k).enclose(doubles)[0].bounds();
      expect(high - low).toBeLessThan(1e-9);
      return meter.onBranches - before;
    };
    expect(workFor(2000)).toBeLessThan(2.1 * workFor(1000));
  });

  test("holds the value that decimals give", () => {
    const wide = wideOrbit(
      problemOf(PENTAGON.points, PENTAGON.weights),
      point(...PENTAGON.start),
      2.8,
      0,
      300,
    );
    const found = orbitFor(PENTAGON, MAPS.relaxed("14/5")).at(300);
    expect(found.agreesWith(vector(wide[300].map(String)), "1e-50").status).toBe("holds");
  });

  test("bounds an orbit that is nearer an anchor than any precision can follow", () => {
    const superlinear = {
      points: [
        [0, 0],
        [1, 0],
        [-1, 0],
        [0, 1],
        [0, -1],
      ],
      start: ["1/5", "1/7"],
    };
    expect(orbitFor(superlinear, weiszfeldMap).at(1000).norm().below("1e-100").status).toBe("holds");
  });

  test("counts the steps from 0, and goes round a cycle", () => {
    const counting = orbitFor(
      LINE,
      written(({ x, k }) => x.add(vector([real(k).sqrt()]))),
    );
    expect(counting.at(2).equals(vector([5])).status).toBe("holds");
    expect(
      counting
        .at(101)
        .sub(counting.at(100))
        .agreesWith(vector([10]), "1e-9").status,
    ).toBe("holds");
    expect(
      orbitFor(
        LINE,
        onLine((x) => x.neg()),
      )
        .at(999_999)
        .equals(vector([-4])).status,
    ).toBe("holds");
  });
});

test.each([
  [
    written(
      ({ x }) => x,
      ({ x }) => ({ before: x }),
    ),
    /must return \{ x, state \}/,
  ],
  [written(({ x }) => ({ x, state: { before: x } })), /needs the option "state"/],
  [
    written(
      ({ x }) => ({ x, state: { after: x } }),
      ({ x }) => ({ before: x }),
    ),
    /keep the shape of its state/,
  ],
  [
    written(
      ({ x }) => ({ x, state: x }),
      ({ x }) => x,
    ),
    /as a record/,
  ],
  [written(({ x }) => x.scale(Math.floor(1e9 * Math.random()))), /two answers for one point/],
  [written(closureMomentum()), /two answers for one point/],
  [
    written(
      ({ x, state }) => ({ x, state }),
      ({ x }) => ({ all: [x] }),
    ),
    /state's "all", but it is a list/,
  ],
  [MAPS.momentum, /call it with its parameter/],
])("a slip in a map gets a message: %#", (map, message) => {
  expect(() => orbitFor(PENTAGON, map).verdict).toThrow(message);
});
