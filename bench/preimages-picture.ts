/** Draws docs/72-preimages.svg from that record's certificate: `npx tsx bench/preimages-picture.ts`. */
import { readFileSync, writeFileSync } from "node:fs";
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { parseRational } from "../src/numbers/decimal.js";

const { points, solutions } = JSON.parse(readFileSync("test/records/72-preimages.json", "utf8"));
const inDoubles = (point) => point.map((number) => parseRational(number).toNumber());
const [anchors, found] = [points.map(inDoubles), solutions.map(({ point }) => inDoubles(point))];

const [WIDTH, HEIGHT] = [450, 420];
const { document } = parseHTML("<html></html>");
const panel = (title, axes, marks) =>
  Plot.plot({
    document,
    ...{
      width: WIDTH,
      height: HEIGHT,
      marginTop: 54,
      marginBottom: 44,
      marginLeft: 50,
      inset: 12,
      grid: true,
    },
    style: { fontSize: "12px" },
    ...axes,
    marks: [Plot.text([title], { frameAnchor: "top", dy: -48, fontSize: 14 }), ...marks],
  }).outerHTML;

const GROUPS = [
  ["first group", anchors.slice(0, 7), "#22252a", [5.5, 0.8]],
  ["second group, far lighter", anchors.slice(7, 14), "#1f6fb2", [3.6, -1.3]],
  ["last pair, at z = ±2e-24", anchors.slice(14), "#2e7d32", [0, 1.9]],
];
const fromAbove = panel(
  "The 16 anchors, seen from above",
  { x: { label: "x", domain: [-3, 9] }, y: { label: "y", domain: [-5, 5] } },
  GROUPS.flatMap(([name, group, colour, place], index) => [
    Plot.dot(group, index < 2 ? { fill: colour } : { stroke: colour, r: 6 }),
    Plot.text([place], { text: () => name, fill: colour }),
  ]),
);

// x/(1 + z²) and the angle of z are the coordinates on the sphere, in which the construction makes a grid.
const fromTheSide = panel(
  "The 72 starts that one step sends to the origin",
  {
    x: { label: "1000 x/(1 + z²)", ticks: 5 },
    y: {
      label: "z",
      ticks: [-5, -2, -1, -0.5, 0, 0.5, 1, 2, 5].map(Math.atan),
      tickFormat: (angle) => `${+Math.tan(angle).toFixed(1)}`,
    },
  },
  [
    Plot.dot(
      found.map(([x, , z]) => [(1000 * x) / (1 + z * z), Math.atan(z)]),
      { fill: "#c62828" },
    ),
  ],
);

writeFileSync(
  "docs/72-preimages.svg",
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * WIDTH} ${HEIGHT}" width="${2 * WIDTH}" height="${HEIGHT}" role="img" color="#22252a">
<title>16 anchors in space, and the grid of 72 preimages of the origin</title>
<rect width="100%" height="100%" fill="white"/>
${fromAbove}
<g transform="translate(${WIDTH})">${fromTheSide}</g>
</svg>
`,
);
