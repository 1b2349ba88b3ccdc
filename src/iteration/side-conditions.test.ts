/** Each proof is offered a case that meets all its conditions but one, and in which its conclusion is false. */
import { describe, expect, test } from "vitest";
import { real, vector } from "../claim/index.js";
import { holdsPoint, middle } from "../numbers/box.js";
import { doubles } from "../numbers/double-interval.js";
import { isExactZero, widthOf } from "../numbers/interval.js";
import { given } from "../numbers/real/graph.js";
import { Vector } from "../numbers/real/vector.js";
import { anchorVectors } from "../problem/seen-from.js";
import { point, problemOf, q } from "../testing/cases.js";
import { knowingStationary, provesZero } from "./at-optimum.js";
import { attractorsOf } from "./attractors.js";
import { provedBasin } from "./basin.js";
import { blowUp } from "./blow-up.js";
import { EnclosedOrbit } from "./enclosed-orbit.js";
import { guardedBasin } from "./guarded-basin.js";
import { BallSearch } from "./map-preimages.js";
import { polarAttractor } from "./polar-attractor.js";
import { onLine, orbitFor, UNKNOWN_TWO, withNumber } from "./testing/maps.js";
import { TracedStep } from "./traced-step.js";

/** The optimum is 10. */
const CASE = { points: [[0], [10], [30]], weights: [1, 1, 1], start: [4] };
const LINE = problemOf(CASE.points);
const [NOT_OPTIMAL, OPTIMAL] = anchorVectors(LINE);

const between = (low, high = low) => doubles.of(q(low)).hull(doubles.of(q(high)));
const traced = ({ iteration }) => new TracedStep(LINE, iteration, iteration.begin(LINE, vector([1])));

const half = (x) => x.div(2);
/** It draws everything near to 0, and sends 1/100 exactly there. */
const landing = (x) => x.mul(x.sub("1/100")).div(2);
/** The same step, except that 0 is sent far away. */
const thrownOff = (step) => (x) => (x.pow(2).sign() === 0 ? real(5) : step(x));

describe("a smooth attractor", () => {
  test.each([
    ["the orbit may land on it", landing, between("1/100")],
    ["the orbit may be on it already", half, between("-1/1000", "1/1000")],
  ])("at an anchor that is not optimal is not said to be missed if %s", (_, step, side) => {
    const map = onLine(step);
    const fate = attractorsOf(LINE, map.iteration, traced(map), false).find([[side]], 0, doubles);
    expect(fate.verdict).toBe("undecided");
  });

  test("is no cycle of points if only the memory goes round", () => {
    const map = withNumber(
      () => real("1/3"),
      (x, m) => [half(x.add(7)), m.mul("16/5").mul(real(1).sub(m))],
    );
    const fate = attractorsOf(LINE, map.iteration, traced(map), false).find(
      ["0.513", "0.799", "0.513"].map((m) => [between(7), between(m)]),
      2,
      doubles,
    );
    expect(fate?.verdict).not.toBe("cycles");
  });

  test("between the ends of a segment of optima is an optimum", () => {
    const segment = { points: [[0], [10]], start: [1] };
    const map = onLine((x) => half(x.add(4)));
    expect(orbitFor(segment, map).verdict).toBe("converges");
  });

  test("is not the optimum because the map rests there with another memory", () => {
    const map = withNumber(
      (x) => x.sub(10).pow(2),
      (x, m) => [half(x.add(10).add(m.mul("1e-100"))), m.mul(2).div(m.add(1))],
    );
    expect(orbitFor(CASE, map).verdict).toBe("settles");
  });

  test("proves nothing of a step that begins to read k near it", () => {
    const map = onLine((x, terms) =>
      x.sub(7).abs().below("1e-9").isTrue() && terms.k > 1e6 ? real(0) : x.add(42).sqrt(),
    );
    expect(orbitFor(CASE, map).verdict).toBe("undecided");
  });

  test("needs a ball that is mapped into itself, and not only shrunk", () => {
    // A map that is flat at 0, sends it to 1, and has slopes up to 0.99 beside it. It may rest as far off as 100.
    const map = {
      valueOn: () => [doubles.one],
      slopeOn: ([side]) => [[isExactZero(widthOf(side)) ? doubles.zero : between(0, "99/100")]],
    };
    expect(provedBasin(map, [doubles.zero], [doubles.zero], doubles)).toBeUndefined();
  });
});

describe("in polar coordinates", () => {
  const isProved = (map, anchor, box) => {
    const branch = traced(map).pieces.branchAt(middle(box), doubles);
    return polarAttractor(LINE, map.iteration, branch, anchor)([box], doubles, false) !== undefined;
  };
  const aboutOptimum = (step) => onLine((x) => step(x.sub(10)).add(10));

  test("an orbit may land only on an optimum that keeps it", () => {
    expect([
      isProved(aboutOptimum(landing), OPTIMAL, [between("10.01")]),
      isProved(aboutOptimum(thrownOff(landing)), OPTIMAL, [between("10.01")]),
      isProved(onLine(landing), NOT_OPTIMAL, [between("0.01")]),
    ]).toEqual([true, false, false]);
  });

  test("a step that squares the distance attracts only from near enough", () => {
    const map = onLine((x) => x.mul(x.abs()).mul(1000));
    expect(["1e-5", "0.002"].map((x) => isProved(map, NOT_OPTIMAL, [between(x)]))).toEqual([true, false]);
  });

  test("there is no proof about a point that the step does not tend to keep", () => {
    const map = onLine((x) => half(x).add(1));
    const branch = traced(map).pieces.branchAt([doubles.one], doubles);
    expect(polarAttractor(LINE, map.iteration, branch, NOT_OPTIMAL)).toBeUndefined();
  });

  test("a state that shrinks in every direction may have its point on the anchor", () => {
    const map = withNumber(
      () => real(0),
      (x, m) => [half(x), half(m)],
    );
    expect(isProved(map, NOT_OPTIMAL, [between(0), between("1/1000")])).toBe(false);
  });

  test.each([
    ["|x| − x + x², which cancels on one side only", (x) => x.abs().sub(x).add(x.mul(x)), 1],
    ["√|x|", (x) => x.abs().sqrt(), undefined],
    ["log |x|", (x) => x.abs().log(), undefined],
    ["exp(1/|x|)", (x) => real(1).div(x.abs()).exp(), undefined],
  ])("the order of %s", (_, step, order) => {
    const branch = traced(onLine(step)).pieces.branchAt([doubles.one], doubles);
    expect(blowUp(branch, { centre: NOT_OPTIMAL, side: 1, unit: q(1) })?.order).toBe(order);
  });
});

describe("a basin about ties", () => {
  const basinOf = (step, centre = [0]) => {
    const onNodes = (nodes) => vector([step(...new Vector(nodes).coordinates)].flat()).nodes;
    return guardedBasin(onNodes, vector(centre), provesZero);
  };
  const reachOf = (step, box) => basinOf(step, new Array(box.length).fill(0)).reachFrom(box, doubles);
  const stopsFarOut = (x) => (x.pow(3).mul(100).below(x.pow(2)).isTrue() ? half(x) : x);

  test.each([
    ["a test changes its sign", stopsFarOut, between("1/2")],
    ["the step stops contracting", (x) => half(x).add(x.pow(2)), between("9/10")],
    ["the step can land on a centre that it leaves", thrownOff(landing), between("1/100")],
    ["the state may be a centre that the step leaves", thrownOff(half), between("-1/100", "1/100")],
  ])("ends where %s", (_, step, side) => {
    expect([between("1e-4"), side].map((from) => reachOf(step, [from]) !== undefined)).toEqual([true, false]);
  });

  test("needs the formulas on both sides of a tie to fix the centre", () => {
    const basinWith = (jump) => basinOf((x) => (x.below(0).isTrue() ? half(x) : half(x).add(jump)));
    expect([0, "1e-40"].map((jump) => basinWith(jump) !== undefined)).toEqual([true, false]);
  });

  test("has one formula only if no tie leaves a choice", () => {
    const isOnly = (step) => basinOf(step).only !== undefined;
    const choosing = (isFirst) => (x) => x.div(isFirst(x).isTrue() ? 2 : 3);
    const tests = [(x) => x.pow(2).below(0), (x) => x.below(0)];
    expect(tests.map(choosing).map(isOnly)).toEqual([true, false]);
  });

  test.each([
    ["one length with another", (z) => z.scale("1/2").norm().atMost(z.norm())],
    ["a length with zero", (z) => z.norm().below(0).not()],
  ])("leaves out a way that only a false comparison of %s would take", (_, isGood) => {
    const step = (...sides) => {
      const z = vector(sides);
      return z.scale(isGood(z).isTrue() ? "1/2" : 2).coordinates;
    };
    expect(reachOf(step, [between(1), between(2)])).toBeDefined();
  });

  test("is not found if a test can be told neither from a tie nor from none", () => {
    const basinWith = (level) => basinOf((x) => (x.below(level).isTrue() ? half(x) : x.div(3)));
    const levels = [real("1e-400"), UNKNOWN_TWO.sub(2)];
    expect(levels.map((level) => basinWith(level) !== undefined)).toEqual([true, false]);
  });

  test("uses what each side of a tie knows, and not what the other does", () => {
    const basinWith = (isFirst) => {
      const step = (x, y) => {
        const [a, b] = isFirst(x.pow(2), y.pow(2)).isTrue() ? ["1/10", "6/5"] : ["6/5", "1/10"];
        return [x.mul(a), y.mul(b)];
      };
      return basinOf(step, [0, 0]);
    };
    const [shrinksLonger, stretchesLonger] = [(a, b) => b.below(a), (a, b) => a.below(b)];
    expect([shrinksLonger, stretchesLonger].map((choice) => basinWith(choice) !== undefined)).toEqual([
      true,
      false,
    ]);
  });

  test("is lost if even one of its formulas can land on a centre that the step leaves", () => {
    const stepWith = (share) => thrownOff((x) => x.mul(x.below(0).isTrue() ? share : "-1/2"));
    const reaches = ["1/3", 0].map((share) => reachOf(stepWith(share), [between("1/100")]));
    expect(reaches.map((reach) => reach !== undefined)).toEqual([true, false]);
  });

  test("allows for an orbit that first moves away", () => {
    const sheared = (x, y) => [half(x).add(y.mul(10)), half(y)];
    expect(reachOf(sheared, [between(0), between(1)]).toNumber()).toBeGreaterThan(10);
  });
});

test("the exact test is told that the gradient vanishes only at the optimum", () => {
  expect(knowingStationary(LINE, vector([real(2).sqrt()]))).toBeUndefined();
});

test("an enclosure allows for the step's curvature", () => {
  const wide = new Vector(given(1, { enclose: () => [between("0.4", "0.6")] }));
  const box = new EnclosedOrbit(traced(onLine((x) => x.pow(2))), wide, 0, doubles).boxAt(1);
  expect(["0.16", "0.36"].map((end) => holdsPoint(box, point(end)))).toEqual([true, true]);
});

describe("a search in a ball", () => {
  const searchOf = (step) => new BallSearch(LINE, onLine(step).iteration, q(20));

  test("refuses a map that reads k only far from every solution", () => {
    const search = searchOf((x, terms) => (x.below(20).isTrue() ? x.add(1) : x.add(terms.k)));
    expect(() => search.preimages(OPTIMAL)).toThrow(/reads k/);
  });

  test("finds no bound on the image of a step that has a pole at an anchor", () => {
    expect(searchOf((x) => real(1).div(x)).imageRadius(q(20))).toBeUndefined();
  });

  test("counts the image of an anchor itself in that bound", () => {
    const radius = searchOf((x) => (x.pow(2).sign() === 0 ? real(1000) : half(x))).imageRadius(q(20));
    expect(radius.toNumber()).toBeGreaterThan(980);
  });
});
