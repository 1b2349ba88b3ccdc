import { expect, test } from "vitest";
import { withPrecisionUsed } from "../meter.js";
import { chain } from "../testing/formulas.js";
import { decide, withPrecisionCap } from "./decide.js";
import { given } from "./graph.js";
import { OpenQuestion } from "./outcomes.js";
import { enclosedReal, real } from "./real.js";
import { sum } from "./vector.js";

const hiddenThird = () => enclosedReal((at) => at.one.div(at.ofDouble(3)));
const beside = (gap) => hiddenThird().add(gap).sub("1/3");

/** The sign, and the precision that showed it. */
function decided(terms, question = "equality") {
  const found = decide(
    terms.map(({ node }) => node),
    question,
  );
  return found && [found.sign, found.arithmetic.bits];
}

test("a sign is shown by the first precision that can", () => {
  expect([1, "-1e-30", "1e-100"].map((gap) => decided([beside(gap)]))).toEqual([
    [1, 53],
    [-1, 128],
    [1, 512],
  ]);
  expect(decided([real(0), real(0), real(-2)])).toEqual([-1, 53]);
  expect(decided([real(0), real(3).sub(3)])).toEqual([0, 53]);
  expect(decided([real(0), beside("1e-30")])).toEqual([1, 128]);
});

test("the longer a tie takes to prove, the later it is tried, and later still in an inequality", () => {
  const third = hiddenThird();
  // It costs a unit of work for each term.
  const tie = (terms) => sum(Array(terms).fill(third)).sub(third.mul(terms));
  const precisions = (question) => [10, 1000, 11_000].map((terms) => decided([tie(terms)], question));
  expect(precisions("equality")).toEqual([
    [0, 128],
    [0, 512],
    [0, 4096],
  ]);
  expect(precisions("inequality")).toEqual([
    [0, 256],
    [0, 4096],
    [0, 4096],
  ]);
});

test("an equation expects a tie sooner than an inequality does", () => {
  const root = real(2).sqrt();
  const bitsOf = (relation) => withPrecisionUsed(() => root.mul(root)[relation](2)).bits;
  expect(["equals", "atMost", "below"].map(bitsOf)).toEqual([128, 256, 256]);
});

test("a tie that only the last try can afford is still proved", () => {
  const third = hiddenThird();
  const long = sum(Array(110_000).fill(third)).sub(third.mul(110_000));
  // A short formula of the same value spares the intervals that sum.
  const tie = given(1, { enclose: (at) => [beside(0).enclose(at)], define: () => [long.node] });
  for (const question of ["equality", "inequality"])
    expect(decide(tie, question)).toMatchObject({ sign: 0, arithmetic: { bits: 16_384 } });
});

test("haste gives up sooner, and only while it lasts", () => {
  const near = () => decided([beside("1e-200")]);
  expect(withPrecisionCap(() => [withPrecisionCap(near), near()])).toEqual([undefined, undefined]);
  expect(() => withPrecisionCap(() => real("one"))).toThrow();
  expect(near()).toEqual([1, 1024]);
});

test("what no limit settles is undecided, and never a guess", () => {
  const third = hiddenThird();
  const { status, explanation } = third.equals("1/3");
  expect([status, explanation]).toEqual([
    "undecided",
    expect.stringMatching(/^the most bits allowed did not tell/),
  ]);
  expect(third.mul(2).equals(third.add(third)).status).toBe("holds");
  expect(() => real(1).div(third.sub("1/3"))).toThrow(OpenQuestion);
  expect(real(1).below(real(1).add(real("1e-1000").pow(6))).status).toBe("undecided");
});

test("twice a positive number is never at most that number, however often it is squared", () => {
  const found = (start, squarings) => {
    const a = chain(squarings, real(start), (x) => x.mul(x));
    return [a.mul(2).atMost(a).status, a.below(a.mul(2)).status];
  };
  for (const start of ["1/4", 4]) {
    expect(found(start, 48)).toEqual(["fails", "holds"]);
    // The exponent is then beyond what an interval can have, and soon beyond the whole numbers of a double.
    for (const squarings of [52, 54, 1100])
      expect(found(start, squarings)).toEqual(["undecided", "undecided"]);
  }
});

test("the r-th difference of √N has the sign of the r-th derivative, down to 1e-270", () => {
  for (const order of [1, 2, 5, 10]) {
    let terms = Array.from({ length: order + 1 }, (_, i) => real(10n ** 29n + BigInt(i)).sqrt());
    while (terms.length > 1) terms = terms.slice(1).map((next, i) => next.sub(terms[i]));
    expect(terms[0].sign()).toBe(order % 2 === 1 ? 1 : -1);
  }
});
