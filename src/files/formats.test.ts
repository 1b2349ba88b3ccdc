import { describe, expect, test } from "vitest";
import { InputError } from "../input-error.js";
import { read } from "./testing/read.js";

const WEIGHTED = "10.5 -2:3, 0.1 7:1.5";
const UNWEIGHTED = "10.5 -2:1, 0.1 7:1";
const PLANAR = /latitude and longitude are taken as planar/;

const tsplib = (type, rest = "") =>
  `DIMENSION: 2\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n1 10.5 -2\n2 0.1 7\n${rest}EOF\n`;
const withDemands = (lines) => tsplib("EUC_2D", `DEMAND_SECTION\n${lines}\nDEPOT_SECTION\n1\n-1\n`);
const feature = (coordinates, properties, type = "Point") => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
const collection = (...features) => JSON.stringify({ type: "FeatureCollection", features });
const SOLOMON = `R2

VEHICLE
NUMBER     CAPACITY
  4         90

CUSTOMER
CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME

   0   10.5   -2   3     0   200    0
   1   0.1     7   1.5  15    80   10
`;

describe("the right rows, with no warning", () => {
  test.each([
    [
      '[{"id": 4, "y": -2, "x": 10.5, "weight": 3}, {"x": "1/10", "weight": 1.5, "y": 7, "open": true}]',
      WEIGHTED,
    ],
    ['{"points": [{"x": 10.5, "y": -2}, {"x": 0.1, "y": 7}], "weights": [3, 1.5]}', WEIGHTED],
    ['[{"name": "NaN", "at": [10.5, -2], "w": 3}, {"name": "b", "at": [0.1, 7], "w": 1.5}]', WEIGHTED],
    ['{"x": [10.5, 0.1], "y": [-2, 7], "weight": [3, 1.5]}', WEIGHTED],
    ['{"x": {"a": 10.5, "b": 0.1}, "y": {"b": 7, "a": -2}}', UNWEIGHTED],
    ['{"points": [[10.5, -2], [0.1, 7]], "score": NaN}', UNWEIGHTED],
    ['[{"points": [["10.5", "-2"], ["1/10", "7"]], "weights": ["3", "1.5"], "start": ["0", "0"]}]', WEIGHTED],
    ['[4,{"points": [[10.5, -2], [0.1, 7]]}]', UNWEIGHTED],
    ["[(10.5, -2), (0.1, 7)]\n", UNWEIGHTED],
    ["sites = (\n  ('Mill, (old)', 10.5, -2),  # first\n  ('Quay', 0.1, 7,),\n)", UNWEIGHTED],
    ["(10.5, -2)\n(0.1, 7)", UNWEIGHTED],
    ["[(np.float64(10.5), np.int64(-2)), (np.float64(0.1), np.int64(7))]", UNWEIGHTED],
    ["[[10.5 -2. ]\n [ 0.1  7. ]]", UNWEIGHTED],
    ["array([[10.5, -2. ],\n       [ 0.1,  7. ]], dtype=float32)", UNWEIGHTED],
    ["(1) Depots\nx,y\n10.5,-2\n0.1,7", UNWEIGHTED],
    ["MULTIPOINT ((10.5 -2),\n (0.1 7))", UNWEIGHTED],
    ["SRID=2056;multipoint(10.5 -2,0.1 7)", UNWEIGHTED],
    ["POINT (10.5 -2)\r\nPOINT (0.1 7)\r\n", UNWEIGHTED],
    ["MULTIPOINT Z ((1 2 3))", "1 2 3:1"],
    [tsplib("ATT"), UNWEIGHTED],
    [tsplib("EXACT_2D"), UNWEIGHTED],
    ["NODE_COORD_SECTION\n1 10.5 -2\n2 0.1 7\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\n", UNWEIGHTED],
    ["x1,x2,weight\n10.5,-2,3\n0.1,7,1.5", WEIGHTED],
    ["1.5 2 -3\n4 5.5 6", "1.5 2 -3:1, 4 5.5 6:1"],
  ])("%j", (content, rows) => {
    expect(read(content)).toMatchObject({ rows, warnings: [] });
  });
});

describe("a guess gets a warning, and the options that it names settle it", () => {
  const FIVE = "8 1\n2 9\n7 7\n3 3\n6 4";
  const FIVE_ROWS = "8 1:1, 2 9:1, 7 7:1, 3 3:1, 6 4:1";
  test.each([
    [
      withDemands("2 1.5\n1 3"),
      /DEMAND_SECTION is not used; give --weight demand/,
      { weight: "demand" },
      WEIGHTED,
    ],
    [
      withDemands("1 3 1\n2 -1 1").toLowerCase(),
      /is not used; .* --weight none/,
      { weight: "none" },
      UNWEIGHTED,
    ],
    ["10.5 -2 3\n0.1 7 1.5", /column 3 .* may hold weights; give --weight 3/, { weight: "3" }, WEIGHTED],
    ['"V1","V2","V3"\n10.5,-2,3\n0.1,7,1.5', /give --weight 3/, { weight: "3" }, WEIGHTED],
    ["[(10.5, -2, 3), (0.1, 7, 1.5)]", /give --weight 3/, { weight: "3" }, WEIGHTED],
    [
      "MULTIPOINT M (10.5 -2 3, 0.1 7 1.5)",
      /column 3 \("m"\) are not used; .*--weight/,
      { weight: "m" },
      WEIGHTED,
    ],
    [
      '"","height","weight"\n"1",10.5,2\n"2",0.1,7',
      /give --columns 2,3 to/,
      { columns: "2,3" },
      "10.5 2:1, 0.1 7:1",
    ],
    [
      ",age,height,weight\n0,10.5,-2,3\n1,0.1,7,1.5",
      /--columns 2,3,4 .* or --weight 4/,
      { weight: "4" },
      WEIGHTED,
    ],
    [SOLOMON, /--columns 2,3 --weight 4/, { columns: "2,3", weight: "4" }, WEIGHTED],
    [
      '[{"x": 10.5, "y": -2, "demand": 3}, {"x": 0.1, "y": 7, "demand": 1.5}]',
      /--weight 3/,
      { weight: "3" },
      WEIGHTED,
    ],
    [
      `5 2\n${FIVE}`,
      /line 1 is used as a point, but may count the 5 rows .* --skip 1/,
      { skip: 1 },
      FIVE_ROWS,
    ],
    [
      `5\r\n${FIVE}`,
      /line 1 is skipped, since it counts the 5 rows below it; --skip 1/,
      { skip: 1 },
      FIVE_ROWS,
    ],
    ["2\nx y\n10.5 -2\n0.1 7", /line 1 is skipped/, { skip: 1 }, UNWEIGHTED],
  ])("%j", (content, warning, options, rows) => {
    expect(read(content).warnings).toEqual([expect.stringMatching(warning)]);
    expect(read(content, options)).toMatchObject({ rows, warnings: [] });
  });
});

test.each([
  [
    collection(feature([10.5, -2], { weight: 3 }), feature([0.1, 7], { weight: 1.5 })),
    {},
    WEIGHTED,
    [PLANAR],
  ],
  [
    collection(feature([10.5, -2, 400], { x: 1, y: 1, n: 3 }), feature([0.1, 7], { n: 1.5 })),
    { weight: "n" },
    WEIGHTED,
    [/"altitude".*"x".*"y".* not used/, PLANAR],
  ],
  ['{"type": "MultiPoint", "coordinates": [[10.5, -2], [0.1, 7]]}', {}, UNWEIGHTED, [PLANAR]],
  [JSON.stringify([feature([10.5, -2], null), feature([0.1, 7], null)]), {}, UNWEIGHTED, [PLANAR]],
  ["SRID=4326;MULTIPOINT(10.5 -2, 0.1 7)", {}, UNWEIGHTED, [PLANAR]],
  [tsplib("EXPLICIT"), {}, UNWEIGHTED, [/EXPLICIT, but its distances are not used/]],
  ["1 70\n2 1 9\n1 10.5 -2 3\n2 0.1 7 1.5", { columns: "2,3", weight: "4" }, WEIGHTED, [/line 2 is skipped/]],
  ["area,geometry\n2.5,POINT (1 2)", {}, "1 2:1", [/the numbers in column 1 \("area"\) are not used/]],
])("%j with %j is read, with a warning", (content, options, rows, warnings) => {
  expect(read(content, options)).toMatchObject({
    rows,
    warnings: warnings.map((text) => expect.stringMatching(text)),
  });
});

test.each([
  ["[[1, 2], [NaN, 4]]", {}, /point 2, coordinate 1: "NaN" is not a finite number/],
  ['{"points": [[1], [2]], "weights": [1, -Infinity]}', {}, /weight 2: "-Infinity" is not a finite/],
  ['[{"x": 1, "y": 2}, {"x": 3, "y": NaN}]', {}, /record 2, column 2 \("y"\): "NaN" is not a finite/],
  ['[{"x": 1, "y": 2}, {"x": 3}]', {}, /record 2, column 2 \("y"\): the value is missing/],
  ['[{"x": 1, "y": 2}, [3, 4]]', {}, /record 2 is not an object/],
  ['{"x": [1, 2], "y": [3]}', {}, /record 2, column 2 \("y"\): the value is missing/],
  ['[{"points": [[1]]}, {"points": [[2]]}]', {}, /this lists 2 problems/],
  ['{"a": [1, 2], "b": [3, 4]}', {}, /there is no "points" field/],
  ['{"points": [[1, 2, 3]]}', { weight: "3" }, /--weight is for tables and records/],
  [
    collection(feature([1, 2]), feature([[1, 2]], {}, "LineString")),
    {},
    /feature 2: a "LineString" is not a point/,
  ],
  [collection({ type: "Feature", geometry: null }), {}, /feature 1: there is no geometry/],
  [
    collection(feature([1, 2], { w: 1 }), feature([3, 4], {})),
    {},
    /feature 2, column 3 \("w"\): the value is missing/,
  ],
  ["[(1, 2), (3, nan)]", {}, /point 2, column 2: "nan" is not a finite/],
  ["[(1, 2), (3,)]", {}, /point 2 has 1 coordinates/],
  ["[(1, 2), (3, 4)", {}, /never closed/],
  ["[[1 2]\n ...\n [3 4]]", {}, /line 2: "\.\.\." is out of place/],
  ["[[1 ... 2]\n [3 ... 4]]", {}, /"\.\.\." is out of place/],
  ["[((1, 2), 3)]", {}, /"3" is out of place/],
  ["[((1, 2), (3, 4)), ((5, 6), (7, 8))]", {}, /out of place/],
  ["POLYGON((0 0, 1 0, 0 1, 0 0))", {}, /is not a complete POINT or MULTIPOINT/],
  ["POINT(1 2)\nMULTIPOINT((3 4), (5", {}, /line 2: .* is not a complete/],
  ["POINT Z (1 2 3)\nPOINT M (1 2 3)", {}, /line 2: .* differs from the first/],
  ["POINT Z (1 2)", {}, /the point "1 2", which should be "x y z"/],
  [tsplib("EUC_2D"), { weight: "demand" }, /there is no DEMAND_SECTION/],
  [tsplib("MAN_2D"), {}, /not the Euclidean distance/],
  ["EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1 0", {}, /has no coordinates/],
  [withDemands("1 3\n2 -1"), { weight: "demand" }, /line 8, column 2 \("demand"\): the weight is negative/],
  [withDemands("1 3\n3 1"), { weight: "demand" }, /line 5: node "2" has no line of its own/],
  [withDemands("1 3\n2 1\n2 4"), { weight: "demand" }, /2 nodes, but 3 demands/],
  [withDemands("1 3\n2 1"), { weight: "capacity" }, /no column "capacity"; give demand or none/],
  [`${SOLOMON}2 5`, {}, /line 12: column 3 \("YCOORD\."\) is missing/],
  ["9 2\n1 2 3\n4 5 6", { columns: "1,2" }, /line 1: column 3 is missing.* --skip 1/],
  ["2,x\n3,4\n5,6", {}, /line 1, column 2: "x" is not a number/],
  ["1,5,5,2\n2,0,1,1\n3,7,7,4\n4,1,0,1", {}, /for "id x y weight", give --columns 2,3 --weight 4/],
  ["9\r1 2\r3", { skip: 1 }, /line 3: column 2 is missing/],
])("%j with %j is refused", (content, options, message) => {
  expect(() => read(content, options)).toThrow(InputError);
  expect(() => read(content, options)).toThrow(message);
});
