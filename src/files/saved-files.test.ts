/** Files as other programs save them. */
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../input-error.js";
import { solveRows } from "../median/solve-rows.js";
import { toNumbers } from "../numbers/point.js";
import { referenceCases } from "../testing/cases.js";
import { parseProblemFile } from "./problem-file.js";
import { read } from "./testing/read.js";

const sample = (name) => readFileSync(new URL(`../testing/cases/files/${name}`, import.meta.url));

describe.each(Object.entries(referenceCases("files/expected")))(
  "%s",
  (name, { optimum, options = [], mentions = [] }) => {
    const OPTIONS = {
      "--drop-missing": { dropMissing: true },
      "--nodata=-9999": { nodata: [-9999] },
    };
    const given =
      OPTIONS[options[0]] ??
      Object.fromEntries(options.flatMap((word, i) => (i % 2 ? [[options[i - 1].slice(2), word]] : [])));
    const isRight = ({ rows }) =>
      toNumbers(solveRows(rows, 16, (work) => work()).solution.point).every(
        (value, axis, all) => all.length === optimum.length && Math.abs(value - Number(optimum[axis])) < 1e-9,
      );

    test("gives its optimum, or with no options says what is doubtful", () => {
      let said = "";
      try {
        const file = parseProblemFile(sample(name));
        said = isRight(file) ? "right" : file.warnings.join();
      } catch (error) {
        said = error.message;
      }
      expect(said === "right" || mentions.some((words) => said.includes(words)), said).toBe(true);
      if (options.length > 0) expect(isRight(parseProblemFile(sample(name), given))).toBe(true);
    });
  },
);

const points = (coordinates, more = {}) => JSON.stringify({ type: "MultiPoint", coordinates, ...more });
const crs = (name) => ({ crs: { type: "name", properties: { name } } });
const PLANAR = /taken as planar.*project the points/;
const WKB = `0101000020E6100000${"000000000000F03F".repeat(2)}`;
const TWO = "1 2:1, 3 4:1";

test.each([
  // A column of geometries.
  ['WKT,id\n"POINT (1 2)",7\n"POINT (3 4)",8', {}, TWO, []],
  ["geometry\nPOINT (1 2)\nPOINT (3 4)", {}, TWO, []],
  ['WKT;w\n"POINT (1.5 2)";0,5\n"MULTIPOINT ((3 4),(5 6))";2', {}, "1.5 2:0.5, 3 4:2, 5 6:2", []],
  ["geom\tn\nPOINT Z (1 2 3)\t5", { weight: "2" }, "1 2 3:5", []],
  ['[{"at": "POINT(1 2)"}, {"at": "POINT(3 4)"}]', {}, TWO, []],
  ["x,y,geometry\n1,2,POINT (9 9)\n3,4,POINT (9 9)", {}, TWO, []],
  ["a,b\nPOINT (9 9),POINT (1 2)", { columns: "b" }, "1 2:1", []],
  ["a,b,g\n1,2,POINT (9 9)", { columns: "a,b" }, "1 2:1", []],
  ["name,g\na,POINT EMPTY\nb,POINT (1 2)", {}, "1 2:1", [/EMPTY/]],
  ["name,g\na,\nb,POINT (1 2)", { dropMissing: true }, "0 0:0, 1 2:1", [/left out 1 of 2/]],
  ["name,g\na,SRID=4326;POINT (1 2)", {}, "1 2:1", [PLANAR]],
  [`area,g\n2.5,${WKB}`, { columns: "area" }, "2.5:1", []],
  [`g,b\nPOINT (1 2),${WKB}`, {}, "1 2:1", []],
  [`x,y,b\n1,2,${WKB}`, {}, "1 2:1", []],
  ['area,g\n2.5,"c(1, 2)"', {}, "1 2:1", [/column 1 .* are not used/]],
  ["at;w\n(1.5, 2);0,5\n(3,4);2", {}, "1.5 2:0.5, 3 4:2", []],
  ["name,at\na,[ 1.  -2.   3e1]\nb,<Null>", { dropMissing: true }, "1 -2 30:1, 0 0 0:0", [/left out 1/]],
  ['x,y,bin\n1,2,"(0, 10]"\n3,4,"(0, 10]"', {}, TWO, [/"bin".* not used/]],
  ["POINT  Z  (1 2 3)\nPOINT EMPTY", {}, "1 2 3:1", [/EMPTY/]],
  ["MULTIPOINT ((1  2), EMPTY, (3 4), EMPTY)", {}, TWO, [/EMPTY.* 2 /]],
  ["MULTIPOINT (1 2, EMPTY, 3 4)", {}, TWO, [/EMPTY/]],
  // Missing values. A row that is left out keeps its place, with no weight.
  [
    "x,y\n1,2\n,\nNA,7\n3,4\n5,",
    { dropMissing: true },
    "1 2:1, 0 0:0, 0 0:0, 3 4:1, 0 0:0",
    [/left out 3 of 5/],
  ],
  ["x,y,w\n1,2,-9999.0\n3,4,2\n-1,5,1", { nodata: [-9999, -1] }, "0 0:0, 3 4:2, 0 0:0", [/left out 2/]],
  ["[[null, 1], [1, 2], [NaN, 0]]", { dropMissing: true }, "0 0:0, 1 2:1, 0 0:0", [/left out 2/]],
  ["x,y\n1,2\n3,4", { dropMissing: true }, TWO, []],
  ["x,y\n1,2\n3,-9999", {}, "1 2:1, 3 -9999:1", [/--nodata=-9999 /]],
  ["x\n0\n9000\n65535", {}, "0:1, 9000:1, 65535:1", [/--nodata=65535 /]],
  ["x\n-9999\n-9000\n7000", {}, "-9999:1, -9000:1, 7000:1", []],
  // Comments.
  ["name,x,y\n# 1 depot,9,9\na,1,2\n# old,8,8\nb,3,4", {}, TWO, [/line 2 has the cells of a row.* 1 more/]],
  ['name,x,y\n"# 1 depot",1,2\n# in km, roughly, 2\nb,3,4', {}, TWO, []],
  ["x,y\n# 9,9\n1,2\n3,4", {}, TWO, []],
  // The globe.
  [
    points([
      [179.5, 1],
      [-179.9, 2],
    ]),
    {},
    "179.5 1:1, 180.1 2:1",
    [/across the date line, so 360 was added/, PLANAR],
  ],
  ["lat,lon\n1,359\n2,0.5", {}, "1 359:1, 2 360.5:1", [/across longitude 0/, PLANAR]],
  [
    points([
      [-120, 1],
      [0, 2],
      [120, 3],
    ]),
    {},
    "-120 1:1, 0 2:1, 120 3:1",
    [/across the date line$/, PLANAR],
  ],
  ["MULTIPOINT (179 1, -179 2)", {}, "179 1:1, -179 2:1", [/if x is a longitude.*date line/]],
  ["x,y\n179,1\n-179,2", {}, "179 1:1, -179 2:1", []],
  [
    points([
      [35, 139],
      [36, 140],
    ]),
    {},
    "35 139:1, 36 140:1",
    [/latitude of 139 is beyond ±90.*swapped/],
  ],
  [
    points(
      [
        [1, 2],
        [3, 4],
      ],
      crs("urn:ogc:def:crs:EPSG::3857"),
    ),
    { columns: "longitude,northing" },
    TWO,
    [],
  ],
  [
    points(
      [
        [1, 2],
        [3, 4],
      ],
      crs("urn:ogc:def:crs:OGC:1.3:CRS84"),
    ),
    {},
    TWO,
    [PLANAR],
  ],
  [
    points(
      [
        [1, 2],
        [3, 4],
      ],
      { ...crs("EPSG:32633"), points: [[9, 9]], weights: [5] },
    ),
    {},
    TWO,
    [],
  ],
  ['{"type": "Feature", "points": [[1, 2], [3, 4]]}', {}, TWO, []],
])("%j with %j", (content, options, rows, warnings) => {
  expect(read(content, options)).toMatchObject({
    rows,
    warnings: warnings.map((words) => expect.stringMatching(words)),
  });
});

test.each([
  ["Windows-1252", Buffer.from("town,x\n\x8aumperk \x80,1", "latin1")],
  ["Windows-1252 after the mark of UTF-8", Buffer.from("\xef\xbb\xbftown,x\n\x8aumperk \x80,1", "latin1")],
  ["UTF-8", Buffer.from("town,x\nŠumperk €,1")],
  ["UTF-16, big-endian with no mark", Buffer.from("town,x\nŠumperk €,1", "utf16le").swap16()],
])("a name is spelt rightly in %s", (_, bytes) => {
  expect(read(bytes, { by: "town" }).groups).toEqual(["Šumperk €"]);
});

test.each(["Gate", "BMW", "PLZ", "MZ", "ID3"])(
  "a table may begin with %s, as some binary files do",
  (name) => {
    expect(read(`${name},x,y\na,1,2\nb,3,4`).rows).toBe(TWO);
  },
);

test("sparse tags give no warning each", () => {
  const tagged = (row) => ({ [`tag${row}`]: row % 2 ? "yes" : "12" });
  const rows = [...Array(900).keys()];
  const features = rows.map((row) => ({
    type: "Feature",
    properties: tagged(row),
    geometry: { type: "Point", coordinates: [1, 2] },
  }));
  expect(read(JSON.stringify({ type: "FeatureCollection", features })).warnings).toHaveLength(2);
  expect(read(JSON.stringify(rows.map((row) => ({ at: -row / 2, [`tag${row}`]: "yes" })))).warnings).toEqual([
    expect.stringMatching(/and 692 more, where the first cells are empty/),
  ]);
});

function npy(descr, shape, data, { fortran = "False", version = 1 } = {}) {
  const header = `{'descr': ${descr}, 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`;
  const length = Buffer.alloc(version === 1 ? 2 : 4);
  length.writeUInt16LE(header.length);
  return Buffer.concat([
    Buffer.from("\x93NUMPY", "latin1"),
    Buffer.of(version, 0),
    length,
    Buffer.from(header),
    Buffer.from(data.buffer),
  ]);
}

test.each([
  ["by rows", npy("'<f8'", "2, 2", Float64Array.of(1, 2, 3, 4)), {}, TWO],
  ["by columns", npy("'<i2'", "2, 2", Int16Array.of(1, 3, 2, 4), { fortran: "True", version: 2 }), {}, TWO],
  ["big-endian", npy("'>u2'", "2,", Uint8Array.of(1, 0, 0, 2)), {}, "256:1, 2:1"],
  ["float32, exactly", npy("'<f4'", "1,", Float32Array.of(0.1)), {}, "0.100000001490116119384765625:1"],
  ["long integers", npy("'<i8'", "1,", BigInt64Array.of(2n ** 60n + 1n)), {}, "1152921504606846977:1"],
  ["with weights", npy("'|u1'", "2, 2", Uint8Array.of(1, 2, 3, 4)), { weight: "2" }, "1:2, 3:4"],
  [
    "with no data",
    npy("'<f4'", "3,", Float32Array.of(Number.NaN, 1e20, 5)),
    { nodata: [1e20] },
    "0:0, 0:0, 5:1",
  ],
])("a NumPy array, %s", (_, bytes, options, rows) => {
  expect(read(bytes, options).rows).toBe(rows);
});

test("fuzz: a damaged NumPy array is read or refused", () => {
  let refused = 0;
  const property = fc.property(
    fc.nat(239),
    fc.constantFrom(0, 48, 57, 41, 255),
    fc.nat(480),
    (at, byte, length) => {
      try {
        read(
          Buffer.from(sample("array.npy"))
            .fill(byte, at >> 1, (at >> 1) + 1)
            .subarray(0, length),
        );
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        refused++;
      }
    },
  );
  fc.assert(property, { numRuns: 400 });
  expect(refused).toBeGreaterThan(100);
});

const zip = (name) => Buffer.from(`PK\x03\x04${"\0".repeat(26)}${name}`, "latin1");

test.each([
  [npy("'<f8'", "1, 1, 1", Float64Array.of(1)), {}, /3 axes.*reshape/],
  [npy("'<c16'", "1,", Float64Array.of(1, 0)), {}, /"c16".*astype/],
  [npy("[('x', '<f8')]", "1,", Float64Array.of(1)), {}, /holds records/],
  [npy("'<f8'", "9, 2", Float64Array.of(1)), {}, /cut short/],
  [npy("'<f8'", "2,", Float64Array.of(1, Number.NaN)), {}, /row 2, column 1: NaN.*--drop-missing/],
  ["x\n1\ninf", { dropMissing: true }, /line 3.*"inf" is not a finite/],
  ["x,y\nNaN,1\n2,", { dropMissing: true }, /every row has a missing value/],
  ['area,g\n2.5,"POLYGON ((0 0, 1 0, 0 1, 0 0))"', {}, /line 2: "POLYGON.* is not a complete POINT/],
  ["a,b\nPOINT (9 9),POINT (1 2)", {}, /each of column 1 .* holds a geometry; choose one/],
  ["POINT EMPTY", {}, /no points/],
  ["g,x\na,1", { by: "h" }, /--by: there is no column "h"/],
  [`area,g\n2.5,${WKB}`, {}, /line 2, column 2 \("g"\): this is hexadecimal WKB.*ST_AsText/],
  ["010100000000000000000028400000000000804440", {}, /line 1, column 1: this is hexadecimal WKB/],
  ['n,g\n1,"{""type"": ""Point"", ""coordinates"": [1, 2]}"', {}, /GeoJSON within a cell/],
  ['{"features": [{"attributes": {}, "geometry": {"x": 1, "y": 2}}]}', {}, /Esri JSON; .*ogr2ogr/],
  ['{"points": [[1, 2]]}', { by: "1" }, /--by is for tables and records/],
  [
    '<?xml version="1.0"?>\n<kml xmlns="x"><Point><coordinates>1,2,0</coordinates>',
    {},
    /this is KML; .*ogr2ogr/,
  ],
  [Buffer.from('\uFEFF<gpx version="1.1"><wpt lat="1" lon="2"/>', "utf16le"), {}, /this is GPX; .*ogr2ogr/],
  [zip("doc.kml"), {}, /KMZ, .*ogr2ogr/],
  [zip("[Content_Types].xml"), {}, /Excel .*spreadsheet.*CSV/],
  [zip("mimetypeapplication/vnd.oasis.opendocument.spreadsheet"), {}, /OpenDocument spreadsheet.*CSV/],
  [zip("arr_0.npy"), {}, /\.npz.* unzip/],
  [Buffer.from("d0cf11e0a1b11ae10000", "hex"), {}, /Excel spreadsheet \(\.xls\)/],
  [gzipSync("1,2"), {}, /compressed with gzip/],
  [Buffer.from("0000270a00000000", "hex"), {}, /shapefile; .*ogr2ogr/],
  ["SQLite format 3\0", {}, /GeoPackage/],
  ["PAR1\x15\0", {}, /Parquet/],
  ["x,y\n1,2\0", {}, /NUL character/],
])("refusal %#", (content, options, message) => {
  expect(() => read(content, options)).toThrow(InputError);
  expect(() => read(content, options)).toThrow(message);
});
