import { withWeightSplitInHalf } from "../src/generators/balanced.js";
import { CaseArbitrary, cases } from "../src/generators/case-arbitrary.js";
import { defineClaim } from "../src/suite/claim.js";
import { fails, holds } from "../src/suite/verdict.js";
import { isCollinear } from "../src/weber/affine-hull.js";

const numbered = (anchors: readonly number[]): string => anchors.map((j) => j + 1).join(" and ") || "none";

export const collinearMedian = defineClaim({
  id: "collinear-median",
  statement:
    "Collinear anchors have an optimal one, and weighted selection finds exactly those that are optimal.",
  source: "Chandrasekaran and Tamir 1989, after equation 1; Blum and others 1972",
  expected: "holds",
  runs: 300,
  cases(size) {
    const lines = cases({ ...size, kinds: ["collinear"], starts: ["start on an anchor"] });
    return CaseArbitrary.mixing([lines, lines, lines.adapted(withWeightSplitInHalf)]);
  },
  assuming: ({ problem }) => isCollinear(problem),
  needs: ["one optimum", "a segment of optima"],

  // Kuhn's test knows nothing of the order along the line.
  check({ problem }, { collinearOptima, isOptimalAnchor }) {
    const optimal = [...problem.anchors.keys()].filter((j) => isOptimalAnchor(problem, j));
    const selected = collinearOptima(problem);
    if (optimal.length > 0 && numbered(optimal) === numbered(selected))
      return holds(optimal.length > 1 ? "a segment of optima" : "one optimum");
    return fails(
      "wrong median",
      `Selection gives anchor ${numbered(selected)}, and the anchor test gives ${numbered(optimal)}.`,
    );
  },
});
