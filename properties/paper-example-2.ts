import { claim, distance, generators, type Real, real, type Vector, vector } from "weiszfeld-check/claim";
import { asPrinted } from "./shared/printed.js";

// biome-ignore format: a point a pair of brackets reads better than a point a line.
const ANCHORS = [[1, 0, 0], [-1, 0, 0], [0, 0, 0], [0, 2, 0], [0, -2, 0]];

/** Rational points all round the circle, from the tangent of the half angle. */
function onCircle(t: Real): Vector {
  const spoke = vector([0, real(1).sub(t.pow(2)), t.mul(2)]).scale(real("3/2").div(t.pow(2).add(1)));
  return vector([0, "-5/2", 0]).add(spoke);
}

export const paperExample2 = claim({
  id: "paper-example-2",
  statement:
    "In Chandrasekaran and Tamir's Example 2, the circle x₁ = 0, (x₂ + 5/2)² + x₃² = 9/4 is sent to a³, which is not optimal.",
  source: "Chandrasekaran and Tamir 1989",
  expected: "holds",
  cases: generators.alongCurve(ANCHORS, [1, 1, 1, 3, 1], onCircle),

  check({ x, T, f, anchors: [, , a3, a4, a5], routines }) {
    const [, x2, x3] = x.coordinates;
    const [to4, to5, root8] = [distance(x, a4), distance(x, a5), real(2).sqrt().mul(2)];
    return asPrinted({
      "f(a³) = 10": f(a3).equals(10),
      "f((0, 1, 0)) = 2√2 + 1 + 3 + 3": f(vector([0, 1, 0])).equals(root8.add(1 + 3 + 3)),
      "10 > 7 + 2√2": root8.add(7).below(10),
      "a³ is not optimal": !routines.anchorTest(2),
      "(x₂ + 5/2)² + x₃² = 9/4": x2.add("5/2").pow(2).add(x3.pow(2)).equals("9/4"),
      "6‖x − a⁵‖ = 2‖x − a⁴‖": to5.mul(6).equals(to4.mul(2)),
      "3a⁴/‖x − a⁴‖ + a⁵/‖x − a⁵‖ = 0": a4
        .scale(real(3).div(to4))
        .add(a5.scale(to5.pow(-1)))
        .isZero(),
      "T(x) = a³": T(x).equals(a3),
    });
  },
});
