import { integers } from "../src/generators/case.js";
import { type Point, squaredDistance, times } from "../src/numbers/point.js";
import { type Radical, radicalsCancel, signOfRadicals } from "../src/numbers/radicals.js";
import { Rational } from "../src/numbers/rational.js";
import { defineClaim } from "../src/suite/claim.js";
import { exactObjective } from "../src/weber/objective.js";
import { isAt } from "../src/weiszfeld/step-map.js";
import { alongCurve, asPrinted } from "./shared/paper-example.js";

const { of, ONE, ZERO } = Rational;
const root = (factor: number, radicand: Rational = ONE): Radical => ({ coefficient: [of(factor)], radicand });

/** Rational points all round the circle, from the tangent of the half angle. */
function onCircle(tangent: Rational): Point {
  const [cosine, sine] = times(
    [ONE.sub(tangent.pow(2)), tangent.mul(of(2))],
    of(3, 2).div(ONE.add(tangent.pow(2))),
  );
  return [ZERO, cosine.sub(of(5, 2)), sine];
}

export const paperExample2 = defineClaim({
  id: "paper-example-2",
  statement: "In Example 2, the circle x₁ = 0, (x₂ + 5/2)² + x₃² = 9/4 is sent to a³, which is not optimal.",
  source: "Chandrasekaran and Tamir 1989",
  expected: "holds",
  ...alongCurve(
    [
      [1, 0, 0],
      [-1, 0, 0],
      [0, 0, 0],
      [0, 2, 0],
      [0, -2, 0],
    ],
    [1, 1, 1, 3, 1],
    onCircle,
  ),

  check({ problem, start: x }, { map, isOptimalAnchor }) {
    const [, , a3, a4, a5] = problem.anchors;
    const [to4, to5] = [squaredDistance(x, a4), squaredDistance(x, a5)];
    const atBetterPoint = exactObjective(problem, integers([0, 1, 0]));
    return asPrinted({
      "f(a³) = 10": radicalsCancel([...exactObjective(problem, a3), root(-10)]),
      "f((0, 1, 0)) = 2√2 + 1 + 3 + 3": radicalsCancel([
        ...atBetterPoint,
        root(-2, of(2)),
        root(-1),
        root(-3),
        root(-3),
      ]),
      "10 > 7 + 2√2": signOfRadicals([root(10), root(-7), root(-2, of(2))]) > 0,
      "a³ is not optimal": !isOptimalAnchor(problem, 2),
      "(x₂ + 5/2)² + x₃² = 9/4": x[1].add(of(5, 2)).pow(2).add(x[2].pow(2)).equals(of(9, 4)),
      "6‖x − a⁵‖ = 2‖x − a⁴‖": radicalsCancel([root(6, to5), root(-2, to4)]),
      "3a⁴/‖x − a⁴‖ + a⁵/‖x − a⁵‖ = 0": radicalsCancel([
        { coefficient: times(a4, of(3)), radicand: to4.inverse() },
        { coefficient: a5, radicand: to5.inverse() },
      ]),
      "T(x) = a³": isAt(map.apply(problem, x), a3),
    });
  },
});
