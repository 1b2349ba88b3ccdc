/** margin.test.ts has the room in a verdict. */

import { describe, expect, test, vi } from "vitest";
import { within } from "../context.js";
import { OpenQuestion } from "./outcomes.js";
import { real } from "./real.js";
import { all, any, kindOf, truth, undecided, verdict } from "./truth.js";

const saying = (status, words, kind) => verdict({ status, kind, account: () => words });
const [yes, no] = [saying("holds", "Yes."), saying("fails", "No.", "wrong")];
const open = undecided("Open.");
const vacuous = no.implies(false);

test("the connectives are Kleene's", () => {
  const values = [truth(false), open, truth(true)];
  const rank = ({ status }) => ["fails", "undecided", "holds"].indexOf(status);
  for (const [i, a] of values.entries()) {
    expect(rank(a.not())).toBe(2 - i);
    for (const [j, b] of values.entries()) {
      expect([a.and(b), a.or(b), a.implies(b)].map(rank)).toEqual([
        Math.min(i, j),
        Math.max(i, j),
        Math.max(2 - i, j),
      ]);
      expect([yes.and(a, b), no.or(a, b)].map(rank)).toEqual([Math.min(i, j), Math.max(i, j)]);
    }
  }
  expect([all([]), any([])].map(rank)).toEqual([2, 0]);
});

test("a function is called only if it is needed, and an open question in it is undecided", () => {
  const undefinedTerm = () => real(1).div(0).below(1);
  const settled = [yes.or(undefinedTerm), no.and(undefinedTerm), no.implies(undefinedTerm)];
  expect(settled.map(({ status }) => status)).toEqual(["holds", "fails", "holds"]);
  expect(() => yes.and(undefinedTerm)).toThrow("a divisor is zero");
  expect(() => open.isTrue()).toThrow(new OpenQuestion("Open."));
  expect(truth(() => open.isTrue())).toMatchObject({ status: "undecided", explanation: "Open." });
});

test.each([
  [all([yes, true, yes, yes]), "Yes.  Yes."],
  [all([true, yes]), "Yes."],
  [all([yes, open, no]), "No."],
  [all(new Set([yes, no])), "No."],
  [any([no, open]), "Open."],
  [any([no, no]), "No. No."],
  [open.implies(no), "Open."],
  [no.not(), "No."],
  [no.otherwise("kind"), "No."],
  [no.otherwise("kind", "So."), "So. No."],
  [yes.otherwise("kind", "So."), "Yes."],
])("an explanation is that of the parts that decided: %#", (verdict, explanation) => {
  expect(verdict.explanation).toBe(explanation);
});

test("a sentence can be a function, which is called only when it is read", () => {
  const sentence = vi.fn(() => "So.");
  const named = no.otherwise("kind", sentence);
  expect([sentence.mock.calls.length, named.explanation]).toEqual([0, "So. No."]);
});

test("a failure keeps its kind, and a success its labels", () => {
  const failures = [yes.and(no), any([false, false, no]), no.otherwise("named"), any([])];
  expect(failures.map(({ finding }) => finding.kind)).toEqual(["wrong", "wrong", "named", undefined]);
  const labelled = all([yes.label("a").label("b"), yes, yes.label("a"), vacuous.label("unseen")]);
  expect(labelled.finding.labels).toEqual(["a", "b"]);
});

test("a verdict is vacuous only if nothing but false premises made it hold", () => {
  const empty = [vacuous, all([]), vacuous.and(vacuous), vacuous.or(no), vacuous.or(open)];
  const evidence = [yes.implies(yes), vacuous.and(yes), vacuous.or(yes)];
  expect([...empty, ...evidence].map(({ finding }) => finding.vacuous === true)).toEqual([
    ...empty.map(() => true),
    ...evidence.map(() => false),
  ]);
});

describe("a misuse", () => {
  test.each([
    [() => no + 1, /to JavaScript every verdict is true\. Join .* isTrue\(\) to branch/],
    [() => yes.isTrue.call(undefined), /isTrue is a method/],
    [() => yes.isTrue(no), /^isTrue would drop a condition/],
    [() => yes.not(false), /^not would drop/],
    [() => yes.implies(yes, () => no), /^implies would drop/],
    [() => yes.label("a", no), /^label would drop/],
    [() => yes.otherwise(no), /^otherwise would drop/],
    [() => yes.otherwise("kind", no), /^otherwise would drop/],
    [() => yes.otherwise(no, () => ""), /^otherwise would drop/],
    [() => truth(yes, no), /^truth would drop/],
    [() => all([yes], no), /^all would drop/],
    [() => all(yes, no), /all takes one list: write all\(\[p, q\]\)/],
    [() => any(yes), /any takes one list/],
    [() => truth([true]), /a verdict or a boolean was expected.*join it with all/],
  ])("is refused, and remembered in case it is caught: %#", (slip, message) => {
    const misuses = [];
    expect(() => within({ misuses }, slip)).toThrow(message);
    expect(misuses[0].message).toMatch(message);
  });

  test("is not seen in what map passes, or in printing", () => {
    expect(`${[true, false].map(truth)}`).toBe("holds,fails");
  });

  test("names what it was given", () => {
    expect([undefined, null, yes, Promise.resolve(), () => 1, "text"].map(kindOf)).toEqual([
      ...["undefined", "null", "a comparison", "a promise (it must not be async)"],
      ...["a function (is a call missing?)", "a String"],
    ]);
  });
});

describe("a log", () => {
  /** The verdicts that were made and never read. */
  function unread(work) {
    const handed = [];
    const result = within({ log: { handed, swaps: [] } }, work);
    return { result, left: handed.filter(({ use }) => !use).map(({ value }) => value) };
  }

  test.each([
    () => truth(false).and(truth(false), true),
    () => truth(true).or(truth(false)),
    () => truth(false).implies(truth(false)),
    () => truth(true).implies(() => truth(false)),
    () => undecided("").not(),
  ])("sees every part of %s read, and the whole not yet", (work) => {
    const { result, left } = unread(work);
    expect(left).toHaveLength(1);
    expect(left[0]).toBe(result);
  });

  test("does not cause a conclusion to be computed that is not needed", () => {
    const conclusion = vi.fn(() => true);
    expect([unread(() => no.implies(conclusion)).result.status, conclusion.mock.calls]).toEqual([
      "holds",
      [],
    ]);
  });

  test("is told nothing once its work has ended, even in an error", () => {
    const log = { handed: [], swaps: [] };
    expect(() => within({ log }, () => real("one"))).toThrow();
    expect([truth(true).status, log.handed]).toEqual(["holds", []]);
  });
});
