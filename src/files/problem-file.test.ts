import { truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { point } from "../testing/cases.js";
import { scratchFolder } from "../testing/cli.js";
import { readProblem } from "./problem-file.js";
import { read } from "./testing/read.js";

const CLEAN = "x,y,weight\n1200.5,-2,3\n0.1,7,1.5\n";
const WEIGHTED = "1200.5 -2:3, 0.1 7:1.5";
const UNWEIGHTED = "1200.5 -2:1, 0.1 7:1";
const TSPLIB =
  "NAME : two\nDIMENSION: 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n 1 1.2005e+03 -2\n 2 0.1 7\nEOF\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("a file as people save it reads as the clean one, with no warning", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "byte-order mark": `\uFEFF${CLEAN}`,
      "UTF-16": utf16(`\uFEFF${CLEAN}`),
      "UTF-16 with no mark": utf16(CLEAN),
      "big-endian UTF-16": utf16(`\uFEFF${CLEAN}`).swap16(),
      "legacy code page": Buffer.from("Straße,x,y,w\nZürich,1200.5,-2,3\nMalmö,0.1,7,1.5", "latin1"),
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      "Ctrl-Z": `${CLEAN}\x1a`,
      tabs: CLEAN.replaceAll(",", "\t"),
      bars: CLEAN.replaceAll(",", "|"),
      "aligned columns": "  x     y  w\n1200.5 -2 \t3  \n   0.1  7  1.5",
      "padded cells": CLEAN.replaceAll(",", " ,\t\u00a0"),
      "quoted cells": CLEAN.replace(/[^,\n]+/g, '"$&"'),
      "trailing delimiters": CLEAN.replaceAll("\n", ",\n"),
      "semicolons and decimal commas": "sep=;\nx;y;w\n1200,5;-2;3\n0,1;7;1,5",
      "spaces and decimal commas": "x y w\n1200,5 -2 3\n0,1 7 1,5",
      "grouped thousands": 'x,y,w\n"1,200.5",\u22122,3\n0.1,7,1.5',
      "grouped thousands and decimal commas": "x;y;w\n1.200,5;-2;3\n0,1;7;1,5",
      titles: `Depots, north\nSurvey 2024,,\n\n${CLEAN}`,
      "a Markdown fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      "blank rows": CLEAN.replaceAll("\n", "\n\n,,\n \n"),
      comments: "# made by hand, 3 May\n# x y w\n1200.5 -2 3\n# 9 9 9\n0.1 7 1.5",
      "upper case and units": CLEAN.replace("x,y,weight", "X (m),Y (m),WEIGHT"),
      "a title with numbers": `Depots 2024 - 2025 and 2026\n${CLEAN.replaceAll(",", " ")}`,
      "longer names of axes": "POINT_Y,x_coord,w\n-2,1200.5,3\n7,0.1,1.5",
      "another order": "w,y,x\n3,-2,1200.5\n1.5,7,0.1",
      "names and dates":
        'town,a,b,w,seen\n"Rome, ""old""\ntown",1200.5,-2,3,2024-01-05\n#2,0.1,7,1.5,2024-02-11',
      ids: "Site_ID,a,b,w\n40,1200.5,-2,3\n17,0.1,7,1.5",
      "a pandas index": ",a,b,w\n0,1200.5,-2,3\n1,0.1,7,1.5",
      "R's row names": '"a" "b" "w"\n"1" 1200.5 -2 3\n"2" 0.1 7 1.5',
      JSON: '{"claim": "any", "points": [[1200.5, -2], ["1/10", 7e0]], "Weights": [3, "1.5"]}',
    }),
  )("%s", (_, content) => {
    expect(read(content)).toMatchObject({ rows: WEIGHTED, warnings: [] });
  });

  test.each(
    Object.entries({
      "no header": "1200.5,-2\n0.1,7",
      "names and no header": "Gate 7,1200.5,-2\nGate 9,0.1,7",
      "decimal commas and no header": "1200,5 -2,0\n0,1 7,0",
      "numbered columns": ",0,1\n0,1200.5,-2\n1,0.1,7",
      "a bare JSON list": "[[1200.5, -2], [0.1, 7]]",
      TSPLIB,
    }),
  )("%s", (_, content) => {
    expect(read(content)).toMatchObject({ rows: UNWEIGHTED, warnings: [] });
  });
});

test.each([
  ["a,b,c,d\n1,2,3,4", { columns: "C, 1", weight: "b" }, "3 1:2"],
  ["a,b,c,w\n1,2,3,4", { columns: "2-4" }, "2 3 4:1"],
  [CLEAN, { weight: "none" }, UNWEIGHTED],
  ["x\n1,5\n2,25", { delimiter: ";" }, "1.5:1, 2.25:1"],
  ["1,234\t5", { decimal: "." }, "1234 5:1"],
  ["1,234\t5", { decimal: "," }, "1.234 5:1"],
])("%j with %j", (content, options, rows) => {
  expect(read(content, options).rows).toBe(rows);
});

test("decimal commas may first appear far down a file with semicolons", () => {
  expect(read(`${"1;2\n".repeat(300)}1,5;2`).rows).toMatch(/, 1\.5 2:1$/);
});

test.each([
  ["1,5.5\n2,6\n3,9", /column 1 is used as a coordinate, but may hold ids; give --columns 2 to/],
  ["104,5.5,-1\n17,6.5,2.5\n230,9,0", /column 1 is used as a coordinate, but may hold ids/],
  ["a,b,c\n.5,1,-8\n.7,2,3\n.1,3,3", /column 2 \("b"\) is used as a coordinate/],
  ["customer,a,b\n907,5,-1\n112,6,-1\n340,9,0", /column 1 \("customer"\) is used .* may hold ids/],
  ["1.5,2.5,907\n3,1,112\n0.5,2,340", /column 3 is used as a coordinate, but may hold weights or ids/],
  ["X,a\n1,2.5\n2,0.5\n3,7", /column 1 \("X"\) is used as a coordinate, but may hold ids/],
  ["a,b,Demand\n1.5,2,3", /column 3 \("Demand"\) is used as a coordinate; .* give --weight 3/],
  ["name,2023,2024\nA,1.5,2", /first row .* may be a header/],
  ["decimalLatitude,decimalLongitude\n1,2", /planar/],
  ["Latitude,Longitude\n1,2", /planar/],
  ["x,y,people\n1,2,3", /column 3 \("people"\) are not used/],
  ["a,b,c\n1,,3", /column 2 \("b"\), where the first cells are empty/],
  ["east\n4,5\n2,5", /line 1 was skipped as a title/],
  ["0,1\n0.5,2.5\n0.25,7.5", /first row .* may be a header/],
])("%j gets a warning", (content, warning) => {
  expect(read(content).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["", /there are no points/],
  ["x,y\n", /no row of numbers/],
  ["x,y\n1,2\n\n3,\n", /line 4, column 2 \("y"\): the value is missing; mend the cell, give --drop-missing/],
  ["x,y\r\n1,2\r\nNaN,4", /line 3, column 1 \("x"\): "NaN" is not a finite number/],
  ["#N/A,2\n3,4\n5,6", /line 1, column 1: "#N\/A" is not a finite number/],
  ["1,two\n3,4\n5,6", /line 1, column 2: "two" is not a number/],
  ["x,y\nm,m\n1,2", /line 2, column 1 \("x"\): "m" is not a number/],
  ["a,b\n-,-\n1,2", /line 2, column 1 \("a"\): "-" is not a number/],
  ["a,b\n1,$5\n2,$6", /line 2, column 2 \("b"\): "\$5" is not a number/],
  ["x,y\n1,2\n3", /line 3: column 2 \("y"\) is missing.*complete the row/],
  ["1,2,3\n4,5\n6,7", /line 1: column 3 is one too many.*remove/],
  ["1\n4,5\n6,7", /line 1: column 2 is missing/],
  ["x,w\n1,-1e-400", /line 2, column 2 \("w"\): the weight is negative/],
  ["x,w\n1,0\n2,0.0", /every weight is zero/],
  ["x,w,Weight\n1,2,3", /could hold the weights; choose one with --weight/],
  ["1,5,5\n2,0,1\n3,7,7\n4,1,0", /column 1 counts the rows.*--columns 2,3 to leave it out/],
  ["1,5,5,5,5\n2,0,1,1,1\n3,7,7,1,1\n4,1,0,1,1", /--columns 2-5 to leave it out, or --columns 1-5 to/],
  ['"","X","x","y"\n"1",1,5,7', /column 2 \("X"\) and column 3 \("x"\) name the same axis/],
  ["New York 1.5 2\nBoston 3.5 4\nSalem 5.5 6", /line 1: column 4 is one too many/],
  ['{"anchors": [[1, 2]]}', /there is no "points" field; write/],
  ["1,234\t5", /could mark decimals or thousands; give --decimal/],
  ["1.5;2.5\n3.5;4,5", /line 2, column 2: "4,5" is not a number with a decimal point/],
  ["name,x,y\nA,1,2\nTotal,1,2", /line 3: the row "Total" looks like a summary/],
  ['x,y\n1,2\n"3,4', /line 3: a quotation mark is never closed/],
  ["1e999999999,2", /exponent beyond the limit/],
  ["PK\x03\x04", /save the sheet as CSV/],
  ["[[1, 2], [3]]", /point 2 has 1 coordinates/],
  ["[[1, 2], [3, null]]", /point 2, coordinate 2: the value is missing/],
  ['{"points": [[1], [2]], "weights": [1, -1]}', /weight 2: the weight is negative/],
  ['{"points": [[1]], "start": [1, 2]}', /"start" has 2 coordinates/],
  ["// note\n[[1, 2]]", /not valid JSON.*line 1/],
  [TSPLIB.replace("EUC_2D", "GEO"), /geographic/],
  [TSPLIB.replace("DIMENSION: 2", "DIMENSION: 3"), /DIMENSION is "3", but 2 nodes/],
  [TSPLIB.replace("0.1 7", "0.1"), /line 6: column 3 \("y"\) is missing/],
])("%j is refused", (content, message) => {
  expect(() => read(content)).toThrow(InputError);
  expect(() => read(content)).toThrow(message);
});

test.each([
  [CLEAN, { columns: "x,z" }, /no column "z"; give a number from 1 to 3, or one of "x", "y"/],
  [CLEAN, { columns: "x,y", weight: "2" }, /column 2 \("y"\) is chosen twice/],
  [TSPLIB, { columns: "2" }, /--columns is for tables/],
])("%j with %j is refused", (content, options, message) => {
  expect(() => read(content, options)).toThrow(message);
});

describe("limits", () => {
  const fileOf = (content) => join(scratchFolder({ problem: content }), "problem");

  test.each([
    ["digits", () => "1".repeat(LIMITS.numberLength + 1), /longer than the limit/],
    ["dimension", () => "1.5,".repeat(LIMITS.dimension + 1), /10001 coordinates, beyond the limit/],
    ["dimension in JSON", () => `[[${"1,".repeat(LIMITS.dimension)}1]]`, /more coordinates than the limit/],
    ["columns", () => "1,".repeat(3 * LIMITS.dimension), /more columns than the limit/],
    ["row length", () => "1".repeat(LIMITS.rowLength + 1), /line 1: the row is longer than the limit/],
    ["coordinates", () => `${"1,".repeat(999)}1\n`.repeat(50_002), /beyond the limit of 50000000 in all/],
    ["lines", () => "1\n".repeat(LIMITS.lines + 1), /more lines than the limit/],
    ["JSON size", () => `[[1]]${" ".repeat(LIMITS.jsonBytes)}`, /at most 50 MB/],
  ])("%s", (_, content, message) => {
    expect(() => read(content())).toThrow(message);
  });

  test("file size", async () => {
    const file = fileOf("");
    truncateSync(file, LIMITS.fileBytes + 1);
    await expect(readProblem(file)).rejects.toThrow(/larger than the limit of 500 MB/);
  });

  test("an exact problem is limited by its anchors, not its rows", async () => {
    const rows = (distinct) => Array.from({ length: 3_000 }, (_, row) => row % distinct).join("\n");
    const { problem } = await readProblem(fileOf(rows(LIMITS.instrumentAnchors)));
    expect(problem.anchors).toHaveLength(LIMITS.instrumentAnchors);
    await expect(readProblem(fileOf(rows(LIMITS.instrumentAnchors + 1)))).rejects.toThrow(
      /more anchors than/,
    );
    await expect(readProblem(fileOf("1,".repeat(LIMITS.instrumentDimension + 1)))).rejects.toThrow(
      /limit of 64/,
    );
  });
});

test("an exact problem keeps its start and the numbers of its rows", async () => {
  const json = '{"points": [[9], [1], ["2/2"], [5]], "weights": [0, 1, 2, 1], "start": [0.1]}';
  const { problem, start } = await readProblem(join(scratchFolder({ "p.json": json }), "p.json"));
  expect(problem.anchorOfRow).toEqual([-1, 0, 0, 1]);
  expect(problem.weights).toEqual(point(3, 1));
  expect(start).toEqual(point(0.1));
});
