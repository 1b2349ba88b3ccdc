import { describe, expect, test } from "vitest";
import {
  anyPoint,
  claim,
  determinant,
  distance,
  map,
  numberIn,
  real,
  sum,
  undecided,
  vector,
} from "weiszfeld-check/claim";
import { claims } from "../../properties/index.js";
import { checkClaim, checkOn } from "../assert/assert-claim.js";
import { caseOf, integers } from "../generators/case.js";
import { testSeed as seed } from "../testing/seeded.js";
import { claimNamed } from "./definition.js";
import { judge } from "./judgement.js";
import { shipped } from "./subject.js";

const guess = (check, options) =>
  claim({ id: "guess", statement: "A guess.", expected: "holds", check, ...options });
const caseAt = (points, weights, start) =>
  caseOf({ points: points.map(integers), weights: integers(weights), start: integers(start) });
// biome-ignore format: one point to a pair of brackets.
const exampleTwo = (start) => caseAt([[1, 0, 0], [-1, 0, 0], [0, 0, 0], [0, 2, 0], [0, -2, 0]], [1, 1, 1, 3, 1], start);
const verdictOn = (value, check, options) => judge(guess(check, options), value, shipped);

test("a false guess is refuted and shrunk, and shows both sides", () => {
  const { outcome, counterexample, explanation } = checkClaim(
    guess(({ x, T }) => distance(T(T(x)), T(x)).atMost(distance(T(x), x))),
    { seed },
  );
  expect([outcome, counterexample.points.length, counterexample.start.length]).toEqual(["refuted", 2, 1]);
  expect(explanation).toMatch(/^The left side, [\d.e-]{1,12}, is above the right side, [\d.e-]{1,12}\.$/);
});

describe("identities and sharp inequalities are decided", () => {
  const SHARP = {
    "T(x) = x − ∇f/S": ({ x, T, S, gradient }) => T(x).equals(x.sub(gradient(x).scale(S(x).pow(-1)))),
    "f(T(T(x))) ≤ f(T(x))": ({ x, T, f }) => f(T(T(x))).atMost(f(T(x))),
    "f(x*) ≤ f(T(x))": ({ x, T, f, optimum }) => f(optimum).atMost(f(T(x))),
    "f is its definition": ({ x, f, anchors, weights }) =>
      f(x).equals(sum(anchors.map((a, j) => weights[j].mul(distance(x, a))))),
  };

  test.each(Object.entries(SHARP))("%s", (_, check) => {
    const { outcome, undecided } = checkClaim(guess(check), { seed, runs: 105, maxAnchors: 5 });
    expect([outcome, undecided]).toEqual(["held", 0]);
  });

  test("the optimum is a fixed point, though it has no exact form", () => {
    const check = ({ T, optimum, isOptimal, inAffineHull }) =>
      T(optimum).equals(optimum).and(isOptimal(optimum)).and(inAffineHull(optimum));
    expect(verdictOn(exampleTwo([1, 1, 1]), check).status).toBe("holds");
  });

  test("and an identity that is off by 1e-300 is refuted", () => {
    const check = ({ x, T, S, gradient }) =>
      T(x).equals(x.sub(gradient(x).scale(S(x).add("1e-300").pow(-1))));
    expect(verdictOn(exampleTwo([1, 1, 1]), check).explanation).toMatch(
      /^Both sides are near .*e-30\d apart\.$/,
    );
  });
});

test.each([
  ["an undefined term", ({ x, S }) => S(x).below(1), {}],
  ["a false premise", ({ x, f }) => f(x).below(1).implies(false), {}],
  ["a hypothesis that is missed", () => false, { assuming: ({ x, isAnchor }) => isAnchor(x).not() }],
])("%s skips the case", (_, check, options) => {
  expect(verdictOn(exampleTwo([0, 0, 0]), check, options)).toMatchObject({
    status: "undecided",
    skipped: true,
  });
});

test("a second point and a number shrink with the case", () => {
  const concave = guess(
    ({ x, y, t, f }) =>
      f(x)
        .add(f(y).sub(f(x)).mul(t))
        .atMost(f(x.add(y.sub(x).scale(t)))),
    { given: { y: anyPoint(), t: numberIn(0, 1) } },
  );
  const { counterexample, explanation } = checkClaim(concave, { seed, minDimension: 4 });
  // From (0, 1) to (1, 0) the path bends round the anchor, and along either axis alone it does not.
  expect([counterexample.points.length, counterexample.start.length <= 2]).toEqual([1, true]);
  expect(explanation).toMatch(/Here y = \(-?\d(, -?\d)?\), t = 0\.\d+\.$/);
});

test("the terms of orbits and preimages, on the paper's Example 2", () => {
  const seen = {};
  verdictOn(
    exampleTwo([0, -1, 0]),
    ({ x, anchors, fate, rate, traps, preimages, rank, hullPosition, pull }) => {
      const { verdict, steps, anchor } = fate(x);
      const { solutions, continuum } = preimages(anchors[2]);
      Object.assign(seen, {
        fate: [verdict, steps, `${anchor}`],
        preimages: [solutions.map(String), continuum],
        traps: traps(1).found.map(({ point }) => `${point}`),
        rest: [rate().regime, rank(), anchors.map(hullPosition)[2], `${pull(anchors[2])}`],
      });
      return true;
    },
  );
  expect(seen).toEqual({
    fate: ["trapped", 1, "(0, 0, 0)"],
    preimages: [["(0, -1, 0)", "(0, -4, 0)"], true],
    traps: ["(0, -1, 0)", "(0, -4, 0)"],
    rest: ["linear", 2, "interior", "(0, 2, 0)"],
  });
});

test("Kuhn's and Katz's statements fail on a problem where they are false, whatever the start", () => {
  // biome-ignore format: one point to a pair of brackets.
  const exampleOne = caseAt([[1, 0, 0], [0, 1, 0], [-1, -1, 0], [0, 0, 0]], [1, 1, 1, 1], [1, 1, 1]);
  expect([
    judge(claimNamed(claims, "kuhn-convergence"), exampleTwo([1, 1, 1]), shipped).kind,
    judge(claimNamed(claims, "katz-finite-preimages"), exampleOne, shipped).kind,
  ]).toEqual(["continuum of traps elsewhere", "continuum of preimages elsewhere"]);
});

describe("a map in the vocabulary", () => {
  const byHand = map({
    name: "by hand",
    step({ x, anchors, weights, isAnchor }) {
      if (isAnchor(x).isTrue()) return x;
      const shares = anchors.map((a, j) => weights[j].div(distance(x, a)));
      return sum(anchors.map((a, j) => a.scale(shares[j]))).scale(sum(shares).pow(-1));
    },
  });
  const overshoot = map({ name: "overshoot", step: ({ x, T }) => x.add(T(x).sub(x).scale("5/2")) });
  const run = (id, stepMap) =>
    checkOn(
      { ...shipped, map: stepMap },
      { ...claimNamed(claims, id), needs: [] },
      { seed, runs: 21, maxAnchors: 8 },
    );

  test.each([
    ...["monotone-decrease", "hull-containment", "affine-start-convergence", "fejer-monotonicity"],
    ...["kuhn-repulsion", "katz-rates", "ostresh-descent", "paper-example-1", "paper-example-2"],
  ])("%s holds of Weiszfeld's step written by hand, and not of one too long", (id) => {
    expect([byHand, overshoot].map((stepMap) => run(id, stepMap).outcome)).toEqual(["held", "refuted"]);
  });

  test("that has no value on an anchor is not asked for one", () => {
    const downhill = map({
      name: "downhill",
      step: ({ x, S, gradient }) => x.sub(gradient(x).scale(S(x).pow(-1))),
    });
    const claimed = { ...claimNamed(claims, "monotone-decrease"), runs: 110 };
    const { outcome, skipped, labels } = checkOn({ ...shipped, map: downhill }, claimed, {
      seed,
      maxAnchors: 6,
    });
    expect([outcome, skipped > 0, labels["start on an anchor"]]).toEqual(["held", true, 0]);
  });

  test("is the T of a hypothesis", () => {
    const moves = guess(() => false, { assuming: ({ x, T }) => T(x).equals(x).not() });
    const drift = map({ name: "drift", step: ({ x }) => x.add(vector([1, 0, 0])) });
    const onAnchor = exampleTwo([0, 0, 0]);
    expect([moves.assuming(onAnchor), judge(moves, onAnchor, { ...shipped, map: drift }).status]).toEqual([
      true,
      "fails",
    ]);
  });

  test("must return a point", () => {
    expect(run("monotone-decrease", map({ name: "slip", step: ({ x, f }) => f(x) })).explanation).toMatch(
      /map "slip" must return a Vector of dimension \d, but returned a Real/,
    );
  });
});

test.each([
  [{ assumming: () => true }, /no option "assumming" \(did you mean "assuming"\?\)/],
  [{ check: undefined }, /"check" must be a function/],
  [{ runs: 0 }, /"runs" must be/],
  [{ undecided: 20 }, /"undecided" must be a share from 0 to 1/],
  [{ given: { t: 1 } }, /must be numberIn/],
  [{ kinds: ["colinear"] }, /kinds has "colinear"/],
])("a slip in a claim is refused: %#", (options, message) => {
  expect(() => guess(() => true, options)).toThrow(message);
});

test.each(["x", "optimum", "rate", "parameters"])("a variable hides the term %s", (name) => {
  const hiding = guess((terms) => terms[name].equals(7), { given: { [name]: numberIn(7, 7) } });
  expect(checkClaim(hiding, { runs: 3 }).outcome).toBe("held");
});

test("what a claim asks of a run may depend on the map on trial", () => {
  const lenient = guess(({ dimension }) => dimension > 1 || undecided("a line"), {
    runs: 30,
    needs: ({ name }) => (name === "weiszfeld" ? ["unicorn"] : []),
    undecided: ({ name }) => (name === "weiszfeld" ? undefined : "1/2"),
  });
  const other = map({ name: "other", step: ({ x }) => x });
  expect(
    [shipped.map, other].map((map) => checkOn({ ...shipped, map }, lenient, { seed: "s" })),
  ).toMatchObject([
    { outcome: "undecided", missing: ["unicorn"] },
    { outcome: "held", missing: [] },
  ]);
});

test("a check that returns nothing is an error, and never a pass", () => {
  expect(() => verdictOn(exampleTwo([1, 1, 1]), () => undefined)).toThrow(/"check" returned undefined/);
});

test("determinants have their sign through a zero pivot, and are exactly zero for dependent rows", () => {
  const of = (...rows) => determinant(rows.map((row) => vector(row).coordinates));
  const root = real(2).sqrt();
  expect(`${of([0, 2, 0], [3, 0, 1], [1, 0, 5]).exact()}`).toBe("-28");
  expect(of([root, 2, 1], [1, root, 0], [root.add(1), root.add(2), 1]).sign()).toBe(0);
});
