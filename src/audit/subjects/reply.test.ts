import fc from "fast-check";
import { expect, test } from "vitest";
import { parseReply, replyOfValue, requestLine } from "./reply.js";

const read = (line) => parseReply(line, 7, 2);

test.each([
  ['{"id": 7, "point": [0.5, -1e-7]}\r', [0.5, -1e-7]],
  ['{"id":7,"point":[1,2],"error":null,"steps":{"n":3}}', [1, 2]],
  ['step {1} done{"id": 7, "point": [1, 2]}', [1, 2]],
  ['{"id": 7, "point": [NaN, -Infinity]}', [Number.NaN, -Infinity]],
  ['{"id":7,"point":[-nan,inf]}', [Number.NaN, Infinity]],
  ['{"id": 7, "point": [NA, "Inf"]}', [Number.NaN, Infinity]],
  ['{"id": 7, "point": [null, 1e999]}', [Number.NaN, Infinity]],
])("%s is a point", (line, point) => {
  expect(read(line)).toEqual({ point });
});

test.each([
  ['{"id": 7, "error": "no [nan] here"}', "crash", "no [nan] here"],
  ['{"id": 7, "error": {"message": "singular"}}', "crash", "singular"],
  ['{"id": 7, "point": 3}', "misshapen", "is no list. It returned 3."],
  ['{"id": 7, "point": [1]}', "misshapen", "has length 1. It returned [ 1 ]."],
  ['{"id": 7, "point": [[1], [2]]}', "misshapen", "entry 1 is no number. It returned [ [ 1 ], [ 2 ] ]."],
  ['{"id": 7, "point": [1, "2"]}', "misshapen", "entry 2 is no number. It returned [ 1, '2' ]."],
  ['{"id": 7, "point": null}', "misshapen", "It returned nothing."],
  ['{"id": 7, "point": {"x": 1, "y": 2}}', "misshapen", "It returned { x: 1, y: 2 }."],
])("%s is a fault", (line, fault, words) => {
  expect(read(line)).toEqual({ fault, explanation: expect.stringContaining(words) });
});

test.each([
  "",
  "iteration 7",
  "[1, 2]",
  '{"id": 6, "point": [1, 2]}',
  '{"id": 7, "points": [[1, 2]]}',
  '{"id": 7',
])("%j is a log", (line) => expect(read(line)).toBeUndefined());

test("a typed array is a point", () => {
  expect(replyOfValue(Float64Array.of(1, 2), 2)).toEqual({ point: [1, 2] });
});

test("a request carries each double exactly, and no integer that a double would not be", () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  fc.assert(
    fc.property(
      fc.array(
        fc.oneof(
          double,
          fc.maxSafeInteger().map((n) => n * 1000),
        ),
      ),
      (row) => {
        const line = requestLine(1, { points: [row], weights: [1] });
        expect(JSON.parse(line)).toEqual({ id: 1, points: [row], weights: [1] });
        expect(line).not.toMatch(/[[,]-?\d{11,}[,\]]/);
      },
    ),
  );
});

test("fuzz: any line is a log, a point of the right length, or a fault with a short explanation", () => {
  const valid = '{"id": 7, "point": [0.5, NaN]}';
  const lines = fc.oneof(
    fc.string({ unit: "binary" }),
    fc
      .record({ id: fc.constant(7), point: fc.jsonValue(), error: fc.jsonValue() }, { requiredKeys: ["id"] })
      .map(JSON.stringify),
    fc
      .tuple(fc.nat(30), fc.nat(3), fc.string())
      .map(([at, cut, text]) => valid.slice(0, at) + text + valid.slice(at + cut)),
    fc.constantFrom(
      `{"id":7,"point":${"[".repeat(1e5)}${"]".repeat(1e5)}}`,
      `{"id":7,"error":"${"x ".repeat(1e4)}"}`,
      '{"id":7,"error":{"toString":1}}',
    ),
  );
  const seen = new Set();
  fc.assert(
    fc.property(lines, (line) => {
      const reply = read(line);
      seen.add(reply?.fault ?? (reply ? "point" : "log"));
      if (reply?.point) expect(reply.point).toEqual([expect.any(Number), expect.any(Number)]);
      else if (reply) expect(reply.explanation).toMatch(/^[^\n]{10,500}$/);
    }),
    { numRuns: 300, examples: [[valid]] },
  );
  expect(seen).toEqual(new Set(["log", "point", "crash", "misshapen"]));
});
