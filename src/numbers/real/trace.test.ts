import { expect, test } from "vitest";
import { doubles } from "../double-interval.js";
import { variables } from "./graph.js";
import { orNothing } from "./outcomes.js";
import { enclosedReal, Real, real } from "./real.js";
import { everyTrace, noteLookAtAll, trace, varies } from "./trace.js";
import { vector } from "./vector.js";

const traced = (fn, at = "5/2") => trace([real(at).node], ([input]) => fn(new Real(input)));
/** Each as its value at the point of the trace, and the signs that lead the same way. */
const guardsOf = ({ guards }) => guards.map(({ node, signs }) => `${new Real(node)}: ${signs}`);

test.each([
  [(x) => x.add(1).abs().min(2).exp().pow(3), []],
  [(x) => x.atMost(x).and(real(2).sqrt().below(2), vector([1]).isZero()), []],
  [(x) => [x.below(3), x.below(1)], ["-0.5: -1", "1.5: 0,1"]],
  [(x) => [x.atMost(3), x.atMost(1)], ["-0.5: -1,0", "1.5: 1"]],
  [(x) => [x.equals("5/2"), x.equals(1)], ["0: 0", "1.5: -1,1"]],
  [(x) => [x.neg().sign(), x.sqrt(), x.log()], ["-2.5: -1", "2.5: 1", "2.5: 1"]],
  [(x) => real(1).div(x), ["2.5: -1,1"]],
  [(x) => x.floor(), ["0.5: 0,1", "0.5: 0,1", "-0.5: -1"]],
  [(x) => real(2).pow(x), []],
  [(x) => [vector([x, 6]).isZero(), vector([x.sub(x)]).isZero()], ["6.5: 1", "0: 0"]],
])("a function has a formula, under a guard for each sign that it asks: %#", (fn, guards) => {
  const found = traced(fn);
  expect([found.isOpaque, guardsOf(found)]).toEqual([false, guards]);
});

test.each([
  (x) => x.enclose(doubles),
  (x) => x.exact(),
  (x) => `${x}`,
  (x) => vector([1, x]).enclose(doubles),
  (x) => vector([1, x]).exact(),
  (x) => vector([1, x]).rounded(1),
  (x) => x.div(3).equals(enclosedReal((at) => at.ofDouble(5).div(at.ofDouble(6)))),
])("one that looks at digits has none, unless they are a constant's: %#", (look) => {
  expect([traced(look).isOpaque, traced(() => look(real("5/2"))).isOpaque]).toEqual([true, false]);
});

test("a trace within a trace tells the outer one what it learns, and is not told of the outer variables", () => {
  const outer = traced((x) => traced((y) => [x.sign(), y.mul(x).sign(), `${x}`], 2));
  expect([outer, outer.result].map((found) => [found.isOpaque, guardsOf(found)])).toEqual([
    [true, ["2.5: 1", "5: 1"]],
    [false, ["5: 1"]],
  ]);
  expect(traced(() => traced(noteLookAtAll).isOpaque)).toMatchObject({ result: true, isOpaque: true });
});

test("a variable varies only while its trace runs, even if that ends in an error", () => {
  let escaped = real(0);
  const failing = (x) => {
    escaped = x;
    expect([varies(x.node), vector([1, x]).varies, vector([1]).varies]).toEqual([true, true, false]);
    throw new Error("slip");
  };
  expect(() => traced(failing)).toThrow("slip");
  expect([varies(escaped.node), traced(() => varies(escaped.node)).result]).toEqual([false, false]);
});

const waysOf = (run, signs = [-1, 0, 1]) =>
  everyTrace(
    variables([real(5).node]),
    ([x]) => run(new Real(x)),
    () => signs,
  )?.map(({ result }) => result);

test("steering lists each way through a function once, whatever the variable's value", () => {
  const twice = (x) => (x.below(1).isTrue() ? "low" : x.equals(2).isTrue() ? "two" : "other");
  expect(waysOf(twice).sort()).toEqual(["low", "other", "two"]);
  expect(waysOf((x) => x.sign()).sort()).toEqual([-1, 0, 1]);
  expect(waysOf((x) => x.sign(), [-1])).toEqual([-1]);
  expect(waysOf(() => real(2).sqrt().below(2).isTrue())).toEqual([true]);
});

test.each([
  ["has no value on one of them", (x) => real(1).div(x)],
  ["looks at digits", (x) => x.exact()],
  ["takes a whole part, which may be any", (x) => x.floor()],
  ["has too many", (x) => [1, 2, 3, 4, 5].map((n) => x.below(n).isTrue())],
  [
    "would loop for ever, and catches the error that stops it",
    (x) =>
      orNothing(() => {
        while (x.below(0).isTrue());
      }),
  ],
])("no ways are listed for a function that %s", (_, run) => expect(waysOf(run)).toBeUndefined());
