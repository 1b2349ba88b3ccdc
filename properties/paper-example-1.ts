import { Rational } from "../src/numbers/rational.js";
import { defineClaim } from "../src/suite/claim.js";
import { isCollinear } from "../src/weber/affine-hull.js";
import { isAt } from "../src/weiszfeld/step-map.js";
import { alongCurve, asPrinted } from "./shared/paper-example.js";

const MINUS_A_SIXTH = Rational.of(-1, 6);

export const paperExample1 = defineClaim({
  id: "paper-example-1",
  statement: "In Example 1, every (−1/6, −1/6, x₃) is sent to a⁴ = (0, 0, 0), which is optimal.",
  source: "Chandrasekaran and Tamir 1989",
  expected: "holds",
  ...alongCurve(
    [
      [1, 0, 0],
      [0, 1, 0],
      [-1, -1, 0],
      [0, 0, 0],
    ],
    [1, 1, 1, 1],
    (height) => [MINUS_A_SIXTH, MINUS_A_SIXTH, height],
  ),

  check: ({ problem, start }, { map, isOptimalAnchor }) =>
    asPrinted({
      "the points are not collinear": !isCollinear(problem),
      "T(x) = a⁴": isAt(map.apply(problem, start), problem.anchors[3]),
      "a⁴ is optimal": isOptimalAnchor(problem, 3),
    }),
});
