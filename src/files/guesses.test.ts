/** Where the reader is unsure, it gives the right answer or says what it is unsure of. */
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { read } from "./testing/read.js";

const warningsOf = (content, options?) => read(content, options).warnings;
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe("a summary below the rows", () => {
  const ROWS = "name,x,y,w\nA,12,41,4\nB,37,8,9\nC,55,63,6\n";

  test.each([
    [`${ROWS}Summe,104,112,19`, /^line 5 .* the sum of/],
    [`${ROWS}合計,104,112,19\n平均,34.7,37.3,6.3`, /^line 5 .* the sum of/],
    [
      `${ROWS}\nMoyenne,34.66666666666667,37.33333333333334,1\nMin,12,8,1\nMax,55,63,1`,
      /^line 6 .* the mean of/,
    ],
    [`${ROWS}Schwerpunkt,37.42,32.32,19`, /^line 5 .* the weighted mean of/],
    ["1.24;2.54\n3.14;4.04\n5.54;-9.74\n9.93;-3.15", /^line 4 .* the sum of/],
    ['[{"x": 12, "y": 41}, {"x": 37, "y": 8}, {"x": 55, "y": 63}, {"x": 104, "y": 112}]', /^record 4 /],
  ])("is found by its numbers in %j", (content, warning) => {
    expect(warningsOf(content)).toEqual(matching(warning));
  });

  test("is found above a note, by its numbers or by its name", () => {
    expect(warningsOf(`${ROWS}Summe,104,112,19\nQuelle,,,`, { dropMissing: true })[0]).toMatch(/^line 5 /);
    expect(() => read(`${ROWS}Total,1,2,3\nSource: survey`)).toThrow(/^line 5: the row "Total"/);
  });

  test.each([
    "0,0\n400,0\n0,300\n400,300",
    "0,0\n2,0\n0,2\n2,2\n1,1",
    `${ROWS}Summe,104,112,0`,
    "name,x,y\nShell,1,2\nTotal,3,4\nEsso,5,9",
  ])("is not seen in %j", (rows) => {
    expect(warningsOf(rows.startsWith("name") ? rows : `x,y\n${rows}`)).toEqual([]);
  });

  test.each([5, 10, 100])("is seldom seen in random whole numbers below %i", (reach) => {
    const random = seedrandom(`summary ${reach};`);
    const row = () => [0, 0].map(() => Math.floor(reach * random()));
    const tables = Array.from({ length: 300 }, () => `x,y\n${Array.from({ length: 7 }, row).join("\n")}`);
    expect(tables.filter((table) => warningsOf(table).length > 0).length).toBeLessThan(9);
  });
});

describe("a table on its side", () => {
  test.each([
    "site,A,B,C\nx,1,3,5\ny,2,4,9\ndemand,1,1,2",
    "Latitude;1,5;3\nLongitude;2,5;4",
    "x: 1, 3, 5\ny: 2, 4, 9",
    "Xi 1 3 5\nYi 2 4 9",
  ])("%j is refused", (content) => {
    expect(() => read(content)).toThrow(/rows are named as axes.*transpose it, or give --columns/);
  });

  test.each(["1 3 5 7 2\n2 4 9 0 1", "[[1, 3, 5, 7, 2], [2, 4, 9, 0, 1]]"])(
    "%j gets a warning",
    (content) => {
      expect(warningsOf(content)).toEqual(matching(/transpose it, or give --columns 1-5/));
      expect(warningsOf(content, { columns: "1-5" })).toEqual([]);
    },
  );

  test("is not seen where points are named X and Y", () => {
    expect(warningsOf("town,x,y\nX,1,2\nY,3,4")).toEqual([]);
    expect(
      warningsOf([..."ABCDEXY"].map((name, row) => `${name},${row}.5,-${row * row}.5`).join("\n")),
    ).toEqual([]);
  });
});

test.each([
  ["x_i,y_i,w_i", /"w_i"\) are not used.* --weight 3/],
  ["Ost,Nord,Menge", /"Menge"\) is used as a coordinate, but may hold weights; give --weight 3/],
  ["PC1,PC2,PC3"],
])("a third column under %s", (header, ...warnings) => {
  expect(warningsOf(`${header}\n1.5,2.5,4\n3.5,0.5,4`)).toEqual(matching(...warnings));
});

test("a column named long, with no latitude beside it, keeps its numbers", () => {
  expect(read("long,wide\n350,-2\n10,3").rows).toBe("350 -2:1, 10 3:1");
});

test("a title in brackets is no matrix", () => {
  expect(read("[depots; north]\nx,y\n1,2").rows).toBe("1 2:1");
});

test("a bare list in JSON gets the doubts of a table, and takes the options that settle them", () => {
  const list = "[[1, 12, -41], [2, 37, -8], [3, 55, -63], [4, 9, -9]]";
  expect(warningsOf(list)).toEqual(matching(/column 1 .* may hold ids; give --columns 2,3/));
  expect(read(list, { columns: "2,3" })).toMatchObject({
    rows: expect.stringMatching(/^12 -41:1/),
    warnings: [],
  });
  expect(warningsOf(`{"points": ${list}}`)).toEqual([]);
});

describe("a reference system", () => {
  const wkt = (code, points) => points.map((point) => `SRID=${code};POINT(${point.join(" ")})`).join("\n");
  const geoJson = (code, coordinates) =>
    JSON.stringify({ type: "MultiPoint", coordinates, crs: { properties: { name: `EPSG:${code}` } } });
  // biome-ignore format: a point is short.
  const [FIJI, EARTH] = [[[179, -17], [-179, -16]], [[4e6, 1e6, 5e6], [3e6, 2e6, 4e6]]];

  describe.each([wkt, geoJson])("%#", (file) => {
    test.each([
      [4326, FIJI, "179 -17:1, 181 -16:1", [/360 was added/, /planar/]],
      [9057, FIJI, "179 -17:1, -179 -16:1", [/9057" is not one that is known/, /across the date line/]],
      [4839, FIJI, "179 -17:1, -179 -16:1", [/4839" is not one that is known/, /across the date line/]],
      [32760, FIJI, "179 -17:1, -179 -16:1", []],
      [4978, EARTH, "4000000 1000000 5000000:1, 3000000 2000000 4000000:1", []],
    ])("with the code %i", (code, points, rows, warnings) => {
      expect(read(file(code, points))).toMatchObject({ rows, warnings: matching(...warnings) });
    });
  });
});

test.each([
  "tensor([[1., 2.],\n        [3., 4.]], device='cuda:0', grad_fn=<AddBackward0>)",
  "x = torch.tensor([[1, 2], [3, 4]], requires_grad=True)",
  "tf.Tensor(\n[[1. 2.]\n [3. 4.]], shape=(2, 2), dtype=float32)",
  "[array([1., 2.], dtype=float32),\n array([3., 4.], dtype=float32)]",
  "(tensor([1, 2]), tensor([3, 4]))",
  "array([1, 2])\narray([3, 4])",
  "[(tensor(1.), tensor(2.)), (tensor(3.), tensor(4.))]",
  "np.array(((1, 2), (3, 4)))",
  "```python\ntensor([[1, 2], [3, 4]])\n```",
  "```json\r\n[[1, 2], [3, 4]]\r\n```\r\n",
  "[1 2; 3 4]",
  "P = [1, 2; % first\n 3, 4];",
  "P = [\r\n  1 2\r\n  3 4\r\n];\r\n",
  "P = [1 2;\n 3 4;\n]",
  "2×2 Matrix{Float64}:\n 1.0  2.0\n 3.0  4.0",
  "2-element Vector{Tuple{Int64, Int64}}:\n (1, 2)\n (3, 4)",
  "2-element Vector{Vector{Int64}}:\n [1, 2]\n [3, 4]",
])("%j is read", (content) => {
  expect(read(content)).toMatchObject({ rows: "1 2:1, 3 4:1", warnings: [] });
});

test.each([
  ["X = [1 3 5; 2 4 6]';", /"'" is out of place .* a point in each row/],
  ["X = [1 2; 3 4]; Y = [5 6; 7 8];", /"Y" is out of place/],
  ["[1 2; 3 4]\n[5 6; 7 8]", /line 2: "\]" is out of place/],
  ["[1 2; 3]", /point 2 has 1 coordinates/],
  ["[array([[1, 2], [3, 4]]), array([[5, 6], [7, 8]])]", /out of place/],
  ["tensor([[1., 2.],\n ...,\n [3., 4.]])", /line 2: "\.\.\." is out of place/],
  ["[(1; 2), (3; 4)]", /";" is out of place/],
  ["red,green\n<Null>,<Null>\n1,2", /line 2, .*"<Null>" .*--drop-missing/],
])("%j is refused", (content, message) => {
  expect(() => read(content)).toThrow(message);
});
