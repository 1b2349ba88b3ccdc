import { all, any, claim, generators, truth } from "weiszfeld-check/claim";

export const boundaryPreimages = claim({
  id: "boundary-preimages",
  statement: "An anchor on the boundary of the convex hull, extreme or not, has no preimage but itself.",
  source: "Chandrasekaran and Tamir 1989, for extreme points",
  expected: "holds",
  runs: 150,
  // Each anchor costs linear programs.
  cases: (size) =>
    generators.cases({ ...size, maxAnchors: Math.max(size.maxAnchors >> 1, Math.min(size.maxAnchors, 6)) }),
  needs: [...generators.starts, "extreme anchor", "anchor within a face"],

  // The enumerator also asks where an anchor lies. So that answer is not trusted: it must come with a hyperplane
  // through the anchor that has the other anchors on one side, and that is checked here by inner products alone.
  check: ({ x, T, anchors, weights, hullPosition, outwardNormal, preimages, nameOf, withAnchors }) =>
    all(
      anchors.flatMap((a, i) => {
        if (hullPosition(a) !== "boundary") return [];
        const normal = outwardNormal(a);
        const heights = anchors.map((other) => other.sub(a).dot(normal).exact()?.sign() ?? 1);
        const { solutions, continuum } = preimages(a);
        const isExtreme =
          withAnchors(anchors.toSpliced(i, 1), weights.slice(1)).hullPosition(a) === "outside";
        return [
          truth(heights.includes(-1) && !heights.includes(1)).otherwise(
            "false boundary",
            () => `No hyperplane touches the hull at ${nameOf(a)}.`,
          ),
          any([x.equals(a), () => T(x).equals(a).not()]).otherwise(
            "lands on the boundary",
            () => `The start is sent to ${nameOf(a)}.`,
          ),
          truth(solutions.length === 0 && !continuum)
            .label(isExtreme ? "extreme anchor" : "anchor within a face")
            .otherwise("false solution", () => `Preimages are listed for ${nameOf(a)}.`),
        ];
      }),
    ),
});
