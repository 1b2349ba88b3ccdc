import { cases } from "../src/generators/case-arbitrary.js";
import { PROBLEM_KINDS, START_KINDS } from "../src/generators/recipes.js";
import { enclosePoint, inner } from "../src/numbers/box.js";
import { formatDigits } from "../src/numbers/decimal.js";
import { provedSign } from "../src/numbers/interval.js";
import { refine } from "../src/numbers/precision.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds, undecided, type Verdict } from "../src/suite/verdict.js";
import { affineHull } from "../src/weber/affine-hull.js";
import { convexHull } from "../src/weber/convex-hull.js";

const outside = (why: string): Verdict =>
  fails("outside the hull", `The step leaves the convex hull: ${why}.`);

export const hullContainment = defineClaim({
  id: "hull-containment",
  statement: "T(x) lies in the convex hull of the anchors.",
  source: "Chandrasekaran and Tamir 1989, equation 2",
  expected: "holds",
  runs: 1000,
  cases,
  needs: [...PROBLEM_KINDS, ...START_KINDS],

  // The judge is a linear program, which knows nothing of the coefficients that T uses.
  check({ problem, start }, { map }) {
    const next = map.apply(problem, start);
    const hull = convexHull(problem);
    const exact = next.exact();
    if (exact) {
      const position = hull.locate(exact);
      if (position !== "outside") return holds(`image in the hull's ${position}`);
      const gap = hull.taxicabDistance(exact);
      if (gap.compare(next.roundingBound) <= 0) return holds("image within rounding of the hull");
      return outside(`its coordinates are a total of ${formatDigits(gap, 4)} from the nearest point of it`);
    }
    // No box fits inside a flat hull, so the hull's equations are checked exactly.
    const { equations } = affineHull(problem);
    const inAffineHull = next.liesOn(equations);
    const verdict = refine((arithmetic) => {
      const box = next.enclose(arithmetic);
      const heights = equations.map(({ normal, offset }) =>
        inner(enclosePoint(normal, arithmetic), box).sub(arithmetic.of(offset)),
      );
      if (inAffineHull === false || heights.some(provedSign))
        return outside("it is not even in the affine hull");
      const position = hull.locateBox(box, arithmetic);
      if (position === "outside") return outside("a supporting hyperplane separates them");
      if (position !== "interior") return undefined;
      return inAffineHull || equations.length === 0
        ? holds("image in the hull's interior")
        : undecided("the map has no exact form");
    });
    return verdict ?? undecided("no precision within the limit told the image from the hull's boundary");
  },
});
