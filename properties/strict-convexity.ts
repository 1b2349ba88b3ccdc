import { all, claim, generators, truth } from "weiszfeld-check/claim";

export const strictConvexity = claim({
  id: "strict-convexity",
  statement:
    "If the anchors are not collinear, f is below its chord halfway from x to an anchor, and at most one anchor is optimal.",
  source: "Chandrasekaran and Tamir 1989, after equation 1",
  expected: "holds",
  runs: 300,
  assuming: ({ rank }) => rank() > 1,
  needs: [...generators.kinds.filter((kind) => kind !== "collinear"), "start on an anchor"],

  // Lines through anchors are where convexity is weakest, because those anchors' terms are linear along them.
  check({ x, f, anchors, routines }) {
    const { length } = [...anchors.keys()].filter(routines.anchorTest);
    const ends = anchors.slice(0, 3).filter((a) => !a.equals(x).isTrue());
    const chords = ends.map((a) => f(x.add(a).scale("1/2")).below(f(x).add(f(a)).div(2)));
    return truth(length <= 1)
      .otherwise("two optima", `${length} anchors pass the anchor test.`)
      .and(all(chords).otherwise("not convex", "Halfway to an anchor, f is not below the chord."));
  },
});
