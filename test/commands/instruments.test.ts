/** `preimages`, `orbit` and `traps`, as scripts see them. */
import { expect, test } from "vitest";
import { weiszfeld } from "../../src/testing/cli.js";

const EXAMPLE_2 = "x,y,z,w\n1,0,0,1\n-1,0,0,1\n0,0,0,1\n0,2,0,3\n0,-2,0,1\n";
const KUHNS_TRAP =
  '{"points": [[59, 0], [20, 0], [-20, 48], [-20, -48]], "weights": [5, 5, 13, 13], "start": [44, 0]}';
const run = (input, command, ...words) => weiszfeld([command, "-", ...words], { input });

test("preimages lists Example 2's two solutions, and points of its circle", () => {
  const { status, json } = run(EXAMPLE_2, "preimages", "--anchor", "3", "--json");
  expect(status).toBe(0);
  expect(json).toMatchObject({ continuum: true, complete: true, columns: { weight: "w" } });
  expect(json.solutions).toMatchObject([
    { point: ["0", "-1", "0"], radius: "0" },
    { point: ["0", "-4", "0"], radius: "0" },
  ]);
  expect(json.samples.length).toBeGreaterThan(1);
  for (const { point } of json.samples)
    expect(Math.hypot(point[0], Number(point[1]) + 2.5, point[2])).toBeCloseTo(1.5, 11);
});

test("a double zero among more than k + 2 anchors is undecided, with its enclosure and exit status 3", () => {
  // T(−3) = 0 and T′(−3) = 0.
  const { status, stdout } = run(
    '{"points": [[-1], [-5], [2], [7]], "weights": [280, 34, 125, 250]}',
    "preimages",
    "--target=0",
  );
  expect(status).toBe(3);
  expect(stdout).toMatch(/Undecided: the list[\s\S]*\(-(3|3\.0+\d*|2\.9+\d*)\) ± /);
});

test("orbit tells a trap from a start 1e-40 away, and says that doubles cannot", () => {
  expect(run(KUHNS_TRAP, "orbit", "--json").json).toMatchObject({
    verdict: "trapped",
    anchor: 2,
    steps: 1,
    rate: null,
    doubles: { disagrees: false },
  });
  const { json } = run(KUHNS_TRAP, "orbit", "--start=44,1e-40", "--bits", "200", "--json");
  expect(json).toMatchObject({
    verdict: "converges",
    anchor: null,
    rate: { regime: "linear" },
    doubles: { end: "stuck", anchor: 2, disagrees: true },
    rounded: { bits: 200, end: "arrived", disagrees: false },
  });
});

test("orbit prints the predicted and the observed rate", () => {
  const { stdout } = run("[[0, 0], [0, 0], [1, 0], [0, 1]]", "orbit", "--start=1,1");
  expect(stdout).toMatch(
    /converges to anchor 1.*\nlimit +\(0, 0\) exactly\n.*linear, with ratio 0\.7071068 predicted.*observed 0\.7071068/,
  );
});

test("traps gives the tree, the verdict on Kuhn, and a safe start", () => {
  const { status, json } = run(EXAMPLE_2, "traps", "--depth", "2", "--json");
  expect([status, json]).toMatchObject([
    0,
    { continuum: true, complete: true, kuhn: "fails", safeStart: ["0.001", "0", "0"] },
  ]);
  expect(json.traps.map(({ anchor, depth, next }) => [anchor, depth, next])).toEqual([
    [3, 1, null],
    [3, 1, null],
    [3, 2, 0],
    [3, 2, 0],
  ]);
  expect(Number(json.certificate.value)).toBeLessThan(Number(json.certificate.level));
});

test.each([
  [["preimages"], /--anchor I or --target Y/],
  [["preimages", "--anchor", "1", "--target", "0,0,0"], /name the target y once/],
  [["preimages", "--anchor", "9"], /--anchor is 9, but the last row is 5/],
  [["preimages", "--target", "1,2"], /--target has 2 coordinates, but the points have 3/],
  [["orbit", "--start", "1,x,3"], /--start, coordinate 2: "x" is not a number/],
  [["traps", "--depth", "1000"], /--depth.*from 1 to 50/],
])("bad usage is exit status 2: %j", (words, message) => {
  const { status, stderr } = run(EXAMPLE_2, ...words);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("orbit follows another map, and decides only what holds of it", () => {
  const under = (map, ...words) => run(KUHNS_TRAP, "orbit", "--map", map, "--json", ...words).json;
  expect(under("vardi-zhang")).toMatchObject({ verdict: "converges", doubles: { end: "arrived" } });
  expect(under("ostresh=3/2")).toMatchObject({
    map: "ostresh=3/2",
    verdict: "converges",
    doubles: { end: "arrived" },
  });
  expect(under("ostresh=3/2", "--start=20,0")).toMatchObject({ verdict: "trapped", anchor: 2, steps: 0 });
});
