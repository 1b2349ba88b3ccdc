import { expect, test, vi } from "vitest";
import { claims } from "../../../properties/index.js";
import { claimReport } from "../../engine/result-format.js";
import { linesOf } from "../../text.js";
import { print, remark } from "../output.js";
import { bySubject } from "./overview.js";
import { Printer } from "./printer.js";

vi.mock("../output.js", () => ({ print: vi.fn(), remark: vi.fn(), isOnTerminal: () => false }));

const REFUTED = {
  outcome: "refuted",
  explanation: "It fails here.",
  counterexample: { points: [["0"], ["1"], ["2"], ["3"]], weights: ["1", "1", "1", "1"], start: ["5"] },
  fixture: "store/found.json",
};

/** Every built-in claim comes out as expected but for the `changes`, and the last ends first. */
function printed(groups, changes = {}) {
  print.mockClear();
  const reports = groups
    .flatMap((group) => group.claims)
    .map(({ id, statement, expected }) =>
      claimReport.parse({
        ...{ id, statement, expected, outcome: "held", surprise: null, runs: 77, undecided: 0, labels: {} },
        reproduce: `again ${id}`,
        ...(expected === "refuted" && REFUTED),
        ...changes[id],
      }),
    );
  const printer = new Printer(groups, {});
  for (const report of reports.toReversed()) printer.take(report.id, report);
  printer.close(reports);
  expect(remark).not.toHaveBeenCalled();
  return linesOf(print.mock.calls).join("\n");
}

const groups = await bySubject(claims);
const inOneLine = (text) => text.replace(/\s+/g, " ");

test("a whole run is short, names each claim once, and shows only Kuhn's counterexample", () => {
  const text = printed(groups);
  // `npm start` adds ten lines: its own, and the seed.
  expect(text.split("\n").length).toBeLessThanOrEqual(90);
  const words = text.split(/[\s,]+/);
  const counts = claims.map(({ id }) => [id, words.filter((word) => word === id).length]);
  expect(counts.filter(([, count]) => count !== 1)).toEqual([["kuhn-convergence", 2]]);
  expect(text.match(/reproduce: .*/g)).toEqual(["reproduce: again kuhn-convergence"]);
  expect(text).toMatch(/^The three properties\nok +monotone-decrease .*\nok +hull-.*\nok +affine-.*\n\n/);
  expect(inOneLine(text)).toMatch(
    /Monotone decrease: held on 77 cases\. Every .*Hull containment: held .*affine hull: held .*Kuhn's theorem: refuted .*report store\/found.json --out kuhn.html$/,
  );
});

test("a surprise is shown in full, and the closing words do not contradict it", () => {
  const surprise = { ...REFUTED, surprise: "it was expected to hold" };
  const text = inOneLine(printed(groups, { "hull-containment": surprise, "solver-gap": surprise }));
  expect(text).toMatch(/FAIL solver-gap refuted .*Surprise: .*anchor 4 .*again solver-gap/);
  expect(text).toMatch(/Hull containment: refuted by case 77\. - Conv.*alone: again hull-containment$/);
});

test("a claim with undecided cases keeps a line of its own", () => {
  expect(printed(groups, { "solver-gap": { undecided: 1 } })).toMatch(
    /ok +solver-gap +held on 76 cases, 1 undecided/,
  );
});

test("skips that may hide a counterexample are told", () => {
  expect(printed(groups, { invariance: { undefinedTerms: 3 } })).toContain("Not judged: 3 cases");
});

test("a claim that is named is shown in full", () => {
  const named = claims.filter(({ id }) => id === "small-step-stop");
  expect(printed([{ claims: named }])).toMatch(/anchor 4 .*again small-step-stop.*as expected\.$/s);
});
