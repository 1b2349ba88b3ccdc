import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { storedFixtures } from "../../engine/fixture.js";
import { shippedStore } from "../../engine/store.js";
import { cases } from "../../generators/case-arbitrary.js";
import { toNumbers } from "../../numbers/point.js";
import { point, problemOf } from "../../testing/cases.js";
import { doubleStep } from "../../weiszfeld/double-step.js";
import { articleOf, marksIn, RECORD, textOf, valueAt } from "../testing/pages.js";

const EXAMPLE_1 = [
  [1, 0, 0],
  [0, 1, 0],
  [-1, -1, 0],
  [0, 0, 0],
];
const EXAMPLE_2 = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 0, 0],
  [0, 2, 0],
  [0, -2, 0],
];
const WEIGHTS_2 = [1, 1, 1, 3, 1];

const figuresOf = (specimen) => [...articleOf(specimen).querySelectorAll("figure")];
const near = (points) => points.map((coordinates) => coordinates.map((x) => expect.closeTo(x, 1.5)));
const column = (points, axis) => points.map((coordinates) => coordinates[axis]);

describe("the paper's Example 2", () => {
  const article = articleOf({ problem: problemOf(EXAMPLE_2, WEIGHTS_2), start: point(0, -2.5, 1.5) });
  const [plan, side, height, error] = article.querySelectorAll("figure");

  test("has its anchors, optimum and traps in the plane", () => {
    const anchors = marksIn(plan, "anchor");
    expect(anchors).toHaveLength(5);
    expect(anchors).toEqual(expect.arrayContaining(near(EXAMPLE_2.map(([x, y]) => [x, y]))));
    expect(marksIn(plan, "optimum")).toEqual(near([[0, Math.sqrt(1 / 3)]]));
    expect(marksIn(plan, "trap")).toEqual(
      near([
        [0, -1],
        [0, -4],
      ]),
    );
    expect(plan.querySelectorAll('[aria-label="contour"] path').length).toBeGreaterThan(5);
  });

  test("gives each anchor an area in proportion to its weight", () => {
    const areas = [...plan.querySelectorAll(".anchor circle")].map((dot) => dot.getAttribute("r") ** 2);
    expect(areas.map((area) => area / Math.min(...areas)).sort()).toEqual(near([[1, 1, 1, 1, 3]])[0]);
  });

  test("shows the whole circle from the side, and the step from it to a₃", () => {
    const circle = marksIn(side, "traps");
    for (const [y, z] of circle) expect(Math.hypot(y + 2.5, z)).toBeCloseTo(1.5, 1.5);
    const angles = circle.map(([y, z]) => Math.atan2(z, y + 2.5)).sort((a, b) => a - b);
    const gaps = [...angles, Math.PI].map((angle, i) => angle - (angles[i - 1] ?? -Math.PI));
    expect(Math.max(...gaps)).toBeLessThan(0.2);
    expect(marksIn(side, "orbit")).toEqual(
      near([
        [-2.5, 1.5],
        [0, 0],
      ]),
    );
  });

  test("graphs h(t) = (t − 1)(t − 16)/25 with its zeros", () => {
    expect(marksIn(height, "trap")).toEqual(
      near([
        [1, 0],
        [16, 0],
      ]),
    );
    const curve = marksIn(height, "curve").filter(([t]) => t < 20);
    expect(curve.length).toBeGreaterThan(20);
    for (const [t, h] of curve) expect(h).toBeCloseTo(((t - 1) * (t - 16)) / 25, 1.5);
  });

  test("keeps the trapped error level, while a nearby one falls at the predicted rate", () => {
    const slope = ([[x0, y0], [x1, y1]]) => (y1 - y0) / (x1 - x0);
    const nearby = marksIn(error, "nearby");
    expect(slope(marksIn(error, "orbit").slice(1))).toBe(0);
    expect(slope([nearby[40], nearby[90]])).toBeCloseTo(slope(marksIn(error, "rate")), 2.5);
    expect(textOf(article)).toContain(`ratio ${(10 ** slope([nearby[40], nearby[90]])).toFixed(2)}`);
  });

  test("says what is proved", () => {
    expect(textOf(article)).toContain("Proved trapped: step 1 lands exactly on anchor 3");
    expect(textOf(article)).toContain(
      "from exactly 2 starts in the affine hull, and from a continuum off it",
    );
  });
});

test("Example 1's line runs through the whole side view", () => {
  const [, side] = figuresOf({ problem: problemOf(EXAMPLE_1), start: point("-1/6", "-1/6", 1) });
  const line = marksIn(side, "preimages").filter(([, z]) => Math.abs(z) < 5);
  for (const [x] of line) expect(x).toBeCloseTo(-1 / 6, 1.5);
  expect(Math.min(...column(line, 1))).toBeLessThan(-3);
  expect(Math.max(...column(line, 1))).toBeGreaterThan(3);
});

test("a tilted plane is drawn true to shape, and the start at its height", () => {
  const anchors = [
    [0, 0, 0],
    [2, -1, -1],
    [-1, 2, -1],
  ];
  const [plan, side] = figuresOf({ problem: problemOf(anchors), start: point(1, 1, 1) });
  const [a, b, c] = marksIn(plan, "anchor");
  const lengths = [
    [a, b],
    [a, c],
    [b, c],
  ].map(([p, q]) => Math.hypot(p[0] - q[0], p[1] - q[1]));
  expect([lengths]).toEqual(near([[6, 6, 18].map(Math.sqrt)]));
  expect(marksIn(side, "start")[0][1]).toBeCloseTo(Math.sqrt(3), 1.5);
});

test.each([
  ["a scale below the doubles' range", (x) => `${x}e-900`, "coordinate 1 / 10⁻⁹⁰⁰", 0],
  ["an offset that doubles would swallow", (x) => `${10n ** 40n + BigInt(x)}`, "(coordinate 1 − 1e40)", 0],
])("%s changes only the axes", (_, move, label, shift) => {
  const problem = problemOf(
    EXAMPLE_2.map(([x, y]) => [move(x), move(y)]),
    WEIGHTS_2,
  );
  const [plan] = figuresOf({ problem, start: point(move(1), move(1)) });
  expect(textOf(plan)).toContain(label);
  expect(marksIn(plan, "trap")).toEqual(
    near([
      [shift, -1],
      [shift, -4],
    ]),
  );
});

test("a projection is labelled, finds the widest directions, and cannot be dragged", () => {
  const anchors = [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 30, 40],
    [0, 0, -30, -40],
    [0, 0, 8, -6],
    [0, 0, -8, 6],
  ];
  const [figure] = figuresOf({ problem: problemOf(anchors), start: point(1, 1, 1, 1) });
  const widths = [0, 1]
    .map((axis) => column(marksIn(figure, "anchor"), axis))
    .map((xs) => Math.max(...xs) - Math.min(...xs));
  expect([widths]).toEqual(near([[100, 20]]));
  expect(textOf(figure)).toContain("A projection from dimension 4");
  expect(figure.closest("[data-drag]").dataset.drag).toBe("");
});

test("anchors that an outlier leaves in one speck get a close-up", () => {
  const [, close] = figuresOf({
    problem: problemOf([
      [0, 0],
      [4, 0],
      [0, 3],
      [4, 4],
      [9000, 500],
    ]),
    start: point(1, 1),
  });
  expect(marksIn(close, "anchor")).toEqual(
    near([
      [0, 0],
      [4, 0],
      [0, 3],
      [4, 4],
    ]),
  );
});

test("a target is drawn with its solutions, and no orbit", () => {
  const { points, weights, start } = RECORD.problem;
  const [plan] = figuresOf({ problem: problemOf(points, weights), target: point(...start) });
  expect([marksIn(plan, "target"), marksIn(plan, "orbit")]).toEqual([near([[0, 0]]), []]);
  const solutions = marksIn(plan, "preimage");
  expect(solutions).toHaveLength(4);
  for (const [x, y] of solutions) {
    const shares = points.map(([p, q], j) => weights[j] / Math.hypot(x - p, y - q));
    for (const axis of [0, 1])
      expect(shares.reduce((sum, c, j) => sum + c * points[j][axis], 0)).toBeCloseTo(0, 1.5);
  }
});

test("the orbit is that of the map on trial", () => {
  const [graph] = figuresOf({ problem: problemOf([[0]]), start: point(1), map: "ostresh=3" });
  expect(marksIn(graph, "orbit").slice(0, 2)).toEqual(
    near([
      [1, 1],
      [-2, 2],
    ]),
  );
});

test("the first iterates are named, and no axis has the name of one", () => {
  const [graph] = figuresOf({ problem: problemOf([[0]]), start: point(1), map: "ostresh=3/2" });
  const names = [...graph.querySelectorAll("text")].map(textOf).filter((text) => text.startsWith("x"));
  expect(names).toEqual(["x₀", "x₁", "x₂", "x₃"]);
});

test("another map's orbit stays on the anchor that it lands on", () => {
  const problem = problemOf([["1/3"], ["-2/3"], ["4/3"]], [1, 3, 1]);
  const article = articleOf({ problem, start: point("5/6"), map: "ostresh=1" });
  expect(textOf(article)).toContain("Proved trapped: step 1 lands exactly on anchor 1");
  const error = marksIn([...article.querySelectorAll("figure")].at(-1), "orbit");
  expect(error.at(-1)[1]).toBeCloseTo(0, 2);
});

test("the traps of Weiszfeld's map, and its drag, are kept off another map's orbit", () => {
  const article = articleOf({
    problem: problemOf(EXAMPLE_2, WEIGHTS_2),
    start: point(1, 1, 0),
    map: "vardi-zhang",
  });
  expect(article.querySelector(".trap")).toBeNull();
  expect(textOf(article)).not.toContain("Traps");
  expect(article.querySelector("[data-drag]").dataset.drag).toBe("");
});

test("h is drawn at the scale of its dip when h(0) is zero", () => {
  const [, height] = figuresOf({
    problem: problemOf([
      [0, 0],
      [0, 2],
      [0, -1],
    ]),
    start: point(0, 1),
  });
  const curve = marksIn(height, "curve").filter(([t]) => t < 16);
  expect(curve.length).toBeGreaterThan(20);
  for (const [t, h] of curve) expect(h).toBeCloseTo((t * (t - 16)) / 16, 1);
});

test("each of 22 solutions stands clear of the others in some view", () => {
  const { fixture } = storedFixtures(shippedStore(), "preimage-count-bound").find((stored) =>
    stored.fixture.kind.startsWith("22 solutions for m = 8, k = 2"),
  );
  const figures = figuresOf({ problem: fixture.value.problem, target: fixture.value.start });
  const clear = figures.slice(0, 3).flatMap((figure) => {
    const pixels = [...figure.querySelectorAll(".preimage path")].map((mark) =>
      mark.getAttribute("transform").match(/[\d.]+/g),
    );
    const isClear = ([x, y]) => pixels.filter(([p, q]) => Math.hypot(x - p, y - q) < 9).length === 1;
    return marksIn(figure, "preimage").filter((_, index) => isClear(pixels[index]));
  });
  const distinct = clear.filter(
    ([x, y], i) => clear.findIndex(([p, q]) => Math.hypot(x - p, y - q) < 100) === i,
  );
  expect(distinct).toHaveLength(22);
});

test("solutions above and below a thin hull are seen from the side, and no false curve is drawn", () => {
  // By its seed, because `npm start` may add others of its kind to the store.
  const { fixture } = storedFixtures(shippedStore(), "preimage-count-guess").find(
    (stored) => stored.fixture.seed === "thin",
  );
  const article = articleOf({ problem: fixture.value.problem, target: fixture.value.start });
  const heights = column(marksIn(article.querySelectorAll("figure")[1], "preimage"), 1);
  expect(new Set(heights.map((height) => height.toFixed(1))).size).toBeGreaterThan(6);
  expect(textOf(article)).toContain("beyond the reach of floating point");
});

test("with no time, the picture is drawn and nothing is called proved", () => {
  const article = articleOf(
    { problem: problemOf(EXAMPLE_2, WEIGHTS_2), start: point(0, -2.5, 1.5) },
    () => undefined,
  );
  expect(marksIn(article.querySelector("figure"), "anchor")).toHaveLength(5);
  expect(textOf(article)).not.toMatch(/proved|None/i);
  expect(textOf(article).match(/Not settled/g)).toHaveLength(3);
});

test("every generated case is drawn with finite coordinates", () => {
  const isDrawn = ({ problem, start }) => {
    const article = articleOf({ problem, start });
    expect(article.outerHTML).not.toMatch(/NaN|Infinity|undefined/);
    expect(article.querySelectorAll("svg.plot")[0].querySelectorAll(".anchor circle")).toHaveLength(
      problem.anchors.length,
    );
  };
  fc.assert(fc.property(cases({ maxDimension: 4, maxAnchors: 6 }), isDrawn), {
    numRuns: 8,
  });
});

const PENTAGON = problemOf(
  [
    [0, 0],
    [7, 1],
    [9, 6],
    [1, 4],
    [4, -3],
  ],
  [2, 3, 2, 3, 1],
);

test.each([
  ["degrees", [13.405, 52.52], 0.001],
  ["metres on a map's grid", [391000, 5820000], 100],
  ["the same, over a whole country", [391000, 5820000], 100_000],
])("ticks are in the file's own coordinates: %s", (_, centre, unit) => {
  const anchors = [
    [0, 0],
    [4, 0],
    [0, 3],
    [-2, -2],
  ].map((a) => a.map((x, i) => (centre[i] + x * unit).toFixed(3)));
  const [plan] = figuresOf({ problem: problemOf(anchors), start: point(...anchors[1]) });
  const inUnits = (points) => points.map((a) => a.map((x, i) => (x - centre[i]) / unit));
  expect(inUnits(marksIn(plan, "anchor"))).toEqual(near(inUnits(anchors)));
});

test("an optimum that anchors crowd round gets a close-up, which names them", () => {
  const ring = (radius) =>
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((k) =>
      [Math.cos(k * 0.63), Math.sin(k * 0.63)].map((x) => Math.round(radius * x)),
    );
  const [whole, close] = figuresOf({
    problem: problemOf([...ring(40), ...ring(400), ...ring(900)]),
    start: point(1, 1),
  });
  expect(textOf(whole)).not.toContain("a₁");
  expect(marksIn(close, "anchor")).toHaveLength(10);
  expect(textOf(close)).toContain("a₁₀");
});

describe("an orbit that cycles", () => {
  const article = articleOf({ problem: PENTAGON, start: point(2, 2), map: "ostresh=14/5" });
  const [plan, basins, error] = article.querySelectorAll("figure");
  const step = (x) => {
    const y = doubleStep(PENTAGON.anchors.map(toNumbers), toNumbers(PENTAGON.weights), x);
    return x.map((side, i) => side + 2.8 * (y[i] - side));
  };

  test("has its cycle marked", () => {
    const cycle = marksIn(plan, "periodic");
    expect(cycle.map(step)).toEqual(cycle.toReversed().map((x) => x.map((side) => expect.closeTo(side, 1))));
    expect(textOf(article)).toMatch(/Under ostresh=14\/5\. It tends to a cycle of 2 points \(proved/);
  });

  test("has its distance to the cycle graphed, which falls", () => {
    const logs = column(marksIn(error, "orbit"), 1);
    expect(textOf(error)).toContain("distance to the cycle");
    const cycle = marksIn(plan, "periodic");
    const first = Math.min(...cycle.map(([x, y]) => Math.hypot(x - 2, y - 2)));
    expect(logs[0]).toBeCloseTo(Math.log10(first), 1);
    expect(logs.at(-1)).toBeLessThan(logs[0] - 2);
  });

  test("has a map of where each start ends, which a plain loop bears out", () => {
    expect(textOf(basins)).toMatch(/computed in doubles.*This is not proved/);
    for (const [area, isFar] of [
      ["cycles", false],
      ["escapes", true],
    ]) {
      const middles = [...basins.querySelectorAll(`.${area} rect`)].map((cell) => {
        const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => +cell.getAttribute(name));
        return valueAt(basins, [x + width / 2, y + height / 2]);
      });
      const agreeing = middles.filter(
        (x) => Math.hypot(...Array(300).fill().reduce(step, x)) > 1e6 === isFar,
      );
      expect(middles.length).toBeGreaterThan(40);
      // A run that is one cell wide lies on the border, where its middle is not the start that was tried.
      expect(agreeing.length / middles.length).toBeGreaterThan(0.95);
    }
  });
});

test("an error that stays level is drawn clear of the chart's border", () => {
  // A start on its cycle has no error to draw.
  const onCycle = articleOf({ problem: problemOf([[0]]), start: point(1), map: "ostresh=2" });
  expect(textOf(onCycle)).toContain("cycle of 2 points");
  expect(textOf(onCycle)).not.toContain("The error");
  const trapped = figuresOf({ problem: problemOf([[0], [1]], [1, 2]), start: point(0) }).at(-1);
  const bottom = valueAt(trapped, [0, 232])[1];
  expect(Math.min(...column(marksIn(trapped, "orbit"), 1))).toBeGreaterThan(bottom + 0.25);
});

test("a number that may not fit its line is marked as one number", () => {
  const weights = ["138724361597", `1${"23456789".repeat(9)}`];
  const article = articleOf({ problem: problemOf([[0], [1]], weights), start: point("1/3") });
  const cells = [...article.querySelectorAll("td.number span")];
  expect(cells.map((cell) => [cell.className, cell.textContent])).toEqual([
    ["whole", weights[0]],
    ["long", weights[1]],
  ]);
});

test("a point that touches two others, which do not touch, is named once", () => {
  const anchors = [0, 2, 1, 100].map((x) => [x, 0]);
  const [plan] = figuresOf({
    problem: problemOf([...anchors, [50, 30]], [1, 1, 1, 1, 9]),
    start: point(50, 9),
  });
  const names = [...plan.querySelectorAll(".label")].flatMap((label) => textOf(label).split(" "));
  expect(names.filter((name) => name[0] === "a").sort()).toEqual(["a₁", "a₂", "a₃", "a₄", "a₅"]);
});

test("among thousands of anchors, a close-up draws its few at full size, and the orbit is from x₀ itself", () => {
  const grid = Array.from({ length: 1_600 }, (_, j) => [j % 40, Math.floor(j / 40)]);
  const article = articleOf({ problem: problemOf(grid), start: point("58/3", "59/3") });
  const [whole, close] = [...article.querySelectorAll("figure")].map((figure) =>
    Number(figure.querySelector(".anchor circle")?.getAttribute("r")),
  );
  expect(close).toBeGreaterThan(2 * whole);
  expect(textOf(article)).toContain("OrbitUnder weiszfeld. Not settled");
});
