/**
 * Every fact in a command's document reaches its page. The documents are filled in from their schemas, with a number
 * of its own in each field, so a new field fails here until the page shows it.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { AUDIT_FORMAT, auditSchema } from "../../src/audit/audit-format.js";
import { SUMMARY_FORMAT, savedSummary } from "../../src/engine/hunt/saved-summary.js";
import { CHECK_FORMAT, checkDocument } from "../../src/engine/result-format.js";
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

function unshown(format, schema, given = {}, repeated = /^$/) {
  const cwd = scratchFolder({});
  const pageOf = (document) => {
    writeFileSync(join(cwd, "in.json"), JSON.stringify({ ...format, ...document }));
    const { status, stderr } = weiszfeld(["report", "in.json", "--out", "page.html"], { cwd });
    expect(status, stderr).toBe(0);
    const main = documentOf(readFileSync(join(cwd, "page.html"), "utf8")).querySelector("main");
    // A tick could pass for a fact.
    const drawn = [...main.querySelectorAll(".improvement")].map((marks) => marks.outerHTML);
    for (const svg of main.querySelectorAll("svg")) svg.remove();
    const tones = [...main.querySelectorAll(".badge")].map((badge) => badge.className);
    return { words: textOf(main).replaceAll(",", ""), drawn, tones };
  };
  const { document, fields } = filledIn(schema, given);
  expect(fields.length).toBeGreaterThan(40);
  const page = pageOf(document);
  const changesThePage = (path, value) => {
    const copy = structuredClone(document);
    path.slice(0, -1).reduce((part, key) => part[key], copy)[path.at(-1)] = value;
    return JSON.stringify(pageOf(copy)) !== JSON.stringify(page);
  };
  // A text must be there as it is. A count may be part of a sum, and a choice is put in other words.
  const isShown = ({ path, value, others }) =>
    (/^\d+$/.test(value) && page.words.includes(value)) ||
    others.some((other) => changesThePage(path, other));
  return fields
    .filter((field) => !repeated.test(field.name) && !SHOWN_OTHERWISE.test(field.name) && !isShown(field))
    .map(({ name }) => name);
}

/** The page proves a case's optimum itself, and shows its `values` through `given`, which repeats them. */
const SHOWN_OTHERWISE = /simplest\.optimum|\.values\./;
/** The sentence about these leaves out a tolerance as large as the numbers here. `advice.test.ts` tests it. */
const TOLERANCES = /^toleranceMet\./;

test("check", () => {
  expect(unshown(CHECK_FORMAT, checkDocument)).toEqual([]);
});

test("hunt", () => {
  const given = {
    shard: "1/2",
    from: { spokes: [[1], [-1]], weights: [1, 1] },
    "records.0.problem.parameters": undefined,
    "records.0.problem.given": undefined,
  };
  // A hunt's result repeats its target and its counts.
  const repeated =
    /^results\.0\.(id|labels|climbed|ownCases|undecided|undefined|skip|whySkipped|first|best|simplest)/;
  expect(unshown(SUMMARY_FORMAT, savedSummary, given, repeated)).toEqual([]);
});

test("audit", () => {
  const plain = {
    regressions: undefined,
    mended: undefined,
    newFaults: undefined,
    newlyUndecided: undefined,
  };
  expect(unshown(AUDIT_FORMAT, auditSchema, plain, TOLERANCES)).toEqual([]);
});

test("audit against a baseline", () => {
  expect(unshown(AUDIT_FORMAT, auditSchema, { faults: [] }, TOLERANCES)).toEqual([]);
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
