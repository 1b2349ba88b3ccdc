import { cases } from "../src/generators/case-arbitrary.js";
import { START_KINDS } from "../src/generators/recipes.js";
import { locationOf } from "../src/numbers/location.js";
import { samePoint } from "../src/numbers/point.js";
import { defineClaim } from "../src/suite/claim.js";
import { allOf, fails, holds, undecided } from "../src/suite/verdict.js";
import { ConvexHull, convexHull } from "../src/weber/convex-hull.js";
import { isAt } from "../src/weiszfeld/step-map.js";
import { anchorName } from "./shared/wording.js";

export const boundaryPreimages = defineClaim({
  id: "boundary-preimages",
  statement: "An anchor on the boundary of the convex hull, extreme or not, has no preimage but itself.",
  source: "Chandrasekaran and Tamir 1989, for extreme points",
  expected: "holds",
  runs: 150,
  // Each anchor costs two linear programs.
  cases: (size) => cases({ ...size, maxAnchors: Math.max(size.maxAnchors >> 1, 6) }),
  needs: [...START_KINDS, "extreme anchor", "anchor within a face"],

  check({ problem, start }, { map, preimages }) {
    const image = map.apply(problem, start);
    return allOf(
      problem.anchors.map((anchor, i) => {
        if (convexHull(problem).locate(anchor) !== "boundary") return holds();
        const lands = !samePoint(start, anchor) && isAt(image, anchor);
        if (lands === undefined) return undecided("the map has no exact form");
        if (lands) return fails("lands on the boundary", `The start is sent to ${anchorName(problem, i)}.`);
        const { solutions, continuum } = preimages(problem, locationOf(anchor));
        if (solutions.length > 0 || continuum)
          return fails("false solution", `Preimages are listed for ${anchorName(problem, i)}.`);
        const isExtreme = new ConvexHull(problem.anchors.toSpliced(i, 1)).locate(anchor) === "outside";
        return holds(isExtreme ? "extreme anchor" : "anchor within a face");
      }),
    );
  },
});
