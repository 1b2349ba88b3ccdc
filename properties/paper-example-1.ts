import { claim, generators, vector } from "weiszfeld-check/claim";
import { asPrinted } from "./shared/printed.js";

// biome-ignore format: a point a pair of brackets reads better than a point a line.
const ANCHORS = [[1, 0, 0], [0, 1, 0], [-1, -1, 0], [0, 0, 0]];

export const paperExample1 = claim({
  id: "paper-example-1",
  statement:
    "In Chandrasekaran and Tamir's Example 1, every (−1/6, −1/6, x₃) is sent to a⁴ = (0, 0, 0), which is optimal.",
  source: "Chandrasekaran and Tamir 1989",
  expected: "holds",
  cases: generators.alongCurve(ANCHORS, [1, 1, 1, 1], (height) => vector(["-1/6", "-1/6", height])),

  check: ({ x, T, anchors, rank, routines }) =>
    asPrinted({
      "the points are not collinear": rank() > 1,
      "T(x) = a⁴": T(x).equals(anchors[3]),
      "a⁴ is optimal": routines.anchorTest(3),
    }),
});
