import assert from "node:assert";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bound, claim, generators, map, numberIn, real, truth, undecided } from "weiszfeld-check/claim";
import { assertClaim, cases, checkClaim, termsOf } from "../index.js";
import { scratchFolder } from "../testing/cli.js";
import "./vitest.js";

const small = { maxAnchors: 4, maxDimension: 2 };
const guess = (options) =>
  claim({ id: "guess", statement: "A guess.", expected: "holds", runs: 30, ...options });

describe("toHold", () => {
  test("passes for what is proved, and gives both sides otherwise", () => {
    expect(real(1).below(2)).toHold();
    expect(real(2).below(1)).not.toHold();
    expect(() => expect(real(2).below(1)).toHold()).toThrow(
      /fails\. The left side, 2, is above the right side, 1/,
    );
    expect(() => expect(real(1).below(2)).not.toHold()).toThrow(/holds\. The left side, 1, is below/);
  });

  test("passes neither way for what is undecided, or is no verdict", () => {
    expect(() => expect(undecided("too close")).toHold()).toThrow(/undecided: too close/);
    expect(() => expect(undecided("too close")).not.toHold()).toThrow(/undecided: too close/);
    expect(() => expect(real(1)).not.toHold()).toThrow(/a verdict or a boolean was expected/);
  });

  test("toBeTruthy and toBeFalsy refuse a verdict, and are otherwise as they were", () => {
    expect(() => expect(truth(false)).toBeTruthy()).toThrow(/use toHold/);
    expect(() => expect(truth(false)).not.toBeFalsy()).toThrow(/use toHold/);
    expect(() => expect(0).toBeTruthy()).toThrow(/to be truthy/);
    expect(0).not.toBeTruthy();
  });
});

describe("a property on termsOf", () => {
  test("skips a case on which a term is undefined", () => {
    const source = cases({ ...small, starts: ["start on an anchor", "start outside the convex hull"] });
    const property = fc.property(source, (drawn) => {
      const { x, S } = termsOf(drawn);
      expect(real(0).below(S(x))).toHold();
    });
    const { failed, numSkips } = fc.check(property, { numRuns: 20 });
    expect([failed, numSkips > 0]).toEqual([false, true]);
  });

  test("reports a shrunk problem file, which termsOf takes back", () => {
    const falls = (drawn) => {
      const { x, T, f } = termsOf(drawn);
      expect(f(T(x)).below(f(x))).toHold();
    };
    const report = fc.defaultReportMessage(fc.check(fc.property(cases(small), falls)));
    const [pasted] = JSON.parse(/^Counterexample: (.*)$/m.exec(report)[1]);
    expect(pasted).toEqual({ points: [["0"]], weights: ["1"], start: ["0"] });
    expect(() => falls(pasted)).toThrow(/Both sides are exactly equal/);
  });

  test("can be about another map, and names what is wrong with a case", () => {
    const { x, T } = termsOf(
      { points: [[0], [4]], start: [1] },
      { map: map({ name: "twice", step: ({ x }) => x.scale(2) }) },
    );
    expect(T(x).equals(x.add(x))).toHold();
    expect(() => termsOf({ anchors: [[0]] })).toThrow(/^termsOf: "points"/);
  });
});

describe("an assertion in a check", () => {
  test.each([
    [({ anchors }) => void expect(anchors.length).toBeLessThan(2), /expected 2 to be less than 2/],
    [({ x, f }) => expect(f(x).below(0)).toHold(), /The verdict fails/],
    [({ anchors }) => assert(anchors.length < 2, "too many") ?? true, /too many/],
  ])("refutes the claim when it fails: %#", (check, message) => {
    expect(() => assertClaim(guess({ check }), small)).toThrow(message);
    expect(checkClaim(guess({ check }), small)).toMatchObject({ outcome: "refuted", kind: "assertion" });
  });

  test("is enough, unless a verdict is left unread or none was made", () => {
    const outcomeOf = (check) => checkClaim(guess({ check }), small).outcome;
    expect(outcomeOf(({ x, T, f }) => expect(f(T(x)).atMost(f(x))).toHold())).toBe("held");
    expect(outcomeOf(() => expect(undecided("too close")).toHold())).toBe("undecided");
    expect(() => outcomeOf(({ x, f }) => void expect(f(x).below(0)).toBeDefined())).toThrow(
      /returned undefined/,
    );
    expect(() => outcomeOf(() => {})).toThrow(/returned undefined/);
  });

  test("is no refutation in a map or a hypothesis, and nor is another error", () => {
    const broken = map({ name: "broken", step: () => assert.fail("no step") });
    const results = [
      checkClaim(guess({ check: ({ x, T }) => T(x).equals(x) }), { ...small, map: broken }),
      checkClaim(guess({ assuming: () => assert.fail("no"), check: () => true }), small),
      checkClaim(guess({ check: () => JSON.parse("{") }), small),
    ];
    expect(results.map(({ outcome }) => outcome)).not.toContain("refuted");
  });
});

describe("an arbitrary in given", () => {
  const given = { n: fc.integer(), t: numberIn(0, 1), list: fc.array(fc.record({ word: fc.string() })) };
  const check = ({ n, list }) => n < 100 || list.length < 2;

  test("is shrunk, stored and replayed", () => {
    const store = scratchFolder();
    const { counterexample, fixture } = checkClaim(guess({ given, check, runs: 200 }), { ...small, store });
    const values = { n: "100", list: '[{"word":""},{"word":""}]' };
    expect(counterexample).toMatchObject({ points: [["0"]], given: { ...values, t: "0" } });
    expect(JSON.parse(readFileSync(fixture, "utf8")).values).toEqual(values);
    const seen = [];
    assertClaim(guess({ given, check: ({ n, list }) => seen.push([n, list]) > 0 }), { ...small, store });
    expect(seen[0]).toEqual([100, [{ word: "" }, { word: "" }]]);
  });

  test("is given by an example, or drawn for one", () => {
    const examples = [{ points: [[1]], given: { n: 123_456 } }];
    const result = checkClaim(guess({ given, examples, check: ({ n }) => n !== 123_456 }), small);
    expect(result.counterexample.given).toMatchObject({ n: "123456", list: "[]" });
  });

  test("keeps its value through a climb", () => {
    const seen = new Set();
    const maximise = ({ x, n, f }) => f(x).div(f(x).add(seen.add(typeof n).size));
    const result = checkClaim(
      bound({ id: "b", statement: "?", runs: 10, given: { n: fc.nat() }, maximise }),
      { ...small, climb: 0.1 },
    );
    expect([[...seen], result.climbed > 0, result.skipped]).toEqual([["number"], true, 0]);
  });

  test.each([fc.bigInt(), fc.constant(Number.NaN), fc.date()])(
    "is refused if JSON cannot hold its values: %#",
    (n) => {
      expect(() => checkClaim(guess({ given: { n }, check: () => true }), small)).toThrow(
        /"n" is .* JSON cannot hold/,
      );
    },
  );
});

test.each([undefined, { minDimension: 1, maxDimension: 2, maxAnchors: 3 }])(
  "optimumOffAnchors has no optimal anchor, before or after shrinking: %j",
  (size) => {
    const isOff = (drawn) => termsOf(drawn).anchors.every((a) => !termsOf(drawn).isOptimal(a).isTrue());
    expect(fc.sample(generators.optimumOffAnchors(size), 100).every(isOff)).toBe(true);
    const [smallest] = fc.check(fc.property(generators.optimumOffAnchors(size), () => false)).counterexample;
    expect([isOff(smallest), smallest.problem.anchors.length]).toEqual([true, 3]);
  },
);
