/**
 * Every fact in a command's document reaches its page. The documents are filled in from their schemas, with a number
 * of its own in each field, so a new field fails here until the page shows it.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { AUDIT_FORMAT, auditSchema } from "../../src/audit/audit-format.js";
import { loadCode } from "../../src/commands/loaded-code.js";
import { SUMMARY_FORMAT, savedSummary } from "../../src/engine/hunt/saved-summary.js";
import { CHECK_FORMAT, checkDocument } from "../../src/engine/result-format.js";
import { examine } from "../../src/page/examine.js";
import { readContents } from "../../src/page/inputs.js";
import { reportPage } from "../../src/page/page.js";
import { Drawing } from "../../src/page/picture/figures.js";
import { documentOf, textOf } from "../../src/page/testing/pages.js";
import { scratchFolder, weiszfeld } from "../../src/testing/cli.js";

/** Gives the document, and each field with its path and the other values that it could have. */
function filledIn(schema, given) {
  const fields = [];
  const fill = (node, path) => {
    const { type, innerType, element, items, shape, valueType } = node.def;
    const name = path.join(".");
    if (name in given) return given[name];
    if (innerType || type === "pipe") return fill(innerType ?? node.def.in, path);
    if (type === "union") return fill(node.options[0], path);
    if (type === "object")
      return Object.fromEntries(
        Object.entries(shape).map(([key, part]) => [key, fill(part, [...path, key])]),
      );
    if (type === "array" || type === "tuple")
      return (items ?? [element]).map((item, i) => fill(item, [...path, i]));
    if (type === "record") {
      const key = fill(z.string(), [...path, "key"]);
      return { [key]: fill(valueType, [...path, key]) };
    }
    const number = 70_001 + 7 * fields.length;
    const [value, ...others] =
      { string: [`${number}`], number: [number, 1], boolean: [true, false] }[type] ?? node.options;
    fields.push({ path, name, value, others });
    return value;
  };
  return { document: fill(schema, []), fields };
}

/** As `report` makes it, but in this process, since each test needs dozens. */
async function markupOf(file) {
  const [contents, trial] = [await readContents([file], {}), await loadCode({})];
  const cases = contents.cases.map((one, index) => ({
    ...examine(one, trial, { seconds: 600 }),
    id: `case-${index}`,
    claim: contents.claims.find(({ id }) => id === one.fixture?.claim),
  }));
  return reportPage({ ...contents, cases }, "", new Drawing(() => (work) => work()));
}

async function unshown(format, schema, given = {}, repeated = /^$/) {
  const file = join(scratchFolder({}), "in.json");
  const pageOf = async (document) => {
    writeFileSync(file, JSON.stringify({ ...format, ...document }));
    const main = documentOf(await markupOf(file)).querySelector("main");
    // A tick could pass for a fact.
    const drawn = [...main.querySelectorAll(".improvement")].map((marks) => marks.outerHTML);
    for (const svg of main.querySelectorAll("svg")) svg.remove();
    const tones = [...main.querySelectorAll(".badge")].map((badge) => badge.className);
    return { words: textOf(main).replaceAll(",", ""), drawn, tones };
  };
  const { document, fields } = filledIn(schema, given);
  expect(fields.length).toBeGreaterThan(40);
  const page = await pageOf(document);
  const changesThePage = async (path, value) => {
    const copy = structuredClone(document);
    path.slice(0, -1).reduce((part, key) => part[key], copy)[path.at(-1)] = value;
    return JSON.stringify(await pageOf(copy)) !== JSON.stringify(page);
  };
  // A text must be there as it is. A count may be part of a sum, and a choice is put in other words.
  const missing = [];
  for (const { path, name, value, others } of fields) {
    if (repeated.test(name) || SHOWN_OTHERWISE.test(name)) continue;
    let isShown = /^\d+$/.test(value) && page.words.includes(value);
    for (const other of others) isShown ||= await changesThePage(path, other);
    if (!isShown) missing.push(name);
  }
  return missing;
}

/** The page proves a case's optimum itself, and shows its `values` through `given`, which repeats them. */
const SHOWN_OTHERWISE = /simplest\.optimum|\.values\./;
/** The sentence about these leaves out a tolerance as large as the numbers here. `advice.test.ts` tests it. */
const TOLERANCES = /^toleranceMet\./;

test("check", async () => {
  expect(await unshown(CHECK_FORMAT, checkDocument)).toEqual([]);
});

test("hunt", async () => {
  const given = {
    shard: "1/2",
    from: { spokes: [[1], [-1]], weights: [1, 1] },
    "records.0.problem.parameters": undefined,
    "records.0.problem.given": undefined,
  };
  // A hunt's result repeats its target and its counts.
  const repeated =
    /^results\.0\.(id|labels|climbed|ownCases|undecided|undefined|skip|whySkipped|first|best|simplest)/;
  expect(await unshown(SUMMARY_FORMAT, savedSummary, given, repeated)).toEqual([]);
});

test("audit", async () => {
  const plain = {
    regressions: undefined,
    mended: undefined,
    newFaults: undefined,
    newlyUndecided: undefined,
  };
  expect(await unshown(AUDIT_FORMAT, auditSchema, plain, TOLERANCES)).toEqual([]);
});

test("audit against a baseline", async () => {
  expect(await unshown(AUDIT_FORMAT, auditSchema, { faults: [] }, TOLERANCES)).toEqual([]);
});

test("the schemas pass over nothing that the commands print", () => {
  const cwd = scratchFolder({ "mean.mjs": "export default (points) => points[0];" });
  const printed = (...words) => {
    const { format, version, ...document } = weiszfeld(
      [words[0], "--json", "--seed", "demo", ...words.slice(1)],
      { cwd },
    ).json;
    return document;
  };
  const check = printed("check", "kuhn-convergence");
  expect(checkDocument.parse(check)).toMatchObject(check);
  // These three repeat the first result.
  const { expected, outcome, surprise, ...hunt } = printed(
    "hunt",
    "small-step-stop",
    "--out",
    "h",
    "--batches",
    "1",
  );
  expect(savedSummary.parse(hunt)).toMatchObject(hunt);
  expect(hunt.results[0]).toMatchObject({ expected, outcome, surprise });
  const audit = printed("audit", "--module", "mean.mjs", "--runs", "20");
  expect(auditSchema.parse(audit)).toMatchObject(audit);
});
